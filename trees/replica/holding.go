package replica

import (
	"errors"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/distance"
	"rangelab/trees/trace"
)

// A Holding is what a [PiecesCentre] or a [PiecesClient] has at one moment: static
// pieces, and a list of the updates that no piece covers. Later updates leave it as it
// is, so it can be kept, and asked, for ever.
//
// In a trace, a search of one tree is an Enter, the tree's own events, and a Leave. The
// Enter's Node is 1 more than the piece's index in Pieces, and Ghost says which of its
// trees it is. The list comes last, as if it were one more piece whose trees are scanned.
// The nodes inside are numbered anew in each query, so that no two trees share one. The
// first tree is the main one: no other tells of its canonical subsets.
type Holding struct {
	kind    PieceKind
	dim     int
	next    geom.ID
	updates int
	pieces  []Piece  // the oldest first
	list    []Listed // the same
	tracer  trace.Tracer
}

// A Listed update is one that waits in the list.
type Listed struct {
	ID    geom.ID
	Point []float64
	Ghost bool // whether it is a deletion
	turn  int  // its number among the updates, from 1
}

var (
	_ trees.Index = (*Holding)(nil)
	_ trees.Sizer = (*Holding)(nil)
)

// Pieces returns the pieces, the oldest first. The caller must not change them.
func (h *Holding) Pieces() []Piece { return slices.Clip(h.pieces) }

// List returns the list, the oldest first. The caller must not change it.
func (h *Holding) List() []Listed { return slices.Clip(h.list) }

// SetTracer sends the events of later operations to tracer; nil turns tracing off.
// Holdings share their trees, so a traced query needs them all to itself.
func (h *Holding) SetTracer(tracer trace.Tracer) { h.tracer = tracer }

// Len returns the number of points held.
func (h *Holding) Len() int {
	stored, ghosts := h.census()
	return stored - ghosts
}

// Ghosts returns the number of deleted points that are still stored.
func (h *Holding) Ghosts() int {
	_, ghosts := h.census()
	return ghosts
}

func (h *Holding) census() (stored, ghosts int) {
	for _, p := range h.pieces {
		stored, ghosts = stored+len(p.Stored), ghosts+len(p.Ghosts)
	}
	for _, l := range h.list {
		if l.Ghost {
			ghosts++
		} else {
			stored++
		}
	}
	return stored, ghosts
}

// Stats returns the nodes of all trees, with one for each entry of the list, and the
// greatest height of any.
func (h *Holding) Stats() trees.Stats {
	s := trees.Stats{Nodes: len(h.list)}
	for _, p := range h.pieces {
		for _, t := range p.statics {
			s.Nodes, s.Height = s.Nodes+t.stats.Nodes, max(s.Height, t.stats.Height)
		}
	}
	return s
}

// Bytes implements [trees.Sizer].
func (h *Holding) Bytes() int64 {
	const listedBytes = 48
	bytes := int64(len(h.list) * (listedBytes + 8*h.dim))
	for _, p := range h.pieces {
		bytes += p.Bytes()
	}
	return bytes
}

// Point returns the coordinates of a point that is held, or nil. The caller must not
// change them.
func (h *Holding) Point(id geom.ID) []float64 {
	for _, l := range slices.Backward(h.list) {
		if l.ID == id && l.Ghost {
			return nil
		}
	}
	var point []float64
	for _, p := range h.pieces {
		if _, gone := slices.BinarySearch(p.Ghosts, id); gone {
			return nil
		}
		if i, found := slices.BinarySearch(p.Stored, id); found {
			point = p.statics[0].points.At(geom.ID(i))
		}
	}
	if i := slices.IndexFunc(h.list, func(l Listed) bool { return l.ID == id }); i >= 0 {
		point = h.list[i].Point
	}
	return point
}

// Count returns the number of points in b: the stored ones, less the ghosts.
func (h *Holding) Count(b geom.Box) int {
	if !b.Valid(h.dim) {
		return 0
	}
	var found [2]int
	h.search(func(t *static, side int) { found[side] += t.tree.Count(b) }, func(l Listed, side int) bool {
		hit := b.Contains(l.Point)
		if hit {
			found[side]++
		}
		return hit
	})
	return found[0] - found[1]
}

// Report appends the points in b to dst. It is always right, but only without ghosts
// is its cost that of the answer: each ghost in b is listed twice, and then struck out.
func (h *Holding) Report(dst []geom.ID, b geom.Box) []geom.ID {
	if !b.Valid(h.dim) {
		return dst
	}
	found := [2][]geom.ID{dst}
	h.search(func(t *static, side int) {
		from := len(found[side])
		found[side] = t.tree.Report(found[side], b)
		for i, local := range found[side][from:] {
			found[side][from+i] = t.ids[local]
		}
	}, func(l Listed, side int) bool {
		hit := b.Contains(l.Point)
		if hit {
			found[side] = append(found[side], l.ID)
		}
		return hit
	})
	slices.Sort(found[1])
	kept := slices.DeleteFunc(found[0][len(dst):], func(id geom.ID) bool {
		_, gone := slices.BinarySearch(found[1], id)
		return gone
	})
	return found[0][:len(dst)+len(kept)]
}

// Nearest is as in [trees.Nearester]. It returns an error unless the pieces are
// kd-trees and there are no ghosts.
//
// In a trace, a Closer between an Enter and its Leave is about that tree alone, and
// one at the very end names the answer.
func (h *Holding) Nearest(point []float64) (id geom.ID, found bool, err error) {
	switch {
	case h.kind != KDPieces:
		return 0, false, errors.New("layered range trees do not find the nearest point; use kd-trees as pieces")
	case h.Ghosts() > 0:
		return 0, false, errors.New("deleted points are still stored, and they cannot be subtracted from a nearest point as they can from a count")
	}
	if len(point) != h.dim || slices.ContainsFunc(point, func(c float64) bool { return math.IsNaN(c) || math.IsInf(c, 0) }) {
		return 0, false, nil
	}
	// Each gets a best of its own, since the list's is traced as a tree's is.
	var best, listed candidate
	h.search(func(t *static, _ int) {
		local, _ := t.tree.(trees.Nearester).Nearest(point)
		best.consider(point, candidate{t.ids[local], t.points.At(local)})
	}, func(l Listed, _ int) bool {
		if listed.consider(point, candidate{l.ID, l.Point}) {
			h.tracer.Emit(trace.Event{Kind: trace.Closer, Point: l.ID})
		}
		return false
	})
	if listed.at != nil {
		best.consider(point, listed)
	}
	if best.at != nil {
		h.tracer.Emit(trace.Event{Kind: trace.Closer, Point: best.id})
	}
	return best.id, best.at != nil, nil
}

// A candidate is the nearest point so far, if it has coordinates.
type candidate struct {
	id geom.ID
	at []float64
}

// consider takes the other's place if that is nearer, and reports whether it did.
func (c *candidate) consider(from []float64, other candidate) bool {
	if c.at != nil {
		if order := distance.Compare(from, other.at, c.at); order > 0 || order == 0 && other.id > c.id {
			return false
		}
	}
	*c = other
	return true
}

// search asks every tree and tests every entry, those on side 0 before the ghosts on side 1.
func (h *Holding) search(ask func(t *static, side int), test func(l Listed, side int) (hit bool)) {
	base := trace.Ref(len(h.pieces) + 1)
	for side := range 2 {
		for i := range h.pieces {
			switch t := &h.pieces[i].statics[side]; {
			case t.tree == nil:
			case h.tracer == nil:
				ask(t, side)
			default:
				e := trace.Event{Node: trace.Ref(i + 1), Ghost: side == 1, Size: len(t.ids)}
				h.within(e, func() { base = t.traced(h.tracer, e, base, func() { ask(t, side) }) })
			}
		}
		e := trace.Event{Kind: trace.Scan, Node: trace.Ref(len(h.pieces) + 1), Ghost: side == 1}
		for _, l := range h.list {
			if l.Ghost == e.Ghost {
				e.Size++
			}
		}
		if e.Size == 0 {
			continue
		}
		h.within(e, func() {
			for _, l := range h.list {
				if l.Ghost == e.Ghost && test(l, side) {
					e.Hits++
				}
			}
			h.tracer.Emit(e)
		})
	}
}

// within traces some work between an Enter and a Leave.
func (h *Holding) within(e trace.Event, work func()) {
	e.Kind = trace.Enter
	h.tracer.Emit(e)
	work()
	e.Kind = trace.Leave
	h.tracer.Emit(e)
}

// with returns the holding after one more update, which joins the list.
func (h Holding) with(l Listed) Holding {
	if h.updates++; !l.Ghost {
		h.next++
	}
	l.turn = h.updates
	h.list = append(h.list, l) // past the end of any list that has been handed out
	return h
}

// part returns what stands for the updates of a span, and all the rest.
func (h Holding) part(s span) (inside, outside Holding) {
	inside = h
	inside.pieces, inside.list = nil, nil
	outside = inside
	side := func(turn int) *Holding {
		if s.has(turn) {
			return &inside
		}
		return &outside
	}
	for _, p := range h.pieces {
		to := side(p.last)
		to.pieces = append(to.pieces, p)
	}
	for _, l := range h.list {
		to := side(l.turn)
		to.list = append(to.list, l)
	}
	return inside, outside
}

// add puts a piece in its place, among those of a holding that part has just made.
func (h *Holding) add(p Piece) {
	at, _ := slices.BinarySearchFunc(h.pieces, p.last, func(q Piece, last int) int { return q.last - last })
	h.pieces = slices.Insert(h.pieces, at, p)
}
