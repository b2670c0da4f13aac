package partition

import (
	"slices"

	"rangelab/trees"
	"rangelab/trees/disk"
	"rangelab/trees/trace"
)

// A peeker looks at the nodes on the disk, with no access.
type peeker struct {
	header
	device *disk.Device
}

func (t *Tree) peeker() *peeker { return &peeker{t.stored().header, t.device} }

func (p *peeker) peek(s slot, skip, n int) []byte {
	b := make([]byte, n)
	if err := p.device.Peek(b, int(s)*p.device.BlocksFor(p.slotBytes()), skip); err != nil {
		fail(err)
	}
	return b
}

func (p *peeker) at(v ref) cell {
	s, index := p.split(v)
	return p.peek(s, cellsAt(s)+index*p.cellBytes(), p.cellBytes())
}

// look runs a function on a peeker. Where the disk fails, the result is the zero value.
func look[T any](t *Tree, see func(*peeker) T) (result T) {
	_ = try(func() { result = see(t.peeker()) })
	return result
}

// shown leads from v past the forks that have an empty side.
func (p *peeker) shown(v ref) ref {
	for v != trace.Nil {
		c := p.at(v)
		switch {
		case c.size() == 0:
			return trace.Nil
		case c.kind() != upperFork:
			return v
		case p.at(c.link(left)).size() == 0:
			v = c.link(right)
		case p.at(c.link(right)).size() == 0:
			v = c.link(left)
		default:
			return v
		}
	}
	return v
}

// inner leads from v through gates too.
func (p *peeker) inner(v ref) ref {
	for v = p.shown(v); v != trace.Nil && p.at(v).kind() == gate; {
		v = p.shown(p.at(v).link(left))
	}
	return v
}

// Root implements [trees.View]. The view is of a plain range tree: a gate and the
// root of its group are one node, which goes by the gate's Ref, and a node with no
// points on one side is left out. Looking takes no access.
func (t *Tree) Root() trace.Ref { return t.Shown(t.stored().Root) }

// Shown returns the node of the view that stands for one that an event names, or
// Nil if that has no points.
func (t *Tree) Shown(v trace.Ref) trace.Ref {
	return look(t, func(p *peeker) ref { return p.shown(v) })
}

// Node implements [trees.View]. The key of an upper node is the one that it was
// built with, which may since have been deleted.
func (t *Tree) Node(v trace.Ref) trees.Node {
	return look(t, func(p *peeker) trees.Node {
		inner := p.inner(v)
		if inner == trace.Nil {
			return trees.Node{}
		}
		c, tree := p.at(inner), p.at(v).associated()
		if tree == trace.Nil {
			tree = c.associated()
		}
		return trees.Node{Left: p.shown(c.link(left)), Right: p.shown(c.link(right)), Assoc: p.shown(tree), Key: c.id(), Size: c.size()}
	})
}

// A Site says where a node is kept.
type Site struct {
	Part int
	// GroupSize is m, if the node is the gate of a group that was built for so many
	// points. The node is then kept a second time, as the group's root, in Inner.
	GroupSize int
	Inner     int  // Part, unless it is a gate
	Upper     bool // whether it is in an upper tree, as a gate is
	// Forks says that it is an internal node with points on both sides, or the gate of one.
	Forks bool
}

// Site returns where a node of the view is kept.
func (t *Tree) Site(v trace.Ref) Site {
	return look(t, func(p *peeker) Site {
		if v == trace.Nil {
			return Site{}
		}
		c, part := p.at(v), int(p.slotOf(v))
		site := Site{Part: part, Inner: part, Upper: c.upper()}
		if c.kind() == gate && c.size() > 0 {
			site.GroupSize, site.Inner = c.builtSize(), int(p.slotOf(c.link(left)))
		}
		for v != trace.Nil && p.at(v).kind() == gate {
			v = p.at(v).link(left)
		}
		site.Forks = v != trace.Nil && p.shown(v) == v && p.at(v).kind() != leaf
		return site
	})
}

// A Role says what a part was started for.
type Role uint8

// The roles.
const (
	Upper  Role = iota // upper trees, or a layer of one, with what is kept beside them
	Bottom             // BB[α] range trees
	Page               // whichever nodes came next
)

// A Part is what one slot of the disk holds.
type Part struct {
	Nodes int // 0 in an empty slot
	Role  Role
	Dim   int // the coordinate of its highest trees
}

// A Layout is how a tree lies on the disk.
type Layout struct {
	Parts    []Part // by slot
	Capacity int    // the nodes that a slot has room for
	Blocks   int    // in a slot
	Built    int    // the points at the last full build, n₀
	Groups   int    // under the top tree; 0 if there is none
}

// Largest returns the nodes in the largest part.
func (l Layout) Largest() (nodes int) {
	for _, p := range l.Parts {
		nodes = max(nodes, p.Nodes)
	}
	return nodes
}

// Layout returns how the tree lies on the disk. It takes no access.
func (t *Tree) Layout() Layout { return look(t, (*peeker).layout) }

func (p *peeker) layout() Layout {
	l := Layout{make([]Part, p.Slots), int(p.Capacity), p.device.BlocksFor(p.slotBytes()), int(p.Built), int(p.Groups)}
	empty := p.emptySlots()
	for s := range p.Slots {
		if _, found := slices.BinarySearch(empty, s); !found {
			label := labelOf(p.peek(s, 0, labelBytes))
			l.Parts[s] = Part{int(label.Live), label.Role, int(label.Dim)}
		}
	}
	return l
}

// emptySlots returns them in ascending order. They follow the last cell of part 0.
func (p *peeker) emptySlots() (empty []slot) {
	if p.Empty == 0 {
		return nil
	}
	label := labelOf(p.peek(0, 0, labelBytes))
	cells := int(label.Live)
	for v := label.Free; v != trace.Nil; v = p.at(v).link(left) {
		cells++
	}
	for number := range slices.Chunk(p.peek(0, cellsAt(0)+cells*p.cellBytes(), 4*int(p.Empty)), 4) {
		empty = append(empty, slot(order.Uint32(number)))
	}
	slices.Sort(empty)
	return empty
}

// Stats returns the tree's size. Gates and empty copies count as nodes, but add
// nothing to the height. It takes O(n) time, and no access.
func (t *Tree) Stats() trees.Stats {
	return look(t, func(p *peeker) trees.Stats { return trees.Stats{Nodes: int(p.Nodes), Height: p.height(p.Root)} })
}

func (p *peeker) height(v ref) int {
	if v = p.inner(v); v == trace.Nil || p.at(v).kind() == leaf {
		return 0
	}
	return 1 + max(p.height(p.at(v).link(left)), p.height(p.at(v).link(right)))
}
