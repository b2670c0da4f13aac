package shadow

import (
	"cmp"
	"slices"

	"rangelab/geom"
	"rangelab/trees/internal/image"
	"rangelab/trees/rangetree"
)

// lists is an administration of points, linked in the order of each coordinate (Theorem
// 9.3.3). An update changes the point's cell and those of its predecessors.
//
//	head  coordinates, lists, next ID (ints), the structure's options
//	cell  a point as appendPoint makes it, and the ID of the next in each list (ints)
//
// The last cell fills the gap of a deleted point. Links are IDs, so that move changes none.
type lists struct {
	s       *Shadow
	index   listed
	options []byte
	dim     int
	held    heldSet
	chains  []chain   // for the last coordinates
	ids     []geom.ID // by address
	address []int32   // by ID
}

// listed is what lists must know of a structure's points.
type listed interface {
	// Point also knows the point that has just been deleted.
	Point(id geom.ID) []float64
	Has(id geom.ID) bool
	// before returns the point held that comes last before an ID in a coordinate, or noPoint.
	before(dim int, id geom.ID) geom.ID
}

// newLists links the points in the order of each of the last n coordinates.
func newLists(s *Shadow, index listed, p *geom.Points, n int, options []byte) *lists {
	l := &lists{s: s, index: index, options: options, dim: p.Dim(), held: heldSetOf(p), ids: p.IDs(), address: make([]int32, p.NextID())}
	for i, id := range l.ids {
		l.address[id] = int32(i)
	}
	for dim := range n {
		l.chains = append(l.chains, chainOf(p.Sorted(l.dim-n+dim), len(l.held)))
	}
	return l
}

// readLists returns the points too, and their order in each list. The caller sets the index.
func readLists(s *Shadow, d image.Dump) (l *lists, p *geom.Points, sorted [][]geom.ID, err error) {
	r := &image.Reader{Rest: d.Head}
	l = &lists{s: s, dim: r.Within(1, geom.MaxDim)}
	l.chains = make([]chain, r.Within(0, l.dim))
	next := r.Within(0, geom.MaxPoints)
	all := newCrowd(l.dim, next)
	l.options, l.held, l.address = slices.Clone(r.Rest), all.held, make([]int32, next)
	for dim := range l.chains {
		l.chains[dim].after = make([]geom.ID, next)
	}
	for i := range d.Cells {
		r.Rest = d.Cell(i)
		id := all.read(s, r)
		if id == noPoint {
			return nil, nil, nil, r.Err()
		}
		l.ids, l.address[id] = append(l.ids, id), int32(i)
		for _, c := range l.chains {
			c.after[id] = geom.ID(r.Within(-1, next-1))
		}
	}
	for dim := range l.chains {
		sorted = append(sorted, l.chains[dim].unwind(l.held))
	}
	p, err = all.points()
	return l, p, sorted, cmp.Or(r.Err(), err)
}

func (l *lists) Head(dst []byte) []byte {
	return append(image.AppendInts(dst, l.dim, len(l.chains), len(l.held)), l.options...)
}

func (l *lists) Cells() int       { return len(l.ids) }
func (l *lists) mostChanged() int { return len(l.chains) + 1 }
func (l *lists) Bytes() int64     { return int64(len(l.held) * (9 + 4*len(l.chains))) }

func (l *lists) Cell(dst []byte, i int) []byte {
	id := l.ids[i]
	dst = l.s.appendPoint(dst, id, l.index.Point(id))
	for _, c := range l.chains {
		dst = image.AppendInts(dst, c.after[id])
	}
	return dst
}

func (l *lists) follow(u update) (changed []int, err error) {
	if err := l.held.admit(u, l.index.Has(u.id)); err != nil {
		return nil, err
	}
	if last := len(l.ids) - 1; u.kind == insertion {
		l.ids, l.address, changed = append(l.ids, u.id), append(l.address, int32(last+1)), []int{last + 1}
	} else {
		gap, moved := l.address[u.id], l.ids[last]
		l.ids[gap], l.address[moved] = moved, gap
		if l.ids = l.ids[:last]; moved != u.id {
			changed = []int{int(gap)}
		}
	}
	for dim := range l.chains {
		left := l.index.before(l.dim-len(l.chains)+dim, u.id)
		if l.chains[dim].follow(u, left); left != noPoint {
			changed = append(changed, int(l.address[left]))
		}
	}
	slices.Sort(changed)
	return slices.Compact(changed), nil
}

type listedTree struct{ *rangetree.Tree }

func (t listedTree) before(dim int, id geom.ID) geom.ID { return before(t.Tree, dim, id) }

var listsOfTree = administrator{
	start: func(s *Shadow) administration {
		t := s.structure.(*rangetree.Tree)
		p := t.Points()
		return newLists(s, listedTree{t}, p, p.Dim(), image.AppendOptions(nil, t.Options()))
	},
	restore: func(s *Shadow, d image.Dump, setting Setting) (administration, error) {
		l, p, sorted, err := readLists(s, d)
		if err != nil {
			return nil, err
		}
		if len(sorted) != l.dim {
			return nil, image.ErrMalformed
		}
		t, err := grow(s, l.options, p, sorted, setting)
		l.index = listedTree{t}
		return l, err
	},
}
