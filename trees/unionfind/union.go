package unionfind

import (
	"math"
	"slices"

	"rangelab/trees/trace"
)

// Find returns the name of an element's set, or −1 if there is no such element.
// Its events are a Visit of each node from the leaf up to the root.
func (f *Forest) Find(a int) int {
	if f.Leaf(a) == trace.Nil {
		return -1
	}
	c := climber{Forest: f}
	return int(f.cells[c.root(a)].name)
}

// Union joins the sets of two elements, and returns the name of the result. If
// either is no element, it returns −1 and changes nothing.
//
// Its events are those of two finds and, if the sets differ:
//
//	Compare  at the root r of the higher tree or, of equals, the one with more children
//	Visit    of each node on the way to v, where the heights differ
//	Attach   of a new root, where r has no room
//	Relink   of each node that moves, with its parents in From and To
//	Drop     of the other root, if it has lost its children
//	Merge    at the root of the result
//
// A second visit to a node is a Retest, so that each counts as grey once.
func (f *Forest) Union(a, b int) int {
	if f.Leaf(a) == trace.Nil || f.Leaf(b) == trace.Nil {
		return -1
	}
	c := climber{Forest: f}
	r, s := c.root(a), c.root(b)
	if r == s {
		return int(f.cells[r].name)
	}
	if x, y := f.cells[r], f.cells[s]; x.height < y.height || x.height == y.height && x.children < y.children {
		r, s = s, r
	}
	high, low := f.cells[r], f.cells[s]
	name := min(high.name, low.name)
	f.emit(trace.Event{Kind: trace.Compare, Node: r})
	switch {
	case high.height > low.height: // case 3
		f.pour(s, c.host(r, low.height))
	case int(high.children+low.children) <= f.options.K: // case 1
		f.pour(s, r)
	default: // case 2
		r = f.crown(r, s, name)
	}
	f.write(r).name = name
	f.emit(trace.Event{Kind: trace.Merge, Node: r, Size: int(f.cells[r].size)})
	return int(name)
}

// A climber follows parent pointers for one operation.
type climber struct {
	*Forest
	grey []trace.Ref // only while there is a tracer
}

func (c *climber) root(a int) trace.Ref { return c.climb(c.Leaf(a), math.MaxInt32) }

// climb returns the node so many levels above v, or the root if that comes first.
func (c *climber) climb(v trace.Ref, levels int32) trace.Ref {
	for c.visit(v); levels > 0 && c.cells[v].parent != trace.Nil; levels-- {
		v = c.cells[v].parent
		c.visit(v)
	}
	return v
}

// host returns the node v under the root r that takes in a lower tree of some height.
func (c *climber) host(r trace.Ref, height int32) trace.Ref {
	if c.options.Variant == IUF {
		return c.climb(c.cells[r].first, 0)
	}
	// The set's name is one of its elements, so it serves as the pointer to a leaf.
	return c.climb(c.Leaf(int(c.cells[r].name)), height)
}

func (c *climber) visit(v trace.Ref) {
	switch {
	case c.options.Tracer == nil:
	case slices.Contains(c.grey, v):
		c.emit(trace.Event{Kind: trace.Retest, Node: v})
	default:
		c.grey = append(c.grey, v)
		c.emit(trace.Event{Kind: trace.Visit, Node: v})
	}
}

// pour moves the children of the root s to v, and drops s.
func (f *Forest) pour(s, v trace.Ref) {
	root := v
	for u := v; u != trace.Nil; u = f.cells[u].parent {
		f.write(u).size += f.cells[s].size
		root = u
	}
	if f.tallest == s {
		f.tallest = root
	}
	for f.cells[s].first != trace.Nil {
		from := f.write(s)
		moved, child := from.first, f.cells[from.first]
		from.first, from.children, from.size = child.next, from.children-1, from.size-child.size
		f.adopt(v, moved)
	}
	*f.write(s) = cell{}
	f.nodes, f.sets = f.nodes-1, f.sets-1
	f.emit(trace.Event{Kind: trace.Drop, Node: s})
}

// crown puts two roots of equal height under a new one, and returns that.
func (f *Forest) crown(r, s trace.Ref, name int32) trace.Ref {
	f.newest, f.nodes, f.sets = f.newest+1, f.nodes+1, f.sets-1
	t := f.newest
	*f.write(t) = cell{size: f.cells[r].size + f.cells[s].size, height: f.cells[r].height + 1, name: name}
	if f.cells[t].height > f.cells[f.tallest].height {
		f.tallest = t
	}
	f.emit(trace.Event{Kind: trace.Attach, Node: t, Nodes: 1})
	f.adopt(t, r)
	f.adopt(t, s)
	return t
}

// adopt makes child the last child of v.
func (f *Forest) adopt(v, child trace.Ref) {
	parent, c := f.write(v), f.write(child)
	if parent.first == trace.Nil {
		parent.first = child
	} else {
		f.write(parent.last).next = child
	}
	parent.last, parent.children = child, parent.children+1
	old := c.parent
	c.parent, c.next = v, trace.Nil
	f.emit(trace.Event{Kind: trace.Relink, Node: child, From: int(old), To: int(v)})
}
