package layeredscene

import (
	"cmp"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// A query is the script of a report or a count.
type query struct {
	subject
	events  []trace.Event
	steps   []step
	subsets []trace.Ref // of the main tree, left to right, which gives their letters
}

// A step is about one event, and shows the state after all before end. The
// first step has none, and the last has all.
type step struct{ event, end int }

// slowSearch is the longest array whose binary search has a step for each comparison.
const slowSearch = 127

func newQuery(s subject) stage.Script {
	q := &query{subject: s, steps: []step{{stage.Opening, 0}}}
	for _, e := range s.Op.Events {
		q.events = append(q.events, e.Event)
	}
	// The searches for the two ends of a run take turns, but are independent,
	// and are easier to follow one after the other.
	for i := 0; i < len(q.events); i++ {
		start := i
		i = q.skip(i, trace.Probe)
		slices.SortStableFunc(q.events[start:i], func(a, b trace.Event) int { return cmp.Compare(a.Goal, b.Goal) })
	}
	for i, e := range q.events {
		switch {
		case e.Kind == trace.Canonical && e.Dim == 0:
			q.subsets = slices.Insert(q.subsets, e.Place(len(q.subsets)), e.Node)
		case e.Kind == trace.Canonical, e.Kind == trace.Leave:
		case e.Kind == trace.Probe && q.searchGoesOn(i) && s.Node(e.Node).Size > slowSearch:
		case e.Kind == trace.Scan:
			q.steps = append(q.steps, step{i, q.skip(i+1, trace.Canonical)})
		case hangs(e):
			q.steps = append(q.steps, step{i, i + 2})
		default:
			q.steps = append(q.steps, step{i, i + 1})
		}
	}
	q.steps = append(q.steps, step{stage.Closing, len(q.events)})
	return q
}

// skip returns the first event from i on that is of another kind.
func (q *query) skip(i int, kind trace.Kind) int {
	for i < len(q.events) && q.events[i].Kind == kind {
		i++
	}
	return i
}

// searchGoesOn reports whether another comparison for the same end follows probe i.
func (q *query) searchGoesOn(i int) bool {
	return q.events[i+1].Kind == trace.Probe && q.events[i+1].Goal == q.events[i].Goal
}

// hangs reports whether a turn leaves a canonical subset, which is the next event.
func hangs(e trace.Event) bool {
	return e.Kind == trace.Turn && (e.Goal == trace.Low && e.Side == trace.Left || e.Goal == trace.High && e.Side == trace.Right)
}

func (q *query) Len() int { return len(q.steps) }

func (q *query) Shows(step int) trace.Event {
	if i := q.steps[step].event; i >= 0 {
		return q.events[i]
	}
	return trace.Event{}
}

// progress is a query part of the way through.
type progress struct {
	*stepState
	counts  trace.Counts
	letters []trace.Ref
	subsets []subset // by letter
	active  int      // the subset being worked on, or −1

	own         trace.Event // the one that the step is about
	previous    trace.Event // the last that was not Canonical
	comparisons int         // of the binary search under way
	probes      int
	crossings   int // of a pair of bridges
}

type subset struct {
	picked, taken, scanned bool
	found                  int
}

func (q *query) Draw(c *stage.Canvas, i int) stage.Narration {
	st := q.steps[i]
	p := progress{stepState: q.newStepState(c), letters: q.subsets, subsets: make([]subset, len(q.subsets)), active: -1}
	p.box, p.current, p.own = &q.Op.Box, q.Root(), q.Shows(i)
	// The main tree keeps both paths open throughout, so that its bands stay put.
	for _, e := range q.events {
		if e.Dim == 0 && (e.Kind == trace.Turn || e.Kind == trace.Split) {
			p.Open[e.Node] = true
		} else if e.Kind == trace.Tally && q.Dims == 1 {
			p.Shut[e.Node] = true
		}
	}
	for _, e := range q.events[:st.end] {
		p.apply(c, e)
	}
	if st.event == stage.Closing {
		q.showLargest(&p)
	} else if m := p.marks[p.current]; m != nil && m.located && m.shade == stage.Plain {
		q.addRun(&p.inRun, p.current, m.run)
	}
	p.list(c)
	caption, active := q.caption(&p, st.event) // before the pointer changes the stepState
	p.draw(c)
	return stage.Narration{Caption: caption, Code: q.code(active), Counters: stage.QueryCounters(&p.counts)}
}

// showLargest turns the arrays to the subset that gave the most of the answer.
func (q *query) showLargest(p *progress) {
	p.current, p.active = trace.Nil, -1
	most := 0
	for _, e := range q.events {
		if q.Dims == 2 && e.Kind != trace.Test && e.Found() > most {
			most, p.deepest = e.Found(), e.Node
		}
	}
}

func (p *progress) apply(c *stage.Canvas, e trace.Event) {
	p.counts.Add(e)
	if e.Dim == 0 {
		p.followSubset(c, e)
	}
	if e.Kind == trace.Leave || e.Kind == trace.Canonical {
		return
	}
	if p.active >= 0 {
		p.subsets[p.active].found += e.Found()
	}
	p.current, p.dim = e.Node, e.Dim
	p.Visit(e)
	if e.Kind == trace.Split || e.Kind == trace.Test && e.Goal == trace.Both {
		p.MarkSplit(c.Theme, e)
	}
	switch e.Kind {
	case trace.Probe:
		p.probe(e)
	case trace.Bridge:
		p.cross(c, e)
	case trace.Enter:
		p.show(e.Node, e.Dim)
	case trace.Test:
		if e.Hit {
			p.found.Add(p.Node(e.Node).Key)
		}
	case trace.Report, trace.Take, trace.Tally:
		p.takeWhole(c, e)
	case trace.Scan:
		p.scan(e)
		p.Tag(e.Node, "scan", c.Theme.Text)
	default:
	}
	p.previous = e
}

func (p *progress) probe(e trace.Event) {
	m := p.marksOf(e.Node)
	if p.previous.Kind != trace.Probe || p.previous.Goal != e.Goal {
		m.open, p.comparisons = span{0, p.Node(e.Node).Size}, 0
	}
	if e.Side == trace.Right {
		m.open.from = e.From + 1
	} else {
		m.open.to = e.From
	}
	m.probed, m.searching = append(m.probed, e.From), true
	p.comparisons++
	p.probes++
}

func (p *progress) cross(c *stage.Canvas, e trace.Event) {
	m := p.marksOf(e.Node)
	m.located, m.searching, m.run, m.hue = true, false, span{e.From, e.To}, c.Theme.Accent
	if e.Goal == trace.NoGoal {
		if m.hue = c.Theme.Hue(p.active); e.Dim == 0 {
			m.letter = stage.Letter(p.active)
		}
	}
	p.crossings += min(e.Depth, 1)
	p.show(e.Node, e.Dim)
}

// taggedPoints is the size of the largest tree in which all that a count adds stays tagged.
const taggedPoints = 32

func (p *progress) takeWhole(c *stage.Canvas, e trace.Event) {
	if p.Dims == 1 {
		if p.addSubtree(&p.found, e.Node, 0); e.Kind == trace.Report {
			p.Looks[e.Node] = stage.Look{Shade: stage.Black}
		} else {
			p.Count(e.Node)
		}
		return
	}
	// In a large tree the tags would stand beside the wrong nodes, and the table has their numbers.
	if e.Kind == trace.Tally && (p.Op.N <= taggedPoints || e == p.own) {
		p.Tag(e.Node, "+"+words.Int(e.Size), c.Theme.Text)
	}
	m := p.marksOf(e.Node)
	if p.addRun(&p.found, e.Node, m.run); e.Kind == trace.Take {
		m.shade = stage.Black
	}
}

func (p *progress) scan(e trace.Event) {
	m := p.marksOf(e.Node)
	m.shade = stage.Grey
	p.Looks[e.Node] = stage.Look{OnPath: true}
	if e.Hits == 0 {
		return
	}
	b, box, dim := p.bounds(e.Node, m.run), p.Op.Box, e.Dim
	b.Min[dim], b.Max[dim] = max(b.Min[dim], box.Min[dim]), min(b.Max[dim], box.Max[dim])
	p.found.AddGroup(e.Hits, b, func(dst []geom.ID) []geom.ID {
		for _, id := range p.tree.Array(e.Node)[e.From:e.To] {
			if box.Contains(p.Points.At(id)) {
				dst = append(dst, id)
			}
		}
		return dst
	})
}

// followSubset keeps track of which subset an event in the main tree is about.
func (p *progress) followSubset(c *stage.Canvas, e trace.Event) {
	p.active = slices.Index(p.letters, e.Node)
	if p.active < 0 {
		return
	}
	s := &p.subsets[p.active]
	switch e.Kind {
	case trace.Canonical:
		if s.picked = true; p.previous.Kind == trace.Scan && p.under(e.Node, p.previous.Node) {
			s.scanned, p.active = true, -1
		}
	case trace.Bridge:
	case trace.Enter:
		s.taken, p.hue = true, c.Theme.Hue(p.active)
	default:
		s.taken = true
	}
}

// under reports whether v is in the subtree of the main tree that has the root above.
func (p *progress) under(v, above trace.Ref) bool {
	return slices.Contains(p.PathToNode(p.Root(), 0, v), above)
}

// list turns the subsets picked so far into bands and rows.
func (p *progress) list(c *stage.Canvas) {
	p.table = stage.Table{Title: "Canonical subsets", Empty: stage.None(p.current == trace.Nil)}
	for i, s := range p.subsets {
		if !s.picked {
			continue
		}
		row, band := p.Subset(c, i, p.letters[i], s.taken, s.found, i == p.active)
		if s.scanned {
			row.Detail, row.Brief = "left to a scan", "scanned"
		}
		p.table.Rows, p.bands = append(p.table.Rows, row), append(p.bands, band)
	}
}
