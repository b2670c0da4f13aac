package kdscene

import (
	"slices"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/scenes/internal/figure"
	"rangelab/trees/trace"
)

// A search is the trace of a query or of a search for the nearest point, read
// once so that a step need not replay it. Its steps are an opening, one for
// each event, and a closing.
type search struct {
	subject
	figure.Summaries
	stops []stop            // by event
	first map[trace.Ref]int // the first event about each node
	marks *figure.Tree
}

// A stop is one event, with the totals up to and including it.
type stop struct {
	trace.Event
	parent int // the event that visited the node's parent, or −1
	cell   figure.Cell
	totals
}

type totals struct{ grey, black, found, whole, skipped, tested int }

func newSearch(s subject) search {
	last := len(s.Op.Events) + 1
	q := search{s, figure.Summaries{0: nil, last: nil}, make([]stop, len(s.Op.Events)), map[trace.Ref]int{}, s.view(s.Op.Start)}
	var counts trace.Counts
	var sum totals
	var visits []int // by depth
	for i, e := range s.Op.Events {
		counts.Add(e.Event)
		sum.grey, sum.black, sum.found = counts.Grey, counts.Black, counts.Found
		switch e.Kind {
		case trace.Visit:
			visits = append(visits[:e.Depth], i)
		case trace.Prune:
			sum.skipped += e.Size
		case trace.Test, trace.Scan:
			sum.tested += e.Size
		case trace.Report, trace.Take, trace.Tally:
			sum.whole++
		default:
		}
		st := stop{e.Event, -1, figure.Everywhere(), sum}
		if e.Depth > 0 {
			st.parent = visits[e.Depth-1]
			above := &q.stops[st.parent]
			st.cell = q.marks.Below(above.cell, above.Node, s.Node(above.Node).Left == e.Node)
		}
		if q.stops[i] = st; e.Kind != trace.Closer {
			q.first[e.Node] = i
			m := figure.Mark{Node: e.Node, Role: figure.RoleOf(e.Event), From: i + 1}
			if st.takenWhole() {
				m.Role, m.Set = m.Role|figure.Subset, sum.whole
			}
			q.marks.Mark(m)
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

// describe shows what all searches have at a step. It returns the stops made by its
// end, and the one that it is about, which is nil in the opening and the closing.
func (q *search) describe(f *figure.Figure, step int) (done []stop, now *stop) {
	q.show(f, q.marks, q.Op.Start)
	f.Plan, done = []int{q.Len() - 1}, q.stops[:min(step, len(q.stops))]
	if 0 < step && step <= len(q.stops) {
		now = &q.stops[step-1]
		f.Current = figure.Place{Tree: f.Main, Node: now.Node}
	}
	return done, now
}

func (st *stop) takenWhole() bool {
	return st.Kind == trace.Report || st.Kind == trace.Take || st.Kind == trace.Tally
}

// between returns what the steps after one, up to and including another, add to the totals.
func (q *search) between(after, last int) totals {
	a, b := sumOf(q.stops[:after]), sumOf(q.stops[:last])
	return totals{b.grey - a.grey, b.black - a.black, b.found - a.found, b.whole - a.whole, b.skipped - a.skipped, b.tested - a.tested}
}

func sumOf(done []stop) totals {
	if len(done) == 0 {
		return totals{}
	}
	return done[len(done)-1].totals
}

// byDepth adds up the grey nodes, and the points that they found, by depth. The
// cells that were taken whole have a row of their own.
func byDepth(done []stop, now *stop) (rows []figure.Row) {
	var before totals
	whole := figure.Row{Counts: make([]int, 3), Active: now != nil && now.takenWhole()}
	for i := range done {
		st, counts := &done[i], whole.Counts
		if !st.takenWhole() && st.grey > before.grey {
			if st.Depth == len(rows) {
				rows = append(rows, figure.Row{Name: "visited, depth " + words.Int(st.Depth), Counts: make([]int, 3)})
			}
			counts, rows[st.Depth].Active = rows[st.Depth].Counts, st == now
		}
		counts[0], counts[1], counts[2] = counts[0]+st.grey-before.grey, counts[1]+st.black-before.black, counts[2]+st.found-before.found
		before = st.totals
	}
	if whole.Name = words.Count(before.whole, "cell") + " inside"; before.whole > 0 {
		rows = slices.Insert(rows, 0, whole)
	}
	return rows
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
