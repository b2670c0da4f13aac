// Package hull keeps the convex hull of points in the plane under insertions and
// deletions. It is the tree of package ordered with [geom.Hull] as its answer
// (Smid, 1989, section 2.5): two hulls that lie side by side are merged by two
// bridges, in linear time.
//
// For n points, h corners and the default buckets:
//
//	size     O(n log log n)
//	build    O(n log log n) after sorting
//	hull     O(1) to find, O(h) to list
//	update   O(n) amortized
package hull

import (
	"fmt"

	"rangelab/geom"
	"rangelab/trees/ordered"
)

// Options choose a variant of the tree. The zero value has the source's buckets.
type Options = ordered.Options

// A Tree keeps a convex hull. Make one with New.
type Tree struct{ *ordered.Tree[geom.Hull] }

// New builds a tree on p, whose points have two coordinates. Later changes to the
// tree leave p as it is, and the other way round.
func New(p *geom.Points, o Options) (*Tree, error) {
	if err := checkDim(p); err != nil {
		return nil, err
	}
	return wrap(ordered.New(p, problem, o))
}

// Restore returns the tree that had these leaves and this bucket size, as
// [ordered.Restore] does. It only merges hulls.
func Restore(p *geom.Points, f int, leaves []ordered.Leaf[geom.Hull], o Options) (*Tree, error) {
	if err := checkDim(p); err != nil {
		return nil, err
	}
	return wrap(ordered.Restore(p, f, leaves, problem, o))
}

var problem = ordered.Problem[geom.Hull]{Solve: (*geom.Points).Hull, Merge: (*geom.Points).MergeHulls, Size: geom.Hull.Len}

func checkDim(p *geom.Points) error {
	if p != nil && p.Dim() != 0 && p.Dim() != 2 {
		return fmt.Errorf("a hull takes points with 2 coordinates, and these have %d", p.Dim())
	}
	return nil
}

func wrap(t *ordered.Tree[geom.Hull], err error) (*Tree, error) {
	if err != nil {
		return nil, err
	}
	return &Tree{t}, nil
}

// Hull appends the corners of the hull to dst, as [geom.Hull.Corners] does.
func (t *Tree) Hull(dst []geom.ID) []geom.ID { return t.Answer().Corners(dst) }
