package replica

import (
	"io"
	"math"
	"slices"

	"rangelab/geom"
)

// A PiecesClient takes in the messages of a [PiecesCentre]. It never sorts or builds:
// it copies a piece's arrays from the message, and checks them in one pass.
type PiecesClient struct {
	receiver
	intake
}

// An intake is a client's state. A message is read into a copy of it.
type intake struct {
	holding  Holding
	arrivals []arrival // the oldest first
}

// An arrival is a piece of which only some bytes have come.
type arrival struct {
	level, length int
	span
	bytes []byte
}

// A Transfer says how much of a piece has come.
type Transfer struct{ Level, Received, Length int }

// NewPiecesClient reads a centre's first message.
func NewPiecesClient(r io.Reader) (*PiecesClient, error) {
	c := &PiecesClient{receiver: receiver{protocol: piecesProtocol}}
	err := c.take(r, func(in *intake, d *decoder) {
		h := Holding{kind: PieceKind(d.tag()), dim: d.number(geom.MaxDim), next: geom.ID(d.number(geom.MaxPoints))}
		if d.require(h.kind <= KDPieces && h.dim > 0, "it names no kind of tree") {
			in.holding = h
			in.readPart(d)
			d.require(len(in.holding.pieces) == 1 && in.holding.Ghosts() == 0, "it has no whole piece to start from")
		}
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Receive reads one message and takes it in.
func (c *PiecesClient) Receive(r io.Reader) error {
	return c.take(r, func(in *intake, d *decoder) {
		in.readUpdate(d)
		for range d.count(6) {
			in.readPart(d)
		}
	})
}

func (c *PiecesClient) take(r io.Reader, read func(*intake, *decoder)) error {
	return c.receive(r, func(d *decoder) func() error {
		in := intake{c.holding, slices.Clone(c.arrivals)}
		read(&in, d)
		return func() error { c.intake = in; return nil }
	})
}

// Holding returns what the client has now, which is what answers its questions.
func (c *PiecesClient) Holding() *Holding { return new(c.holding) }

// Transfers returns the pieces that are still on their way, the oldest first.
func (c *PiecesClient) Transfers() (all []Transfer) {
	for _, a := range c.arrivals {
		all = append(all, Transfer{a.level, len(a.bytes), a.length})
	}
	return all
}

func (in *intake) readUpdate(d *decoder) {
	h := &in.holding
	switch tag := d.tag(); tag {
	case listPoint:
		d.require(h.next < geom.MaxPoints, "it inserts one point too many")
		*h = h.with(Listed{ID: h.next, Point: d.point(h.dim)})
	case listGhost:
		id := d.id()
		point := slices.Clone(h.Point(id))
		d.require(point != nil, "it deletes a point that is not held")
		*h = h.with(Listed{ID: id, Point: point, Ghost: true})
	default:
		d.require(false, "it has no update")
	}
}

func (in *intake) readPart(d *decoder) {
	now := in.holding.updates
	a := arrival{level: d.number(MaxLevels), span: span{d.number(now), d.number(now)}, length: d.number(math.MaxInt32)}
	before, part := d.number(a.length), d.raw(d.count(1))
	if i := slices.IndexFunc(in.arrivals, func(b arrival) bool { return b.span == a.span && b.level == a.level && b.length == a.length }); i >= 0 {
		a = in.arrivals[i]
		in.arrivals = slices.Delete(in.arrivals, i, i+1)
	} else {
		d.require(a.level > 0 && a.first <= a.last && a.last == now, "a piece does not end with this update")
	}
	if !d.require(before == len(a.bytes) && len(part) <= a.length-before, "a part does not carry on from the one before") {
		return
	}
	if a.bytes != nil || len(part) < a.length {
		part = append(a.bytes, part...) // past the end of what the client has, should the message fail
	}
	if a.bytes = part; len(a.bytes) < a.length {
		in.arrivals = append(in.arrivals, a)
		return
	}
	in.install(d, a)
}

// install puts a piece that has come in the place of all that it covers.
func (in *intake) install(d *decoder, a arrival) {
	h, inner := &in.holding, &decoder{rest: a.bytes}
	piece := newPiece(a.level, a.span, [2]static{h.unpack(inner), h.unpack(inner)})
	if !inner.require(len(inner.rest) == 0, "a piece has bytes left over") {
		d.rest, d.err = nil, inner.err
		return
	}
	covered, rest := h.part(a.span)
	straddles := func(p Piece) bool { return a.has(p.first) != a.has(p.last) || p.has(a.last) && !a.has(p.last) }
	fits := len(h.pieces) == 0 || covered.Len() == len(piece.Stored)-len(piece.Ghosts) && !slices.ContainsFunc(h.pieces, straddles)
	if d.require(fits, "a piece does not have the points of those that it replaces") {
		*h = rest
		h.add(piece)
		in.arrivals = slices.DeleteFunc(in.arrivals, func(older arrival) bool { return a.has(older.last) })
	}
}
