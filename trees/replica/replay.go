package replica

import (
	"errors"
	"fmt"
	"io"

	"rangelab/geom"
	"rangelab/trees"
)

// The first byte of an update's body, in replay and path.
const (
	insertTag byte = iota + 1
	deleteTag
	unionTag
)

var errNoPoints = errors.New("no point set; make one with geom.NewPoints")

// A ReplayCentre sends the updates themselves, and each client does all their work
// (section 13.2). It goes with any dynamic structure: update that, and then tell the
// centre of each update that succeeded. A message has O(1) bytes. Its body is one of:
//
//	message 0  the point set
//	insertion  the byte 1, and the coordinates
//	deletion   the byte 2, and the ID
type ReplayCentre struct {
	sender
	dim int
}

// NewReplayCentre sends the points that a structure holds now.
func NewReplayCentre(w io.Writer, held *geom.Points) (*ReplayCentre, error) {
	if held == nil || held.Dim() == 0 {
		return nil, errNoPoints
	}
	c := &ReplayCentre{sender{w: w, protocol: replayProtocol}, held.Dim()}
	if err := c.send(func(e *encoder) { e.points("points", held) }); err != nil {
		return nil, err
	}
	return c, nil
}

// Inserted sends an insertion. The point gets the next ID at the clients too.
func (c *ReplayCentre) Inserted(point []float64) error {
	if len(point) != c.dim {
		return fmt.Errorf("the point has %d coordinates, not %d", len(point), c.dim)
	}
	if _, err := geom.NewPoints(c.dim, point); err != nil {
		return err
	}
	return c.send(func(e *encoder) {
		e.tag("update", insertTag, "insert")
		e.point("point", point)
	})
}

// Deleted sends a deletion.
func (c *ReplayCentre) Deleted(id geom.ID) error {
	if id < 0 || id >= geom.MaxPoints {
		return fmt.Errorf("no point has id %d", id)
	}
	return c.send(func(e *encoder) {
		e.tag("update", deleteTag, "delete")
		e.number("id", int(id))
	})
}

// A ReplayClient keeps a whole structure of its own, which need not be of the centre's kind.
type ReplayClient[T trees.Dynamic] struct {
	receiver
	dim       int
	structure T
}

// NewReplayClient reads message 0, and calls build on its points.
func NewReplayClient[T trees.Dynamic](r io.Reader, build func(*geom.Points) (T, error)) (*ReplayClient[T], error) {
	c := &ReplayClient[T]{receiver: receiver{protocol: replayProtocol}}
	err := c.receive(r, func(d *decoder) func() error {
		p := d.points()
		return func() (err error) {
			c.dim = p.Dim()
			c.structure, err = build(p)
			return err
		}
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Structure returns the client's copy, for questions. Only Receive may update it.
func (c *ReplayClient[T]) Structure() T { return c.structure }

// Receive reads one message, and carries out its update.
func (c *ReplayClient[T]) Receive(r io.Reader) error {
	return c.receive(r, func(d *decoder) func() error {
		tag := d.tag()
		if tag == insertTag {
			point := d.point(c.dim)
			return func() error {
				_, err := c.structure.Insert(point)
				return err
			}
		}
		d.require(tag == deleteTag, "it is no insertion or deletion")
		id := d.id()
		return func() error {
			if !c.structure.Delete(id) {
				return fmt.Errorf("%w: this client cannot delete the point with id %d", ErrDamaged, id)
			}
			return nil
		}
	})
}
