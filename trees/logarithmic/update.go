package logarithmic

import (
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Insert implements [trees.Dynamic].
func (t *Tree) Insert(point []float64) (geom.ID, error) {
	if _, err := geom.NewPoints(t.points.Dim(), point); err != nil || len(point) != t.points.Dim() {
		return t.points.Add(point) // which refuses it, and says why
	}
	// The point is added only once its block is built, since it may take the
	// place of one that a later version holds.
	ids, rest := carry(t.stored)
	coords := append(t.coords(ids), point...)
	b, err := t.build(append(ids, t.points.NextID()), coords, rest.weight()+t.ghosts.weight(), nil)
	if err != nil {
		return 0, err
	}
	id, err := t.points.Add(point)
	if err != nil {
		return 0, err
	}
	t.replace(&t.stored, b.before(rest))
	return id, nil
}

// Delete implements [trees.Dynamic]. It is not held to the memory limit: the
// ghosts can add up to half as much again as the stored points take.
func (t *Tree) Delete(id geom.ID) bool {
	if !t.stored.has(id) || t.ghosts.has(id) {
		return false
	}
	ids, rest := carry(t.ghosts)
	ids = append(ids, id)
	slices.Sort(ids)
	t.deletions++
	t.replace(&t.ghosts, t.buildAnyway(ids).before(rest))
	if t.ghosts.count() > t.Len() {
		t.rebuild()
	}
	return true
}

// carry returns the points of the blocks that stand below a list's lowest 0, the
// larger blocks' first, and the blocks above it.
func carry(list *block) (ids []geom.ID, rest *block) {
	for rest = list; rest != nil && len(rest.IDs) == len(ids)+1; rest = rest.next {
		ids = slices.Concat(rest.IDs, ids)
	}
	return ids, rest
}

// replace gives a list a new head, in place of the blocks that it was made from.
func (t *Tree) replace(list **block, head *block) {
	old, ghost := *list, list == &t.ghosts
	t.retire(old.weight() - head.next.weight())
	*list = head
	for ; old != head.next; old = old.next {
		t.emit(old.about(trace.Drop, ghost))
	}
	t.emit(head.made(trace.Remake, ghost))
}

// rebuild starts again from the points held. More deletions than there are such
// points have happened since the last time, and they pay for it.
func (t *Tree) rebuild() {
	t.emit(trace.Event{Kind: trace.Expire, Size: t.ghosts.count()})
	var stored *block
	var events []trace.Event
	for ids := range byDigits(without(t.stored.ids(), t.ghosts.ids())) {
		stored = t.buildAnyway(ids).before(stored)
		events = append(events, stored.made(trace.Remake, false))
	}
	t.retire(t.stored.weight() + t.ghosts.weight())
	t.stored, t.ghosts = stored, nil
	for _, e := range events {
		t.emit(e)
	}
}

// retire starts a change that gives up so many bytes of blocks.
func (t *Tree) retire(bytes int64) {
	if t.branch(); t.past > 0 {
		t.retired += bytes
	}
}

// without removes from ids those that are in gone, which is ascending.
func without(ids, gone []geom.ID) []geom.ID {
	return slices.DeleteFunc(ids, func(id geom.ID) bool {
		_, found := slices.BinarySearch(gone, id)
		return found
	})
}
