package partition

import (
	"errors"
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// An update is the insertion or the deletion of one point.
type update struct {
	*Tree
	point *point
	step  int // by which sizes change: 1 or −1
}

var (
	errAbsent = errors.New("the tree does not hold this point")
	// errUneven gives up an update for which the whole tree must be built again.
	errUneven = errors.New("a group is too large or too small")
)

func (u update) emit(e trace.Event) {
	e.Point = u.point.id
	u.tracer.Emit(e)
}

// run changes the parts in main memory, and returns those to be written.
func (u update) run() (changed []*part) {
	u.fetch(0, u.header.Root)
	before, n := u.header, int(u.header.Len)+u.step
	// A paged tree is also built again when most of its pages have become holes.
	sparse := u.Shape.Scheme == Paged && int(u.Slots-2)*int(u.Capacity) > 3*int(u.Nodes)
	due := trace.Event{Kind: trace.Expire, Node: before.Root, Size: n, From: int(u.Built), Hit: sparse}
	if n < 2*int(u.Built) && 2*n > int(u.Built) && !sparse {
		err := try(func() {
			root := []place{{}}
			u.apply(family{u.Shape.top(), root, func() []place { return root }, 0, noSlot})
			u.header.Len = int32(n)
			changed = u.prepare()
		})
		switch {
		case err == nil:
			return changed
		case errors.Is(err, errUneven):
			due = trace.Event{}
		case errors.Is(err, errOutgrown):
			due.Hit = true
		default:
			fail(err)
		}
		if errors.Is(err, errOutgrown) || slices.ContainsFunc(u.parts, func(p *part) bool { return p.dirty }) {
			u.forget()
		}
		u.header = before
	}
	if due.Kind != 0 {
		u.emit(due)
	}
	u.buildAll(u.with(gather(&u.pager, nil, before.Root)))
	u.emit(trace.Event{Kind: trace.Grow, Node: u.header.Root, Size: n, Nodes: int(u.Nodes)})
	return u.prepare()
}

// with returns some points as they are after the update.
func (u update) with(points []*point) []*point {
	if u.step > 0 {
		return append(points, u.point)
	}
	i := slices.IndexFunc(points, func(p *point) bool { return compare(0, p, u.point) == 0 })
	if i < 0 {
		fail(errAbsent)
	}
	return slices.Delete(points, i, i+1)
}

// A family is structures with one upper part, in which the same position is in the
// same part of the partition. Only GH and Divided have more than one in a family.
type family struct {
	layer
	holders []place        // those that the point is in; the first has all the family's points
	all     func() []place // with the same one first
	depth   int            // of their roots, in their own trees
	part    slot           // for a bottom, once it is known
}

// apply updates a family, and reports whether it rebuilt an upper tree on the
// family's own coordinate, which moves nodes in the copies without the point too.
func (u update) apply(f family) (rebuilt bool) {
	if f.k == 1 {
		for _, at := range f.holders {
			if v := u.link(at); v != trace.Nil {
				f.part = u.slotOf(v)
			} else if f.part == noSlot {
				f.part = u.homeFor(f.layer, at)
			}
			u.amend(at, f.dim, f.bare, f.part, f.depth)
		}
		return false
	}
	paths := make([][]ref, len(f.holders))
	for i, at := range f.holders {
		paths[i] = u.toGate(at, f.dim, f.depth, u.tracer)
	}
	if u.uneven(f, paths[0]) {
		u.remake(f)
		return true
	}
	rebuilt = u.apply(family{u.Shape.group(f.layer), gates(paths), func() []place { return gates(u.allPaths(f)) }, f.depth + len(paths[0]) - 1, noSlot})
	u.applyAssociated(f, paths)
	for _, v := range slices.Concat(paths...) {
		u.resize(v)
	}
	if rebuilt {
		paths = u.allPaths(f)
	}
	for _, v := range slices.Backward(slices.Concat(paths...)) {
		u.mendShortcut(v, f.dim)
	}
	return rebuilt
}

func (u update) resize(v ref) {
	c := u.edit(v)
	c.setSize(c.size() + u.step)
}

// turn returns the way to the point from a fork, which an insertion may make tied.
func (u update) turn(v ref, dim int) trace.Side {
	c := u.at(v)
	side := c.side(dim, u.point)
	if u.step > 0 && side == trace.Right && !c.tied() && c.coord(dim) == u.point.at[dim] {
		u.edit(v).setTied(true)
	}
	return side
}

// toGate returns the path through an upper tree to the gate of the point's group.
func (u update) toGate(at place, dim, depth int, tracer trace.Tracer) (path []ref) {
	v := u.link(at)
	for name := u.nameAt(at); u.at(v).kind() != gate; name = v {
		side := u.turn(v, dim)
		tracer.Emit(trace.Event{Kind: trace.Turn, Goal: trace.Point, Side: side, Node: name, Point: u.point.id, Dim: dim, Depth: depth + len(path)})
		path, v = append(path, v), u.at(v).link(towards(side))
	}
	return append(path, v)
}

// nameAt returns what events call the node at a place: a group's root goes by its gate.
func (u update) nameAt(at place) ref {
	if at.node != trace.Nil && at.field == left && u.at(at.node).kind() == gate {
		return at.node
	}
	return u.link(at)
}

func (u update) allPaths(f family) (paths [][]ref) {
	for _, at := range f.all() {
		paths = append(paths, u.toGate(at, f.dim, 0, nil))
	}
	return paths
}

func gates(paths [][]ref) (groups []place) {
	for _, path := range paths {
		groups = append(groups, place{path[len(path)-1], left})
	}
	return groups
}

// uneven reports whether the group at the end of a path, built with m points, comes
// to 2m or to m/2. The last group starts with what was left over, so it may dwindle.
func (u update) uneven(f family, path []ref) bool {
	c := u.at(path[len(path)-1])
	size, m := c.size()+u.step, c.builtSize()
	if u.step > 0 && size < 2*m || u.step < 0 && (2*size > m || c.lastGroup()) {
		return false
	}
	e := trace.Event{Kind: trace.Remake, Node: path[len(path)-1], Dim: f.dim, Depth: f.depth, Size: u.at(path[0]).size() + u.step, Hits: size, From: f.dim, To: m}
	if u.Shape.Scheme == GH {
		e.Dim = 0
	}
	if u.emit(e); f.layer == u.Shape.top() || u.Shape.Scheme == GH {
		fail(errUneven)
	}
	return true
}

// remake builds a family's upper trees, and all under them, anew.
func (u update) remake(f family) {
	all := f.all()
	home, sets := u.slotOf(u.link(all[0])), make([][]*point, len(all))
	for i, at := range all {
		if sets[i] = gather(&u.pager, nil, u.link(at)); slices.Contains(f.holders, at) {
			sets[i] = u.with(sets[i])
		}
		u.release(u.link(at))
	}
	u.sweep(home)
	bare := u.Nodes
	for i, root := range u.plant(sets, f.layer, home) {
		u.setLink(all[i], root)
	}
	u.emit(trace.Event{Kind: trace.Grow, Node: u.nameAt(all[0]), Dim: f.dim, Depth: f.depth, Size: len(sets[0]), Nodes: int(u.Nodes - bare)})
}

// applyAssociated updates the associated structures of the nodes on some paths.
func (u update) applyAssociated(f family, paths [][]ref) {
	var holders []place
	for _, path := range paths {
		for i, v := range path {
			if u.Shape.owns(f.layer, i == 0, i == len(path)-1) {
				holders = append(holders, place{v, assoc})
			}
		}
	}
	size := 1
	if u.Shape.shared() {
		size = max(len(holders), 1)
	}
	for holders := range slices.Chunk(holders, size) {
		all := func() (owners []place) {
			if !u.Shape.shared() {
				return holders
			}
			for _, at := range f.all() {
				owners = u.appendOwners(owners, u.link(at))
			}
			return owners
		}
		for _, at := range holders {
			u.emit(trace.Event{Kind: trace.Enter, Node: at.node, Dim: f.dim, Size: u.at(at.node).size()})
		}
		u.apply(family{u.Shape.associated(f.layer), holders, all, 0, noSlot})
		for _, at := range slices.Backward(holders) {
			u.emit(trace.Event{Kind: trace.Leave, Node: at.node, Dim: f.dim})
		}
	}
}

func (u update) appendOwners(dst []place, v ref) []place {
	c := u.at(v)
	if dst = append(dst, place{v, assoc}); c.kind() == gate {
		return dst
	}
	return u.appendOwners(u.appendOwners(dst, c.link(left)), c.link(right))
}

// admit checks a new point, and gives it the next ID.
func (t *Tree) admit(at []float64) (*point, error) {
	one, err := geom.NewPoints(int(t.Shape.Dim), nil)
	if err == nil {
		_, err = one.Add(at)
	}
	if err != nil {
		return nil, err
	}
	if t.NextID >= geom.MaxPoints {
		return nil, fmt.Errorf("the limit is %d points, deleted ones included", geom.MaxPoints)
	}
	return &point{t.NextID, one.At(0)}, try(func() { t.checkSize(float64(t.Nodes + 2)) })
}
