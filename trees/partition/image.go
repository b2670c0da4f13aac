package partition

import (
	"cmp"

	"rangelab/geom"
	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
)

// Image shows the tree's parts to package shadow, with no access. Other programs have
// no use for it.
func (t *Tree) Image() image.Live { return &treeImage{t: t} }

// Cell i of a treeImage is the record in slot i, or nothing if the slot is empty.
type treeImage struct {
	t   *Tree
	err error
}

// Head is the block size, the blocks in a slot and the memory limit.
func (m *treeImage) Head(dst []byte) []byte {
	return image.AppendLong(image.AppendInts(dst, m.t.device.BlockSize(), m.t.firstBlock(1)), m.t.memory)
}

func (m *treeImage) Cells() int          { return int(m.t.Slots) }
func (m *treeImage) CellBytes() int      { return m.t.slotBytes() }
func (m *treeImage) Watch() *image.Watch { return image.Renew(&m.t.watch) }
func (m *treeImage) Err() error          { return cmp.Or(m.t.broken, m.err) }

func (m *treeImage) Cell(dst []byte, i int) []byte {
	record, err := m.t.device.PeekRecord(m.t.firstBlock(slot(i)))
	if err != nil && !m.isEmpty(slot(i)) {
		m.err = cmp.Or(m.err, err)
	}
	if dst == nil {
		return record // a part is large, and this is a copy already
	}
	return append(dst, record...)
}

func (m *treeImage) isEmpty(s slot) bool {
	root, _ := m.t.device.PeekRecord(0)
	for r := (image.Reader{Rest: root[max(len(root)-4*int(m.t.Empty), 0):]}); len(r.Rest) > 0; {
		if slot(r.Int()) == s {
			return true
		}
	}
	return false
}

// Restore is the way back from Image, for package shadow. The tree is on a new disk in memory.
func Restore(d image.Dump, memory int64) (*Tree, error) {
	head := &image.Reader{Rest: d.Head}
	device, err := disk.NewMemory(disk.Options{BlockSize: head.Int()})
	blocks, limit := head.Int(), head.Long()
	for i := 0; err == nil && i < d.Cells; i++ {
		err = device.Write(i*blocks, d.Cell(i))
	}
	if err = cmp.Or(head.Err(), err); err != nil {
		return nil, err
	}
	t, err := Open(device, cmp.Or(memory, limit))
	if err != nil {
		return nil, err
	}
	// So that Delete finds a point as it did before, without reading the main tree.
	dim := int(t.Shape.Dim)
	coords := make([]float64, dim*int(t.NextID))
	if err := try(func() {
		defer t.forget()
		for _, p := range gather(&t.pager, nil, t.header.Root) {
			copy(coords[dim*int(p.id):], p.at)
		}
	}); err != nil {
		return nil, err
	}
	known, err := geom.NewPoints(dim, coords)
	if err != nil {
		return nil, err
	}
	t.known, t.parts = *known, nil
	return t, nil
}
