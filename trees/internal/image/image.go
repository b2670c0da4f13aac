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

// An Arena is cells whose changes can be followed.
type Arena interface {
	Cells() int
	Cell(dst []byte, i int) []byte
	// CellBytes returns the most bytes in a cell.
	CellBytes() int
	// Watch starts to collect the cells that are written, in place of any earlier watch.
	Watch() *Watch
}

// Live is the Image that a structure gives of itself.
type Live interface {
	Image
	Arena
	// Err returns the first failure to get at a cell.
	Err() error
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
	tidy  int // how many there were after the last Tidy
}

// Renew puts a new Watch in the place of one, which may be nil, and returns it.
func Renew(w **Watch) *Watch {
	if *w != nil {
		(*w).Lost = true
	}
	*w = new(Watch)
	return *w
}

// Add notes that a cell is written. It is small enough to be inlined in a build's inner loop.
func (w *Watch) Add(i int) {
	if w != nil {
		w.cells = append(w.cells, i)
	}
}

// Tidy now and then drops repeats, so that a Watch which nobody reads stays small.
func (w *Watch) Tidy() {
	if w != nil && len(w.cells) > 2*w.tidy+1024 {
		w.cells = w.Take()
		w.tidy = len(w.cells)
	}
}

// Take returns the cells written since the last call, ascending.
func (w *Watch) Take() []int {
	cells := w.cells
	w.cells, w.tidy = nil, 0
	slices.Sort(cells)
	return slices.Compact(cells)
}
