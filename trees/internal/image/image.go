// Package image is how a structure shows package shadow what it has in main
// memory, and gets it back. Numbers are little-endian.
package image

import "slices"

// An Image is a structure as numbered cells, and the few values beside them.
type Image interface {
	// Head appends what is not in the cells: options and totals.
	Head(dst []byte) []byte
	// Cells returns the number of cells.
	Cells() int
	// Cell appends one.
	Cell(dst []byte, i int) []byte
}

// A Dump is an Image that has been read back.
type Dump struct {
	Head  []byte
	Cells int
	Cell  func(i int) []byte
}

// A Watch collects the cells that a structure writes. A nil one collects nothing.
type Watch struct {
	// Lost says that the structure has gone over to another Watch.
	Lost bool

	cells []int
	seen  []bool
}

// Renew puts a new Watch in the place of one, which may be nil, and returns it.
func Renew(w **Watch) *Watch {
	if *w != nil {
		(*w).Lost = true
	}
	*w = new(Watch)
	return *w
}

// Add notes that a cell is written.
func (w *Watch) Add(i int) {
	if w == nil {
		return
	}
	if i >= len(w.seen) {
		w.seen = append(w.seen, make([]bool, i+1-len(w.seen))...)
	}
	if !w.seen[i] {
		w.seen[i], w.cells = true, append(w.cells, i)
	}
}

// Take returns the cells written since the last call, ascending.
func (w *Watch) Take() []int {
	cells := w.cells
	for _, i := range cells {
		w.seen[i] = false
	}
	w.cells = nil
	slices.Sort(cells)
	return cells
}
