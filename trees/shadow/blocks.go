package shadow

import (
	"cmp"
	"encoding/binary"
	"slices"

	"rangelab/geom"
	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
	"rangelab/trees/rangetree"
)

// blocks keeps a range tree's points in the order of their last coordinate, fewer than b
// to a slot (8.3.1). With more than one coordinate each point also names the next in
// the order of the first, so that in the plane a recovery has both orders.
//
//	block 0  …, coordinates, b, room for a label (ints), the tree's options
//	slot     …, next ID, name, name of the next block, points (ints), and for each
//	         point: ID, coordinates, label, ID of the next in the first coordinate
//
// A block keeps its name when it moves. The first has the name 0.
type blocks struct {
	slots
	tree           *rangetree.Tree
	dim, b, labels int
	held           heldSet
	across         chain    // by the first coordinate
	home           []*block // by ID
	bySlot         []*block
	front          *block
	names          int // given out so far
}

type block struct {
	name, slot int
	prev, next *block
	points     []geom.ID
}

func startBlocks(s *Shadow, o Options) (keeper, error) {
	k := &blocks{slots: slots{s: s}, tree: s.structure.(*rangetree.Tree), b: o.B, labels: cmp.Or(o.LabelBytes, 16)}
	p := k.tree.Points()
	k.dim, k.held, k.home = p.Dim(), heldSetOf(p), make([]*block, p.NextID())
	for _, id := range p.IDs() {
		k.makeRoom(id)
	}
	if k.size(0); k.b == 0 {
		k.b = max(4, 1+(k.room()-blockHeadBytes)/k.pointBytes())
	}
	k.across = chainOf(p.Sorted(0), len(k.held))
	k.front = k.add(nil, nil)
	last := k.front
	for part := range slices.Chunk(p.Sorted(k.dim-1), k.b/2) {
		if len(last.points) > 0 {
			last = k.add(last, nil)
		}
		k.fill(last, part)
	}
	return k, k.writeAll()
}

const blockHeadBytes = 16

func (k *blocks) pointBytes() int {
	return 8 + 8*k.dim + len(binary.AppendUvarint(nil, uint64(k.labels))) + k.labels
}

// makeRoom reports whether a point's label needs more room than there was.
func (k *blocks) makeRoom(id geom.ID) (grown bool) {
	for ; k.labels < len(k.s.Label(id)); grown = true {
		k.labels *= 2
	}
	return grown
}

func (k *blocks) writeAll() error {
	k.size(blockHeadBytes + (k.b-1)*k.pointBytes())
	k.s.report = Report{Action: Copied, Items: k.tree.Len(), Due: k.b}
	return k.layOut(image.AppendOptions(image.AppendInts(nil, k.dim, k.b, k.labels), k.tree.Options()), len(k.bySlot), k.contents)
}

func (k *blocks) contents(dst []byte, slot int) []byte {
	v, next := k.bySlot[slot], -1
	if v.next != nil {
		next = v.next.name
	}
	dst = image.AppendInts(dst, len(k.held), v.name, next, len(v.points))
	for _, id := range v.points {
		if dst = k.s.appendPoint(dst, id, k.tree.Point(id)); k.dim > 1 {
			dst = image.AppendInts(dst, k.across.after[id])
		}
	}
	return dst
}

// add makes a block at the end of the file, which comes after prev in the order.
func (k *blocks) add(prev *block, points []geom.ID) *block {
	v := &block{name: k.names, slot: len(k.bySlot), prev: prev}
	if k.names, k.bySlot = k.names+1, append(k.bySlot, v); prev != nil {
		if v.next, prev.next = prev.next, v; v.next != nil {
			v.next.prev = v
		}
	}
	k.fill(v, points)
	return v
}

func (k *blocks) fill(v *block, points []geom.ID) {
	v.points = slices.Clip(points)
	for _, id := range points {
		k.home[id] = v
	}
}

func (k *blocks) follow(u update) error {
	if err := k.held.admit(u, k.tree.Has(u.id)); err != nil {
		return err
	}
	var changed []*block
	if k.s.report = (Report{Action: Replaced, Due: k.b}); u.kind == insertion {
		changed = k.insert(u.id)
	} else {
		changed = k.remove(u.id)
	}
	if k.dim > 1 {
		left := before(k.tree, 0, u.id)
		if k.across.follow(u, left); left != noPoint {
			changed = append(changed, k.home[left])
		}
	}
	if u.kind == insertion && k.makeRoom(u.id) {
		return k.writeAll()
	}
	var places []int
	for _, v := range changed {
		places = append(places, v.slot)
	}
	return k.write(places, len(k.bySlot), k.contents)
}

// insert returns the one or two blocks that it changed.
func (k *blocks) insert(id geom.ID) []*block {
	v, place := k.front, 0
	if below := before(k.tree, k.dim-1, id); below != noPoint {
		v = k.home[below]
		place = slices.Index(v.points, below) + 1
	}
	v.points, k.home = slices.Insert(v.points, place, id), append(k.home, v)
	if k.s.report.Items = len(v.points); len(v.points) < k.b {
		return []*block{v}
	}
	k.s.report.Action = Split
	upper := k.add(v, v.points[k.b/2:])
	k.fill(v, v.points[:k.b/2])
	return []*block{v, upper}
}

// remove returns the one or two blocks that it changed or moved.
func (k *blocks) remove(id geom.ID) []*block {
	v := k.home[id]
	v.points, k.home[id] = slices.DeleteFunc(v.points, func(p geom.ID) bool { return p == id }), nil
	if k.s.report.Items = len(v.points); 4*len(v.points) > k.b || len(k.bySlot) == 1 {
		return []*block{v}
	}
	lower := cmp.Or(v.prev, v)
	upper := lower.next
	both := slices.Concat(lower.points, upper.points)
	if k.s.report.Items = len(both); len(both) >= k.b {
		k.s.report.Action = Shared
		k.fill(lower, both[:len(both)/2])
		k.fill(upper, both[len(both)/2:])
		return []*block{lower, upper}
	}
	k.s.report.Action = Merged
	k.fill(lower, both)
	if lower.next = upper.next; upper.next != nil {
		upper.next.prev = lower
	}
	// The last block of the file closes the gap.
	last := k.bySlot[len(k.bySlot)-1]
	last.slot, k.bySlot[upper.slot] = upper.slot, last
	if k.bySlot = k.bySlot[:len(k.bySlot)-1]; last == upper {
		return []*block{lower}
	}
	return []*block{lower, last}
}

func recoverBlocks(s *Shadow, first *image.Reader, scan *disk.Scanner, setting Setting) (keeper, error) {
	k := &blocks{slots: slots{s: s}}
	contents, newest, err := k.read(first, scan)
	if err != nil {
		return nil, err
	}
	k.dim, k.b, k.labels = first.Within(1, geom.MaxDim), first.Within(4, 1<<20), first.Within(1, 1<<30)
	r := &image.Reader{Rest: contents[newest]}
	next := r.Within(0, geom.MaxPoints)
	all := newCrowd(k.dim, next)
	k.held, k.home, k.across.after = all.held, make([]*block, next), make([]geom.ID, next)
	named, successor := make(map[int]*block, len(contents)), make([]int, len(contents))
	for slot := range contents {
		r.Rest = contents[slot]
		r.Int()
		v := &block{name: r.Int(), slot: slot}
		successor[slot] = r.Int()
		for range r.Within(0, k.b-1) {
			id := all.read(s, r)
			if id == noPoint {
				return nil, r.Err()
			}
			if v.points, k.home[id] = append(v.points, id), v; k.dim > 1 {
				k.across.after[id] = geom.ID(r.Within(-1, next-1))
			}
		}
		named[v.name], k.names, k.bySlot = v, max(k.names, v.name+1), append(k.bySlot, v)
	}
	sorted, linked := make([][]geom.ID, k.dim), 0
	k.front = named[0]
	for v := k.front; v != nil && linked <= len(contents); v, linked = v.next, linked+1 {
		if v.next = named[successor[v.slot]]; v.next != nil {
			v.next.prev = v
		}
		sorted[k.dim-1] = append(sorted[k.dim-1], v.points...)
	}
	if k.dim > 1 {
		sorted[0] = k.across.unwind(k.held)
	}
	r.Require(linked == len(contents) && blockHeadBytes+(k.b-1)*k.pointBytes() <= k.room())
	p, err := all.points()
	if err = cmp.Or(first.Err(), r.Err(), err); err != nil {
		return nil, err
	}
	if p.Len() == 0 {
		sorted[k.dim-1] = []geom.ID{} // which, unlike nil, is a list
	}
	s.report = Report{Action: Recovered, Items: p.Len(), Due: k.b}
	k.tree, err = grow(s, first.Rest, p, sorted, setting)
	return k, err
}

func (k *blocks) layout(detail int) []Region {
	regions := []Region{{Role: Head, To: k.first}}
	if k.count >= detail {
		return append(regions, Region{Role: Sorted, From: k.first, To: k.block(k.count), Items: k.s.held})
	}
	for slot, v := range k.bySlot {
		regions = append(regions, Region{Role: Sorted, From: k.block(slot), To: k.block(slot + 1), Items: len(v.points), Points: slices.Clone(v.points)})
	}
	return regions
}

func (k *blocks) Bytes() int64 { return 17*int64(len(k.held)) + 64*int64(len(k.bySlot)) }
