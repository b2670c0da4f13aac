package replica

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/packed"
	"rangelab/trees/kd"
	"rangelab/trees/layered"
	"rangelab/trees/trace"
)

// A PieceKind is the static structure that pieces are made of.
type PieceKind uint8

// The kinds.
const (
	LayeredPieces PieceKind = iota
	KDPieces
)

func (k PieceKind) codec() packed.Codec {
	if k == KDPieces {
		return packed.KD
	}
	return packed.Layered
}

// A Piece is what a run of updates comes to, as two static trees. A point that came
// and went within the run is in neither, so either may be empty.
type Piece struct {
	Level  int       // from 1
	Stored []geom.ID // the points that came, ascending
	Ghosts []geom.ID // the older points that went, ascending
	span
	statics [2]static // on Stored, and on Ghosts
}

// A span is the updates from first to last. The points that a centre starts with
// count as update 0. Two pieces' spans are apart, or one is inside the other.
type span struct{ first, last int }

func (s span) has(turn int) bool { return s.first <= turn && turn <= s.last }

func newPiece(level int, s span, statics [2]static) Piece {
	return Piece{level, statics[0].ids, statics[1].ids, s, statics}
}

// Bytes implements [trees.Sizer].
func (p Piece) Bytes() int64 { return p.statics[0].bytes + p.statics[1].bytes }

// A static is a tree, or none if there are no points. The tree knows the point ids[j]
// as j, so that nothing in it grows with the points outside it.
type static struct {
	ids    []geom.ID
	points *geom.Points
	tree   packed.Tree
	stats  trees.Stats
	bytes  int64
}

func newStatic(ids []geom.ID, p *geom.Points, tree packed.Tree) static {
	return static{ids, p, tree, tree.Stats(), tree.Bytes() + int64(len(ids)*(4+8*p.Dim()))}
}

// traced passes on the events of some work on the tree, with their nodes numbered after
// base, and returns the base for the next tree.
func (t *static) traced(tracer trace.Tracer, enter trace.Event, base trace.Ref, work func()) (last trace.Ref) {
	last = base
	t.tree.SetTracer(func(e trace.Event) {
		if e.Kind == trace.Canonical && (enter.Node > 1 || enter.Ghost) {
			return
		}
		if e.Ghost = enter.Ghost; e.Kind == trace.Closer {
			e.Point = t.ids[e.Point]
		}
		if e.Node != trace.Nil {
			e.Node += base
			last = max(last, e.Node)
		}
		tracer(e)
	})
	defer t.tree.SetTracer(nil)
	work()
	return last
}

// rows are points by rising ID, on their way into a tree.
type rows struct {
	ids    []geom.ID
	coords []float64
}

func (r *rows) add(id geom.ID, point []float64) {
	r.ids, r.coords = append(r.ids, id), append(r.coords, point...)
}

// net returns the stored points and the ghosts, but for those that are both.
func (h *Holding) net() (sides [2]rows) {
	var gone []Listed
	for _, p := range h.pieces {
		for i, id := range p.Ghosts {
			gone = append(gone, Listed{ID: id, Point: p.statics[1].points.At(geom.ID(i))})
		}
	}
	for _, l := range h.list {
		if l.Ghost {
			gone = append(gone, l)
		}
	}
	slices.SortFunc(gone, func(a, b Listed) int { return cmp.Compare(a.ID, b.ID) })
	stored, _ := h.census()
	sides[0] = rows{make([]geom.ID, 0, stored), make([]float64, 0, stored*h.dim)}
	// At the centre the list is newer than any piece, so the stored IDs come in order.
	pass := func(id geom.ID, point []float64) {
		for ; len(gone) > 0 && gone[0].ID < id; gone = gone[1:] {
			sides[1].add(gone[0].ID, gone[0].Point)
		}
		if len(gone) > 0 && gone[0].ID == id {
			gone = gone[1:]
		} else if point != nil {
			sides[0].add(id, point)
		}
	}
	for _, p := range h.pieces {
		for i, id := range p.Stored {
			pass(id, p.statics[0].points.At(geom.ID(i)))
		}
	}
	for _, l := range h.list {
		if !l.Ghost {
			pass(l.ID, l.Point)
		}
	}
	pass(math.MaxInt32, nil)
	return sides
}

// build makes a tree within what the others' bytes leave of the limit.
func (o PiecesOptions) build(r rows, dim int, others int64) (static, error) {
	if len(r.ids) == 0 {
		return static{}, nil
	}
	p, err := geom.NewPoints(dim, r.coords)
	if err != nil {
		return static{}, err
	}
	tree, err := o.tree(p, max(o.Memory-others, 1))
	if tooLarge, ok := errors.AsType[*trees.SizeError](err); ok {
		err = &trees.SizeError{Need: float64(others) + tooLarge.Need, Limit: min(float64(others)+tooLarge.Limit, float64(o.Memory)), Advice: "use fewer points, or kd-trees"}
	}
	if err != nil {
		return static{}, err
	}
	return newStatic(r.ids, p, tree), nil
}

func (o PiecesOptions) tree(p *geom.Points, memory int64) (packed.Tree, error) {
	if o.Kind == KDPieces {
		return kd.New(p, kd.Options{Bucket: o.Bucket, Memory: memory, Progress: o.Progress})
	}
	return layered.New(p, layered.Options{Cutoff: o.Cutoff, Memory: memory, Progress: o.Progress})
}

// pack returns the bytes of a piece's trees.
func (p Piece) pack(kind PieceKind) []byte {
	e := encoder{bytes: make([]byte, 0, p.Bytes()), grouped: true}
	for _, t := range p.statics {
		if e.number("", len(t.ids)); t.tree == nil {
			continue
		}
		next := geom.ID(0)
		for i, id := range t.ids {
			e.number("", int(id-next))
			e.point("", t.points.At(geom.ID(i)))
			next = id + 1
		}
		tree := kind.codec().Append(nil, t.tree)
		e.number("", len(tree))
		e.raw("", "", tree)
	}
	return e.bytes
}

// unpack reads one of the trees that pack wrote.
func (h *Holding) unpack(d *decoder) static {
	ids := make([]geom.ID, d.count(1+8*h.dim))
	if len(ids) == 0 {
		return static{}
	}
	coords, next := make([]float64, 0, len(ids)*h.dim), geom.ID(0)
	for i := range ids {
		ids[i] = next + geom.ID(d.number(int(h.next-1-next)))
		for range h.dim {
			coords = append(coords, d.coordinate())
		}
		next = ids[i] + 1
	}
	data := d.raw(d.count(1))
	if d.err != nil {
		return static{}
	}
	p, err := geom.NewPoints(h.dim, coords)
	var tree packed.Tree
	if err == nil {
		tree, err = h.kind.codec().Decode(data, p)
	}
	if err != nil {
		d.require(false, err.Error())
		return static{}
	}
	return newStatic(ids, p, tree)
}
