package replica

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/half"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/rangetree"
	"rangelab/trees/trace"
)

// A Form says how the clients' array of cells keeps up with the number of points.
type Form uint8

// The forms, for an array that was laid out for m points.
const (
	// WorstCase (14.3.4) leaves the array alone for m/4 updates, and spreads the
	// sending of the next one over the m/4 that follow.
	WorstCase Form = iota
	// Amortized (14.3.3) sends a new array whole, when the points are m/2 or 3m/2.
	Amortized
	// Fixed (14.3.2) keeps one array, and refuses a point for which it has no room.
	Fixed
)

// CellsOptions are the settings of a [CellsCentre]. The zero value is ready for use.
type CellsOptions struct {
	Form Form
	// Size is the most points that a Fixed array holds. Zero means twice those held at
	// first, and at least 16. It must be zero for the other forms.
	Size int
}

// ErrFull is the error of an insertion into a [Fixed] array that has no room.
var ErrFull = errors.New("the clients' array is full")

// A CellsCentre sends the cells of a tree that an update changes (14.3, 14.4). A
// client keeps the tree in an array, with a cell for each point and each internal
// node, and without sizes or colours. It writes what it gets and searches for nothing.
//
// An update changes at most 7 cells of a half-balanced tree, and O(log^(d−1) n),
// amortized, of a range tree that [rangetree.Tree.Rotates].
//
// The body of a message is:
//
//	dimensions  a number, in message 0 only
//	arrays      1 byte, a sum: 1 a new array begins, 2 it gets cells, 4 it takes over
//	length      of the new array, in cells, if it begins
//	points      the number held
//	root        the root's cell, in the array that is in use after the message
//	cells       their number, and each, for the array that was in use
//	cells       likewise for the new array, if it gets any
//
// A cell is its index, from 1, and a byte for its kind. A point, 0, goes on with its ID
// and coordinates. A node, 1, goes on with the cells of its left child, its right child
// and its key. A node of kind 2 adds the root of its associated tree. A leaf is no cell
// of its own: its parent names the point's cell.
type CellsCentre struct {
	sender
	tree  trees.Dynamic
	order leaftree.Order
	form  Form
	alpha float64

	array, next *layout // next is the array that is being sent, or nil
	round       round
	sent        CellsSent
}

// A round is the time that an array is in use.
type round struct {
	points, updates int // held at its start; since then
	swept, end      int // the cells from swept up to before end have yet to go to the next array
}

// CellsSent describes a message of a [CellsCentre].
type CellsSent struct {
	// Array is the one that was in use, and Next the one that is being sent. Either
	// is zero if there is none.
	Array, Next Array
	Changed     int  // the cells that the update changed
	Due         int  // the updates to come until Next takes over, in the worst-case form
	Switched    bool // whether Next has taken over
}

// An Array describes an array of cells, and what a message did to it.
type Array struct {
	Points  int   // the most that it has room for
	Length  int   // in cells
	Used    int   // cells that are not free
	Written []int // the cells that were sent
	Freed   []int // those that went on the centre's free stack, of which no client is told
}

// NewCellsCentre sends a tree as it stands. From then on the tree must be updated only
// through the centre. It can still be asked questions.
func NewCellsCentre[T *half.Tree | *rangetree.Tree](w io.Writer, tree T, o CellsOptions) (*CellsCentre, error) {
	if w == nil || tree == nil {
		return nil, errors.New("a centre needs a writer and a tree")
	}
	c := &CellsCentre{sender: sender{w: w, protocol: cellsProtocol}, form: o.Form}
	switch t := any(tree).(type) {
	case *half.Tree:
		c.tree, c.order = t, leaftree.OpenHalf(t)
	case *rangetree.Tree:
		c.tree, c.order, c.alpha = t, leaftree.OpenRange(t), t.Options().Alpha
	}
	room := c.room()
	switch n := c.Len(); {
	case o.Form > Fixed:
		return nil, fmt.Errorf("no form %d", o.Form)
	case o.Size != 0 && o.Form != Fixed:
		return nil, errors.New("only the fixed form takes a size")
	case o.Size < 0 || o.Size > geom.MaxPoints:
		return nil, fmt.Errorf("the size must be from 1 to %d, not %d", geom.MaxPoints, o.Size)
	case o.Size != 0 && o.Size < n:
		return nil, fmt.Errorf("an array for %d points cannot take the %d that are held; give a larger size", o.Size, n)
	case o.Form == Fixed:
		room = cmp.Or(o.Size, max(2*n, 16))
	}
	c.sendWhole(room)
	if err := c.flush(true); err != nil {
		return nil, err
	}
	return c, nil
}

// Len returns the number of points held.
func (c *CellsCentre) Len() int { return c.tree.Len() }

// Sent describes the latest message. The centre never changes what it returns.
func (c *CellsCentre) Sent() CellsSent { return c.sent }

// CellOf returns where the clients keep a node of the centre's tree or, for a leaf, its point.
func (c *CellsCentre) CellOf(v trace.Ref) int { return c.array.find(c.order.Link(v)) }

// Bytes returns the memory that the centre takes besides its tree.
func (c *CellsCentre) Bytes() int64 { return c.array.bytes() + c.next.bytes() }

// Insert adds a point, sends what changed, and returns the point's ID. A point that is
// refused, as with [ErrFull], changes nothing.
func (c *CellsCentre) Insert(point []float64) (id geom.ID, err error) {
	if c.err != nil {
		return 0, c.err
	}
	if c.form == Fixed && c.Len() == c.array.room {
		return 0, fmt.Errorf("%w: its size is %d; delete a point, give a larger size, or use the amortized form", ErrFull, c.array.room)
	}
	changed, gone := c.order.Changes(func() { id, err = c.tree.Insert(point) })
	if err != nil {
		return 0, err
	}
	return id, c.update(links(changed, leaftree.LinkTo(id)), links(gone))
}

// Delete removes a point, sends what changed, and reports whether the point was there.
func (c *CellsCentre) Delete(id geom.ID) (found bool, err error) {
	if c.err != nil {
		return false, c.err
	}
	changed, gone := c.order.Changes(func() { found = c.tree.Delete(id) })
	if !found {
		return false, nil
	}
	return true, c.update(links(changed), links(gone, leaftree.LinkTo(id)))
}

func links(nodes []trace.Ref, first ...link) []link {
	for _, v := range nodes {
		first = append(first, link(v))
	}
	return first
}

func (c *CellsCentre) update(changed, gone []link) error {
	c.sent = CellsSent{Changed: len(changed)}
	c.round.updates++
	begins := false
	switch n, m := c.Len(), c.round.points; {
	case c.form == Amortized && (n == c.array.room || 2*n <= m):
		c.sendWhole(c.room())
		begins = true
	case c.form == WorstCase:
		c.sent.Due = m/4 + max(m/4, 1) - c.round.updates
		if begins = c.round.updates == m/4+1; begins {
			c.next, c.round.swept, c.round.end = c.newLayout(c.room()), 1, len(c.array.holds)
		}
		c.sent.Switched = c.sent.Due == 0
	}
	if c.form == WorstCase && c.next != nil {
		c.next.follow(changed, gone)
		c.sweep(changed, gone)
	}
	if !c.sent.Switched {
		c.array.follow(changed, gone)
	}
	return c.flush(begins)
}

// sweep sends the next array its share of the cells that the update left alone.
func (c *CellsCentre) sweep(changed, gone []link) {
	done := map[link]bool{0: true}
	for _, list := range [][]link{changed, gone} {
		for _, l := range list {
			done[l] = true
		}
	}
	r, updates := &c.round, c.sent.Due+1
	share := c.array.holds[r.swept:][:(r.end-r.swept+updates-1)/updates]
	for _, l := range share {
		if !done[l] {
			c.next.write(l)
		}
	}
	r.swept += len(share)
}

// sendWhole lays the tree out afresh, in an array that takes over at once.
func (c *CellsCentre) sendWhole(room int) {
	c.next, c.sent.Switched = c.newLayout(room), true
	c.next.fill(c.order.Forest)
}

// room returns the points that an array must have room for, if it is laid out now.
func (c *CellsCentre) room() int {
	if c.form == Amortized {
		return max((3*c.Len()+1)/2, 2)
	}
	return max(2*c.Len(), 4)
}

// newLayout returns an array of S(N) cells, which any tree on N points fits in. Each
// level of a BB[α] tree holds a point at most once, and it has no more levels than this.
func (c *CellsCentre) newLayout(room int) *layout {
	n := float64(room)
	nodes := n - 1
	for range c.order.Points.Dim() - 1 {
		nodes = n - 1 + nodes*min(math.Ceil(math.Log(n)/-math.Log1p(-c.alpha)), n-1)
	}
	return &layout{room: room, length: int(min(n+nodes, mostCells)), holds: make([]link, 1)}
}

// flush sends what the arrays have been given since the last message.
func (c *CellsCentre) flush(begins bool) error {
	old, next := c.array, c.next
	var arrays byte
	if next != nil {
		arrays = getsCells
	}
	if begins {
		arrays |= beginsArray
	}
	if c.sent.Switched {
		arrays |= takesOver
		c.array, c.next, c.round = next, nil, round{points: c.Len()}
	}
	err := c.send(func(e *encoder) {
		if old == nil {
			e.number("dimensions", c.order.Points.Dim())
		}
		if e.tag("arrays", arrays, sayArrays(arrays)); begins {
			e.number("new length", next.length)
		}
		e.number("points", c.Len())
		e.number("root", c.array.place(c.order.Link(c.order.Tree(trace.Nil))))
		if old.encode(e, "cell", c.order); next != nil {
			next.encode(e, "new cell", c.order)
		}
	})
	c.sent.Array, c.sent.Next = old.settle(), next.settle()
	return err
}

// The parts of the byte that says what a message does to the arrays.
const (
	beginsArray byte = 1 << iota
	getsCells
	takesOver
)

func sayArrays(arrays byte) string {
	switch {
	case arrays == 0:
		return "one"
	case arrays&takesOver != 0:
		return "switch"
	}
	return "two"
}
