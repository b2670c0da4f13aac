package heapscene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// An update is the script of an insertion or a deletion.
type update struct {
	Subject
	wording Wording
	steps   []stage.Step
}

// NewUpdate returns the script of an insertion or a deletion.
func NewUpdate(s Subject, wording Wording) stage.Script {
	u := &update{Subject: s, wording: wording, steps: []stage.Step{{Event: stage.Opening}}}
	for i, e := range s.Op.Events {
		switch {
		case e.Kind == trace.Leave, e.Kind == trace.Balanced && e.Dim > 0, u.recolouredTogether(i):
		case e.Dim != s.HeapDim && wording.Phases != nil:
			u.steps = stage.AppendPhases(u.steps, i, wording.Phases(e.Event))
		default:
			u.steps = stage.AppendPhases(u.steps, i, 1)
		}
	}
	u.steps = append(u.steps, stage.Step{Event: stage.Closing})
	return u
}

// recolouredTogether reports whether event i and the next mend the same fault.
func (u *update) recolouredTogether(i int) bool {
	events := u.Op.Events
	return i >= 0 && events[i].Kind == trace.Recolour && events[i+1].Kind == trace.Recolour && events[i].Depth == events[i+1].Depth
}

// UpdateCode adds the update of one priority search tree.
func UpdateCode(l *stage.Listing, s Subject) {
	l.Add(locate, "search for p's leaf")
	if s.Inserting() {
		l.Add(change, "add the leaf, under a new red node")
		l.Add(rise, "points rise into empty nodes")
		l.Add(sinkLine, "p sinks from the root, displacing")
	} else {
		l.Add(rise, "empty p's node; points rise into it")
		l.Add(change, "remove the leaf and its parent")
		l.Add(sinkLine, "the parent's point sinks")
	}
	l.Add(recolour, "going up, recolour")
	l.Add(rotate, "  or rotate, at most "+either(s.Inserting(), "twice", "3 times"))
	l.Add(mend, "  after a rotation, mend the heap")
}

func (u *update) Len() int { return len(u.steps) }

func (u *update) Shows(step int) trace.Event { return u.steps[step].Of(u.Op) }

// A descent is an update part of the way through. Nodes come and go, so it keeps
// only the search paths that still stand.
type descent struct {
	*StepState
	paths      [geom.MaxDim][]trace.Ref
	doomed     trace.Ref // the parent of the leaf that the last search reached
	rotated    bool      // whether the heap on show has been
	recoloured int
}

func (u *update) Draw(c *stage.Canvas, i int) stage.Narration {
	st := u.steps[i]
	events, version := st.Done(u.Op)
	d := descent{StepState: u.newStepState(c, version, u.Op.Start)}
	d.Colours, d.followed = true, []geom.ID{u.Op.Point}
	for _, e := range events {
		d.apply(e.Event)
	}
	caption, active := u.wording.Opening, stage.Start
	switch st.Event {
	case stage.Opening:
		d.Current = u.Root()
	case stage.Closing:
		caption, active = u.summary(), stage.Finish
		if !u.Inserting() {
			d.followed = nil
		}
		d.Current, d.Dim, d.panel = trace.Nil, 0, 1
		d.Forget(0)
	default:
		switch e := events[st.Event].Event; {
		case st.Phases > 1:
			caption, active = u.wording.Phase(d.StepState, e, st)
		case e.Dim == u.HeapDim:
			caption, active = u.caption(&d, st.Event)
		case e.Kind == trace.Turn, e.Kind == trace.Reach: // a search reads the same in any tree
			caption, _ = u.caption(&d, st.Event)
			active = OwnLine
		default:
			caption, active = u.wording.Outer(d.StepState, e)
		}
	}
	d.markPaths()
	d.list()
	d.draw(c)
	counters := []stage.Counter{{Name: "grey", Value: d.Counts.Grey, Shade: stage.Grey}, {Name: "rotations", Value: d.Counts.Rotations}}
	if u.HeapDim == 0 {
		counters = append(counters, stage.Counter{Name: "recoloured", Value: d.recoloured}, stage.Counter{Name: "moves", Value: d.Counts.Mended - d.recoloured})
	} else {
		counters = append(counters, stage.Counter{Name: "rebuilds", Value: len(d.Counts.Rebuilt)}, stage.Counter{Name: "new nodes", Value: d.Counts.Built})
	}
	return u.wording.narrate(caption, active, counters)
}

func (d *descent) apply(e trace.Event) {
	d.Counts.Add(e)
	path := &d.paths[e.Dim]
	d.Current, d.Dim, d.panel = e.Node, e.Dim, max(e.Dim, 1)
	d.Forget(e.Dim)
	switch e.Kind {
	case trace.Turn, trace.Reach:
		if e.Depth > 0 {
			d.doomed = (*path)[e.Depth-1]
		} else {
			d.doomed, d.rotated = trace.Nil, false
		}
		*path = append((*path)[:e.Depth], e.Node)
	case trace.Attach, trace.Detach, trace.Grow:
		*path = (*path)[:min(e.Depth, len(*path))]
		if e.Dim == 0 {
			d.plotted = d.World.Version()
		}
	case trace.Rotate:
		d.rotated = true
	case trace.Recolour:
		d.recoloured++
	default:
	}
	if e.Kind == trace.Enter || e.Dim == 0 {
		d.Enter(e.Node, e.Dim)
	}
}

func (d *descent) markPaths() {
	for dim := range d.Dim + 1 {
		for _, v := range d.PathTo(d.RootOf(dim), dim, d.Op.Point) {
			d.Open[v] = true
		}
		for _, v := range d.paths[dim] {
			d.Looks[v] = stage.Look{Shade: stage.Grey, OnPath: dim != d.HeapDim || !d.rotated, Ring: d.Looks[v].Ring}
		}
	}
	if owner := d.Chosen(1); owner != trace.Nil && d.Node(owner).Assoc != trace.Nil && d.Bands == nil {
		d.Bands = []stage.Band{{Node: owner, Hue: d.Hue}}
	}
}

// list enters the main tree's nodes above the point in the table.
func (d *descent) list() {
	d.Table = stage.Table{Title: either(d.HeapDim == 0, "Held on the way to its leaf", "Weights on the way to its leaf"), Empty: "Nothing."}
	for _, v := range d.PathTo(d.Root(), 0, d.Op.Point) {
		if v == d.growing {
			return
		}
		node := d.Node(v)
		row := stage.Row{Text: either(node.IsLeaf(), "leaf ", "node ") + d.BriefKey(v, 0), Detail: "empty", Hue: d.Theme.NodeEdge, Active: v == d.Current || v == d.Chosen(1)}
		switch p, holds := d.Held(v); {
		case d.HeapDim > 0 && node.IsLeaf():
			continue
		case d.HeapDim > 0:
			row.Detail = words.Int(d.Node(node.Left).Size) + " + " + words.Int(d.Node(node.Right).Size)
		case holds:
			row.Detail = d.TupleOf(d.Points.At(p), func(dim int, c float64) string { s, _ := d.Brief(dim, c, 4); return s })
		}
		if row.Brief = row.Detail; d.Red(v) {
			row.Text, row.Hue = row.Text+", red", d.Theme.Alert
		}
		d.Table.Rows = append(d.Table.Rows, row)
	}
}

func (u *update) summary() string {
	c := u.Op.Counts
	return fmt.Sprintf("%s is %s %s. That took %s and %s%s", stage.Sentence(u.Name(u.Op.Point)), either(u.Inserting(), "in, which makes", "gone, which leaves"),
		stage.Points(u.Op.N), words.Count(c.Grey, "grey node"), words.CountOrNo(c.Rotations, "rotation"), u.wording.Closing)
}

// heldBefore returns the point that v held before event i.
func (u *update) heldBefore(i int, v trace.Ref) (geom.ID, bool) {
	defer u.World.Seek(u.Op.Events[i].Version)
	u.World.Seek(u.Op.Events[i-1].Version)
	return u.Held(v)
}

// mending reports whether event i is among those that follow a rotation.
func (u *update) mending(i int) bool {
	for u.Op.Events[i].Kind == trace.Sift {
		i--
	}
	return u.Op.Events[i].Kind == trace.Rotate
}

// recolouring returns the nodes of the step that ends with event i, and whether
// it follows a rotation.
func (u *update) recolouring(i int) (nodes []trace.Ref, rotated bool) {
	for nodes = append(nodes, u.Op.Events[i].Node); u.recolouredTogether(i - 1); i-- {
		nodes = slices.Insert(nodes, 0, u.Op.Events[i-1].Node)
	}
	return nodes, u.mending(i - 1)
}
