package partscene

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"rangelab/internal/run"
	"rangelab/trees/partition"
)

// boundsOf returns the theorems of chapters 4 and 5 of Smid (1989) for an entry of
// the catalogue. Which one applies depends on the options and the coordinates.
func boundsOf(scheme partition.Scheme) run.Bounds {
	return run.Bounds{Given: func(p run.Parameters) run.Bounds {
		o, _ := options(scheme, p.Options) // the build has checked them
		t := theorem{o.Scheme, cmp.Or(o.K, 2), int(p.D)}
		b := run.Bounds{
			Size: product(ratio{1, 1}, ratio{t.d - 1, 1}), Query: product(ratio{0, 1}, ratio{t.d, 1}), Update: t.work(),
			QueryParts: t.queryParts(), UpdateParts: t.updateParts(), Largest: t.largest(),
		}
		if len(o.G)+len(o.H)+o.Bundle > 0 {
			none := run.Bound{Formula: "no theorem for sizes set by hand"}
			b = run.Bounds{Size: none, Query: none, Update: none, QueryParts: none, UpdateParts: none, Largest: none}
		}
		switch o.Scheme {
		case partition.Reduced:
		case partition.GH, partition.Divided, partition.Paged:
			b.Partition = run.General
		default:
			b.Partition = run.Restricted
		}
		return b
	}}
}

// A theorem is about one scheme, with k layers if it has that option, in d coordinates.
type theorem struct {
	scheme partition.Scheme
	k, d   int
}

var noTheorem = run.Bound{Formula: "no theorem"}

// work bounds the nodes that an update touches. Small groups are rebuilt often.
func (t theorem) work() run.Bound {
	if t.scheme == partition.GH || t.scheme == partition.Divided && t.k > 1 {
		return product(ratio{1, t.k + t.d - 1}, ratio{(t.d - 1) * (t.k + t.d), t.k + t.d - 1})
	}
	return product(ratio{0, 1}, ratio{t.d, 1})
}

func (t theorem) largest() run.Bound {
	plane := product(ratio{1, 1}, ratio{t.d - 2, 1})
	times := func(formula string, logs int) run.Bound {
		return run.Bound{Formula: plane.Formula + formula, At: func(p run.Parameters) float64 { return plane.At(p) * repeatedLog(p.N, logs) }}
	}
	switch t.scheme {
	case partition.Levels, partition.LogStar:
		return plane
	case partition.Grouped, partition.KFold:
		switch t.k {
		case 1:
			return product(ratio{1, 1}, ratio{t.d - 1, 1})
		case 2:
			return times(" log log n", 2)
		}
		return times(fmt.Sprintf(" log^((%d)) n", t.k), t.k)
	case partition.Reduced:
		return product(ratio{1, 1}, ratio{0, 1})
	case partition.GH, partition.Divided:
		return product(ratio{t.d, t.k + t.d - 1}, ratio{t.d * (t.d - 1), t.k + t.d - 1})
	default:
		return noTheorem
	}
}

func (t theorem) queryParts() run.Bound {
	switch t.scheme {
	case partition.Levels:
		return exact("ceil(log log n) + 3", func(p run.Parameters) float64 { return math.Ceil(repeatedLog(p.N, 2)) + 3 })
	case partition.LogStar:
		return exact("4 log* n − 2", func(p run.Parameters) float64 { return 4*logStar(p.N) - 2 })
	case partition.Grouped, partition.KFold:
		return constant(2*t.k-1, "")
	case partition.Reduced:
		if t.d == 2 {
			return constant(3, "")
		}
		return product(ratio{0, 1}, ratio{t.d / 2, 1})
	case partition.GH:
		return run.Bound{Formula: "none: 5 + O(t/h) fails on squares"}
	case partition.Divided:
		parts := -1 // 2k² − 2k in the plane
		for i := range t.d + 1 {
			parts += choose(t.d+t.k-1-i, t.k-1) * choose(t.k-1, i)
		}
		return exact(strconv.Itoa(parts)+" + 2t, for t answers", func(p run.Parameters) float64 { return float64(parts) + max(2*p.Answers, 1) })
	default:
		return noTheorem
	}
}

func (t theorem) updateParts() run.Bound {
	const rebuilds = " + o(1)"
	switch t.scheme {
	case partition.Levels:
		return exact("ceil(log log n) + 2"+rebuilds, func(p run.Parameters) float64 { return math.Ceil(repeatedLog(p.N, 2)) + 2 })
	case partition.LogStar:
		return exact("log* n"+rebuilds, func(p run.Parameters) float64 { return logStar(p.N) })
	case partition.Grouped, partition.KFold:
		return constant(t.k, rebuilds)
	case partition.Reduced:
		fibonacci := math.Round(math.Pow(math.Phi, float64(t.d)) / math.Sqrt(5))
		return constant(int(fibonacci)+1, rebuilds)
	case partition.GH, partition.Divided:
		return constant(choose(t.k+t.d-1, t.d), rebuilds)
	default:
		return noTheorem
	}
}

func exact(formula string, at func(run.Parameters) float64) run.Bound {
	return run.Bound{Formula: formula, At: at, Exact: true}
}

func constant(parts int, rest string) run.Bound {
	return exact(strconv.Itoa(parts)+rest, func(run.Parameters) float64 { return float64(parts) })
}

// A ratio is an exponent.
type ratio struct{ over, under int }

func (r ratio) value() float64 { return float64(r.over) / float64(r.under) }

// String returns what follows a base that is raised to r.
func (r ratio) String() string {
	for by := r.under; by > 1; by-- {
		if r.over%by == 0 && r.under%by == 0 {
			r = ratio{r.over / by, r.under / by}
		}
	}
	switch {
	case r.under > 1:
		return fmt.Sprintf("^(%d/%d)", r.over, r.under)
	case r.over > 1:
		return fmt.Sprintf("^%d", r.over)
	}
	return ""
}

// product returns a power of n times a power of log n.
func product(ofN, ofLog ratio) run.Bound {
	formula := fmt.Sprintf("n%v log%v n", ofN, ofLog)
	if ofN.over == 0 {
		formula = fmt.Sprintf("log%v n", ofLog)
	} else if ofLog.over == 0 {
		formula = fmt.Sprintf("n%v", ofN)
	}
	return run.Bound{Formula: formula, At: func(p run.Parameters) float64 {
		return math.Pow(p.N, ofN.value()) * math.Pow(math.Log2(p.N), ofLog.value())
	}}
}

// repeatedLog takes the logarithm so many times, and stops at 1.
func repeatedLog(n float64, times int) float64 {
	for range times {
		n = math.Log2(max(n, 2))
	}
	return n
}

// logStar is at least 3, since a top tree over two groups is cut already.
func logStar(n float64) (times float64) {
	for ; n > 1; n = math.Log2(n) {
		times++
	}
	return max(times, 3)
}

func choose(n, k int) int { return int(new(big.Int).Binomial(int64(n), int64(k)).Int64()) }
