package scan

import (
	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// Insert implements [trees.Dynamic]. The point goes to the end of the list.
func (t *Tree) Insert(point []float64) (geom.ID, error) {
	if err := t.checkSize(t.Len()+1, t.points.NextID()+1); err != nil {
		return 0, err
	}
	id, err := t.points.Add(point)
	if err != nil {
		return 0, err
	}
	if int(id) == len(t.place) {
		t.place = append(t.place, absent)
	}
	t.write(change{id, int32(t.Len())})
	t.emit(trace.Event{Kind: trace.Attach, Node: trace.Ref(t.Len()), Point: id, Nodes: 1})
	return id, nil
}

// Delete implements [trees.Dynamic]. The last entry fills the gap.
func (t *Tree) Delete(id geom.ID) bool {
	if id < 0 || id >= t.points.NextID() || t.place[id] == absent {
		return false
	}
	place := t.place[id]
	node := trace.Ref(place + 1)
	t.emit(trace.Event{Kind: trace.Visit, Node: node, Point: id})
	t.write(change{id, place})
	t.emit(trace.Event{Kind: trace.Detach, Point: id})
	if moved, ok := t.Entry(int(place)); ok {
		t.emit(trace.Event{Kind: trace.Sift, Node: node, Point: moved})
	}
	return true
}

// A change puts a point at a place if it is absent, and otherwise takes it from
// there. So undoing and redoing are the same toggle.
type change struct {
	id    geom.ID
	place int32
}

func (t *Tree) toggle(c change) {
	swapWithLast := func() {
		last := int32(t.Len() - 1)
		t.held[c.place], t.held[last] = t.held[last], t.held[c.place]
		t.place[t.held[c.place]], t.place[t.held[last]] = c.place, last
	}
	if t.place[c.id] == absent {
		t.held = append(t.held, c.id)
		swapWithLast()
	} else {
		swapWithLast()
		t.held, t.place[c.id] = t.held[:t.Len()-1], absent
	}
}

func (t *Tree) write(c change) {
	if t.toggle(c); t.journal.Running() {
		t.journal.Add(c)
	}
}

// Mark implements [trees.Rewinder].
func (t *Tree) Mark() trees.Version { return t.journal.Mark(t.points) }

// Seek implements [trees.Rewinder].
func (t *Tree) Seek(v trees.Version) bool {
	if !t.journal.Seek(v, func(c *change) { t.toggle(*c) }) {
		return false
	}
	t.points = *t.journal.Last()
	return true
}
