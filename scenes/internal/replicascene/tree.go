package replicascene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// drawTree draws a leaf-search tree on the first coordinate, with the marks of some
// events, and a ring around some leaves.
func (s *scene) drawTree(c *stage.Canvas, r render.Rect, view trees.View, events []run.Event, ringed []geom.ID) {
	if view.Root() == trace.Nil {
		c.Remark("The tree is empty.", r)
		return
	}
	marks := stage.NewMarks()
	tree := &stage.Tree{Nodes: s.Nodes, Root: view.Root(), Area: r, Seen: c.Span(0), Wanted: marks.Wanted}
	tree.View = view
	for _, id := range ringed {
		for _, v := range tree.PathTo(tree.Root, 0, id) {
			marks.Wanted[v] = r.H > 200 || view.Node(tree.Root).Size <= 32
		}
	}
	for _, e := range events {
		switch tree.Current = e.Node; {
		case e.Kind == trace.Report, e.Hit:
			marks.Looks[e.Node] = stage.Look{Shade: stage.Black, OnPath: e.Hit}
		case e.Kind == trace.Attach:
			marks.Looks[e.Node] = stage.Look{OnPath: true}
		case e.Grey():
			marks.Looks[e.Node], marks.Wanted[e.Node] = stage.Look{Shade: stage.Grey, OnPath: true}, r.H > 200 || e.Depth < int(r.H/16)
		}
	}
	tree.Arrange()
	tree.Draw(c, func(it *stage.Item) stage.Look {
		look := marks.LookOf(it)
		if it.IsLeaf() && slices.Contains(ringed, it.Key) {
			look.Ring = c.Theme.Accent
		}
		return look
	})
}

// A scale adds the sizes of subtrees, which a picture needs, to a view of a tree that
// keeps none. It remembers them for one version.
type scale struct {
	trees.View
	version trees.Version
	sizes   map[trace.Ref]int // of all but small subtrees
}

// at returns the view, which must be at a version.
func (s *scale) at(v trees.Version) trees.View {
	if s.sizes == nil || s.version != v {
		s.version, s.sizes = v, map[trace.Ref]int{}
	}
	return s
}

func (s *scale) Node(v trace.Ref) trees.Node {
	const small = 64
	n := s.View.Node(v)
	if n.Size = 1; !n.IsLeaf() {
		if n.Size = s.sizes[v]; n.Size == 0 {
			if n.Size = s.Node(n.Left).Size + s.Node(n.Right).Size; n.Size > small {
				s.sizes[v] = n.Size
			}
		}
	}
	return n
}

// searchSteps returns a step for each event of a search in a client's tree on a line.
// The phase of each is the number of events done.
func (s *scene) searchSteps(view trees.View) (protocolSteps []protocolStep) {
	var counts trace.Counts
	for i, e := range s.Op.Events {
		counts.Add(e.Event)
		key := s.Num(0, s.Points.Coord(view.Node(e.Node).Key, 0))
		var caption string
		switch {
		case e.Kind == trace.Report:
			caption = fmt.Sprintf("This subtree lies inside the range, so the client takes its %s.", stage.Leaves(e.Size))
			if s.Counting() {
				caption += " It keeps no weights, so it has to visit them to count them."
			}
		case e.Kind == trace.Reach:
			caption = fmt.Sprintf("The search ends at the client's leaf %s.", key)
		case e.Kind == trace.Test:
			caption = fmt.Sprintf("The leaf %s is %s the range.", key, map[bool]string{true: "in", false: "outside"}[e.Hit])
		case e.Kind == trace.Turn && e.Goal == trace.Point:
			x, key := s.Pair(0, s.Op.Place[0], s.Points.Coord(view.Node(e.Node).Key, 0))
			caption = fmt.Sprintf("%s %s %s, so the client goes %s. A question needs the keys, but no balance data.", x, [...]string{"≤", ">"}[e.Side], key, stage.SideName(e.Side))
		case e.Kind == trace.Turn:
			caption = fmt.Sprintf("The key %s is %s the range, so the client goes %s.", key, [...]string{"above", "below"}[e.Side], stage.SideName(e.Side))
		default:
			caption = fmt.Sprintf("The key %s is in the range, so the client looks on both sides.", key)
		}
		protocolSteps = append(protocolSteps, protocolStep{line: lineAsk, at: onSheet, phase: i + 1, caption: caption,
			counters: []stage.Counter{{Name: "grey", Value: counts.Grey, Shade: stage.Grey}, {Name: "found", Value: counts.Found}}})
	}
	return protocolSteps
}
