package replica

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// MaxLevels is the most levels that [PiecesOptions] can ask for.
const MaxLevels = 8

// PiecesOptions choose a variant of the protocol. The zero value is the list scheme
// on layered range trees.
type PiecesOptions struct {
	Kind PieceKind
	// Cutoff is that of each layered tree, and Bucket that of each kd-tree.
	Cutoff, Bucket int
	// Levels is k, the number of pieces. Zero means 1, which is the list scheme.
	Levels int
	// List is the number of updates that fill the list. Zero means Q(n), the cost of
	// a query in one tree, and at least 2.
	List int
	// Spread sends each piece in parts, with the updates that follow its build. That
	// makes the bound on a message hold in the worst case.
	Spread bool
	// Memory is the limit in bytes on the centre's pieces together. Zero means
	// [trees.DefaultMemory].
	Memory int64
	// Progress, if not nil, follows the first build and can cancel it.
	Progress trees.Progress
}

func (o PiecesOptions) withDefaults(dim int) (PiecesOptions, error) {
	o.Levels, o.Memory = cmp.Or(o.Levels, 1), cmp.Or(o.Memory, trees.DefaultMemory)
	switch {
	case o.Kind > KDPieces:
		return o, fmt.Errorf("the kind must be LayeredPieces or KDPieces, not %d", o.Kind)
	case o.Levels < 1 || o.Levels > MaxLevels:
		return o, fmt.Errorf("there are 1 to %d levels, not %d", MaxLevels, o.Levels)
	case o.List < 0 || o.List > geom.MaxPoints:
		return o, fmt.Errorf("the list holds 1 to %d updates, not %d", geom.MaxPoints, o.List)
	}
	// A tree checks the other options, which must not wait for the first piece.
	none, err := geom.NewPoints(dim, nil)
	if err == nil {
		_, err = o.tree(none, o.Memory)
	}
	return o, err
}

// periods returns f₀ = Q(n) up to f_(k−1), where fᵢ = ⌈n^(i/k) Q(n)^(1−i/k)⌉.
func (o PiecesOptions) periods(points, dim int) []int {
	// Pow may land just above a whole number that is the exact result.
	ceil := func(x float64) float64 { return math.Ceil(x * (1 - 1e-12)) }
	n, d := float64(max(points, 1)), float64(dim)
	q := math.Pow(math.Log2(n), max(d-1, 1))
	if o.Kind == KDPieces && dim > 1 {
		q = math.Pow(n, 1-1/d)
	}
	q = cmp.Or(float64(o.List), max(min(ceil(q), n), 2))
	periods := make([]int, o.Levels)
	for i := range periods {
		periods[i] = int(ceil(q * math.Pow(max(n/q, 1), float64(i)/float64(o.Levels))))
	}
	return periods
}

// A PiecesCentre sends its clients static trees that are ready-built (section 14.2).
// An update joins a short list. Now and then the list and the pieces of the lowest
// levels are built into one piece, which takes their place. A deleted point stays
// stored, and is a ghost too, until one piece covers both updates.
//
// For n points, k levels, and trees of size S(n) with query cost Q(n):
//
//	message  O(k (S(n)/n) (n/Q(n))^(1/k)) bytes; so O(S(n)/Q(n)) for k = 1
//	client   O(S(n)) bytes, and O(k Q(n)) for a count
//
// The first bound is amortized. With Spread it holds for each message after the first,
// and pieces that wait to be replaced can raise a count to O(k² Q(n)).
//
// # Format
//
// Message 0 is the kind in a byte, the number of coordinates, the next ID, and a part.
// A later one is a byte 0 and an inserted point, or a byte 1 and a deleted ID, and then
// how many parts follow. A part is six numbers and some of a piece's bytes. The numbers
// are the piece's level, the first and last update that it covers, its length, the
// bytes of it that came before, and the bytes that follow.
//
// A piece is two trees, the stored points' and the ghosts'. Each is its number of
// points and, if there are any: those points as in a point set, the length of the rest,
// and the tree's arrays. Those name a point by its place among the tree's own.
type PiecesCentre struct {
	sender
	options PiecesOptions
	holding Holding
	round   Round
	queue   []shipment // the oldest first
	tracer  trace.Tracer
}

// A Round is the run of updates from one build of the top level to the next.
type Round struct {
	// Periods has an element for each level from 1: that level is built after every
	// so many updates of the round, unless a higher one is.
	Periods []int
	// Done is the number of updates so far.
	Done int
}

// due returns the level that is to be built after the last update, or 0.
func (r Round) due() int {
	for i, period := range slices.Backward(r.Periods) {
		if r.Done%period == 0 {
			return i + 1
		}
	}
	return 0
}

// A shipment is a piece on its way. Each message takes up to pace of its bytes.
type shipment struct {
	level int
	span
	bytes      []byte
	sent, pace int
}

// NewPiecesCentre builds one piece on p, and writes it to w. Later changes to the
// centre leave p as it is, and the other way round.
func NewPiecesCentre(w io.Writer, p *geom.Points, o PiecesOptions) (*PiecesCentre, error) {
	if p == nil || p.Dim() == 0 {
		return nil, errors.New("no point set; make one with geom.NewPoints")
	}
	o, err := o.withDefaults(p.Dim())
	if err != nil {
		return nil, err
	}
	var all rows
	for _, id := range p.IDs() {
		all.add(id, p.At(id))
	}
	tree, err := o.build(all, p.Dim(), 0)
	if err != nil {
		return nil, err
	}
	o.Progress = nil
	piece := newPiece(o.Levels, span{}, [2]static{tree})
	c := &PiecesCentre{
		sender: sender{w: w, protocol: piecesProtocol}, options: o, round: Round{Periods: o.periods(p.Len(), p.Dim())},
		holding: Holding{kind: o.Kind, dim: p.Dim(), next: p.NextID(), pieces: []Piece{piece}},
	}
	err = c.send(func(e *encoder) {
		e.tag("kind", byte(o.Kind), [...]string{"layered", "kd"}[o.Kind])
		e.number("coordinates", p.Dim())
		e.number("next id", int(p.NextID()))
		s := c.ship(piece, 1)
		s.write(e)
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Holding returns what the centre has now. It has each piece from the moment of its build.
func (c *PiecesCentre) Holding() *Holding { return new(c.holding) }

// Round returns how far the present round is. The caller must not change its Periods.
func (c *PiecesCentre) Round() Round { return c.round }

// Options returns the centre's options, with the defaults filled in but for List.
func (c *PiecesCentre) Options() PiecesOptions { return c.options }

// SetTracer sends the events of later updates to tracer; nil turns tracing off. There is
// a Remake for each tree that is built, with the level as its Node. An Expire comes
// first if the ghosts have ended the round early.
func (c *PiecesCentre) SetTracer(tracer trace.Tracer) { c.tracer = tracer }

// The updates on the wire.
const (
	listPoint byte = iota
	listGhost
)

// Insert adds a point, sends a message, and returns the point's ID. If it fails the
// centre is as it was.
func (c *PiecesCentre) Insert(point []float64) (geom.ID, error) {
	p, err := geom.NewPoints(c.holding.dim, nil)
	if err == nil {
		_, err = p.Add(point)
	}
	id := c.holding.next
	switch {
	case err != nil:
		return 0, err
	case id == geom.MaxPoints:
		return 0, fmt.Errorf("the limit is %d points; use a sample of them", geom.MaxPoints)
	}
	if err := c.update(Listed{ID: id, Point: p.At(0)}); err != nil {
		return 0, err
	}
	return id, nil
}

// Delete removes a point and reports whether it did. Only then is a message sent. If it
// fails the centre is as it was.
func (c *PiecesCentre) Delete(id geom.ID) (bool, error) {
	point := c.holding.Point(id)
	if point == nil {
		return false, nil
	}
	err := c.update(Listed{ID: id, Point: slices.Clone(point), Ghost: true})
	return err == nil, err
}

func (c *PiecesCentre) update(l Listed) error {
	h, round, queue := c.holding.with(l), Round{c.round.Periods, c.round.Done + 1}, slices.Clone(c.queue)
	level, top := round.due(), c.options.Levels
	var events []trace.Event
	if ghosts := h.Ghosts(); level < top && ghosts > h.Len() {
		level, events = top, append(events, trace.Event{Kind: trace.Expire, Size: ghosts})
	}
	if level == top {
		round = Round{Periods: c.options.periods(h.Len(), h.dim)}
	}
	if level > 0 {
		piece, err := c.merge(&h, level)
		if err != nil {
			return err
		}
		messages := 1
		if c.options.Spread {
			messages = round.Periods[level-1]
		}
		queue, events = append(queue, c.ship(piece, messages)), append(events, piece.made()...)
	}
	if err := c.send(func(e *encoder) { queue = writeUpdate(e, l, queue) }); err != nil {
		return err
	}
	c.holding, c.round, c.queue = h, round, queue
	for _, e := range events {
		c.tracer.Emit(e)
	}
	return nil
}

// merge builds one piece in place of the list and the pieces up to a level.
func (c *PiecesCentre) merge(h *Holding, level int) (Piece, error) {
	s := span{last: h.updates}
	for _, p := range h.pieces {
		if p.Level > level {
			s.first = p.last + 1
		}
	}
	merged, rest := h.part(s)
	var statics [2]static
	for side, r := range merged.net() {
		var err error
		if statics[side], err = c.options.build(r, h.dim, rest.Bytes()+statics[0].bytes); err != nil {
			return Piece{}, err
		}
	}
	piece := newPiece(level, s, statics)
	*h = rest
	h.add(piece)
	return piece, nil
}

func (p Piece) made() (events []trace.Event) {
	for side, t := range p.statics {
		if t.tree != nil {
			events = append(events, trace.Event{Kind: trace.Remake, Node: trace.Ref(p.Level), Ghost: side == 1, Size: len(t.ids), Nodes: t.stats.Nodes})
		}
	}
	return events
}

func (c *PiecesCentre) ship(p Piece, messages int) shipment {
	bytes := p.pack(c.options.Kind)
	return shipment{level: p.Level, span: p.span, bytes: bytes, pace: (len(bytes) + messages - 1) / messages}
}

// writeUpdate writes an update and a part of each shipment, and returns those that go on.
func writeUpdate(e *encoder, l Listed, queue []shipment) (left []shipment) {
	if l.Ghost {
		e.tag("update", listGhost, "delete")
		e.number("id", int(l.ID))
	} else {
		e.tag("update", listPoint, "insert")
		e.point("point", l.Point)
	}
	e.number("parts", len(queue))
	for _, s := range queue {
		if s.write(e); s.sent < len(s.bytes) {
			left = append(left, s)
		} else {
			left = slices.DeleteFunc(left, func(older shipment) bool { return s.has(older.last) })
		}
	}
	return left
}

// write writes the next part.
func (s *shipment) write(e *encoder) {
	part := s.bytes[s.sent:min(s.sent+s.pace, len(s.bytes))]
	e.group("level", fmt.Sprint(s.level), func() {
		for _, n := range [...]int{s.level, s.first, s.last, len(s.bytes), s.sent, len(part)} {
			e.number("", n)
		}
	})
	value := "whole"
	if len(part) < len(s.bytes) {
		value = fmt.Sprintf("part %d of %d", s.sent/s.pace+1, (len(s.bytes)+s.pace-1)/s.pace)
	}
	e.raw("piece", value, part)
	s.sent += len(part)
}
