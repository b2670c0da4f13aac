package kdscene

import (
	"slices"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// A search is the trace of a query or of a search for the nearest point, read
// once so that a step need not replay it. Its steps are an opening, one for
// each event, and a closing.
type search struct {
	subject
	stops   []stop             // by event
	first   map[trace.Ref]int  // the first event about each node
	entered map[trace.Ref]bool // the internal nodes that turn grey
}

// A stop is one event, with the totals up to and including it.
type stop struct {
	trace.Event
	parent int // the event that visited the node's parent, or −1
	cell   cell
	totals
}

type totals struct{ grey, black, found, whole, skipped, tested int }

func newSearch(s subject) search {
	s.World.Seek(s.Op.Start)
	q := search{s, make([]stop, len(s.Op.Events)), map[trace.Ref]int{}, map[trace.Ref]bool{}}
	var counts trace.Counts
	var sum totals
	var visits []int // by depth
	for i, e := range s.Op.Events {
		counts.Add(e.Event)
		sum.grey, sum.black, sum.found = counts.Grey, counts.Black, counts.Found
		switch e.Kind {
		case trace.Visit:
			visits, q.entered[e.Node] = append(visits[:e.Depth], i), true
		case trace.Prune:
			sum.skipped += e.Size
		case trace.Test, trace.Scan:
			sum.tested += e.Size
		case trace.Report, trace.Take, trace.Tally:
			sum.whole++
		default:
		}
		st := stop{e.Event, -1, everywhere(), sum}
		if e.Depth > 0 {
			st.parent = visits[e.Depth-1]
			above := &q.stops[st.parent]
			st.cell = s.below(above.cell, above.Node, e.Node)
		}
		if q.stops[i] = st; e.Kind != trace.Closer {
			q.first[e.Node] = i
		}
	}
	return q
}

func (q *search) Len() int { return len(q.stops) + 2 }

func (q *search) Shows(step int) trace.Event {
	if step == 0 || step > len(q.stops) {
		return trace.Event{}
	}
	return q.stops[step-1].Event
}

// shot returns what all searches show at a step, the stops made by its end, and
// the one that it is about, which is nil in the opening and the closing.
func (q *search) shot(c *stage.Canvas, step int) (s *shot, done []stop, now *stop) {
	s, done = q.newShot(q.Op.Start, q.Op.Start), q.stops[:min(step, len(q.stops))]
	s.wanted = q.entered
	s.shade = func(v trace.Ref) stage.Shade {
		i, reached := q.first[v]
		if !reached || i >= len(done) {
			return stage.Plain
		}
		return shadeOf(done[i].Kind)
	}
	if 0 < step && step <= len(q.stops) {
		now = &q.stops[step-1]
		for i := step - 1; i >= 0; i = q.stops[i].parent {
			s.path = append(s.path, q.stops[i].Node)
		}
		slices.Reverse(s.path)
		if now.Kind == trace.Prune {
			s.remark = "skipped"
		}
	}
	for i := range done {
		// Shadows of cells overlap, and would grey the whole plane.
		if st := &done[i]; (st.Kind == trace.Test || st.Kind == trace.Scan) && q.Dims <= 2 {
			s.patches = append(s.patches, patch{node: st.Node, cell: &st.cell, hue: c.Theme.NodeEdge})
		}
	}
	return s, done, now
}

func shadeOf(kind trace.Kind) stage.Shade {
	switch kind {
	case trace.Visit, trace.Test, trace.Scan:
		return stage.Grey
	case trace.Report, trace.Take:
		return stage.Black
	default:
		return stage.Plain
	}
}

func sumOf(done []stop) totals {
	if len(done) == 0 {
		return totals{}
	}
	return done[len(done)-1].totals
}

// greyByDepth lists how the grey count is spread over the levels.
func greyByDepth(c *stage.Canvas, done []stop, now *stop) stage.Ledger {
	var grey []int
	for i := range done {
		if st := &done[i]; shadeOf(st.Kind) == stage.Grey {
			if st.Depth == len(grey) {
				grey = append(grey, 0)
			}
			grey[st.Depth] += st.grey - sumOf(done[:i]).grey
		}
	}
	l := stage.Ledger{Title: "Grey, by depth", Empty: "None so far."}
	for depth, n := range grey {
		l.Rows = append(l.Rows, stage.Row{
			Text: "depth " + words.Int(depth), Detail: words.Int(n), Brief: "depth " + words.Int(depth) + ": " + words.Int(n),
			Hue: c.Theme.NodeEdge, Active: now != nil && now.Depth == depth && shadeOf(now.Kind) == stage.Grey,
		})
	}
	return l
}

// sideOf returns which child of its parent a stop's node is.
func (q *search) sideOf(st *stop) trace.Side {
	if q.Node(q.stops[st.parent].Node).Left == st.Node {
		return trace.Left
	}
	return trace.Right
}

// greyCost says what the grey count is made of.
func (q *search) greyCost(sum totals) string {
	if q.bucket() == 1 {
		return words.Count(sum.grey, "grey node")
	}
	return words.Count(sum.grey-sum.tested, "internal node") + " and " + stage.Points(sum.tested) + " tested in buckets, " + words.Int(sum.grey) + " grey in all"
}
