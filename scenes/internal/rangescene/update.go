package rangescene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/rangetree"
	"rangelab/trees/trace"
)

// An update is the script of an insertion or a deletion.
type update struct {
	subject
	steps []stage.Step
}

func newUpdate(s subject) stage.Script {
	u := &update{subject: s, steps: []stage.Step{{Event: stage.Opening}}}
	for i, e := range s.Op.Events {
		switch {
		case e.Kind == trace.Grow && e.Dim == 0:
			u.steps = stage.AppendPhases(u.steps, i, stage.GrowthPhases(e.Size))
		case e.Kind == trace.Leave, e.Kind == trace.Balanced && e.Dim > 0:
		case e.Kind == trace.Recolour && together(e.Event, s.Op.Events[i+1].Event):
		default:
			u.steps = stage.AppendPhases(u.steps, i, 1)
		}
	}
	u.steps = append(u.steps, stage.Step{Event: stage.Closing})
	return u
}

func (u *update) Len() int { return len(u.steps) }

func (u *update) Shows(step int) trace.Event {
	e := u.steps[step].Of(u.Op)
	if e.Kind == trace.Balanced && (u.halved(e.Dim) || u.tree.Rotates()) {
		return trace.Event{} // there is no partial rebuilding to ask about
	}
	return e
}

func (u *update) grows() bool { return u.tree.Options().Growth != rangetree.Fixed }

// A descent is an update part of the way through. Nodes come and go, so it keeps
// only the search paths that still stand.
type descent struct {
	*shot
	counts  trace.Counts
	paths   [geom.MaxDim][]trace.Ref
	lowered trace.Ref // by the latest rotation
	changed bool      // whether the main tree has gained or lost its leaf
}

func (u *update) Draw(c *stage.Canvas, i int) stage.Narration {
	st := u.steps[i]
	events, version := st.Done(u.Op)
	d := descent{shot: u.newShot(c, version, u.Op.Start)}
	for _, e := range events {
		d.apply(e.Event)
		if e.Kind == trace.Rotate {
			d.lowered = u.lowered(e.Event) // only the latest is used, whose nodes still stand so
		}
	}
	if d.changed {
		d.held = u.World.Version()
	}
	d.followed, d.coloured = []geom.ID{u.Op.Point}, u.halved(u.Dims-1)
	switch st.Event {
	case stage.Opening:
		d.current = u.Root()
	case stage.Closing:
		d.current, d.dim = trace.Nil, 0
		d.Forget(0)
		if !u.Inserting() {
			d.followed = nil
		}
	default:
		d.highlight(c, events[st.Event].Event, st)
		u.markRepair(c, &d, st.Event)
	}
	for dim := range u.Dims {
		d.openTo(dim, u.Op.Point)
	}
	for dim := range d.dim + 1 {
		for _, v := range d.paths[dim] {
			d.Looks[v] = stage.Look{Shade: stage.Grey, OnPath: true, Ring: d.Looks[v].Ring}
		}
	}
	if d.dim > 0 {
		d.hue = c.Theme.Hue(0)
		d.bands = append(d.bands, stage.Band{Node: d.Chosen(1), Hue: d.hue})
	}
	if u.halved(d.dim) {
		u.listColours(c, &d)
	} else {
		u.weigh(c, &d)
	}
	caption, active := u.caption(&d, i)
	d.draw(c)
	counters := []stage.Counter{
		{Name: "grey", Value: d.counts.Grey, Shade: stage.Grey},
		{Name: "trees", Value: d.counts.Entered + min(len(events), 1)},
		{Name: "rebuilds", Value: len(d.counts.Rebuilt)},
		{Name: "new nodes", Value: d.counts.Built},
	}
	if d.coloured {
		counters[1] = stage.Counter{Name: "rotations", Value: d.counts.Rotations}
	}
	return stage.Narration{Caption: caption, Code: u.code(active), Counters: counters}
}

func (d *descent) apply(e trace.Event) {
	d.counts.Add(e)
	path := &d.paths[e.Dim]
	d.current, d.dim = e.Node, e.Dim
	d.Forget(e.Dim)
	switch e.Kind {
	case trace.Turn:
		*path = append(*path, e.Node)
		d.Choose(e.Node, e.Dim)
	case trace.Reach:
		*path = append(*path, e.Node)
	case trace.Enter:
		d.paths[e.Dim+1] = nil
		d.Choose(e.Node, e.Dim)
	case trace.Attach, trace.Detach, trace.Grow:
		*path = (*path)[:min(e.Depth, len(*path))]
		d.changed = d.changed || e.Dim == 0
		d.Choose(e.Node, e.Dim)
	case trace.Rotate:
		*path = (*path)[:min(e.Depth, len(*path))]
		d.Choose(e.Node, e.Dim)
	case trace.Remake:
		*path = nil
		d.Choose(d.lowered, e.Dim-1)
	case trace.Relevel, trace.Unbalanced, trace.Gather:
		d.Choose(e.Node, e.Dim)
	default:
	}
}

// highlight marks the subtree that the step's own event is about.
func (d *descent) highlight(c *stage.Canvas, e trace.Event, st stage.Step) {
	band := func(hue render.Color) {
		d.focus = e.Node
		if e.Dim == 0 && e.Node != trace.Nil {
			d.bands = append(d.bands, stage.Band{Node: e.Node, Hue: hue})
		}
	}
	switch e.Kind {
	case trace.Enter:
		if e.Dim == 0 {
			d.hue = c.Theme.Hue(0)
			band(d.hue)
		}
		d.focus = trace.Nil
	case trace.Detach, trace.Relevel:
		band(c.Theme.Hue(1))
	case trace.Unbalanced:
		band(c.Theme.Alert)
		d.Ring(e.Node, c.Theme.Alert)
		node := d.Node(e.Node)
		for _, child := range []trace.Ref{node.Left, node.Right} {
			d.Tag(child, fmt.Sprintf("%s of %s", words.Int(d.Node(child).Size), words.Int(e.Size)), c.Theme.Alert)
		}
	case trace.Expire:
		band(c.Theme.Alert)
	case trace.Gather:
		band(c.Theme.Alert)
		d.paths[e.Dim] = d.paths[e.Dim][:min(e.Depth, len(d.paths[e.Dim]))]
		d.growing[e.Dim], d.current, d.unhovered = e.Node, trace.Nil, true
		d.listsOnly(e.Dim + 1)
	case trace.Grow:
		band(c.Theme.Hue(1))
		if d.current = trace.Nil; st.Phase < st.Phases-1 {
			d.growing[e.Dim], d.grown, d.unhovered = e.Node, st.Phase+1, true
			d.listsOnly(e.Dim + 1)
			d.counts.Built -= e.Nodes // they count once all of them stand
		}
	default:
	}
}

// weigh lists the weights on the search path, as they stand.
func (u *update) weigh(c *stage.Canvas, d *descent) {
	d.ledger = stage.Ledger{Title: "Weights on the path; α = " + u.Alpha(), Empty: "Each child must hold at least α of its parent's leaves."}
	path := d.paths[d.dim]
	if d.current != trace.Nil && !slices.Contains(path, d.current) {
		path = append(slices.Clip(path), d.current)
	}
	if d.focus != trace.Nil && d.growing[d.dim] == trace.Nil && !slices.Contains(path, d.focus) {
		path = append(slices.Clip(path), d.focus)
	}
	for _, v := range path {
		node := u.Node(v)
		if node.IsLeaf() {
			continue
		}
		weights := fmt.Sprintf("%s + %s", words.Int(u.Node(node.Left).Size), words.Int(u.Node(node.Right).Size))
		row := stage.Row{Text: "node " + u.BriefKey(v, d.dim), Detail: weights, Brief: weights, Hue: c.Theme.NodeEdge, Active: v == d.current}
		if u.share(v) < u.tree.Options().Alpha {
			row.Hue, row.Detail, row.Brief = c.Theme.Alert, weights+", below α", weights+" !"
		}
		d.ledger.Rows = append(d.ledger.Rows, row)
	}
}

func (s subject) share(v trace.Ref) float64 { return float64(s.Lighter(v)) / float64(s.Node(v).Size) }
