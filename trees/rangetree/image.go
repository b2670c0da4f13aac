package rangetree

import (
	"cmp"
	"fmt"

	"rangelab/geom"
	"rangelab/trees/internal/image"
)

// Points returns the points that the tree holds, with their IDs.
func (t *Tree) Points() *geom.Points {
	held, _ := t.points.Select(t.forest.AppendPoints(nil, t.Root())) // they are all its own
	return held
}

// checkSorted reports whether a list has all the points of p, in the order of a coordinate.
func checkSorted(p *geom.Points, dim int, list []geom.ID) error {
	if len(list) != p.Len() {
		return fmt.Errorf("the list for coordinate %d has %d points, and the set %d", dim, len(list), p.Len())
	}
	member := make([]bool, p.NextID())
	for _, id := range p.IDs() {
		member[id] = true
	}
	for i, id := range list {
		if id < 0 || id >= p.NextID() || !member[id] {
			return fmt.Errorf("the list for coordinate %d has id %d, and the set does not", dim, id)
		}
		if i > 0 && p.Compare(dim, list[i-1], id) >= 0 {
			return fmt.Errorf("the list for coordinate %d is out of order at place %d", dim, i)
		}
	}
	return nil
}

// Image shows the tree's nodes to package shadow. Other programs have no use for it.
func (t *Tree) Image() image.Live { return treeImage{t.forest, t} }

type treeImage struct {
	image.Arena
	tree *Tree
}

// Head is the options, the slack, n₀, the updates since, and the forest's pool.
func (m treeImage) Head(dst []byte) []byte {
	t := m.tree
	return t.forest.AppendPool(image.AppendInts(image.AppendOptions(dst, t.options), t.slack, t.built, t.updates))
}

func (treeImage) Err() error { return nil }

// Restore is the way back from Image, for package shadow. The set has every point that
// the tree ever held.
func Restore(d image.Dump, p *geom.Points, memory int64) (*Tree, error) {
	head := &image.Reader{Rest: d.Head}
	o := image.ReadOptions[Options](head)
	o.Memory = cmp.Or(memory, o.Memory)
	none, _ := p.Select(nil)
	t, err := New(none, o)
	if err = cmp.Or(head.Err(), err); err != nil {
		return nil, err
	}
	t.state = state{points: *p.Clone(), slack: head.Int(), built: head.Int(), updates: head.Int()}
	head.Require(t.slack > 0 && d.Cells > 0)
	if err := t.forest.Load(head, d, int(p.NextID())); err != nil {
		return nil, err
	}
	// Updates may have taken the tree past its own limit, which is no reason to lose it.
	if memory != 0 {
		err = t.options.checkSize(float64(t.forest.Len()), "allow it more memory")
	}
	return t, err
}
