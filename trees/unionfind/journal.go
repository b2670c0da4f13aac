package unionfind

import (
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A change holds the contents that its cell does not have now, so undoing and
// redoing are the same swap.
type change struct {
	ref   trace.Ref
	other cell
}

func (f *Forest) swap(c *change) { c.other, f.cells[c.ref] = f.cells[c.ref], c.other }

// write returns a cell that may be changed until the next event.
func (f *Forest) write(v trace.Ref) *cell {
	if f.journal.Running() {
		f.journal.Add(change{v, f.cells[v]})
	}
	f.watch.Add(int(v) - 1)
	return &f.cells[v]
}

// Mark implements [trees.Rewinder].
func (f *Forest) Mark() trees.Version { return f.journal.Mark(f.totals) }

// Seek implements [trees.Rewinder].
func (f *Forest) Seek(v trees.Version) bool {
	if !f.journal.Seek(v, f.swap) {
		return false
	}
	f.totals = *f.journal.Last()
	return true
}
