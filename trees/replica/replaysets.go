package replica

import (
	"fmt"
	"io"

	"rangelab/geom"
)

// Sets are the elements from 0 up to before Len, in disjoint sets that are named
// by their least elements, as in package unionfind.
type Sets interface {
	Len() int
	Union(a, b int) int
	Find(a int) int
}

// A SetsCentre is a [ReplayCentre] for unions. A body is one of:
//
//	message 0  the byte 3, the number of elements, and the name of each one's set
//	union      the byte 3, and the two elements
type SetsCentre struct {
	sender
	n int
}

// NewSetsCentre sends the sets as they are now.
func NewSetsCentre(w io.Writer, sets Sets) (*SetsCentre, error) {
	c := &SetsCentre{sender{w: w, protocol: replayProtocol}, sets.Len()}
	if c.n > geom.MaxPoints {
		return nil, fmt.Errorf("the limit is %d elements, not %d", geom.MaxPoints, c.n)
	}
	err := c.send(func(e *encoder) {
		e.tag("holds", unionTag, "sets")
		e.number("elements", c.n)
		e.group("names", "one each", func() {
			for a := range c.n {
				e.number("", sets.Find(a))
			}
		})
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Joined sends a union.
func (c *SetsCentre) Joined(a, b int) error {
	if min(a, b) < 0 || max(a, b) >= c.n {
		return fmt.Errorf("the elements go from 0 to %d, so there is no union of %d and %d", c.n-1, a, b)
	}
	return c.send(func(e *encoder) {
		e.tag("update", unionTag, "union")
		e.number("a", a)
		e.number("b", b)
	})
}

// A SetsClient keeps sets of its own, and does each union again.
type SetsClient[T Sets] struct {
	receiver
	sets T
}

// NewSetsClient reads message 0, calls build for n sets of one element, and joins
// them as the centre's are joined.
func NewSetsClient[T Sets](r io.Reader, build func(n int) (T, error)) (*SetsClient[T], error) {
	c := &SetsClient[T]{receiver: receiver{protocol: replayProtocol}}
	err := c.receive(r, func(d *decoder) func() error {
		d.require(d.tag() == unionTag, "it holds no sets")
		names := make([]int, d.count(1))
		for a := range names {
			names[a] = d.number(a)
		}
		return func() (err error) {
			if c.sets, err = build(len(names)); err != nil {
				return err
			}
			for a, name := range names {
				if name != a {
					c.sets.Union(name, a)
				}
			}
			return nil
		}
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Structure returns the client's copy, for finds. Only Receive may update it.
func (c *SetsClient[T]) Structure() T { return c.sets }

// Receive reads one message, and carries out its union.
func (c *SetsClient[T]) Receive(r io.Reader) error {
	return c.receive(r, func(d *decoder) func() error {
		d.require(d.tag() == unionTag, "it is no union")
		a, b := d.number(c.sets.Len()-1), d.number(c.sets.Len()-1)
		return func() error {
			c.sets.Union(a, b)
			return nil
		}
	})
}
