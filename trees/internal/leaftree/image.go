package leaftree

import "rangelab/trees/internal/image"

// Watch starts to collect the cells that are written, in place of any earlier watch.
func (f *Forest) Watch() *image.Watch { return image.Renew(&f.watch) }

// Cells returns the number of cells, free ones and that of Nil included.
func (f *Forest) Cells() int { return int(f.last) + 1 }

// CellBytes returns the length of a Cell.
func (f *Forest) CellBytes() int { return int(f.nodeBytes()) }

// Cell appends a cell's five ints, and its note if the forest has notes.
func (f *Forest) Cell(dst []byte, i int) []byte {
	c := f.at(Ref(i))
	dst = image.AppendInts(dst, int32(c.left), int32(c.right), int32(c.key), c.item, c.size)
	if f.notes != nil {
		dst = image.AppendInts(dst, *f.note(Ref(i)))
	}
	return dst
}

// AppendPool appends the state of the allocator.
func (f *Forest) AppendPool(dst []byte) []byte { return image.AppendInts(dst, int(f.free), f.live) }

// Load fills an empty forest from what AppendPool and Cell gave. Its leaves hold IDs below points.
func (f *Forest) Load(pool *image.Reader, d image.Dump, points int) error {
	last := d.Cells - 1
	for int(f.last) < last {
		f.allocate()
	}
	f.free, f.live = Ref(pool.Within(0, last)), pool.Within(0, last)
	var r image.Reader
	link := func() Ref { return Ref(r.Within(0, last)) }
	for i := range d.Cells {
		r.Rest = d.Cell(i)
		c := cell{link(), link(), link(), int32(r.Int()), int32(r.Within(0, points))}
		if f.notes != nil {
			*f.note(Ref(i)) = note(r.Int())
		}
		if !r.Require(c.item >= 0 && (c.size == 1 && int(c.item) < points || c.size != 1 && int(c.item) <= last)) {
			return r.Err()
		}
		*f.at(Ref(i)) = c
	}
	return pool.Err()
}
