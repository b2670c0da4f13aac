// Package halftree keeps a leaf-search tree half-balanced (Olivié, 1980): from
// every node, the shortest path down to a leaf is at least half as long as the
// longest. An insertion takes at most 2 rotations and a deletion at most 3.
//
// The balance is kept by a red-black colouring, in which "plain" stands for
// black, a word that queries use. Leaves and the root are plain, no red node
// has a red child, and all paths down from a node pass equally many plain nodes.
package halftree

import (
	"fmt"
	"math/bits"

	"rangelab/geom"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/trace"
)

type ref = leaftree.Ref

// Build returns a coloured, perfectly balanced tree on points, which are in
// order. The forest must have notes. It takes O(n) time.
func Build(f *leaftree.Forest, points []geom.ID) ref {
	root := f.Build(points)
	Colour(f, root)
	return root
}

// Colour colours a perfectly balanced tree that has no red node yet.
func Colour(f *leaftree.Forest, root ref) { redden(f, root, bits.Len(uint(f.Size(root)))-1) }

// redden colours the internal nodes of the level that is not full.
func redden(f *leaftree.Forest, v ref, depth int) {
	switch {
	case f.Size(v) <= 1<<max(depth, 0):
	case depth == 0:
		f.SetRed(v, true)
	default:
		redden(f, f.Left(v), depth-1)
		redden(f, f.Right(v), depth-1)
	}
}

// A Balancer mends the balance along the path of one update. The Depth of its
// Recolour events is that of the fault, so those of one step share it.
type Balancer struct {
	*leaftree.Forest
	Path   *leaftree.Path
	Dim    int
	Tracer trace.Tracer
	// Rotated, if not nil, is called after each rotation, to mend what else the
	// two nodes carry.
	Rotated func(up, down ref)
}

// Attach adds a leaf as [leaftree.Forest.Attach] does, and colours its parent.
// Call Attached next.
func (b *Balancer) Attach(p geom.ID, side trace.Side) ref {
	parent := b.Forest.Attach(b.Path, p, side)
	depth := len(b.Path.Nodes) - 1
	b.SetRed(parent, depth > 0)
	b.Tracer.Emit(trace.Event{Kind: trace.Attach, Side: side, Node: parent, Point: p, Dim: b.Dim, Depth: depth, Size: 2, Nodes: 2})
	return parent
}

// Attached restores the balance after Attach.
func (b *Balancer) Attached() {
	nodes := b.Path.Nodes
	for depth := len(nodes) - 1; depth >= 2 && b.Red(nodes[depth-1]); depth -= 2 {
		v, parent, grand := nodes[depth], nodes[depth-1], nodes[depth-2]
		if uncle := b.other(grand, parent); b.Red(uncle) {
			b.colour(parent, false, depth)
			b.colour(uncle, false, depth)
			b.colour(grand, depth > 2, depth)
			continue
		}
		if (b.Left(grand) == parent) != (b.Left(parent) == v) {
			b.rotate(depth-1, v)
			parent = v
		}
		b.rotate(depth-2, parent)
		b.colour(parent, false, depth)
		b.colour(grand, true, depth)
		break
	}
	b.Tracer.Emit(trace.Event{Kind: trace.Balanced, Dim: b.Dim})
}

// Remove takes out the leaf that ends the path, and restores the balance.
func (b *Balancer) Remove(o leaftree.Order, p geom.ID) {
	depth := len(b.Path.Nodes) - 1
	parentWasRed := depth > 0 && b.Red(b.Path.Nodes[depth-1])
	o.Remove(b.Path, p, b.Tracer)
	b.Detached(parentWasRed)
}

// Detached restores the balance after [leaftree.Forest.Detach], given the
// colour of the parent that went.
func (b *Balancer) Detached(wasRed bool) {
	if depth := len(b.Path.Nodes) - 1; !wasRed && depth >= 0 {
		b.lengthen(b.Path.Nodes[depth], depth)
	}
	b.Tracer.Emit(trace.Event{Kind: trace.Balanced, Dim: b.Dim})
}

// lengthen makes up for the plain node that the paths through v lack.
func (b *Balancer) lengthen(v ref, depth int) {
	for depth > 0 && !b.Red(v) {
		parent := b.Path.Nodes[depth-1]
		sibling := b.other(parent, v)
		if b.Red(sibling) {
			b.rotate(depth-1, sibling)
			b.colour(sibling, false, depth)
			b.colour(parent, true, depth)
			b.Path.Nodes = append(b.Path.Nodes, parent)
			sibling, depth = b.other(parent, v), depth+1
		}
		near, far := b.Left(sibling), b.Right(sibling)
		if b.Right(parent) == v {
			near, far = far, near
		}
		if !b.Red(near) && !b.Red(far) {
			b.colour(sibling, true, depth)
			v, depth = parent, depth-1
			continue
		}
		if !b.Red(far) {
			b.Path.Nodes = append(b.Path.Nodes[:depth], sibling)
			b.rotate(depth, near)
			sibling, far = near, sibling
		}
		b.rotate(depth-1, sibling)
		b.colour(sibling, b.Red(parent), depth)
		b.colour(parent, false, depth)
		b.colour(far, false, depth)
		return
	}
	b.colour(v, false, depth)
}

func (b *Balancer) other(parent, child ref) ref {
	if left := b.Left(parent); left != child {
		return left
	}
	return b.Right(parent)
}

func (b *Balancer) colour(v ref, red bool, depth int) {
	if b.Red(v) != red {
		b.SetRed(v, red)
		b.Tracer.Emit(trace.Event{Kind: trace.Recolour, Node: v, Dim: b.Dim, Depth: depth})
	}
}

// rotate moves v above the path's node at depth.
func (b *Balancer) rotate(depth int, v ref) {
	down := b.Path.Nodes[depth]
	side := b.Rotate(b.Path, depth, v)
	b.Tracer.Emit(trace.Event{Kind: trace.Rotate, Side: side, Node: v, Dim: b.Dim, Depth: depth, Size: b.Size(v)})
	if b.Rotated != nil {
		b.Rotated(v, down)
	}
}

// Check returns the first node under root that is not half-balanced or is
// wrongly coloured.
func Check(f *leaftree.Forest, root ref) error {
	if f.Red(root) {
		return fmt.Errorf("the root, node %d, is red", root)
	}
	_, err := check(f, root)
	return err
}

// paths describes the paths from a node down to its leaves.
type paths struct{ shortest, longest, plain int }

func check(f *leaftree.Forest, v ref) (p paths, err error) {
	if f.Size(v) <= 1 {
		if f.Red(v) {
			err = fmt.Errorf("leaf %d is red", v)
		}
		return p, err
	}
	left, err := check(f, f.Left(v))
	if err != nil {
		return p, err
	}
	right, err := check(f, f.Right(v))
	if err != nil {
		return p, err
	}
	p = paths{1 + min(left.shortest, right.shortest), 1 + max(left.longest, right.longest), left.plain}
	switch {
	case 2*p.shortest < p.longest:
		err = fmt.Errorf("node %d is not half-balanced: its paths are %d to %d long", v, p.shortest, p.longest)
	case left.plain != right.plain:
		err = fmt.Errorf("node %d has %d plain nodes on its left paths and %d on its right", v, left.plain, right.plain)
	case !f.Red(v):
		p.plain++
	case f.Red(f.Left(v)) || f.Red(f.Right(v)):
		err = fmt.Errorf("node %d is red and has a red child", v)
	}
	return p, err
}
