package stage

import (
	"rangelab/internal/run"
	"rangelab/render"
	"rangelab/trees/trace"
)

// Marks are what one step has done to the nodes, in whichever tree they are.
type Marks struct {
	Open   map[trace.Ref]bool // for [Tree.Open]
	Wanted map[trace.Ref]bool // for [Tree.Wanted]
	Shut   map[trace.Ref]bool // for [Tree.Shut]
	Looks  map[trace.Ref]Look
	tags   []tag
}

// A tag is a few words beside a node.
type tag struct {
	node   trace.Ref
	words  string
	colour render.Color
}

// NewMarks returns the marks of a step that has done nothing.
func NewMarks() Marks {
	return Marks{Open: map[trace.Ref]bool{}, Wanted: map[trace.Ref]bool{}, Shut: map[trace.Ref]bool{}, Looks: map[trace.Ref]Look{}}
}

// Ring draws a ring around a node, and leaves its shade as it is.
func (m *Marks) Ring(v trace.Ref, colour render.Color) {
	look := m.Looks[v]
	look.Ring = colour
	m.Looks[v] = look
}

// Tag writes a few words beside a node. The earlier tags get the first pick of the room.
func (m *Marks) Tag(v trace.Ref, words string, colour render.Color) {
	m.tags = append(m.tags, tag{v, words, colour})
}

// Foresee settles what is open for a whole query, so that the trees stay put
// from step to step: the search paths are, and what is only counted is not.
func (m *Marks) Foresee(events []run.Event) {
	for _, e := range events {
		switch e.Kind {
		case trace.Turn, trace.Split:
			m.Open[e.Node], m.Wanted[e.Node] = e.Dim == 0, true
		case trace.Tally:
			m.Shut[e.Node] = true
		default:
		}
	}
}

// Visit turns the node of a query's event grey, if the event counts as that.
func (m *Marks) Visit(e trace.Event) {
	if e.Grey() {
		m.Looks[e.Node] = Look{Shade: Grey, OnPath: e.Goal != trace.NoGoal}
	}
}

// Count marks a subtree whose size a count has added.
func (m *Marks) Count(v trace.Ref) {
	look := m.Looks[v]
	look.Counted = true
	m.Looks[v] = look
}

// MarkSplit rings the node of an event as a split node, and names the main tree's.
func (m *Marks) MarkSplit(th *render.Theme, e trace.Event) {
	if m.Ring(e.Node, th.Split); e.Dim == 0 {
		m.Tag(e.Node, "split node", th.Split)
	}
}

// LookOf returns how an item is drawn when black passes down to descendants.
func (m *Marks) LookOf(it *Item) Look {
	look := m.Looks[it.Ref]
	for above := it.Parent; above != nil; above = above.Parent {
		if m.Looks[above.Ref].Shade == Black {
			look.Shade = Black
		}
	}
	return look
}

// DrawTags writes the tags of the nodes that a tree shows.
func (m *Marks) DrawTags(c *Canvas, t *Tree) {
	for _, tag := range m.tags {
		t.Tag(c, tag.node, "tag", tag.words, tag.colour)
	}
}
