package shadow

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
	"rangelab/trees/rangetree"
	"rangelab/trees/unionfind"
)

// A checkpoint logs the updates themselves, and a recovery makes them again (8.3.2).
//
//	copy    head (a string), bytes in a cell (int), the cells, the point list
//	record  1 and a point as appendPoint makes it, 2 and an ID, or 3 and two elements (ints)
type checkpoint struct{ *whole }

func startCheckpoint(s *Shadow, o Options) (keeper, error) {
	return startLog(s, checkpoint{wholeOf(s)}, o)
}

// period is S(n)/U(n).
func (c checkpoint) period() int { return int(math.Ceil(float64(c.Cells()) / c.updateCost())) }

func (c checkpoint) appendCopy(dst []byte) []byte {
	dst = image.AppendInts(image.AppendBytes(dst, c.Head(nil)), c.CellBytes())
	dst = slices.Grow(dst, c.Cells()*c.CellBytes()+len(c.held)*(8+8*c.dim))
	for i := range c.Cells() {
		dst = c.Cell(dst, i)
	}
	return c.pointList(dst)
}

func (c checkpoint) note(dst []byte, u update) ([]byte, int, error) {
	if err := c.admit(u); err != nil {
		return nil, 0, err
	}
	switch dst = image.AppendInts(dst, u.kind); u.kind {
	case insertion:
		return c.entry(dst, u.id), 0, nil
	case deletion:
		return image.AppendInts(dst, u.id), 0, nil
	default:
		return image.AppendInts(dst, u.a, u.b), 0, nil
	}
}

func recoverCheckpoint(s *Shadow, first *image.Reader, scan *disk.Scanner, setting Setting) (keeper, error) {
	k, records, err := readLog(s, first, scan)
	if err != nil {
		return nil, err
	}
	head, size := first.Bytes(), first.Within(1, 1<<10)
	cells := first.Take(k.cells * size)
	if err := first.Err(); err != nil {
		return nil, err
	}
	d := image.Dump{Head: head, Cells: k.cells, Cell: func(i int) []byte { return cells[i*size:][:size] }}
	if err := restore(s, d, first.Rest, setting); err != nil {
		return nil, err
	}
	dim := (&image.Reader{Rest: first.Rest}).Int()
	for i, record := range records {
		if err := replay(s, &image.Reader{Rest: record}, dim); err != nil {
			return nil, fmt.Errorf("making update %d of the log again: %w", i+1, err)
		}
	}
	announce(s, setting.Tracer)
	return k.resume(checkpoint{wholeOf(s)})
}

func replay(s *Shadow, r *image.Reader, dim int) (err error) {
	kind := updateKind(r.Int())
	switch t := s.structure.(type) {
	case *unionfind.Forest:
		r.Require(kind == union && t.Union(r.Int(), r.Int()) >= 0)
	case *rangetree.Tree:
		id := geom.ID(r.Int())
		if kind != insertion {
			r.Require(kind == deletion && t.Delete(id))
			break
		}
		var given geom.ID
		if given, err = t.Insert(r.Floats(nil, dim)); r.Require(given == id) {
			s.setLabel(id, string(r.Bytes()))
		}
	}
	return cmp.Or(err, r.Err())
}
