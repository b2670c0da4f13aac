package partition

import (
	"errors"
	"math"
	"slices"

	"rangelab/trees"
	"rangelab/trees/trace"
)

// buildAll lays the disk out anew, in main memory, for some points. A slot has
// room for the largest part after each group has doubled (Smid, 1989, 3.2), and
// half as much again for imbalance.
func (t *Tree) buildAll(points []*point) {
	n := len(points)
	t.planned = t.Shape.plan(n, 1).nodes
	if n >= t.Len() { // a deletion has no way to refuse
		t.checkSize(t.planned)
	}
	capacity := 1.5*t.Shape.plan(n, 2).largest + 16
	if t.Shape.Scheme == Paged {
		if capacity = float64(t.Shape.Page); capacity == 0 {
			capacity = float64(max(2*n, 8))
		}
	}
	for ; ; capacity *= 2 {
		t.forget()
		t.header = header{
			Magic: magic, Version: formatVersion, Shape: t.Shape, NextID: t.NextID, Serial: t.Serial,
			Len: int32(n), Built: int32(n), Capacity: int32(min(capacity, math.MaxInt32)),
		}
		err := try(func() { t.header.Root = t.plant([][]*point{points}, t.Shape.top(), t.openFor(t.Shape.top()))[0] })
		switch {
		case err == nil:
			return
		case !errors.Is(err, errOutgrown):
			fail(err)
		}
	}
}

func (t *Tree) checkSize(nodes float64) {
	if need, limit := nodes*float64(t.cellBytes()), float64(t.memory); need > limit {
		advice := "use fewer points, or kd"
		if t.Shape.G[0] != 0 || t.Shape.H[0] != 0 {
			advice = "use larger groups or fewer points, or kd"
		}
		fail(&trees.SizeError{Need: need, Limit: limit, Advice: advice})
	}
}

// openFor starts a part for structures of a layer.
func (t *Tree) openFor(l layer) slot {
	switch {
	case t.Shape.Scheme == Paged:
		return t.open(Page, 0)
	case l.k == 1:
		return t.open(Bottom, l.dim)
	}
	return t.open(Upper, l.dim)
}

// plant builds a family of structures, with their roots in a part, and returns the
// roots. The first set holds all the points of the others, and says where the
// groups end. It reorders the sets.
func (t *Tree) plant(sets [][]*point, l layer, home slot) []ref {
	for _, set := range sets {
		sortBy(l.dim, set)
	}
	roots := make([]ref, len(sets))
	if l.k == 1 {
		for i, set := range sets {
			roots[i] = t.grow(set, l.dim, l.bare, home)
		}
		return roots
	}
	f := t.newFrame(sets, l)
	for i := range sets {
		roots[i] = f.join(i, 0, len(f.gates), 0, home)
	}
	f.plantGroups(home)
	f.plantAssociated()
	for _, v := range slices.Backward(f.nodes) {
		t.mendShortcut(v, l.dim)
	}
	return roots
}

// A frame is a family of upper trees in the making.
type frame struct {
	*Tree
	layer
	sets   [][]*point
	m      int
	starts [][]int // of each group, in each set, and then the set's end
	gates  [][]ref // of each group, in each tree
	nodes  []ref   // parents first
	levels []slot  // below the root

	owners []ref
	owned  [][]*point
}

func (t *Tree) newFrame(sets [][]*point, l layer) *frame {
	all := sets[0]
	f := &frame{Tree: t, layer: l, sets: sets, m: t.Shape.groupSize(l, len(all))}
	f.gates = make([][]ref, max(divideUp(len(all), f.m), 1))
	for _, set := range sets {
		starts := make([]int, len(f.gates)+1)
		for j := 1; j < len(f.gates); j++ {
			starts[j], _ = slices.BinarySearchFunc(set, all[j*f.m], func(a, b *point) int { return compare(l.dim, a, b) })
		}
		starts[len(f.gates)] = len(set)
		f.starts = append(f.starts, starts)
	}
	if t.Widest = max(t.Widest, int32(len(f.gates))); l == t.Shape.top() {
		t.Groups = int32(len(f.gates))
	}
	return f
}

// points returns those of one set in the groups from from up to before to.
func (f *frame) points(set, from, to int) []*point {
	return f.sets[set][f.starts[set][from]:f.starts[set][to]]
}

// join builds one set's perfectly balanced upper tree on a run of groups.
func (f *frame) join(set, from, to, depth int, home slot) ref {
	switch {
	case !f.Shape.cutsAbove(depth):
	case f.Shape.Scheme == LogStar:
		home = f.openFor(f.layer)
	default:
		if depth > len(f.levels) {
			f.levels = append(f.levels, f.openFor(f.layer))
		}
		home = f.levels[depth-1]
	}
	points, k := f.points(set, from, to), upperFork
	if to-from == 1 {
		k = gate
	}
	v := f.make(home, k, len(points))
	if f.Shape.isLast(f.dim) {
		f.edit(v)[flagsAt] |= shortcutFlag
	}
	if f.nodes = append(f.nodes, v); f.Shape.owns(f.layer, depth == 0, k == gate) {
		f.owners, f.owned = append(f.owners, v), append(f.owned, slices.Clone(points))
	}
	if k == gate {
		f.edit(v).setGroup(f.m, to == len(f.gates))
		f.gates[from] = append(f.gates[from], v)
		return v
	}
	middle := (from + to + 1) / 2
	key, next := f.sets[0][middle*f.m-1], f.sets[0][middle*f.m]
	f.edit(v).setKey(key)
	// Copies must all send a bound the same way, or it would fetch parts on both sides.
	f.edit(v).setTied(key.at[f.dim] == next.at[f.dim] || f.dim > 0 && f.Shape.shared())
	f.setLink(place{v, left}, f.join(set, from, middle, depth+1, home))
	f.setLink(place{v, right}, f.join(set, middle, to, depth+1, home))
	return v
}

func (f *frame) plantGroups(home slot) {
	below, bundle := f.Shape.group(f.layer), f.Shape.bundle(len(f.sets[0]))
	for j, gates := range f.gates {
		if below.home == apart && j%bundle == 0 {
			home = f.openFor(below)
		}
		sets := make([][]*point, len(f.sets))
		for i := range sets {
			sets[i] = f.points(i, j, j+1)
		}
		for i, root := range f.plant(sets, below, home) {
			f.setLink(place{gates[i], left}, root)
		}
	}
}

func (f *frame) plantAssociated() {
	next, size := f.Shape.associated(f.layer), 1
	if f.Shape.shared() {
		size = len(f.owners)
	}
	for from := 0; from < len(f.owners); from += size {
		for i, root := range f.plant(f.owned[from:from+size], next, f.homeFor(next, place{f.owners[from], assoc})) {
			f.setLink(place{f.owners[from+i], assoc}, root)
		}
	}
}

// homeFor returns the part for a structure that is to hang from a place.
func (t *Tree) homeFor(l layer, at place) slot {
	switch l.home {
	case apart:
		return t.openFor(l)
	case withGroup:
		return t.slotOf(t.at(at.node).link(left))
	default:
		return t.slotOf(at.node)
	}
}

// mendShortcut sets the extra pointer of an upper node from those of its children.
func (t *Tree) mendShortcut(v ref, dim int) {
	if t.Shape.isLast(dim) {
		t.setLink(place{v, assoc}, shortcut(&t.pager, v))
	}
}

// A reader has a tree's nodes.
type reader interface{ at(ref) cell }

// shortcut returns what the extra pointer of an upper node should be.
func shortcut(r reader, v ref) ref {
	c := r.at(v)
	only := c.link(left)
	switch {
	case c.size() == 0:
		return trace.Nil
	case c.kind() == gate:
	case r.at(only).size() == 0:
		only = c.link(right)
	case r.at(only).size() < c.size():
		return v
	}
	if below := r.at(only); below.upper() {
		return below.link(assoc)
	}
	return only
}

// grow builds a perfectly balanced range tree on points, which are in the order of
// a coordinate. It leaves them in the order of the next one, if there is one.
func (t *Tree) grow(points []*point, dim int, bare bool, home slot) ref {
	switch len(points) {
	case 0:
		return trace.Nil
	case 1:
		v := t.make(home, leaf, 1)
		t.edit(v).setKey(points[0])
		return v
	}
	half := (len(points) + 1) / 2
	if t.progress != nil && len(points) >= 1<<10 && !t.progress(min(float64(t.Nodes)/t.planned, 1)) {
		fail(trees.ErrCancelled)
	}
	v := t.make(home, fork, len(points))
	t.edit(v).setKey(points[half-1])
	t.edit(v).setTied(points[half-1].at[dim] == points[half].at[dim])
	t.setLink(place{v, left}, t.grow(points[:half], dim, false, home))
	t.setLink(place{v, right}, t.grow(points[half:], dim, false, home))
	if t.Shape.isLast(dim) || bare {
		return v
	}
	merged := merge(points[:half], points[half:], dim+1)
	copy(points, merged)
	t.setLink(place{v, assoc}, t.grow(merged, dim+1, false, home))
	return v
}

func merge(a, b []*point, dim int) []*point {
	merged := make([]*point, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		if compare(dim, a[0], b[0]) < 0 {
			merged, a = append(merged, a[0]), a[1:]
		} else {
			merged, b = append(merged, b[0]), b[1:]
		}
	}
	return append(append(merged, a...), b...)
}

// gather appends the points under v to dst, in order.
func gather(r reader, dst []*point, v ref) []*point {
	if v == trace.Nil {
		return dst
	}
	switch c := r.at(v); c.kind() {
	case leaf:
		return append(dst, c.key())
	case gate:
		return gather(r, dst, c.link(left))
	default:
		return gather(r, gather(r, dst, c.link(left)), c.link(right))
	}
}

// release frees the structure at v.
func (t *Tree) release(v ref) {
	if v == trace.Nil {
		return
	}
	c := t.at(v)
	if t.release(c.link(left)); c.kind() != gate {
		t.release(c.link(right))
	}
	t.release(c.associated())
	t.free(v)
}
