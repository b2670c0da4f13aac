package replica

import (
	"unsafe"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

func (c *PathClient) internal(v trace.Ref) bool {
	return v != trace.Nil && c.nodes[v].child[trace.Right] != trace.Nil
}

// write returns a node for changing, after telling the journal.
func (c *PathClient) write(v trace.Ref) *bareNode {
	if c.journal.Running() {
		c.journal.Add(bareChange{v, c.nodes[v]})
	}
	return &c.nodes[v]
}

func (c *PathClient) link(v trace.Ref, side trace.Side, child trace.Ref) {
	c.write(v).child[side] = child
}

func (c *PathClient) allocate(n bareNode) trace.Ref {
	v := c.free
	if v != trace.Nil {
		c.free = c.nodes[v].child[trace.Left]
	} else {
		c.last++
		v = c.last
	}
	if int(v) == len(c.nodes) {
		c.nodes = append(c.nodes, bareNode{})
	}
	*c.write(v) = n
	return v
}

func (c *PathClient) release(v trace.Ref) {
	*c.write(v) = bareNode{child: [2]trace.Ref{c.free}}
	c.free = v
}

// Len returns the number of points held.
func (c *PathClient) Len() int { return c.held }

// Point returns the coordinate of a point that the client holds, which the caller
// must not change. It is nil for an ID that has not been given out.
func (c *PathClient) Point(id geom.ID) []float64 {
	if id < 0 || id >= c.points.NextID() {
		return nil
	}
	return c.points.At(id)
}

// Member reports whether a point is held at x.
func (c *PathClient) Member(x float64) bool {
	e := trace.Event{Kind: trace.Turn, Goal: trace.Point, Node: c.Root()}
	if e.Node == trace.Nil {
		return false
	}
	for ; c.internal(e.Node); e.Depth++ {
		if e.Side = trace.Right; x <= c.key(e.Node) {
			e.Side = trace.Left
		}
		c.tracer.Emit(e)
		e.Node = c.nodes[e.Node].child[e.Side]
	}
	e.Kind, e.Hit = trace.Reach, c.key(e.Node) == x
	c.tracer.Emit(e)
	return e.Hit
}

func (c *PathClient) key(v trace.Ref) float64 { return c.points.Coord(c.nodes[v].key, 0) }

// Report appends the points in b to dst.
func (c *PathClient) Report(dst []geom.ID, b geom.Box) []geom.ID {
	c.search(b, func(id geom.ID) { dst = append(dst, id) })
	return dst
}

// Count returns the number of points in b, by visiting them.
func (c *PathClient) Count(b geom.Box) (count int) {
	c.search(b, func(geom.ID) { count++ })
	return count
}

func (c *PathClient) search(b geom.Box, take func(geom.ID)) {
	if c.held == 0 || !b.Valid(1) {
		return
	}
	r := b.Interval(0)
	// low and high say whether a point under v could still be beyond that bound.
	var down func(v trace.Ref, low, high bool)
	down = func(v trace.Ref, low, high bool) {
		n, key := c.nodes[v], c.key(v)
		switch {
		case !low && !high:
			c.tracer.Emit(trace.Event{Kind: trace.Report, Node: v, Size: c.leaves(v, take)})
		case !c.internal(v):
			if c.tracer.Emit(trace.Event{Kind: trace.Test, Node: v, Hit: r.Contains(key)}); r.Contains(key) {
				take(n.key)
			}
		case key < r.Min:
			c.tracer.Emit(trace.Event{Kind: trace.Turn, Goal: trace.Low, Side: trace.Right, Node: v})
			down(n.child[trace.Right], low, high)
		case key > r.Max:
			c.tracer.Emit(trace.Event{Kind: trace.Turn, Goal: trace.High, Side: trace.Left, Node: v})
			down(n.child[trace.Left], low, high)
		default:
			c.tracer.Emit(trace.Event{Kind: trace.Visit, Node: v})
			down(n.child[trace.Left], low, false)
			down(n.child[trace.Right], false, high)
		}
	}
	down(c.Root(), true, true)
}

// leaves calls take with each point under v, and returns how many they are.
func (c *PathClient) leaves(v trace.Ref, take func(geom.ID)) int {
	n := c.nodes[v]
	if !c.internal(v) {
		take(n.key)
		return 1
	}
	return c.leaves(n.child[trace.Left], take) + c.leaves(n.child[trace.Right], take)
}

// Root implements [trees.View].
func (c *PathClient) Root() trace.Ref { return c.nodes[trace.Nil].child[trace.Left] }

// Node implements [trees.View], except that Size is 0: a client has no weights.
func (c *PathClient) Node(v trace.Ref) trees.Node {
	if v == trace.Nil {
		return trees.Node{}
	}
	n := c.nodes[v]
	return trees.Node{Left: n.child[trace.Left], Right: n.child[trace.Right], Key: n.key}
}

// Stats returns the tree's size. It takes O(n) time.
func (c *PathClient) Stats() trees.Stats {
	return trees.Stats{Nodes: max(2*c.held-1, 0), Height: c.height(c.Root())}
}

func (c *PathClient) height(v trace.Ref) int {
	if !c.internal(v) {
		return 0
	}
	return 1 + max(c.height(c.nodes[v].child[trace.Left]), c.height(c.nodes[v].child[trace.Right]))
}

// Bytes implements [trees.Sizer].
func (c *PathClient) Bytes() int64 {
	return int64(c.last)*int64(unsafe.Sizeof(bareNode{})) + c.journal.Bytes(0)
}

// SetTracer sends the events of later messages and questions to tracer; nil turns tracing off.
func (c *PathClient) SetTracer(tracer trace.Tracer) { c.tracer = tracer }

// Mark implements [trees.Rewinder].
func (c *PathClient) Mark() trees.Version { return c.journal.Mark(c.pathState) }

// Seek implements [trees.Rewinder]. The number of the message that is due goes back too.
func (c *PathClient) Seek(v trees.Version) bool {
	if !c.journal.Seek(v, func(ch *bareChange) { c.nodes[ch.at], ch.node = ch.node, c.nodes[ch.at] }) {
		return false
	}
	c.pathState = *c.journal.Last()
	return true
}
