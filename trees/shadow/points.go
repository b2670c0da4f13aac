package shadow

import (
	"cmp"
	"slices"

	"rangelab/geom"
	"rangelab/trees/internal/image"
	"rangelab/trees/rangetree"
	"rangelab/trees/trace"
)

const noPoint geom.ID = -1

// A heldSet says which IDs a structure held when its shadow was last told. Its length is the next ID.
type heldSet []bool

func heldSetOf(p *geom.Points) heldSet {
	r := make(heldSet, p.NextID())
	for _, id := range p.IDs() {
		r[id] = true
	}
	return r
}

// admit takes in an update, or refuses it. has is whether the structure holds its point now.
func (r *heldSet) admit(u update, has bool) error {
	switch {
	case u.kind == insertion && (int(u.id) != len(*r) || !has):
		return refuse("the next point has id %d, and the structure must hold it; this one has id %d", len(*r), u.id)
	case u.kind == insertion:
		*r = append(*r, true)
	case int(u.id) >= len(*r) || !(*r)[u.id] || has:
		return refuse("point %d is not the one that the structure has lost", u.id)
	default:
		(*r)[u.id] = false
	}
	return nil
}

// readPoints collects the points that a recovery reads. The IDs that none has stay used.
type readPoints struct {
	dim    int
	coords []float64
	held   heldSet
}

func newCrowd(dim, next int) *readPoints {
	return &readPoints{dim, make([]float64, dim*next), make(heldSet, next)}
}

// appendPoint appends an ID (an int), the coordinates (floats) and the label (a string).
func (s *Shadow) appendPoint(dst []byte, id geom.ID, at []float64) []byte {
	return image.AppendBytes(image.AppendFloats(image.AppendInts(dst, id), at...), s.Label(id))
}

// read takes in what appendPoint made, and gives the shadow the label.
func (c *readPoints) read(s *Shadow, r *image.Reader) geom.ID {
	id := r.Within(0, len(c.held)-1)
	if !r.Require(id < len(c.held) && !c.held[id]) {
		return noPoint
	}
	r.Floats(c.coords[id*c.dim:][:0], c.dim)
	c.held[id] = true
	s.setLabel(geom.ID(id), string(r.Bytes()))
	return geom.ID(id)
}

func (c *readPoints) points() (*geom.Points, error) {
	p, err := geom.NewPoints(c.dim, c.coords)
	if err != nil {
		return nil, err
	}
	var ids []geom.ID
	for id, held := range c.held {
		if held {
			ids = append(ids, geom.ID(id))
		}
	}
	return p.Select(ids)
}

// A chain is a linked list of points, in the order of one coordinate.
type chain struct {
	first geom.ID
	after []geom.ID // by ID
}

func chainOf(sorted []geom.ID, next int) chain {
	c := chain{noPoint, make([]geom.ID, next)}
	for _, id := range slices.Backward(sorted) {
		c.after[id], c.first = c.first, id
	}
	return c
}

// follow links or unlinks an update's point, behind another or noPoint.
func (c *chain) follow(u update, before geom.ID) {
	if u.kind == insertion {
		c.after = append(c.after, noPoint)
	}
	link := &c.first
	if before != noPoint {
		link = &c.after[before]
	}
	if u.kind == insertion {
		c.after[u.id], *link = *link, u.id
	} else {
		*link = c.after[u.id]
	}
}

// unwind returns the list of a chain whose links have been read, and finds its first
// point: the one that follows none. It compares no points. Links that make no list
// give one that is too short or too long.
func (c *chain) unwind(held heldSet) []geom.ID {
	led := make([]bool, len(held))
	for id, has := range held {
		if has && c.after[id] != noPoint {
			led[c.after[id]] = true
		}
	}
	c.first = noPoint
	for id, has := range held {
		if has && !led[id] {
			c.first = geom.ID(id)
		}
	}
	list := []geom.ID{}
	for id := c.first; id != noPoint && len(list) <= len(held); id = c.after[id] {
		list = append(list, id)
	}
	return list
}

// before returns the last point of a tree that comes before an ID in the order of a
// coordinate, or noPoint. The root's associated trees have every order, so they
// serve as the source's INF.
func before(t *rangetree.Tree, dim int, id geom.ID) geom.ID {
	v, passed := t.Root(), trace.Nil
	for range dim {
		v = cmp.Or(t.Node(v).Assoc, v) // a single point has none
	}
	if v == trace.Nil {
		return noPoint
	}
	at := t.Point(id)
	below := func(other geom.ID) bool {
		p := t.Point(other)
		return cmp.Or(cmp.Compare(p[dim], at[dim]), slices.Compare(p, at), cmp.Compare(other, id)) < 0
	}
	n := t.Node(v)
	for ; !n.IsLeaf(); n = t.Node(v) {
		if v = n.Left; below(n.Key) {
			v, passed = n.Right, n.Left
		}
	}
	if below(n.Key) {
		return n.Key
	}
	if passed == trace.Nil {
		return noPoint
	}
	for n = t.Node(passed); !n.IsLeaf(); {
		n = t.Node(n.Right)
	}
	return n.Key
}

// grow builds a shadow's range tree from the options that image.AppendOptions made.
func grow(s *Shadow, options []byte, p *geom.Points, sorted [][]geom.ID, setting Setting) (*rangetree.Tree, error) {
	r := &image.Reader{Rest: options}
	o := image.ReadOptions[rangetree.Options](r)
	if err := r.Err(); err != nil {
		return nil, err
	}
	o.Memory, o.Tracer, o.Progress = cmp.Or(setting.Memory, o.Memory), setting.Tracer, setting.Progress
	t, err := rangetree.NewSorted(p, sorted, o)
	s.structure = t
	return t, err
}
