package heapscene

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// A query is the script of a report or a count.
type query struct {
	Subject
	wording Wording
	steps   []stage.Step
	parts   []trace.Ref // subtrees of the main tree that other trees answer for, left to right
}

// slowSkim is the most points of a subtree that are shown one by one.
const slowSkim = 8

// NewQuery returns the script of a report or a count.
func NewQuery(s Subject, wording Wording) stage.Script {
	s.World.Seek(s.Op.Start)
	q := &query{Subject: s, wording: wording, steps: []stage.Step{{Event: stage.Opening}}}
	for i, e := range s.Op.Events {
		switch {
		case e.Kind == trace.Take && e.Size <= slowSkim:
			q.steps = stage.AppendPhases(q.steps, i, e.Size)
		case e.Kind != trace.Leave:
			q.steps = stage.AppendPhases(q.steps, i, 1)
		}
		if e.Dim == 0 && e.Goal == trace.NoGoal && e.Kind != trace.Leave {
			q.parts = append(q.parts, e.Node)
		}
	}
	slices.SortFunc(q.parts, func(a, b trace.Ref) int { return s.Points.Compare(0, s.Node(a).Key, s.Node(b).Key) })
	q.steps = append(q.steps, stage.Step{Event: stage.Closing})
	return q
}

// SearchCode adds the query of one priority search tree. It ends where a node's
// point is as the words say.
func SearchCode(l *stage.Listing, s Subject, spent string) {
	verb := either(s.Counting(), "count", "report")
	l.Add(descend, "go down to both ends of the range:")
	l.Add(descend, "  "+verb+" v's point if in the box")
	l.Add(stop, "  stop if v is empty or "+spent)
	l.Add(skimLine, "in each subtree between the paths:")
	l.Add(skimLine, "  "+verb+" downwards until "+spent)
}

func (q *query) Len() int { return len(q.steps) }

func (q *query) Shows(step int) trace.Event { return q.steps[step].Of(q.Op) }

// progress is a query part of the way through.
type progress struct {
	*StepState
	parts  []trace.Ref
	tally  map[trace.Ref]int // the points found in each part that is begun
	active trace.Ref         // the part being searched
}

func (q *query) Draw(c *stage.Canvas, i int) stage.Narration {
	st, events := q.steps[i], q.Op.Events
	p := progress{StepState: q.newStepState(c, q.Op.Start, q.Op.Start), parts: q.parts, tally: map[trace.Ref]int{}}
	p.Box = &q.Op.Box
	p.Table = stage.Table{Title: "The search so far", Empty: "Nothing yet."}
	p.Foresee(events)
	for _, e := range events {
		if e.Kind == trace.Take && e.Size > slowSkim {
			p.Shut[e.Node] = true
		}
	}
	events, _ = st.Done(q.Op)
	for j, e := range events {
		if j == st.Event && st.Phases > 1 {
			p.apply(e.Event, st.Phase+1)
		} else {
			p.apply(e.Event, e.Size)
		}
	}
	caption, active := q.wording.Opening, stage.Start
	switch st.Event {
	case stage.Opening:
		p.Current = q.Root()
	case stage.Closing:
		caption, active = q.answer(), stage.Finish
		p.Current, p.followed, p.active, p.opened = trace.Nil, nil, trace.Nil, false
		if q.HeapDim == 1 && len(q.parts) == 2 && !slices.ContainsFunc(q.parts, func(v trace.Ref) bool { return q.Node(v).IsLeaf() }) {
			p.pair = q.parts
		}
	default:
		caption, active = q.caption(p.StepState, st)
		if e := events[st.Event]; e.Kind == trace.Take && e.Size > slowSkim {
			p.Tag(e.Node, "+"+words.Int(e.Size), c.Theme.Text)
		}
	}
	p.list(c)
	p.draw(c)
	return q.wording.narrate(caption, active, slices.DeleteFunc(stage.QueryCounters(&p.Counts), func(c stage.Counter) bool { return c.Name == "subsets" }))
}

// apply shows an event; of a Take, only the first so many points.
func (p *progress) apply(e trace.Event, size int) {
	whole := size == e.Size
	e.Size = size
	if p.Counts.Add(e); e.Kind == trace.Leave {
		return
	}
	p.Current, p.Dim, p.followed = e.Node, e.Dim, nil
	if e.Dim > 0 {
		p.panel = e.Dim
	} else if p.active = trace.Nil; e.Goal == trace.NoGoal {
		p.active, p.Hue = e.Node, p.Theme.Hue(slices.Index(p.parts, e.Node))
	}
	p.tally[p.active] += e.Found()
	if e.Dim != p.HeapDim {
		p.opened, p.opening = e.Kind == trace.Enter && e.Dim == p.Priority, 1-e.Side
	}
	p.Visit(e)
	if e.Hit {
		p.found.Add(e.Point)
	}
	switch e.Kind {
	case trace.Split:
		p.MarkSplit(p.Theme, e)
	case trace.Enter:
		p.Enter(e.Node, e.Dim)
	case trace.Take:
		p.take(e, whole)
	default:
	}
	if e.Dim != p.HeapDim {
		return
	}
	if held, ok := p.Held(p.Current); ok {
		p.followed = []geom.ID{held}
	}
	if e.Dim == 0 {
		p.note(e)
	}
}

// skim returns the first nodes under v, up to a limit, whose points a query takes.
func (s *StepState) skim(dst []trace.Ref, v trace.Ref, limit int) []trace.Ref {
	if v == trace.Nil || len(dst) == limit || s.spent(v) {
		return dst
	}
	node := s.Node(v)
	return s.skim(s.skim(append(dst, v), node.Left, limit), node.Right, limit)
}

func (p *progress) take(e trace.Event, whole bool) {
	if whole {
		p.skimmed[e.Node] = e.Size
	}
	if e.Size <= slowSkim {
		for _, v := range p.skim(nil, e.Node, e.Size) {
			p.Looks[v], p.Wanted[v], p.Current = stage.Look{Shade: stage.Black}, true, v
			p.found.Add(p.held(v))
		}
		return
	}
	bounds := geom.Box{Min: slices.Clone(p.Box.Min), Max: slices.Clone(p.Box.Max)}
	narrow := func(v trace.Ref, dim int) {
		span := p.Extent(v, dim)
		bounds.Min[dim], bounds.Max[dim] = max(bounds.Min[dim], span.Min), min(bounds.Max[dim], span.Max)
	}
	if narrow(e.Node, e.Dim); e.Dim > 0 {
		narrow(p.Owner(e.Dim), e.Dim-1)
	}
	p.found.AddGroup(e.Size, bounds, func(dst []geom.ID) []geom.ID {
		for _, v := range p.skim(nil, e.Node, e.Size) {
			dst = append(dst, p.held(v))
		}
		return dst
	})
}

// note enters an event of a main tree that is a heap in the table.
func (p *progress) note(e trace.Event) {
	row := stage.Row{Text: either(p.Node(e.Node).IsLeaf(), "leaf ", "node ") + p.BriefKey(e.Node, 0), Hue: p.Theme.NodeEdge}
	_, holds := p.Held(e.Node)
	switch {
	case e.Kind == trace.Take:
		row.Text, row.Detail, row.Hue = "from "+row.Text+" down", words.Int(e.Size)+" "+p.Verb(), p.Theme.Hue(1)
		p.Bands = append(p.Bands, stage.Band{Node: e.Node, Hue: row.Hue})
	case !holds:
		row.Detail = "empty"
	case e.Hit:
		row.Detail, row.Hue = p.Verb(), p.Theme.Hue(0)
	case p.spent(e.Node):
		row.Detail = "too low"
	default:
		row.Detail = "outside"
	}
	if e.Kind == trace.Prune {
		p.Bands = append(p.Bands, stage.Band{Node: e.Node, Hue: p.Theme.NodeEdge})
	}
	if row.Brief = p.BriefKey(e.Node, 0) + ": " + row.Detail; e.Kind == trace.Take {
		row.Brief = p.BriefKey(e.Node, 0) + ": +" + words.Int(e.Size)
	}
	p.Table.Rows = append(p.Table.Rows, row)
}

// list makes bands and rows of the parts that are begun.
func (p *progress) list(c *stage.Canvas) {
	if p.HeapDim == 0 {
		if n := len(p.Table.Rows); n > 0 {
			p.Table.Rows[n-1].Active = p.Current != trace.Nil
		}
		slices.SortFunc(p.Bands, func(a, b stage.Band) int { return p.Points.Compare(0, p.Node(a.Node).Key, p.Node(b.Node).Key) })
		return
	}
	p.Table.Title, p.Table.Empty = either(p.Dims == 2, "Children of the split node", "Subtrees between the paths"), stage.None(p.Current == trace.Nil)
	for i, v := range p.parts {
		if found, begun := p.tally[v]; begun {
			row, band := p.Subset(c, i, v, true, found, v == p.active)
			p.Table.Rows, p.Bands = append(p.Table.Rows, row), append(p.Bands, band)
		}
	}
}
