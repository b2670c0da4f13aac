package unionfind

import (
	"cmp"

	"rangelab/trees/internal/image"
	"rangelab/trees/trace"
)

// Options returns the forest's options, with K filled in.
func (f *Forest) Options() Options { return f.options }

// Image shows the forest's nodes to package shadow. Other programs have no use for it.
func (f *Forest) Image() image.Live { return forestImage{f} }

// Cell i of a forestImage is node i+1, as its eight ints.
type forestImage struct{ f *Forest }

// Head is the options, n and the totals.
func (m forestImage) Head(dst []byte) []byte {
	return image.AppendInts(image.AppendOptions(dst, m.f.options), m.f.n, int(m.f.tallest), m.f.nodes, m.f.sets)
}

func (m forestImage) Cells() int          { return int(m.f.newest) }
func (m forestImage) CellBytes() int      { return int(cellBytes) }
func (m forestImage) Watch() *image.Watch { return image.Renew(&m.f.watch) }
func (m forestImage) Err() error          { return nil }

func (m forestImage) Cell(dst []byte, i int) []byte {
	c := &m.f.cells[i+1]
	return image.AppendInts(image.AppendInts(dst, c.parent, c.first, c.last, c.next), c.children, c.size, c.height, c.name)
}

// Restore is the way back from Image, for package shadow.
func Restore(d image.Dump, memory int64) (*Forest, error) {
	r := &image.Reader{Rest: d.Head}
	o := image.ReadOptions[Options](r)
	o.Memory = cmp.Or(memory, o.Memory)
	f, err := New(r.Within(0, d.Cells/2), o)
	if err = cmp.Or(r.Err(), err); err != nil {
		return nil, err
	}
	link := func() trace.Ref { return trace.Ref(r.Within(0, d.Cells)) }
	count := func() int32 { return int32(r.Within(0, f.n)) }
	f.totals = totals{trace.Ref(d.Cells), link(), r.Int(), r.Int()}
	for i := 0; r.Require(d.Cells < len(f.cells)) && i < d.Cells; i++ {
		r.Rest = d.Cell(i)
		f.cells[i+1] = cell{link(), link(), link(), link(), count(), count(), count(), count()}
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	return f, nil
}
