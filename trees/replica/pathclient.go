package replica

import (
	"fmt"
	"io"
	"slices"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/journal"
	"rangelab/trees/trace"
)

// A PathClient keeps a leaf-search tree in the shape of the centre's, with only two
// links and a key in each node. Member takes O(log n) time. Report takes O(log n + k)
// for k answers, and so does Count, which has no weights to add.
type PathClient struct {
	pathState
	nodes   []bareNode // the first stands for trace.Nil, and its left child is the root
	tracer  trace.Tracer
	journal journal.Journal[bareChange, pathState]
}

// pathState is all that changes outside the nodes.
type pathState struct {
	receiver
	points     geom.Points
	held       int
	last, free trace.Ref // the highest node in use so far; the free list, linked to the left
}

type bareNode struct {
	child [2]trace.Ref
	key   geom.ID
}

type bareChange struct {
	at   trace.Ref
	node bareNode
}

var (
	_ trees.Index    = (*PathClient)(nil)
	_ trees.Sizer    = (*PathClient)(nil)
	_ trees.View     = (*PathClient)(nil)
	_ trees.Rewinder = (*PathClient)(nil)
)

// No BB[α] tree on geom.MaxPoints is higher.
const maxPathHeight = 100

// NewPathClient reads message 0.
func NewPathClient(r io.Reader) (*PathClient, error) {
	c := &PathClient{pathState: pathState{receiver: receiver{protocol: pathProtocol}}}
	err := c.receive(r, func(d *decoder) func() error {
		p := d.points()
		if d.require(p != nil && p.Dim() == 1, "its points are not on a line") {
			c.points, c.nodes = *p, make([]bareNode, 1, max(2*p.Len(), 1))
			if p.Len() > 0 {
				root, _ := c.grow(d, 0)
				c.link(trace.Nil, trace.Left, root)
			}
			d.require(c.held == p.Len(), "its tree lacks some points")
		}
		return func() error { return nil }
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// grow reads a subtree, and returns its root and its last point.
func (c *PathClient) grow(d *decoder, depth int) (trace.Ref, geom.ID) {
	n := d.number(int(c.points.NextID()))
	switch {
	case !d.require(depth <= maxPathHeight, "its tree is too high"):
		return trace.Nil, 0
	case n > 0:
		c.held++
		return c.allocate(bareNode{key: geom.ID(n - 1)}), geom.ID(n - 1)
	}
	left, key := c.grow(d, depth+1)
	right, last := c.grow(d, depth+1)
	return c.allocate(bareNode{[2]trace.Ref{left, right}, key}), last
}

// Receive reads one message, follows its turns, and does its rotations from the
// lowest up. A tracer gets the events that the centre's tree had.
func (c *PathClient) Receive(r io.Reader) error {
	return c.receive(r, func(d *decoder) func() error {
		tag, id := d.tag(), c.points.NextID()
		var point []float64
		if tag == insertTag {
			point = d.point(1)
		} else if d.require(tag == deleteTag, "it is no insertion or deletion") {
			id = d.id()
		}
		levels := d.levels()
		return func() error {
			// A trial first, so that neither the tree nor a tracer sees half an update.
			for _, trial := range []bool{true, false} {
				u := pathUpdate{PathClient: c, levels: levels, id: id, trial: trial}
				if err := u.run(point); err != nil {
					return err
				}
			}
			return nil
		}
	})
}

// A pathUpdate is one run of a message's update.
type pathUpdate struct {
	*PathClient
	levels []level
	id     geom.ID
	trial  bool
	path   []trace.Ref // from trace.Nil on, so path[i] is the parent of the node at depth i
}

func (u *pathUpdate) run(point []float64) error {
	if u.trial {
		past := u.journal
		u.journal = journal.Journal[bareChange, pathState]{}
		u.Mark()
		defer func() { u.Seek(0); u.journal = past }()
	}
	change := u.detach
	if point != nil {
		// The trial adds no point, which would overwrite that of a later version.
		if !u.trial {
			if _, err := u.points.Add(point); err != nil {
				return err
			}
		}
		change = u.attach
	}
	if !change() || !u.rebalance() {
		return fmt.Errorf("%w: its path does not fit this client's tree", ErrDamaged)
	}
	u.emit(trace.Event{Kind: trace.Balanced})
	return nil
}

func (u *pathUpdate) emit(e trace.Event) {
	if e.Point = u.id; !u.trial {
		u.tracer.Emit(e)
	}
}

// follow takes the first turns, and returns the leaf where they end, or trace.Nil if they end at none.
func (u *pathUpdate) follow(turns int) trace.Ref {
	v := u.Root()
	u.path = []trace.Ref{trace.Nil}
	for depth, l := range u.levels[:turns] {
		if !u.internal(v) {
			return trace.Nil
		}
		u.emit(trace.Event{Kind: trace.Turn, Goal: trace.Point, Side: l.turn, Node: v, Depth: depth})
		u.path, v = append(u.path, v), u.nodes[v].child[l.turn]
	}
	if v == trace.Nil || u.internal(v) {
		return trace.Nil
	}
	u.emit(trace.Event{Kind: trace.Reach, Goal: trace.Point, Node: v, Depth: turns})
	return v
}

// hang puts v on the path at a depth.
func (u *pathUpdate) hang(depth int, v trace.Ref) {
	if depth == 0 {
		u.link(trace.Nil, trace.Left, v)
	} else {
		u.link(u.path[depth], u.levels[depth-1].turn, v)
	}
}

func (u *pathUpdate) attach() bool {
	depth, v := len(u.levels)-1, u.allocate(bareNode{key: u.id})
	e := trace.Event{Kind: trace.Attach, Depth: max(depth, 0), Nodes: 1}
	if depth >= 0 {
		old := u.follow(depth)
		if old == trace.Nil {
			return false
		}
		parent := bareNode{child: [2]trace.Ref{old, old}}
		e.Side, e.Nodes = u.levels[depth].turn, 2
		parent.child[e.Side] = v
		parent.key = u.nodes[parent.child[trace.Left]].key
		v = u.allocate(parent)
	} else if u.held > 0 {
		return false
	}
	u.hang(e.Depth, v)
	e.Node, u.held = v, u.held+1
	u.emit(e)
	return true
}

func (u *pathUpdate) detach() bool {
	depth, leaf := len(u.levels)-1, u.follow(len(u.levels))
	if leaf == trace.Nil || u.nodes[leaf].key != u.id {
		return false
	}
	e := trace.Event{Kind: trace.Detach, Depth: max(depth, 0)}
	rekeyed := trace.Nil
	if depth >= 0 {
		parent, side := u.nodes[u.path[depth+1]], u.levels[depth].turn
		e.Node = parent.child[1-side]
		// A right child is the key of the last node at which the path turned left.
		for i := depth - 1; side == trace.Right && rekeyed == trace.Nil && i >= 0; i-- {
			if u.levels[i].turn == trace.Left {
				rekeyed = u.path[i+1]
				u.write(rekeyed).key = parent.key
			}
		}
		u.release(u.path[depth+1])
	}
	u.hang(e.Depth, e.Node)
	u.release(leaf)
	u.held--
	if u.emit(e); rekeyed != trace.Nil {
		u.emit(trace.Event{Kind: trace.Rekey, Node: rekeyed})
	}
	return true
}

func (u *pathUpdate) rebalance() bool {
	for depth, l := range slices.Backward(u.levels) {
		if !l.rotates {
			continue
		}
		if depth == len(u.levels)-1 {
			return false
		}
		v, goal := u.path[depth+1], trace.NoGoal
		heavy := u.nodes[v].child[l.heavy]
		if !u.internal(heavy) || l.double && !u.internal(u.nodes[heavy].child[1-l.heavy]) {
			return false
		}
		if l.double {
			goal = trace.Both
			inner := u.lift(heavy, 1-l.heavy)
			u.link(v, l.heavy, inner)
			u.emit(trace.Event{Kind: trace.Rotate, Goal: goal, Side: l.heavy, Node: inner, Depth: depth + 1})
		}
		top := u.lift(v, l.heavy)
		u.hang(depth, top)
		u.emit(trace.Event{Kind: trace.Rotate, Goal: goal, Side: 1 - l.heavy, Node: top, Depth: depth})
	}
	return true
}

// lift puts a child of v above it, and returns that child.
func (c *PathClient) lift(v trace.Ref, side trace.Side) trace.Ref {
	up := c.nodes[v].child[side]
	c.link(v, side, c.nodes[up].child[1-side])
	c.link(up, 1-side, v)
	return up
}
