package unionfind

import (
	"unsafe"

	"rangelab/trees"
	"rangelab/trees/trace"
)

type journal struct {
	log     []change // since the first mark
	applied int      // how much of the log is in force
	marks   []mark
	past    int // how many marks the present state descends from
}

// A change holds the contents that its cell does not have now, so undoing and
// redoing are the same swap.
type change struct {
	ref   trace.Ref
	other cell
}

type mark struct {
	applied int
	totals  totals
}

func (j *journal) bytes() int64 {
	return int64(j.applied)*int64(unsafe.Sizeof(change{})) + int64(j.past)*int64(unsafe.Sizeof(mark{}))
}

// branch forgets the versions after the present one.
func (j *journal) branch() { j.log, j.marks = j.log[:j.applied], j.marks[:j.past] }

// write returns a cell that may be changed until the next event.
func (f *Forest) write(v trace.Ref) *cell {
	if f.past > 0 {
		f.branch()
		f.log, f.applied = append(f.log, change{v, f.cells[v]}), f.applied+1
	}
	return &f.cells[v]
}

// Mark implements [trees.Rewinder].
func (f *Forest) Mark() trees.Version {
	f.branch()
	f.marks, f.past = append(f.marks, mark{f.applied, f.totals}), f.past+1
	return trees.Version(f.past - 1)
}

// Seek implements [trees.Rewinder].
func (f *Forest) Seek(v trees.Version) bool {
	if v < 0 || int(v) >= len(f.marks) {
		return false
	}
	m := f.marks[v]
	swap := func(c *change) { c.other, f.cells[c.ref] = f.cells[c.ref], c.other }
	for ; f.applied > m.applied; f.applied-- {
		swap(&f.log[f.applied-1])
	}
	for ; f.applied < m.applied; f.applied++ {
		swap(&f.log[f.applied])
	}
	f.totals, f.past = m.totals, int(v)+1
	return true
}
