package partition_test

import (
	"fmt"
	"math"
	"testing"

	"rangelab/geom"
	. "rangelab/trees/partition"
	"rangelab/trees/trace"
)

func logs(n float64, times int) float64 {
	for range times {
		n = math.Log2(max(n, 2))
	}
	return n
}

func logStar(n float64) (times float64) {
	for ; n > 1; n = math.Log2(n) {
		times++
	}
	return times
}

// A theorem has a number for each O(1) and o(1), and for the constant of its part size.
type theorem struct {
	size, constant   float64 // a part has at most constant × size nodes
	query            func(t int) float64
	update, rebuilds float64 // the amortized parts, and their o(1)
}

func theoremOf(o Options, points, dim int) theorem {
	n, d, k := float64(points), float64(dim), float64(max(o.K, 1))
	log, loglog := logs(n, 1), math.Ceil(logs(n, 2))
	plane, rare := n*math.Pow(log, d-2), 1.5*log*log/n
	flat := func(parts float64) func(int) float64 { return func(int) float64 { return parts } }
	switch o.Scheme {
	case Levels:
		return theorem{plane, 3, flat(loglog + 3), loglog + 2, 2 * rare}
	case Grouped:
		return theorem{plane * logs(n, 2), 3, flat(3), 2, rare}
	case LogStar:
		return theorem{plane, 3, flat(4*logStar(n) - 2), logStar(n), 2 * rare}
	case KFold:
		return theorem{plane * logs(n, o.K), 4, flat(2*k - 1), k, rare}
	case Reduced:
		if dim == 2 {
			return theorem{n, 3, flat(3), 2, rare}
		}
		return theorem{n, 3, flat(1 + math.Exp2(d)*math.Pow(log, math.Ceil((d-1)/2))), d, rare * math.Pow(log, d-2)} // F₃ + 1 and F₄ + 1
	case GH: // its queries have a test of their own
		return theorem{math.Pow(n*log, 2.0/3), 5, flat(math.Inf(1)), 3, 3 * math.Cbrt(log*log/n)}
	default:
		size, rare := math.Pow(n*math.Pow(log, d-1), d/(k+d-1)), math.Pow(math.Pow(log, k)/n, 1/(k+1))
		query, update, constant := 2*k*k-2*k, k*(k+1)/2, 5.0
		if dim == 3 {
			query, update, constant = map[int]float64{2: 6, 3: 24}[o.K], update*(k+2)/3, 10
		}
		return theorem{size, constant, func(t int) float64 { return query + float64(max(2*t, 1)) }, update, update * rare}
	}
}

func TestTheTheorems(t *testing.T) {
	for _, o := range byTheorem[:len(byTheorem)-1] {
		for _, c := range []struct{ dim, n int }{{2, 512}, {2, 2048}, {3, 256}, {4, 128}} {
			if c.dim > 2 && (o.Scheme == GH || o.K > 3 || o.K == 1) || c.dim == 4 && o.Scheme != Reduced || o.K == 1 && c.n > 512 {
				continue
			}
			for _, oneSided := range []bool{false, true} {
				t.Run(fmt.Sprint(name(o), c, oneSided), func(t *testing.T) {
					t.Parallel()
					holdTheorem(t, newTrial(t, c.n, c.dim, o), theoremOf(o, c.n, c.dim), oneSided)
				})
			}
		}
	}
}

func holdTheorem(t *testing.T, r *trial, th theorem, oneSided bool) {
	updates, parts := r.Len()/2, 0
	for i := range updates {
		if parts += len(r.churn(i, oneSided).Parts); i%16 != 0 {
			continue
		}
		if c := r.query(r.box()); float64(len(c.Parts)) > th.query(c.Found) {
			t.Errorf("a query with %d answers passed through %d parts; the bound is %v", c.Found, len(c.Parts), th.query(c.Found))
		}
		// Definition 3.1.1 also asks for O(S(n)/f(n)) parts, and Theorem 3.2.1 for O(S(n)) room.
		l, nodes := r.Layout(), r.Stats().Nodes
		if float64(l.Largest()) > th.constant*th.size || float64(len(l.Parts))*th.size > 4*float64(nodes) || len(l.Parts)*l.Capacity > 12*nodes*r.dim {
			t.Fatalf("%d nodes are in %d slots of %d, with %d in the largest; f(n) is %.0f", nodes, len(l.Parts), l.Capacity, l.Largest(), th.size)
		}
	}
	if !oneSided { // random updates seldom fill or drain a group
		th.rebuilds = min(th.rebuilds, 0.5)
	}
	if mean := float64(parts) / float64(updates); mean > th.update+th.rebuilds {
		t.Errorf("an update passed through %.2f parts; the bound is %v + %.2f", mean, th.update, th.rebuilds)
	}
}

func TestQueriesOfTheGHTree(t *testing.T) {
	const n = 2048
	size := math.Ceil(math.Cbrt(n * n / logs(n, 1))) // g and h
	for _, oneSided := range []bool{false, true} {
		r := newTrial(t, n, 2, Options{Scheme: GH})
		for i := range 400 {
			r.churn(i, oneSided)
			b, least := r.box(), math.Inf(1)
			for dim := range 2 {
				strip := geom.Everything(2)
				strip.Min[dim], strip.Max[dim] = b.Min[dim], b.Max[dim]
				c := r.query(strip)
				if least = min(least, float64(c.Found)); float64(len(c.Parts)) > 5+2*float64(c.Found)/size {
					t.Fatalf("%v has %d answers, and took %d parts", strip, c.Found, len(c.Parts))
				}
			}
			if c := r.query(b); float64(len(c.Parts)) > 5+2*least/size {
				t.Fatalf("%v took %d parts, and its thinner strip has %v points", b, len(c.Parts), least)
			}
		}
	}
}

// On a grid with one point where each group meets each row, a square of a × a points
// takes about a parts, whichever way it is read. With a = √h that is for t = h answers,
// so no constant makes the source's 5 + O(t/h) true of all boxes.
func TestTheGHTreeMissesTheSourcesBoundOnSquares(t *testing.T) {
	for _, a := range []int{6, 12} {
		h := a * a
		var coords []float64
		for i := range h * h {
			coords = append(coords, float64(i/h), float64(i%h))
		}
		var c trace.Counts
		tree := must(New(must(geom.NewPoints(2, coords)), Options{Scheme: GH, G: []int{h}, H: []int{h}}))
		tree.SetTracer(c.Add)
		if ids := tree.Report(nil, geom.Box{Min: []float64{1, 1}, Max: []float64{float64(a), float64(a)}}); len(ids) != h || len(c.Parts) < a {
			t.Errorf("%d answers took %d parts", len(ids), len(c.Parts))
		}
	}
}

// BenchmarkFile works on a real file, and reports the nodes' worth of bytes that an
// operation moves for each part, over the theorem's part size. That should not grow with n.
func BenchmarkFile(b *testing.B) {
	const nodeBytes = 37
	for _, o := range byTheorem {
		if o.K == 1 || o.K == 4 {
			continue
		}
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(name(o), "/", n), func(b *testing.B) {
				r, _ := fileTrial(b, n, o)
				size := float64(n)
				if o.Scheme != Paged {
					size = theoremOf(o, n, 2).size
				}
				for op, do := range []func(i int) trace.Counts{
					func(int) trace.Counts { c, _ := r.metered(func() { r.Count(r.box()) }); return c },
					func(i int) trace.Counts { return r.churn(i, false) },
				} {
					b.Run([]string{"count", "update"}[op], func(b *testing.B) {
						var parts, seeks, bytes float64
						for i := 0; b.Loop(); i++ {
							c := do(i)
							parts, seeks, bytes = parts+float64(len(c.Parts)), seeks+float64(c.Seeks), bytes+float64(c.Bytes)
						}
						b.ReportMetric(parts/float64(b.N), "parts/op")
						b.ReportMetric(bytes/1e6/float64(b.N), "MB/op")
						b.ReportMetric(bytes/nodeBytes/seeks/size, "f(n)/access")
					})
				}
			})
		}
	}
}
