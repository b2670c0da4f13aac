package replicascene

import (
	"fmt"
	"slices"
	"strconv"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/replica"
	"rangelab/trees/trace"
)

const (
	cellsDo = firstLine + iota
	cellsFind
	cellsSend
	cellsRenew
	cellsWrite
	cellsSwitch
)

func (s *scene) cellsNotes() *cellsNotes { return s.looks[0].(*cellsLook).cellsNotes }

func cellsCode(s *scene, l *stage.Listing) {
	form := s.cellsNotes().form
	l.Add(stage.Heading, "Centre: update")
	l.AddIf(form == replica.Fixed, cellsDo, "refuse a point if the array is full")
	l.Add(cellsDo, "do the update")
	l.Add(cellsFind, "find the cells that it changed")
	l.Add(cellsSend, "send each, with its index")
	l.AddIf(form == replica.Amortized, cellsRenew, "at n = m/2 or 3m/2: a whole new array")
	l.AddIf(form == replica.WorstCase, cellsRenew, "after m/4 updates: part of the next too")
	l.Add(stage.Heading, "Client: receive")
	l.Add(cellsWrite, "write each cell at its index")
	l.AddIf(form != replica.Fixed, cellsSwitch, "if a new array is complete, switch")
}

func cellsCopies(s *scene) string {
	a := s.cellsNotes().current()
	return fmt.Sprintf("fills %s of an array of %s, which has room for %s. A cell is a point, or a node's children and key, with no size or colour.",
		words.Count(a.Used, "cell"), words.Int(a.Length), stage.Points(a.Points))
}

func cellsQuestion(s *scene) stage.Question {
	return stage.Question{
		Prompt: "A cell holds a point, or an internal node's children and key, but no colour. How many cells are new or changed?",
		Right:  s.cellsNotes().Changed,
	}
}

// sayCells lists a few cells, or counts many.
func sayCells(cells []int, n int) string {
	if n == 0 || n > 7 {
		return words.Count(n, "cell")
	}
	var phrase []string
	for _, i := range slices.Sorted(slices.Values(cells)) {
		phrase = append(phrase, strconv.Itoa(i))
	}
	return stage.Agree(n, "cell ", "cells ") + words.List(phrase, "and")
}

// cellFields returns the names of the fields that hold the cells for one array.
func cellFields(name string, a replica.Array) []string {
	names := []string{name + "s", name + " contents"}
	for _, i := range a.Written {
		names = append(names, fmt.Sprint(name, " ", i))
	}
	return names
}

func cellsSteps(s *scene) (protocolSteps []protocolStep) {
	n := s.cellsNotes()
	add := func(line stage.Line, at place, lit []string, caption string) {
		protocolSteps = append(protocolSteps, protocolStep{line: line, at: at, lit: lit, caption: caption,
			counters: []stage.Counter{{Name: "changed", Value: n.Changed}, {Name: "sent", Value: n.toArray + n.toNext}}})
	}
	why := " Sizes and colours are in no cell, so the rest of the path stays as it is."
	if s.Dims > 1 {
		why = " Without sizes and colours, only a few change in each tree on the way."
		if len(s.Op.Counts.Rebuilt) > 0 {
			why = " That includes the trees that were built anew, which earlier updates have paid for."
		}
	}
	found := fmt.Sprintf("The journal shows that the update changed %s.", words.Count(n.Changed, "cell"))
	if n.Changed == 0 {
		why = " Only the root's index is new, and every message has that."
	}
	if freed := n.Array.Freed; len(freed) > 0 && len(freed) < 4 {
		why += fmt.Sprintf(" The centre frees %s, and need tell nobody.", sayCells(freed, len(freed)))
	}
	add(cellsFind, sent, nil, found+why)
	here, next := cellFields("cell", n.Array), append(cellFields("new cell", n.Next), "new length")
	if !n.Switched {
		add(cellsSend, arrived, here, fmt.Sprintf("The message holds %s. A cell travels with its index, and that means the same to every client, since all have one layout.", sayCells(n.Array.Written, n.toArray)))
	}
	if n.Next.Length > 0 {
		add(cellsRenew, arrived, next, s.sayRenewal(n))
	}
	if n.Switched {
		add(cellsSwitch, applied, next, fmt.Sprintf("%s writes %s, and switches to the new array, which is complete. It has room for %s, and the old one is dropped.",
			s.each(), words.Count(n.toNext, "cell"), stage.Points(n.Next.Points)))
		return protocolSteps
	}
	written := fmt.Sprintf("%s writes %s, and is current. It searches for nothing and compares no keys.", s.each(), sayCells(n.Array.Written, n.toArray))
	if n.toNext > 0 {
		written += fmt.Sprintf(" It puts %s aside in the next array.", words.Count(n.toNext, "more cell"))
	} else if n.form == replica.Fixed && s.Op.N == n.Array.Points {
		written += " The array is full now, so another insertion would be refused."
	}
	add(cellsWrite, applied, here, written)
	return protocolSteps
}

func (s *scene) sayRenewal(n *cellsNotes) string {
	old, next, cells := stage.Points(n.Array.Points), stage.Points(n.Next.Points), words.Count(n.toNext, "cell")
	switch {
	case n.form == replica.Amortized && s.Op.N == n.Array.Points:
		return fmt.Sprintf("The array for %s is full. So the centre lays out one for %s, and sends all its %s. The insertions that filled the old one pay for that.", old, next, cells)
	case n.form == replica.Amortized:
		return fmt.Sprintf("The points have halved, and an array for %s wastes room. So the centre lays out one for %s, and sends all its %s.", old, next, cells)
	case n.Switched:
		return fmt.Sprintf("The message has the %s that the next array still lacks, the changed ones among them. The old array is about to go, so it gets none.", cells)
	case n.shares == 1:
		return fmt.Sprintf("Long before the array can fill, the centre begins the next, for %s. It is spread over %s, and this one carries %s.", next, words.Count(n.Due+1, "update"), cells)
	}
	return fmt.Sprintf("It also carries %s for the next array: the changed ones, which keep it current, and a share of the rest. It takes over in %s.", cells, words.Count(n.Due, "update"))
}

// cellsSearch returns a step for each of the first events of a client's search. The
// phase of each is the number of events done.
func cellsSearch(s *scene) (protocolSteps []protocolStep) {
	const mostSteps = 60
	l := s.asked.(*cellsLook)
	var counts trace.Counts
	for i, e := range s.Op.Events {
		if counts.Add(e.Event); e.Kind == trace.Canonical || e.Kind == trace.Leave {
			continue
		}
		b := protocolStep{line: lineAsk, at: onSheet, phase: i + 1, caption: s.sayRead(l, e)}
		if len(protocolSteps) == mostSteps {
			counts, b.caption = s.Op.Counts, "The search goes on in the same way, from cell to cell, until every subtree in range is done."
		}
		b.counters = []stage.Counter{{Name: "grey", Value: counts.Grey, Shade: stage.Grey}, {Name: "found", Value: counts.Found}}
		if protocolSteps = append(protocolSteps, b); len(protocolSteps) > mostSteps {
			break
		}
	}
	return protocolSteps
}

func (s *scene) sayRead(l *cellsLook, e run.Event) string {
	cell, name := l.cells[int(e.Node)], "Cell "+strconv.Itoa(int(e.Node))
	switch e.Kind {
	case trace.Reach:
		return fmt.Sprintf("%s is the point %s, so the search ends here.", name, s.Tuple(cell.Point))
	case trace.Test:
		return fmt.Sprintf("%s is the point %s, which is %s %s.", name, s.Tuple(cell.Point), map[bool]string{true: "in", false: "outside"}[e.Hit], s.Ranges(s.Op.Box))
	case trace.Report:
		if s.Counting() {
			return fmt.Sprintf("All under %s is in range. A cell has no size, so the client counts by visiting: %s.", sayCells([]int{int(e.Node)}, 1), stage.Points(e.Size))
		}
		return fmt.Sprintf("All under %s is in range, so the client reports it: %s.", sayCells([]int{int(e.Node)}, 1), stage.Points(e.Size))
	case trace.Enter:
		return fmt.Sprintf("%s is over points that are all in range by %s. It names cell %s as the root of their tree by %s, and the search goes on there.",
			name, s.Axis(e.Dim), strconv.Itoa(int(cell.Tree)), s.Axis(e.Dim+1))
	case trace.Pass:
		return name + " is in range, but slack has left it no associated tree. So its children stand in."
	default:
	}
	key := s.Axis(e.Dim) + " = " + s.Num(e.Dim, l.cells[int(cell.Key)].Point[e.Dim])
	if e.Kind == trace.Split {
		return fmt.Sprintf("%s has the key %s, where the searches for the two ends of %s part: to cells %s and %s.", name, key, s.Bounds(e.Dim), strconv.Itoa(int(cell.Left)), strconv.Itoa(int(cell.Right)))
	}
	var goal string
	switch e.Goal {
	case trace.Point:
		goal = s.Num(0, s.Op.Place[0])
	case trace.Both:
		goal = "both ends of " + s.Bounds(e.Dim)
	default:
		goal = map[trace.Goal]string{trace.Low: "the low", trace.High: "the high"}[e.Goal] + " end of " + s.Bounds(e.Dim)
	}
	return fmt.Sprintf("%s has the key %s, so the search for %s goes %s, to cell %s.", name, key, goal, stage.SideName(e.Side), strconv.Itoa(int([]int32{cell.Left, cell.Right}[e.Side])))
}
