package deferred

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

var ways = []Update{Rotate, Dismantle, CrossOut}

// inputs give the i-th of n coordinates, from 0 to n.
var inputs = map[string]func(i, n int, r *rand.Rand) float64{
	"random":   func(_, n int, r *rand.Rand) float64 { return float64(r.IntN(n)) },
	"sorted":   func(i, _ int, _ *rand.Rand) float64 { return float64(i) },
	"reversed": func(i, n int, _ *rand.Rand) float64 { return float64(n - i) },
	"equal":    func(_, n int, _ *rand.Rand) float64 { return float64(n / 2) },
}

func build(t testing.TB, n, dim int, input string, o Options) *Tree {
	t.Helper()
	r, coords := rand.New(rand.NewPCG(1, 2)), make([]float64, n*dim)
	for i := range coords {
		coords[i] = inputs[input](i/dim, n, r)
	}
	p, err := geom.NewPoints(dim, coords)
	if err != nil {
		t.Fatal(err)
	}
	tree, err := New(p, o)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func corner(dim, n int, r *rand.Rand) geom.Box {
	b := geom.Everything(dim)
	for i := range b.Max {
		b.Max[i] = float64(r.IntN(n))
	}
	return b
}

func TestAgainstAList(t *testing.T) {
	for seed := range uint64(72) {
		r := rand.New(rand.NewPCG(seed, 0))
		dim, n, o := 1+int(seed/3%3), 1+r.IntN(40), Options{Update: ways[seed%3]}
		if seed%8 == 7 {
			o.Memory = 5000 // so that it often starts again
		}
		tree := build(t, n, dim, "random", o)
		held := tree.points.IDs()
		type version struct {
			trees.Version
			held  []geom.ID
			stats trees.Stats
		}
		var versions []version
		for step := range 250 {
			b := corner(dim, n, r)
			var err error
			switch op := r.IntN(12); {
			case op < 4-step/50%2*3: // it grows and shrinks by turns
				var id geom.ID
				if id, err = tree.Insert(b.Max); err == nil {
					held = append(slices.Clip(held), id)
				}
			case op < 5 && len(held) > 0:
				i := r.IntN(len(held))
				if !tree.Delete(held[i]) || tree.Delete(held[i]) {
					err = errors.New("it was not deleted exactly once")
				}
				held = slices.Concat(held[:i], held[i+1:])
			case op < 8:
				if want := slices.ContainsFunc(held, func(id geom.ID) bool { return tree.points.Coord(id, 0) == b.Max[0] }); tree.Member(b.Max[0]) != want {
					err = fmt.Errorf("member %v is not %v", b.Max[0], want)
				}
			case op < 10:
				want := slices.DeleteFunc(slices.Clone(held), func(id geom.ID) bool { return !b.Contains(tree.points.At(id)) })
				if got := tree.Count(b); got != len(want) || !slices.Equal(slices.Sorted(slices.Values(tree.Report(nil, b))), want) {
					err = fmt.Errorf("%v holds %v, and the count is %d", b, want, got)
				}
			case op == 10:
				versions = append(versions, version{tree.Mark(), held, tree.Stats()})
			case len(versions) > 1:
				for _, v := range []version{versions[0], versions[len(versions)-1]} {
					if held = v.held; !tree.Seek(v.Version) || tree.Stats() != v.stats {
						err = fmt.Errorf("version %d is not as it was", v.Version)
					}
				}
			}
			if err = errors.Join(err, tree.Check()); err != nil || tree.Len() != len(held) {
				t.Fatalf("seed %d, step %d, %d points of %d: %v", seed, step, tree.Len(), len(held), err)
			}
		}
	}
}

func TestFirstQueryIsLinear(t *testing.T) {
	const n = 100_000
	for input := range inputs {
		for dim := 1; dim <= 2; dim++ {
			var counts trace.Counts
			tree := build(t, n, dim, input, Options{Tracer: counts.Add})
			if counts.Comparisons != 0 {
				t.Errorf("the build made %d comparisons", counts.Comparisons)
			}
			if dim == 1 {
				tree.Member(n/3 + 0.5)
			} else {
				tree.Count(geom.Everything(dim))
			}
			// No median is found with fewer comparisons than the other points.
			if got := counts.Comparisons; got < 2*n-50 || got > 5*n {
				t.Errorf("%s on %d coordinates: %d comparisons", input, dim, got)
			}
		}
	}
}

// overBound does k operations of all kinds, and tells report the comparisons
// over their bound after 4, 16, 64 and so on.
func overBound(t testing.TB, n, dim, k int, input string, way Update, report func(k int, ratio float64)) {
	var counts trace.Counts
	tree, r := build(t, n, dim, input, Options{Update: way, Tracer: counts.Add}), rand.New(rand.NewPCG(3, 4))
	for done, next := 1, 4; done <= k; done++ {
		switch b := corner(dim, n, r); {
		case done%4 == 0:
			tree.Delete(geom.ID(r.IntN(n)))
		case done%4 == 1:
			b.Max[0] = inputs[input](n+done, n, r)
			if _, err := tree.Insert(b.Max); err != nil {
				t.Fatal(err)
			}
		case dim == 1:
			tree.Member(b.Max[0])
		default:
			tree.Count(b)
		}
		if done == next {
			ops, d := float64(done), float64(dim)
			bound := float64(n) * math.Pow(math.Log2(ops), max(d-1, 1))
			if dim > 1 {
				bound += ops * math.Pow(math.Log2(float64(n)), d)
			}
			report(done, float64(counts.Comparisons)/bound)
			next *= 4
		}
	}
}

func TestComparisonsGrowAsNLogK(t *testing.T) {
	for input := range inputs {
		for _, way := range ways {
			for dim, n := range map[int]int{1: 16384, 2: 4096, 3: 1024} {
				overBound(t, n, dim, n/(dim*dim), input, way, func(k int, ratio float64) {
					if ratio > 5 || dim == 1 && ratio < 0.5 {
						t.Errorf("%s, way %d, %d coordinates: after %d operations the comparisons are %.2f of their bound", input, way, dim, k, ratio)
					}
				})
			}
		}
	}
}

func TestSelectionIsLinearWithoutLuck(t *testing.T) {
	const n = 20_000
	for input := range inputs {
		p := build(t, n, 1, input, Options{}).points
		entries := make([]entry, n)
		for id := range p.NextID() {
			entries[id] = entry{c: p.Coord(id, 0), id: id}
		}
		s := selection{points: &p, patience: -1}
		if s.choose(entries, n/2); entries[n/2].id != p.Sorted(0)[n/2] || s.compared > 12*n {
			t.Errorf("%s: chose %d with %d comparisons", input, entries[n/2].id, s.compared)
		}
	}
}

func TestLimitsAndBadOptions(t *testing.T) {
	tree := build(t, 1000, 2, "random", Options{Memory: 40_000})
	r := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		if tree.Count(corner(2, 1000, r)); tree.Bytes() > 60_000 {
			t.Fatalf("it has grown to %d bytes", tree.Bytes())
		}
	}
	var err error
	for err == nil {
		_, err = tree.Insert([]float64{1, 1})
	}
	if _, full := errors.AsType[*trees.SizeError](err); !full || tree.Check() != nil {
		t.Errorf("filling it gave %v and %v", err, tree.Check())
	}
	for _, o := range []Options{{Memory: 100}, {Memory: -1}, {Update: 3}, {Progress: func(float64) bool { return false }}} {
		if _, err := New(&tree.points, o); err == nil {
			t.Errorf("%+v was taken", o)
		}
	}
}

func BenchmarkOperations(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		for dim := 1; dim <= 2; dim++ {
			for way, name := range []string{"rotate", "dismantle", "crossout"} {
				b.Run(fmt.Sprintf("n=%d/d=%d/%s", n, dim, name), func(b *testing.B) {
					for b.Loop() {
						overBound(b, n, dim, n/10, "random", ways[way], func(_ int, ratio float64) { b.ReportMetric(ratio, "comparisons/bound") })
					}
				})
			}
		}
	}
}
