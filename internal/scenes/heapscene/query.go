package heapscene

import (
	"fmt"
	"slices"
	"strings"

	"rangelab/geom"
	"rangelab/internal/scenes/stage"
	"rangelab/internal/text"
	"rangelab/trees/trace"
)

// A query is the script of a report or a count.
type query struct {
	Subject
	voice Voice
	steps []stage.Step
	parts []trace.Ref // subtrees of the main tree that other trees answer for, left to right
}

// slowSkim is the most points of a subtree that are shown one by one.
const slowSkim = 8

// NewQuery returns the script of a report or a count.
func NewQuery(s Subject, voice Voice) stage.Script {
	s.World.Seek(s.Op.Start)
	q := &query{Subject: s, voice: voice, steps: []stage.Step{{Event: stage.Opening}}}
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
	*Shot
	parts  []trace.Ref
	tally  map[trace.Ref]int // the points found in each part that is begun
	active trace.Ref         // the part being searched
}

func (q *query) Draw(c *stage.Canvas, i int) stage.Narration {
	st, events := q.steps[i], q.Op.Events
	p := progress{Shot: q.newShot(c, q.Op.Start, q.Op.Start), parts: q.parts, tally: map[trace.Ref]int{}}
	p.Box = &q.Op.Box
	p.Ledger = stage.Ledger{Title: "The search so far", Empty: "Nothing yet."}
	// The main tree keeps both paths open throughout, so that it stays put.
	for _, e := range events {
		if e.Kind == trace.Turn || e.Kind == trace.Split {
			p.Open[e.Node], p.Wanted[e.Node] = e.Dim == 0, true
		} else if e.Kind == trace.Take && e.Size > slowSkim {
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
	caption, active := q.voice.Opening, stage.Start
	switch st.Event {
	case stage.Opening:
		p.Current = q.Root()
	case stage.Closing:
		caption, active = q.answer(), stage.Finish
		p.Current, p.followed, p.active = trace.Nil, nil, trace.Nil
	default:
		caption, active = q.caption(p.Shot, st)
		if e := events[st.Event]; e.Kind == trace.Take && e.Size > slowSkim {
			p.Tag(e.Node, "+"+text.Int(e.Size), c.Theme.Text)
		}
	}
	p.list(c)
	p.draw(c)
	return q.voice.narrate(caption, active, slices.DeleteFunc(stage.QueryCounters(&p.Counts), func(c stage.Counter) bool { return c.Name == "subsets" }))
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
func (s *Shot) skim(dst []trace.Ref, v trace.Ref, limit int) []trace.Ref {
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

// note enters an event of a main tree that is a heap in the ledger.
func (p *progress) note(e trace.Event) {
	row := stage.Row{Text: either(p.Node(e.Node).IsLeaf(), "leaf ", "node ") + p.BriefKey(e.Node, 0), Hue: p.Theme.NodeEdge}
	_, holds := p.Held(e.Node)
	switch {
	case e.Kind == trace.Take:
		row.Text, row.Detail, row.Hue = "from "+row.Text+" down", text.Int(e.Size)+" "+p.Verb(), p.Theme.Hue(1)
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
		row.Brief = p.BriefKey(e.Node, 0) + ": +" + text.Int(e.Size)
	}
	p.Ledger.Rows = append(p.Ledger.Rows, row)
}

// list makes bands and rows of the parts that are begun.
func (p *progress) list(c *stage.Canvas) {
	if p.HeapDim == 0 {
		if n := len(p.Ledger.Rows); n > 0 {
			p.Ledger.Rows[n-1].Active = p.Current != trace.Nil
		}
		slices.SortFunc(p.Bands, func(a, b stage.Band) int { return p.Points.Compare(0, p.Node(a.Node).Key, p.Node(b.Node).Key) })
		return
	}
	p.Ledger.Title, p.Ledger.Empty = either(p.Dims == 2, "Children of the split node", "Subtrees between the paths"), stage.None(p.Current == trace.Nil)
	for i, v := range p.parts {
		if found, begun := p.tally[v]; begun {
			row, band := p.Subset(c, i, v, true, found, v == p.active)
			p.Ledger.Rows, p.Bands = append(p.Ledger.Rows, row), append(p.Bands, band)
		}
	}
}

func (q *query) answer() string {
	c := q.Op.Counts
	s := fmt.Sprintf("%s %s in %s. That took %s on search paths and %s between them.", stage.Points(c.Found), stage.Agree(c.Found, "lies", "lie"),
		stage.Ranges(q.Op.Box), text.Count(c.Grey, "grey node"), text.Count(c.Black, "black node"))
	if q.Counting() && c.Black > 0 {
		s += " A count costs just what a report does."
	}
	return s
}

func (q *query) caption(s *Shot, st stage.Step) (string, stage.Line) {
	e := q.Op.Events[st.Event].Event
	if e.Dim != q.HeapDim {
		return q.voice.Outer(s, e)
	}
	switch e.Kind {
	case trace.Stop:
		return fmt.Sprintf("%s%s, so %s here.", Capital(s.saySpent(e.Node)), s.sayHeapOrder(e.Node), either(e.Goal == trace.Both, "the search ends", "this path ends")), stop
	case trace.Prune:
		return fmt.Sprintf("Between the paths, %s%s, so nothing there is %s.", s.saySpent(e.Node), s.sayHeapOrder(e.Node), q.Verb()), skimLine
	case trace.Take:
		return s.sayTake(e, st), skimLine
	default:
	}
	said := fmt.Sprintf("%s holds %s, which is in the box and is %s.", Capital(q.SayNode(e.Node, e.Dim)), q.Name(e.Point), q.Verb())
	if !e.Hit {
		said = fmt.Sprintf("%s holds %s, whose %s is out of range.", Capital(q.SayNode(e.Node, e.Dim)), q.Name(e.Point), q.Axis(e.Dim))
	}
	switch {
	case e.Kind == trace.Test:
		return said + " The path ends at this leaf.", descend
	case e.Kind == trace.Split:
		return said + " " + q.SaySplit(e), descend
	case e.Goal == trace.Both:
		return said + " " + q.SayTogether(e), descend
	}
	return said + " " + q.SayTurn(e, 0, ""), descend
}

// sayHeapOrder says why a spent node speaks for its whole subtree.
func (s *Shot) sayHeapOrder(v trace.Ref) string {
	switch _, holds := s.Held(v); {
	case s.Node(v).IsLeaf():
		return ""
	case !holds:
		return ", like all below it"
	}
	return fmt.Sprintf(", and no point held below it has a %s %s", either(s.least(), "smaller", "greater"), s.Axis(s.Priority))
}

func (s *Shot) sayTake(e trace.Event, st stage.Step) string {
	if st.Phases < e.Size {
		return fmt.Sprintf("Under %s every %s is in range, so only %s matters. The search goes down the heap as far as it is in the box, and %s are %s, one node each.",
			s.SayNode(e.Node, e.Dim), s.Axis(e.Dim), s.Axis(s.Priority), stage.Points(e.Size), s.Verb())
	}
	v := s.Current
	said := fmt.Sprintf("%s holds %s, so %s is %s.", Capital(s.SayNode(v, e.Dim)), s.sayAgainstBound(s.held(v)), s.Name(s.held(v)), s.Verb())
	if st.Phase == 0 {
		said = fmt.Sprintf("Between the paths every %s is in range. %s", s.Axis(e.Dim), said)
	}
	var ends []string
	for _, child := range []trace.Ref{s.Node(v).Left, s.Node(v).Right} {
		if child != trace.Nil && s.spent(child) {
			ends = append(ends, s.saySpent(child))
		}
	}
	if len(ends) > 0 {
		said += " Below it " + strings.Join(ends, " and ") + ": no need to go further there."
	}
	return said
}
