package partition

import (
	"math"
	"math/bits"

	"rangelab/geom"
)

// layers returns through how many parts of the top tree a path goes.
func (h *header) layers() int {
	layers := 1
	for depth := range bits.Len(uint(max(h.Groups, 1)-1)) + 1 {
		if h.Shape.cutsAbove(depth) {
			layers++
		}
	}
	return layers
}

// QueryBound returns the most parts that a query with so many answers may pass
// through, by its theorem, with this tree's own numbers in place of each O(1). A
// count has no answers. It reports false for Paged, which has no theorem.
//
// For GH the source claims 5 + O(t/h), which holds only if the box spans all the
// groups: otherwise a row may be fetched for one answer. So a report reads the groups
// that it spans or the rows that it spans, whichever are fewer, and the bound is 5
// plus their number.
func (t *Tree) QueryBound(b geom.Box, answers int) (parts int, ok bool) {
	h := t.stored().header
	d, k := int(h.Shape.Dim), int(h.Shape.K)
	switch h.Shape.Scheme {
	case Levels:
		return h.layers() + 2, true
	case LogStar:
		return 4*h.layers() + 2, true
	case Grouped, KFold:
		return 2*k - 1, true
	case Reduced:
		if d == 2 {
			return 3, true
		}
		return 1 + int(min(math.Exp2(float64(d))*math.Pow(float64(h.Widest), float64(d/2)), math.MaxInt32)), true
	case GH:
		if answers == 0 || !b.Valid(d) {
			return 5, true
		}
		return 5 + look(t, func(p *peeker) int {
			columns, rows := crossing(p, p.Root, b)
			return min(columns, max(rows-2, 0))
		}), true
	case Divided:
		for i := range d + 1 {
			parts += choose(d+k-1-i, k-1) * choose(k-1, i)
		}
		return parts + max(2*answers-1, 0), true
	default:
		return 0, false
	}
}

// UpdateBound returns the most parts that an update passes through, unless it builds
// an upper tree again. Those rebuilds are the o(1) of the theorems. It reports false
// for Paged.
func (t *Tree) UpdateBound() (parts int, ok bool) {
	h := t.stored().header
	d, k := int(h.Shape.Dim), int(h.Shape.K)
	switch h.Shape.Scheme {
	case Levels, LogStar:
		return h.layers() + 1, true
	case Grouped, KFold:
		return k, true
	case Reduced:
		fibonacci, next := 0, 1
		for range d {
			fibonacci, next = next, fibonacci+next
		}
		return fibonacci + 1, true
	case GH, Divided:
		return choose(k+d-1, d), true
	default:
		return 0, false
	}
}

func choose(n, k int) int {
	ways := 1
	for i := range k {
		ways = ways * (n - i) / (i + 1)
	}
	return ways
}
