package leaftree

import (
	"math"

	"rangelab/trees/trace"
)

// Rotations restore the balance by weight when MinAlpha < α ≤ MaxAlpha.
const (
	MinAlpha float64 = 2.0 / 11
	MaxAlpha float64 = 1 - math.Sqrt2/2
)

// Rebalance mends the weights of the path's nodes above a depth, from the lowest up.
// It leaves each call of [Forest.Rotate] to rotate, with the goal Both for the halves
// of a double rotation.
func (f *Forest) Rebalance(path *Path, changed int, alpha float64, rotate func(depth int, v Ref, goal trace.Goal)) {
	for depth := changed - 1; depth >= 0; depth-- {
		v := path.Nodes[depth]
		if f.InBalance(v, alpha) {
			continue
		}
		heavy, inward := f.Right(v), trace.Left
		if f.Size(f.Left(v)) > f.Size(heavy) {
			heavy, inward = f.Left(v), trace.Right
		}
		// This is inner/heavy ≤ 1/(2−α), arranged so that the quotient is rounded as α was.
		inner := f.Child(heavy, inward)
		if float64(2*f.Size(inner)-f.Size(heavy))/float64(f.Size(inner)) <= alpha {
			rotate(depth, heavy, trace.NoGoal)
			continue
		}
		path.Nodes = append(path.Nodes[:depth+1], heavy)
		rotate(depth+1, inner, trace.Both)
		rotate(depth, inner, trace.Both)
	}
}

// Inherit gives the associated tree of down to up, which a rotation has just put over
// the same points. It frees the tree that up had, and leaves down with none.
func (f *Forest) Inherit(up, down Ref) {
	f.SetTree(up, f.Tree(down))
	f.write(down).item = int32(Nil)
}
