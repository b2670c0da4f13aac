package replica

import (
	"io"
	"strconv"

	"rangelab/geom"
	"rangelab/trees/hull"
)

// An AnswerCentre sends the convex hull alone, and its clients keep nothing else
// (theorem 14.1.1). For h corners a message, a client and its work are all O(h).
//
// Every body is the number of corners and then, counter-clockwise, each corner's ID
// and two coordinates.
type AnswerCentre struct {
	sender
	tree *hull.Tree
}

// NewAnswerCentre sends a tree's hull as it is now.
func NewAnswerCentre(w io.Writer, tree *hull.Tree) (*AnswerCentre, error) {
	c := &AnswerCentre{sender{w: w, protocol: answerProtocol}, tree}
	if err := c.Send(); err != nil {
		return nil, err
	}
	return c, nil
}

// Send sends the hull again. Call it after an update of the tree, or after several.
func (c *AnswerCentre) Send() error {
	const named = 8 // corners that get a Field each
	corners := c.tree.AnswerAt(c.tree.Root()).Corners(nil)
	return c.send(func(e *encoder) {
		corner := func(id geom.ID) {
			e.number("id", int(id))
			e.point("corner", c.tree.Point(id))
		}
		e.number("corners", len(corners))
		first := corners[:min(named, len(corners))]
		for _, id := range first {
			e.group("corner", sayPoint(c.tree.Point(id)), func() { corner(id) })
		}
		e.group("more corners", strconv.Itoa(len(corners)-len(first)), func() {
			for _, id := range corners[len(first):] {
				corner(id)
			}
		})
	})
}

// A Corner is a point on a hull.
type Corner struct {
	ID geom.ID
	At [2]float64
}

// An AnswerClient keeps the corners of the hull.
type AnswerClient struct {
	receiver
	corners []Corner
}

// NewAnswerClient reads message 0.
func NewAnswerClient(r io.Reader) (*AnswerClient, error) {
	c := &AnswerClient{receiver: receiver{protocol: answerProtocol}}
	if err := c.Receive(r); err != nil {
		return nil, err
	}
	return c, nil
}

// Receive reads one message, whose hull replaces the old one.
func (c *AnswerClient) Receive(r io.Reader) error {
	return c.receive(r, func(d *decoder) func() error {
		corners := make([]Corner, d.count(17))
		for i := range corners {
			corners[i] = Corner{d.id(), [2]float64{d.coordinate(), d.coordinate()}}
		}
		return func() error {
			c.corners = corners
			return nil
		}
	})
}

// Corners returns the hull, in the order of [geom.Hull.Corners]. The client never
// changes the slice, and the caller must not.
func (c *AnswerClient) Corners() []Corner { return c.corners }
