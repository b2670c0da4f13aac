package shadow

import (
	"math"
	"slices"

	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
	"rangelab/trees/unionfind"
)

// An administration is the source's SH: cells in main memory from which the structure
// can be made, and of which an update changes few.
type administration interface {
	image.Image
	// follow takes in an update, or refuses it, and returns the cells that have changed.
	follow(u update) (changed []int, err error)
	// mostChanged is the source's C(n), in cells.
	mostChanged() int
	Bytes() int64
}

// An administrator makes the administration of one type of structure.
type administrator struct {
	start func(s *Shadow) administration
	// restore also sets the shadow's structure and labels.
	restore func(s *Shadow, d image.Dump, setting Setting) (administration, error)
}

// appendPatch appends some cells with their addresses:
//
//	head (a string), cells in all (int), and for each: address (int), contents (a string)
func appendPatch(dst []byte, a image.Image, cells []int) []byte {
	dst = image.AppendInts(image.AppendBytes(dst, a.Head(nil)), a.Cells())
	var cell []byte
	for _, i := range cells {
		cell = a.Cell(cell[:0], i)
		dst = image.AppendBytes(image.AppendInts(dst, i), cell)
	}
	return dst
}

// applyPatches puts the cells of each patch at their addresses, and demands that none is left out.
func applyPatches(patches [][]byte) (image.Dump, error) {
	var (
		head  []byte
		cells [][]byte
		r     image.Reader
		bytes int
	)
	for _, patch := range patches {
		bytes += len(patch)
	}
	for _, r.Rest = range patches {
		head = r.Bytes()
		n := r.Within(0, bytes)
		clear(cells[min(n, len(cells)):])
		for cells = slices.Grow(cells, max(n-len(cells), 0))[:n]; len(r.Rest) > 0; {
			if i := r.Int(); r.Require(i >= 0 && i < n) {
				cells[i] = r.Bytes()
			}
		}
	}
	r.Require(!slices.ContainsFunc(cells, func(c []byte) bool { return c == nil }))
	return image.Dump{Head: head, Cells: len(cells), Cell: func(i int) []byte { return cells[i] }}, r.Err()
}

// changes logs the cells that each update changed, so a recovery repeats no search
// (9.3.2). Its copy and its records are patches.
type changes struct{ administration }

func changesOf(structure tag, fits func(Structure) bool, a administrator) pairing {
	start := func(s *Shadow, o Options) (keeper, error) { return startLog(s, changes{a.start(s)}, o) }
	return pairing{Changes, structure, fits, start, func(s *Shadow, first *image.Reader, scan *disk.Scanner, setting Setting) (keeper, error) {
		k, records, err := readLog(s, first, scan)
		if err != nil {
			return nil, err
		}
		sh, err := a.revive(s, slices.Insert(records, 0, first.Rest), setting)
		if err != nil {
			return nil, err
		}
		return k.resume(changes{sh})
	}}
}

func (a administrator) revive(s *Shadow, patches [][]byte, setting Setting) (administration, error) {
	d, err := applyPatches(patches)
	if err != nil {
		return nil, err
	}
	return a.restore(s, d, setting)
}

// period is S(n)/2C(n).
func (c changes) period() int { return (c.Cells() + 2*c.mostChanged() - 1) / (2 * c.mostChanged()) }

func (c changes) appendCopy(dst []byte) []byte { return appendPatch(dst, c, upTo(c.Cells())) }

func (c changes) note(dst []byte, u update) ([]byte, int, error) {
	changed, err := c.follow(u)
	return appendPatch(dst, c, changed), len(changed), err
}

// A union changes few of a forest's nodes, so the forest is its own administration.
type forestCells struct {
	*whole
	watch *image.Watch
}

func watchForest(s *Shadow) administration {
	w := wholeOf(s)
	return forestCells{w, w.Watch()}
}

var cellsOfForest = administrator{watchForest, func(s *Shadow, d image.Dump, setting Setting) (administration, error) {
	if err := restore(s, d, image.AppendInts(nil, 0), setting); err != nil {
		return nil, err
	}
	announce(s, setting.Tracer)
	return watchForest(s), nil
}}

func (c forestCells) follow(u update) ([]int, error) {
	if c.watch.Lost {
		return nil, errTwoShadows
	}
	if err := c.admit(u); err != nil {
		return nil, err
	}
	return c.watch.Take(), nil
}

// mostChanged counts a root and its k children, the child that they come after, and the
// nodes above them, which are no more than the height.
func (c forestCells) mostChanged() int {
	f := c.s.structure.(*unionfind.Forest)
	n := max(f.Len(), 2)
	k := min(f.Options().K, n)
	return k + 3 + 2*int(math.Ceil(math.Log2(float64(n))/math.Log2(float64(k))))
}
