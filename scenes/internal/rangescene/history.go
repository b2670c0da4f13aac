package rangescene

import (
	"math"
	"slices"
	"strconv"

	"rangelab/internal/run"
	"rangelab/scenes/internal/figure"
	"rangelab/trees/trace"
)

// A history is what an update did to each tree. Nodes go and their Refs are used
// again, so it says for each tree and each mark between which events it stands.
type history struct {
	trees   []*updated        // the main tree first, and each before those that it carries
	in      []*updated        // by event
	lowered map[int]trace.Ref // by the event of a rotation, or of the remaking that follows it
}

// An updated is one tree that an update enters or makes.
type updated struct {
	name    string
	set     int
	parent  *updated
	owners  []mark // the nodes that carry it, in turn
	entered int    // the event
	gone    int    // how many events it takes to remove it
	marks   []mark
	built   []built
}

// A mark is a role that a node has after the event from, until gone events have happened.
type mark struct {
	node       trace.Ref
	role       figure.Role
	key        figure.Key
	depth      int
	leaf       bool
	from, gone int
}

const never = math.MaxInt

func (m mark) standsAt(events int) bool { return m.from < events && events < m.gone }

// built is the nodes that one event makes.
type built struct {
	event, nodes int
	rebuild      bool
}

// ownerAt returns the node that carries the tree after so many events, or Nil if it is yet to be made.
func (r *updated) ownerAt(events int) trace.Ref {
	for _, owner := range slices.Backward(r.owners) {
		if owner.from < events {
			return owner.node
		}
	}
	return trace.Nil
}

// replay goes through the events once.
func (u *update) replay() *history {
	r := &updated{gone: never}
	h := &history{trees: []*updated{r}, in: make([]*updated, len(u.Op.Events)), lowered: map[int]trace.Ref{}}
	for i, e := range u.Op.Events {
		h.in[i] = r
		switch e.Kind {
		case trace.Turn, trace.Reach:
			u.World.Seek(e.Version)
			key := figure.Key{Point: u.Node(e.Node).Key, Dim: e.Dim}
			r.marks = append(r.marks, mark{e.Node, figure.Grey, key, len(r.marks), e.Kind == trace.Reach, i, never})
		case trace.Enter:
			r = h.add(r, mark{node: e.Node, depth: e.Depth, from: -1}, i)
		case trace.Leave:
			r = r.parent
		case trace.Attach:
			u.attached(h, r, e, i)
		case trace.Detach:
			h.remove(r, i, func(m mark) bool { return m.depth >= e.Depth })
		case trace.Grow:
			h.remove(r, i, func(m mark) bool { return m.depth >= e.Depth && !m.leaf })
			r.built = append(r.built, built{i, e.Nodes, true})
		case trace.Rotate:
			u.World.Seek(e.Version)
			h.rotate(r, e.Node, u.lowered(e.Event), i)
		default:
			h.lowered[i], r.built = h.lowered[i-1], append(r.built, built{i, e.Nodes, true})
		}
	}
	return h
}

func (h *history) add(parent *updated, owner mark, event int) *updated {
	r := &updated{name: "tree " + strconv.Itoa(len(h.trees)), set: parent.set, parent: parent, owners: []mark{owner}, entered: event, gone: never}
	if parent.parent == nil {
		r.set = owner.depth + 1
	}
	h.trees = append(h.trees, r)
	return r
}

// attached marks a new leaf and its parent, and the tree that the parent gets.
func (u *update) attached(h *history, r *updated, e run.Event, event int) {
	u.World.Seek(e.Version)
	made := func(r *updated, v trace.Ref, depth int) {
		r.marks = append(r.marks, mark{node: v, role: figure.Changed, depth: depth, leaf: u.Node(v).IsLeaf(), from: event, gone: never})
	}
	node, nodes := u.Node(e.Node), e.Nodes
	made(r, e.Node, e.Depth)
	if node.IsLeaf() {
		r.built = append(r.built, built{event: event, nodes: nodes})
		return
	}
	made(r, u.PathTo(e.Node, e.Dim, u.Op.Point)[1], e.Depth+1)
	if node.Assoc != trace.Nil && e.Dim == 0 {
		fresh, root := h.add(r, mark{node: e.Node, depth: e.Depth, from: event}, event), u.Node(node.Assoc)
		for _, v := range []trace.Ref{node.Assoc, root.Left, root.Right} {
			made(fresh, v, 0)
		}
		fresh.built, nodes = []built{{event: event, nodes: nodes - 2}}, 2
	}
	r.built = append(r.built, built{event: event, nodes: nodes})
}

// remove ends some of a tree's marks at an event, and the trees that their nodes carry.
func (h *history) remove(r *updated, event int, goes func(mark) bool) {
	for i := range r.marks {
		if m := &r.marks[i]; m.gone == never && goes(*m) {
			m.gone = event + 1
			h.drop(r, m.node, event)
		}
	}
}

// drop ends the tree that a node carries, if the update has been in it.
func (h *history) drop(r *updated, owner trace.Ref, event int) {
	if carried := h.carriedBy(r, owner); carried != nil {
		carried.gone = event + 1
		h.remove(carried, event, func(mark) bool { return true })
	}
}

func (h *history) carriedBy(r *updated, owner trace.Ref) *updated {
	for _, other := range h.trees {
		if other.parent == r && other.gone == never && other.ownerAt(never) == owner {
			return other
		}
	}
	return nil
}

// rotate gives the node that goes up the tree of the one that goes down. Its own is dropped.
func (h *history) rotate(r *updated, up, down trace.Ref, event int) {
	h.lowered[event] = down
	h.drop(r, up, event)
	if inherited := h.carriedBy(r, down); inherited != nil {
		inherited.owners = append(inherited.owners, mark{node: up, from: event})
	}
}
