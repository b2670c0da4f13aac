package layeredscene

import (
	"slices"

	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees/trace"
)

// A column is one node's array as it is drawn: upright, with its first entry at
// the bottom, like the plane beside it.
type column struct {
	*marks
	node   trace.Ref
	depth  int
	parent *column
	slots  []span      // one entry each, or a stretch of entries that is left out
	rect   render.Rect // of all the slots
}

const (
	nameRoom   = 17 // above a column
	bridgeRoom = 26 // the least between two columns
	leastSlot  = 14
	mostSlot   = 26
)

func (k *column) slotRect(slot int) render.Rect {
	h := k.rect.H / float64(len(k.slots))
	return render.XYWH(k.rect.X, k.rect.Bottom()-float64(slot+1)*h, k.rect.W, h)
}

// slotOf returns the slot that holds an entry, or len(slots) for the place past the end.
func (k *column) slotOf(entry int) int {
	if slot := slices.IndexFunc(k.slots, func(r span) bool { return r.has(entry) }); slot >= 0 {
		return slot
	}
	return len(k.slots)
}

// below returns the height of an entry's lower edge.
func (k *column) below(entry int) float64 { return k.slotRect(k.slotOf(entry)).Bottom() }

// level returns the height at which a bridge meets an entry.
func (k *column) level(entry int) float64 {
	if slot := k.slotOf(entry); slot < len(k.slots) {
		return k.slotRect(slot).Centre().Y
	}
	return k.rect.Y
}

// cut divides n entries into at most so many slots. No slot straddles an end of
// whole, and entries near the wanted ones get their own, the earliest first.
func cut(n, most int, whole span, wanted []int) []span {
	cuts := slices.Compact([]int{0, whole.from, whole.to, n})
	for distance := range most {
		for _, entry := range wanted {
			for _, i := range [2]int{entry + distance, entry - distance} {
				if i < 0 || i >= n {
					continue
				}
				more := append(slices.Clone(cuts), i, i+1)
				slices.Sort(more)
				if more = slices.Compact(more); len(more)-1 <= most {
					cuts = more
				}
			}
		}
		if len(cuts)-1 >= min(most, n) {
			break
		}
	}
	slots := make([]span, len(cuts)-1)
	for i := range slots {
		slots[i] = span{cuts[i], cuts[i+1]}
	}
	return slots
}

// newColumn chooses which entries of v's array to show.
func (s *stepState) newColumn(v trace.Ref, depth, most int, parent *column) *column {
	k := &column{marks: s.marksOf(v), node: v, depth: depth, parent: parent}
	n, whole := s.Node(v).Size, k.run
	var wanted []int
	switch {
	case k.searching:
		whole, wanted = k.open, []int{k.probed[len(k.probed)-1]}
	case k.located:
		wanted = []int{k.run.from, k.run.to, k.run.to - 1, k.run.from - 1}
	}
	k.slots = cut(n, most, whole, append(wanted, 0, n-1))
	return k
}

// arrange lays out, from left to right, the arrays of a path's first node and
// of each next node with its sibling. Of a long path it keeps the end. It also
// returns the distance from one column to the next.
func (s *stepState) arrange(path []trace.Ref, area render.Rect, width float64) (columns []*column, pitch float64) {
	n := s.Node(path[0]).Size
	places := render.Clamp(int((area.W+bridgeRoom)/(width+bridgeRoom)), 2, max(stage.PerfectHeight(n), 2))
	width = min(width, (area.W-bridgeRoom/2)/2)
	pitch = (area.W - width) / float64(places-1)
	const apart = nameRoom + 5 // between siblings
	area.CutTop(nameRoom)
	h := render.Clamp((area.H-apart)/float64(n+n%2), leastSlot, mostSlot)
	if h == leastSlot {
		h = render.Clamp(area.H/20, leastSlot, mostSlot) // not all fit, so those shown may as well be easy to read
	}
	const slack = 1e-6 // keeps rounding from losing the last slot
	first := max(len(path)-places, 0)
	parent := s.newColumn(path[first], first, int(area.H/h+slack), nil)
	parent.rect = render.Around(render.Pt(area.X+width/2, area.Centre().Y), width, h*float64(len(parent.slots)))
	columns = append(columns, parent)
	for depth := first + 1; depth < len(path); depth++ {
		var pair []*column
		total := -float64(apart)
		for _, child := range []trace.Ref{s.Node(parent.node).Right, s.Node(parent.node).Left} {
			if !s.Node(child).IsLeaf() {
				k := s.newColumn(child, depth, int((area.H-apart)/2/h+slack), parent)
				k.rect = render.XYWH(parent.rect.X+pitch, 0, width, h*float64(len(k.slots)))
				pair, total = append(pair, k), total+apart+k.rect.H
			}
		}
		y := render.Clamp(parent.rect.Centre().Y-total/2, area.Y, area.Bottom()-total)
		for _, k := range pair {
			k.rect.Y, y = y, y+k.rect.H+apart
			if k.node == path[depth] {
				parent = k
			}
		}
		columns = append(columns, pair...)
	}
	return columns, pitch
}
