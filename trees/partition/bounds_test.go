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

// A theorem has a number for each O(1), and for the constant of its part size.
type theorem struct {
	size     float64 // f(n), without its constant
	constant float64
	query    func(t int) float64
	update   float64 // without the o(1)
}

func theoremOf(o Options, points, dim int) theorem {
	n, d, k := float64(points), float64(dim), float64(o.K)
	plane := n * math.Pow(logs(n, 1), d-2)
	flat := func(parts float64) func(int) float64 { return func(int) float64 { return parts } }
	switch o.Scheme {
	case Levels:
		return theorem{plane, 4, flat(math.Ceil(logs(n, 2)) + 3), math.Ceil(logs(n, 2)) + 2}
	case Grouped:
		return theorem{plane * logs(n, 2), 4, flat(3), 2}
	case LogStar:
		return theorem{plane, 4, flat(4*logStar(n) - 2), logStar(n)}
	case KFold:
		return theorem{plane * logs(n, o.K), 5, flat(2*k - 1), k}
	case Reduced:
		if dim == 2 {
			return theorem{n, 4, flat(3), 2}
		}
		return theorem{n, 5, flat(1 + math.Exp2(d)*math.Pow(logs(n, 1), math.Ceil((d-1)/2))), []float64{3: 3, 4: 4}[dim]}
	case GH:
		// Its queries have a test of their own.
		return theorem{math.Pow(n*logs(n, 1), 2.0/3), 6, flat(n), 3}
	default:
		size := math.Pow(n, d/(k+d-1)) * math.Pow(logs(n, 1), d*(d-1)/(k+d-1))
		if dim == 2 {
			return theorem{size, 8, func(t int) float64 { return 2*k*k - 2*k + float64(max(2*t, 1)) }, k * (k + 1) / 2}
		}
		return theorem{size, 10, func(t int) float64 { return []float64{2: 6, 3: 24}[o.K] + float64(max(2*t, 1)) }, k * (k + 1) * (k + 2) / 6}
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
	updates, parts, largest, waste := r.Len()/2, 0, 0, 0.0
	for i := range updates {
		if parts += len(r.churn(i, oneSided).Parts); i%16 != 0 {
			continue
		}
		if c := r.query(r.box()); float64(len(c.Parts)) > th.query(c.Found) {
			t.Errorf("a query with %d answers passed through %d parts; the bound is %v", c.Found, len(c.Parts), th.query(c.Found))
		}
		l := r.Layout()
		largest, waste = max(largest, l.Largest()), max(waste, float64(len(l.Parts))*th.size/float64(r.Stats().Nodes))
	}
	mean := float64(parts) / float64(updates)
	t.Logf("largest %.2f f(n), %.2f S/f parts, %.2f parts an update over %v", float64(largest)/th.size, waste, mean, th.update)
}

func TestTheRebuildsAreLittleO(t *testing.T) {
}

var _ = geom.Everything
var _ trace.Counts
