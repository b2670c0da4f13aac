package geom

import (
	"math"
	"slices"
)

// A Hull is the convex hull of some points of the plane. It is exact: a point on
// an edge is no corner, and of equal points the one with the lowest ID stands
// for all. A Hull never changes, and the zero Hull is that of no points.
type Hull struct {
	// Both chains run from the first point to the last, in the order of Compare.
	lower, upper []ID
}

// The ways that the chains turn at their corners.
const (
	lowerTurn = 1
	upperTurn = -1
)

// Len returns the number of corners: 1 if the points are all equal, and 2 if
// they are otherwise on one line.
func (h Hull) Len() int { return len(h.lower) + max(len(h.upper)-2, 0) }

// Corners appends the corners to dst, counter-clockwise from the leftmost, or
// from the lowest of those.
func (h Hull) Corners(dst []ID) []ID {
	dst = append(slices.Grow(dst, h.Len()), h.lower...)
	for i := len(h.upper) - 2; i > 0; i-- {
		dst = append(dst, h.upper[i])
	}
	return dst
}

// Hull returns the hull of some of the points, which must be sorted by x as
// p.Sorted(0) sorts them. It takes linear time. Unless the points have two
// coordinates, it returns the zero Hull.
func (p *Points) Hull(sorted []ID) Hull {
	if p.dim != 2 {
		return Hull{}
	}
	return Hull{p.chain(sorted, lowerTurn), p.chain(sorted, upperTurn)}
}

// MergeHulls returns the hull of two hulls of p's points. All the points of left
// must come before all those of right, in the order of p.Sorted(0). It takes
// time in proportion to their corners.
func (p *Points) MergeHulls(left, right Hull) Hull {
	return Hull{p.bridge(left.lower, right.lower, lowerTurn), p.bridge(left.upper, right.upper, upperTurn)}
}

func (p *Points) xy(id ID) [2]float64 { return [2]float64(p.coords[2*int(id):]) }

func (p *Points) orientation(a, b, c ID) int { return Orientation(p.xy(a), p.xy(b), p.xy(c)) }

// chain scans the points from left to right, and drops each one at which the
// chain fails to turn the given way.
func (p *Points) chain(sorted []ID, turn int) []ID {
	candidates := p.rim(sorted, turn)
	chain := candidates[:0]
	for _, id := range candidates {
		n := len(chain)
		if n > 0 && p.xy(chain[n-1]) == p.xy(id) {
			continue
		}
		for n > 1 && p.orientation(chain[n-2], chain[n-1], id) != turn {
			n--
		}
		chain = append(chain[:n], id)
	}
	return slices.Clone(chain)
}

// rim spares the scan most of its turns. A point with a lower one on each side
// is not on the lower chain, and likewise for the upper.
func (p *Points) rim(sorted []ID, turn int) []ID {
	var front, back []ID
	frontLow, backLow, up := math.Inf(1), math.Inf(1), float64(turn)
	for i, j := 0, len(sorted)-1; i <= j; {
		if frontLow >= backLow {
			if y := up * p.Coord(sorted[i], 1); y <= frontLow {
				front, frontLow = append(front, sorted[i]), y
			}
			i++
		} else {
			if y := up * p.Coord(sorted[j], 1); y <= backLow {
				back, backLow = append(back, sorted[j]), y
			}
			j--
		}
	}
	slices.Reverse(back)
	return append(front, back...)
}

// bridge joins two chains by their common tangent. It starts at their facing
// ends, and moves either end outwards until the chain turns properly at both.
func (p *Points) bridge(left, right []ID, turn int) []ID {
	if len(left) > 0 && len(right) > 0 && p.xy(left[len(left)-1]) == p.xy(right[0]) {
		right = right[1:]
	}
	for len(left) > 0 && len(right) > 0 {
		switch last := len(left) - 1; {
		case last > 0 && p.orientation(left[last-1], left[last], right[0]) != turn:
			left = left[:last]
		case len(right) > 1 && p.orientation(left[last], right[0], right[1]) != turn:
			right = right[1:]
		default:
			return slices.Concat(left, right)
		}
	}
	return slices.Concat(left, right)
}
