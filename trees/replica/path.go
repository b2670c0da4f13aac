package replica

import (
	"errors"
	"io"
	"strconv"
	"strings"

	"rangelab/geom"
	"rangelab/trees/trace"
	"rangelab/trees/weight"
)

// A PathCentre sends, with each point, the way to its place and the rotations on
// that way (section 13.3). So its clients keep no weights, and compare no keys to
// update. A message has O(log n) bits besides the point. Its body is one of:
//
//	message 0  the point set, and the tree in preorder as numbers:
//	           0 for an internal node, and 1 + ID for a leaf
//	insertion  the byte 1, the coordinate, and a bit string
//	deletion   the byte 2, the ID, and a bit string
//
// A bit string is its length in bits, and then the bits, highest first, filled up
// to a byte with zeros. For each node from the root down to the parent of the
// point's leaf, before any rotation, it has r and then b:
//
//	r  0 for no rotation; or 1, then 1 if it is double, then the side of the heavy child
//	b  the side on which the path goes on
//
// A side is 0 for left and 1 for right.
type PathCentre struct {
	sender
	tree *weight.Tree

	levels  []level // of the update under way
	inserts bool
	point   geom.ID
	halfway bool // through a double rotation
}

// A level is one node of an update's path.
type level struct {
	rotates, double bool
	heavy, turn     trace.Side
}

// NewPathCentre sends a tree as it is now. From then on the centre's Trace must get
// the tree's events, as after tree.SetTracer(centre.Trace).
func NewPathCentre(w io.Writer, tree *weight.Tree) (*PathCentre, error) {
	c := &PathCentre{sender: sender{w: w, protocol: pathProtocol}, tree: tree}
	var coords []float64
	for id := geom.ID(0); tree.Point(id) != nil; id++ {
		coords = append(coords, tree.Point(id)...)
	}
	var preorder []int
	var held []geom.ID
	var walk func(trace.Ref)
	walk = func(v trace.Ref) {
		switch n := tree.Node(v); {
		case v == trace.Nil:
		case n.IsLeaf():
			preorder, held = append(preorder, 1+int(n.Key)), append(held, n.Key)
		default:
			preorder = append(preorder, 0)
			walk(n.Left)
			walk(n.Right)
		}
	}
	walk(tree.Root())
	p, err := geom.NewPoints(1, coords)
	if err == nil {
		p, err = p.Select(held)
	}
	if err == nil {
		err = c.send(func(e *encoder) {
			e.points("points", p)
			e.group("nodes", strconv.Itoa(len(preorder)), func() {
				for _, n := range preorder {
					e.number("", n)
				}
			})
		})
	}
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Trace is a [trace.Tracer]. It notes an update's turns and rotations, and sends the
// message when the update ends. It passes over the events of questions.
func (c *PathCentre) Trace(e trace.Event) {
	if c.err == nil && (e.Depth > len(c.levels) || e.Kind == trace.Rotate && e.Depth == len(c.levels)) {
		c.err = errors.New("the centre has missed some of the tree's events")
	}
	if c.err != nil {
		return
	}
	switch e.Kind {
	case trace.Turn:
		c.levels = append(c.levels[:e.Depth], level{turn: e.Side})
	case trace.Reach:
		c.levels = c.levels[:e.Depth]
	case trace.Attach:
		if c.inserts, c.point, c.levels = true, e.Point, c.levels[:e.Depth]; e.Size > 1 {
			c.levels = append(c.levels, level{turn: e.Side})
		}
	case trace.Detach:
		c.inserts, c.point = false, e.Point
	case trace.Rotate:
		// The second half of a double rotation is the one at the node out of balance.
		if c.halfway = e.Goal == trace.Both && !c.halfway; !c.halfway {
			l := &c.levels[e.Depth]
			l.rotates, l.double, l.heavy = true, e.Goal == trace.Both, 1-e.Side
		}
	case trace.Balanced:
		c.err = c.send(c.encode)
	default:
	}
}

// Err returns the error that has stopped the centre, or nil. Check it after an update.
func (c *PathCentre) Err() error { return c.err }

func (c *PathCentre) encode(e *encoder) {
	if c.inserts {
		e.tag("update", insertTag, "insert")
		e.point("point", c.tree.Point(c.point))
	} else {
		e.tag("update", deleteTag, "delete")
		e.number("id", int(c.point))
	}
	words := make([]string, len(c.levels))
	for i, l := range c.levels {
		words[i] = l.bits()
	}
	bits := strings.Join(words, "")
	packed := make([]byte, (len(bits)+7)/8)
	for i := range len(bits) {
		packed[i/8] |= (bits[i] - '0') << (7 - i%8)
	}
	e.number("bits", len(bits))
	e.raw("path", strings.Join(words, " "), packed)
}

func (l level) bits() string {
	side := [...]string{trace.Left: "0", trace.Right: "1"}
	switch {
	case l.double:
		return "11" + side[l.heavy] + side[l.turn]
	case l.rotates:
		return "10" + side[l.heavy] + side[l.turn]
	}
	return "0" + side[l.turn]
}

// levels reads a bit string.
func (d *decoder) levels() (levels []level) {
	n, at := d.number(8*len(d.rest)), 0
	packed := d.raw((n + 7) / 8)
	bit := func() trace.Side {
		if !d.require(at < n, "its bit string ends early") {
			return 0
		}
		at++
		return trace.Side(packed[(at-1)/8] >> (7 - (at-1)%8) & 1)
	}
	for at < n && d.err == nil {
		var l level
		if l.rotates = bit() == 1; l.rotates {
			l.double, l.heavy = bit() == 1, bit()
		}
		l.turn = bit()
		levels = append(levels, l)
	}
	return levels
}
