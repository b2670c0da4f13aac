package leaftree

import "rangelab/trees"

// A change holds the contents that a cell does not have now: the old ones
// while the change is applied, and the new ones while it is undone. So undoing
// and redoing are the same swap. A negative ref stands for the note of node
// −ref, which is then in other.item.
type change struct {
	ref   Ref
	other cell
}

type journal struct {
	recording bool
	passing   bool // it records for [Forest.Changes] alone, and no version needs the log
	log       []change
	applied   int // how much of the log is in force
}

func (f *Forest) seek(applied int) {
	swap := func(c *change) {
		if c.ref < 0 {
			n := f.note(-c.ref)
			c.other.item, *n = int32(*n), note(c.other.item)
			return
		}
		c.other, *f.at(c.ref) = *f.at(c.ref), c.other
	}
	for ; f.applied > applied; f.applied-- {
		swap(&f.log[f.applied-1])
	}
	for ; f.applied < applied; f.applied++ {
		swap(&f.log[f.applied])
	}
}

// A History remembers versions of a forest together with S, the few values
// that a structure keeps outside its nodes. The zero value has no versions.
type History[S any] struct {
	marks []mark[S]
	past  int // how many marks the present state descends from
}

type mark[S any] struct {
	applied int
	pool    pool
	state   S
}

// Mark names the present state and starts the journal if it is not running.
func (h *History[S]) Mark(f *Forest, state S) trees.Version {
	f.recording, f.passing = true, false
	h.Branch(f)
	h.marks = append(h.marks, mark[S]{f.applied, f.pool, state})
	h.past++
	return trees.Version(h.past - 1)
}

// Seek moves the forest and *state to a version, if it exists. It takes time
// in proportion to the cells written between the two.
func (h *History[S]) Seek(f *Forest, state *S, v trees.Version) bool {
	if v < 0 || int(v) >= len(h.marks) {
		return false
	}
	m := h.marks[v]
	f.seek(m.applied)
	f.pool, *state, h.past = m.pool, m.state, int(v)+1
	return true
}

// Branch forgets the versions after the present one. An update calls it before
// its first write.
func (h *History[S]) Branch(f *Forest) {
	f.watch.Tidy()
	f.log, h.marks = f.log[:f.applied], h.marks[:h.past]
}
