package rangescene

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/trees/trace"
)

// A query is the script of a report or a count.
type query struct {
	subject
	steps   []stage.Step
	subsets []trace.Ref // of the main tree, left to right, which gives their letters
	// bounds are those of the runs found. Each frame goes through all the events so far,
	// and would otherwise walk down to both ends of every run again.
	bounds map[leafRun]geom.Box
}

// slowWalk is the longest walk that is shown leaf by leaf.
const slowWalk = 8

func newQuery(s subject) stage.Script {
	q := &query{subject: s, steps: []stage.Step{{Event: stage.Opening}}, bounds: map[leafRun]geom.Box{}}
	for i, e := range s.Op.Events {
		switch {
		case e.Kind == trace.Canonical && e.Dim == 0:
			q.subsets = slices.Insert(q.subsets, e.Place(len(q.subsets)), e.Node)
		case e.Kind == trace.Walk && e.Size <= slowWalk:
			q.steps = stage.AppendPhases(q.steps, i, e.Size)
		case e.Kind != trace.Canonical && e.Kind != trace.Leave:
			q.steps = stage.AppendPhases(q.steps, i, 1)
		}
	}
	q.steps = append(q.steps, stage.Step{Event: stage.Closing})
	return q
}

func (q *query) Len() int { return len(q.steps) }

func (q *query) Shows(step int) trace.Event { return q.steps[step].Of(q.Op) }

// hangs returns the canonical subset that hangs from the path at event i, if any.
func (q *query) hangs(i int) (trace.Event, bool) {
	if events := q.Op.Events; events[i].Kind == trace.Turn && events[i+1].Kind == trace.Canonical {
		node, next := q.Node(events[i].Node), events[i+1]
		inner := node.Right
		if events[i].Side == trace.Right {
			inner = node.Left
		}
		return next.Event, next.Node == inner
	}
	return trace.Event{}, false
}

// shown returns the events that have happened by the end of a step.
func (q *query) shown(st stage.Step) []run.Event {
	switch st.Event {
	case stage.Opening:
		return nil
	case stage.Closing:
		return q.Op.Events
	}
	end := st.Event + 1
	if _, ok := q.hangs(st.Event); ok {
		end++
	}
	events := q.Op.Events[:end]
	if st.Phases > 1 {
		events = slices.Clone(events)
		events[end-1].Size = st.Phase + 1
	}
	return events
}

// progress is a query part of the way through.
type progress struct {
	*shot
	counts  trace.Counts
	letters []trace.Ref
	bounds  map[leafRun]geom.Box // the query's
	subsets []subset             // by letter
	active  int                  // the subset being worked on, or −1
}

type subset struct {
	picked, taken bool
	found         int
}

func (q *query) Draw(c *stage.Canvas, i int) stage.Narration {
	st := q.steps[i]
	p := progress{shot: q.newShot(c, q.Op.Start, q.Op.Start), letters: q.subsets, bounds: q.bounds, subsets: make([]subset, len(q.subsets)), active: -1}
	p.box = &q.Op.Box
	p.Foresee(q.Op.Events)
	for _, e := range q.shown(st) {
		p.apply(c, e.Event)
	}
	switch st.Event {
	case stage.Opening:
		p.current = q.Root()
	case stage.Closing:
		q.showLargest(c, &p)
		p.current, p.active, p.dim = trace.Nil, -1, 0
	}
	q.list(c, &p)
	caption, active := q.caption(&p, st) // before the pointer changes the shot
	p.draw(c)
	return stage.Narration{Caption: caption, Code: q.code(active), Counters: stage.QueryCounters(&p.counts)}
}

// showLargest turns the panels to the largest associated trees that were searched.
func (q *query) showLargest(c *stage.Canvas, p *progress) {
	events := q.Op.Events
	for dim := range q.Dims - 1 {
		largest := -1
		for i, e := range events {
			if e.Kind == trace.Enter && e.Dim == dim && (largest < 0 || e.Size > events[largest].Size) {
				largest = i
			}
		}
		if largest < 0 {
			return
		}
		for _, e := range events[:largest+1] {
			if dim == 0 && e.Dim == 0 && e.Kind != trace.Leave {
				p.followSubset(c, e.Event)
			}
		}
		p.Choose(events[largest].Node, dim)
		events = events[largest:]
		events = events[:slices.IndexFunc(events, func(e run.Event) bool { return e.Kind == trace.Leave && e.Dim == dim })]
	}
}

// find adds a run to the answer.
func (p *progress) find(r leafRun) {
	bounds, known := p.bounds[r]
	if !known {
		bounds = p.boundsOf(r)
		p.bounds[r] = bounds
	}
	p.addLeaves(&p.found, r, bounds)
}

func (p *progress) apply(c *stage.Canvas, e trace.Event) {
	p.counts.Add(e)
	if e.Kind == trace.Leave {
		return
	}
	if e.Dim == 0 {
		p.followSubset(c, e)
	}
	if e.Kind == trace.Canonical {
		return
	}
	if p.active >= 0 {
		p.subsets[p.active].found += e.Found()
	}
	p.current, p.dim = e.Node, e.Dim
	p.Visit(e)
	switch e.Kind {
	case trace.Split:
		p.MarkSplit(c.Theme, e)
	case trace.Test, trace.Retest:
		if e.Goal == trace.Both {
			p.MarkSplit(c.Theme, e)
		}
		if e.Hit {
			p.found.Add(p.Node(e.Node).Key)
		}
		if p.box.Interval(e.Dim).Contains(p.Key(e.Node, e.Dim)) {
			p.Choose(e.Node, e.Dim)
		}
	case trace.Enter, trace.Pass:
		p.Choose(e.Node, e.Dim)
	case trace.Report:
		p.Looks[e.Node] = stage.Look{Shade: stage.Black}
		p.find(leafRun{e.Node, 0, e.Size, e.Dim})
	case trace.Tally:
		p.Count(e.Node)
		p.find(leafRun{e.Node, 0, e.Size, e.Dim})
	case trace.Walk:
		root := p.RootOf(e.Dim)
		from := p.RankOf(root, e.Dim, p.Node(e.Node).Key)
		p.walks = append(p.walks, walk{root: root, from: from, to: from + e.Size})
		p.find(leafRun{root, from, from + e.Size, e.Dim})
		p.current = p.leafOf(p.Leaf(root, from+e.Size-1), e.Dim)
	case trace.Stop:
		p.stopWalk(e)
	default:
	}
}

func (p *progress) leafOf(id geom.ID, dim int) trace.Ref {
	path := p.PathTo(p.RootOf(dim), dim, id)
	return path[len(path)-1]
}

func (p *progress) stopWalk(e trace.Event) {
	root := p.RootOf(e.Dim)
	if last := len(p.walks) - 1; last < 0 || p.walks[last].root != root {
		rank := p.RankOf(root, e.Dim, p.Node(e.Node).Key)
		p.walks = append(p.walks, walk{root: root, from: rank, to: rank})
	}
	p.walks[len(p.walks)-1].stopped = true
	p.openTo(e.Dim, p.Node(e.Node).Key)
}

// followSubset keeps track of which subset an event in the main tree is about.
func (p *progress) followSubset(c *stage.Canvas, e trace.Event) {
	i := slices.Index(p.letters, e.Node)
	switch {
	case i >= 0 && e.Kind == trace.Canonical:
		p.active, p.subsets[i].picked = i, true
		return
	case i >= 0:
		p.active = i
	case e.Goal != trace.NoGoal:
		p.active = -1
	}
	if p.active >= 0 && e.Kind != trace.Reach {
		p.subsets[p.active].taken = true
		p.hue, p.ownerIs = c.Theme.Hue(p.active), "subset "+stage.Letter(p.active)
		if i < 0 {
			p.ownerIs = "node " + p.BriefKey(e.Node, 0) + " in " + stage.Letter(p.active)
		}
	}
}

// list turns the subsets picked so far into bands and rows.
func (q *query) list(c *stage.Canvas, p *progress) {
	p.ledger = stage.Ledger{Title: "Canonical subsets", Empty: stage.None(p.current == trace.Nil)}
	if q.Dims == 1 && q.walks() && !q.Counting() {
		p.ledger.Empty = "A walk along the leaves needs none."
	}
	for i, s := range p.subsets {
		if !s.picked {
			continue
		}
		row, band := q.Subset(c, i, q.subsets[i], s.taken, s.found, i == p.active)
		p.ledger.Rows, p.bands = append(p.ledger.Rows, row), append(p.bands, band)
	}
	// A band alone does not say which points a tree deeper in the chain holds.
	if q.Dims > 2 && p.current != trace.Nil && p.active >= 0 && p.dim > 0 {
		p.ringed = q.Under(p.RootOf(p.dim))
	}
}
