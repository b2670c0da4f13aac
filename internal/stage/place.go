package stage

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"rangelab/render"
)

// place gives each item its position, and a label if there is room for one.
// "Along" is the direction in which keys ascend, measured from the area's edge.
func (t *Tree) place() {
	along, across := t.extents()
	slot := t.spread(along)
	for i := range slices.Backward(t.Items) {
		it := &t.Items[i]
		it.row = it.Depth
		switch {
		case it.left != 0:
			left, right := &t.Items[it.left], &t.Items[it.right]
			it.low, it.high, it.along = left.low, right.high, (left.along+right.along)/2
		case t.loose(it):
			it.row = t.levels
		case it.Folded():
			it.row = min(it.Depth+bits.Len(uint(it.Size-1)), t.levels)
		}
	}
	if t.Sideways {
		t.size = render.Clamp(slot-2, 13, 30)
		t.pitch = min(96, (across-2*t.margin())/float64(max(t.levels, 1)))
		t.size = render.Clamp(t.pitch-5, 13, t.size)
	} else {
		t.size = render.Clamp(min(slot-3, 0.84*across/float64(t.levels+1)), 14, 34)
		t.pitch = min(96, (across-2*t.margin())/float64(max(t.levels, 1)))
	}
	t.keyType = render.Mono.At(render.Clamp(math.Round(t.size*0.55), 11, 15))
	digits := t.digits
	for dropped := t.label(digits); dropped > 0 && digits > 3; digits-- {
		fewer := t.label(digits - 1)
		if fewer >= dropped {
			t.label(digits)
			break
		}
		dropped = fewer
	}
}

// spread shares out the room along the leaves, and returns the least that one
// of them gets.
func (t *Tree) spread(room float64) (slot float64) {
	n := float64(len(t.frontier))
	if t.Align != nil {
		slot = min(32, room/n)
		t.align(slot, room)
		return slot
	}
	needed := 0.0
	for _, i := range t.frontier {
		needed += t.need(t.Items[i].Node)
	}
	scale, extra := min(1, room/needed), render.Clamp((room-needed)/n, 0, 80)
	at := (room - needed*scale - extra*n) / 2
	slot = room
	for _, i := range t.frontier {
		it := &t.Items[i]
		width := t.need(it.Node)*scale + extra
		it.low, it.along, it.high = at, at+width/2, at+width
		at, slot = it.high, min(slot, width)
	}
	return slot
}

// align puts the leaves as near to their points as they can be while a slot
// apart, by pooling runs of neighbours that would collide.
func (t *Tree) align(slot, room float64) {
	type pool struct{ sum, n float64 }
	var pools []pool
	for k, i := range t.frontier {
		span := t.Extent(t.Items[i].Ref, t.Dim)
		wish := t.Area.Bottom() - (t.Align.Visible(span.Min)+t.Align.Visible(span.Max))/2
		p := pool{wish - float64(k)*slot, 1}
		for last := len(pools) - 1; last >= 0 && pools[last].sum/pools[last].n > p.sum/p.n; last-- {
			p, pools = pool{p.sum + pools[last].sum, p.n + pools[last].n}, pools[:last]
		}
		pools = append(pools, p)
	}
	k := 0
	for _, p := range pools {
		start := render.Clamp(p.sum/p.n, slot/2, room-slot*(float64(len(t.frontier))-0.5))
		for range int(p.n) {
			it := &t.Items[t.frontier[k]]
			it.along = start + float64(k)*slot
			it.low, it.high = it.along-slot/2, it.along+slot/2
			k++
		}
	}
}

// margin returns the room kept beyond the root's row and the lowest row.
func (t *Tree) margin() float64 {
	if !t.Sideways {
		return t.size/2 + 1
	}
	if t.sideMargin == 0 {
		key, _ := t.Brief(t.Dim, t.Key(t.Root, t.Dim), 4)
		t.sideMargin = render.Clamp(10+4*float64(len(key)), 20, 30)
	}
	return t.sideMargin
}

// point returns the place at a distance along, in a row that need not be whole.
// The lowest row is always at the area's edge.
func (t *Tree) point(along, row float64) render.Point {
	above := t.margin() + (float64(t.levels)-row)*t.pitch
	if t.Sideways {
		return render.Pt(t.Area.X+above, t.Area.Bottom()-along)
	}
	return render.Pt(t.Area.X+along, t.Area.Bottom()-above)
}

// CoordinateAt returns the middle coordinate of the leaf or triangle that is
// drawn at x in an upright tree.
func (t *Tree) CoordinateAt(x float64) float64 {
	i := slices.MinFunc(t.frontier, func(i, j int) int {
		return cmp.Compare(math.Abs(t.Area.X+t.Items[i].along-x), math.Abs(t.Area.X+t.Items[j].along-x))
	})
	return t.Key(t.Items[i].Ref, t.Dim)
}

// label sizes the nodes for keys of so many digits. A node whose key would
// touch another's becomes a dot; label returns how many did.
func (t *Tree) label(digits int) (dropped int) {
	urgency := func(it *Item) int {
		switch {
		case it.Ref == t.Current:
			return 0
		case it.IsLeaf():
			return 1
		case t.Open[it.Ref] || t.Wanted[it.Ref]:
			return 2
		}
		return 3
	}
	var order []*Item
	for i := range t.Items {
		it := &t.Items[i]
		it.label, it.Rect = "", render.Around(t.point(it.along, float64(it.Depth)), 0, 0)
		if !it.Folded() && !t.unbuilt(it) {
			order = append(order, it)
		}
	}
	slices.SortStableFunc(order, func(a, b *Item) int { return cmp.Compare(urgency(a), urgency(b)) })
	t.Rounded = false
	var taken []render.Rect
	for _, it := range order {
		label, rounded := t.Guide.Label(it.Node, digits)
		at, height := t.point(it.along, float64(it.row)), t.size
		if it.IsLeaf() {
			height = max(13, 0.9*t.size)
		}
		r := render.Around(at, height, height)
		if width := t.keyTypeFor(it, label).Width(label); width > 0.86*height {
			r = render.Around(at, max(height, width+6), height)
		}
		r, free := t.nudge(it, r, taken)
		if !free {
			it.Rect = render.Around(at, 7, 7)
			dropped++
			continue
		}
		it.Rect, it.label, t.Rounded = r, label, t.Rounded || rounded
		taken = append(taken, r)
	}
	return dropped
}

// nudge returns the place nearest to r that touches no other label. An internal
// node may slide along its row, as long as it stays over its own leaves.
func (t *Tree) nudge(it *Item, r render.Rect, taken []render.Rect) (render.Rect, bool) {
	for _, shift := range []float64{0, 4, -4, 8, -8, 12, -12, 16, -16, 22, -22} {
		along := it.along + shift
		if shift != 0 && (it.IsLeaf() || along < it.low || along > it.high) {
			continue
		}
		moved := render.Around(t.point(along, float64(it.row)), r.W, r.H).Into(t.Area.Inset(-6, -6))
		if !slices.ContainsFunc(taken, moved.Overlaps) {
			return moved, true
		}
	}
	return r, false
}

// keyTypeFor returns the type of a node's key: smaller for a leaf in a narrow slot.
func (t *Tree) keyTypeFor(it *Item, label string) render.Type {
	if it.IsLeaf() && !t.Sideways {
		return t.keyType.Shrink(label, it.high-it.low-9, 11)
	}
	return t.keyType
}
