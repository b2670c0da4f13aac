package unionfind

import (
	"errors"
	"fmt"

	"rangelab/trees/trace"
)

// A Link is all that need be kept of a node, since the rest of a forest follows from
// its parent pointers. A union changes the links of the nodes that it moves, and no others.
type Link struct {
	Node, Parent trace.Ref // a root's Parent is trace.Nil
	Place        int       // among its siblings, from 0
}

// FromLinks returns the forest on n elements whose nodes have these links, in any
// order. It takes O(n) time, and refuses a forest that unions could not have made.
func FromLinks(n int, links []Link, o Options) (*Forest, error) {
	tracer := o.Tracer
	o.Tracer = nil
	f, err := New(n, o)
	if err != nil {
		return nil, err
	}
	clear(f.cells)
	f.totals = totals{newest: trace.Ref(2 * n), nodes: len(links)}
	children, err := f.sortLinks(links)
	if err != nil {
		return nil, err
	}
	for _, l := range links {
		if f.newest = max(f.newest, l.Node); l.Parent != trace.Nil {
			continue
		}
		if err := f.relink(l.Node, children, maxHeight); err != nil {
			return nil, err
		}
		if f.sets++; f.cells[l.Node].height > f.cells[f.tallest].height {
			f.tallest = l.Node
		}
	}
	if err := f.Check(); err != nil {
		return nil, fmt.Errorf("the links make no forest: %w", err)
	}
	f.options.Tracer = tracer
	f.emit(trace.Event{Kind: trace.Grow, Size: n, Nodes: f.nodes})
	return f, nil
}

// maxHeight is 1 + 2⌈log_k n⌉ for k = 2 and the largest n.
const maxHeight = 63

// sortLinks returns each node's children, in order.
func (f *Forest) sortLinks(links []Link) (children func(trace.Ref) []trace.Ref, err error) {
	starts := make([]int32, len(f.cells)+1)
	for _, l := range links {
		if l.Node <= trace.Nil || l.Parent < trace.Nil || int(max(l.Node, l.Parent)) >= len(f.cells) {
			return nil, fmt.Errorf("a forest on %d elements has no node %d under %d", f.n, l.Node, l.Parent)
		}
		starts[l.Parent+1]++
	}
	for v := range f.cells {
		starts[v+1] += starts[v]
	}
	all := make([]trace.Ref, len(links))
	children = func(v trace.Ref) []trace.Ref { return all[starts[v]:starts[v+1]] }
	for _, l := range links {
		if l.Parent == trace.Nil {
			continue
		}
		siblings := children(l.Parent)
		if l.Place < 0 || l.Place >= len(siblings) || siblings[l.Place] != trace.Nil {
			return nil, fmt.Errorf("node %d cannot be child %d of node %d", l.Node, l.Place, l.Parent)
		}
		siblings[l.Place] = l.Node
	}
	return children, nil
}

// relink makes the cells of a subtree.
func (f *Forest) relink(v trace.Ref, children func(trace.Ref) []trace.Ref, levels int) error {
	c := &f.cells[v]
	switch isLeaf := int(v) <= f.n; {
	case levels < 0:
		return errors.New("the links make a tree that is too high")
	case *c != cell{} || isLeaf != (len(children(v)) == 0):
		return fmt.Errorf("node %d has two links, or is a leaf with children, or an inner node with none", v)
	case isLeaf:
		*c = cell{size: 1, name: int32(v - 1)}
		return nil
	}
	c.name = int32(f.n)
	for _, u := range children(v) {
		if err := f.relink(u, children, levels-1); err != nil {
			return err
		}
		child := f.cells[u]
		f.adopt(v, u)
		c.size, c.height, c.name = c.size+child.size, max(c.height, child.height+1), min(c.name, child.name)
	}
	return nil
}
