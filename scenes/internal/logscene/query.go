package logscene

import (
	"fmt"
	"slices"
	"strings"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

func queryCounters(c *trace.Counts, asked int) []stage.Counter {
	return []stage.Counter{
		{Name: "grey", Value: c.Grey, Shade: stage.Grey}, {Name: "black", Value: c.Black, Shade: stage.Black},
		{Name: "asked", Value: asked}, {Name: "found", Value: c.Found},
	}
}

// A search is one structure's part in a query.
type search struct {
	place
	size, found, grey int          // found is negative among ghosts
	sofar             trace.Counts // of the query, once this search is over
}

// searches cuts the trace at its outermost Enter and Leave events.
func (s subject) searches() (all []search) {
	var counts, before trace.Counts
	depth := 0
	for _, e := range s.Op.Events {
		switch counts.Add(e.Event); e.Kind {
		case trace.Enter:
			depth++
		case trace.Leave:
			if depth--; depth == 0 {
				counts.Canonical = nil // not shown, and not worth keeping
				all = append(all, search{placeOf(e.Event), e.Size, counts.Found - before.Found, counts.Grey - before.Grey, counts})
				before = counts
			}
		default:
		}
	}
	return all
}

func (s subject) query() stage.Script {
	sc, sh := s.newScript(), stepState{version: s.Op.Start, rows: s.rowsAt(s.Op.Start), current: nowhere, box: &s.Op.Box}
	all, kept := s.searches(), sh.rows[stored].structures()
	opening := " Any of the structures may hold some of them, so each is asked by itself."
	switch len(all) {
	case 0:
		opening = " There is no structure to ask."
	case 1:
		opening = " One structure holds all the points, so only it is asked."
	}
	sc.add(sh, stage.Start, s.Question()+opening, queryCounters(&trace.Counts{}, 0))
	for i, part := range all {
		s.askAbout(sc, all, i, kept)
		sh.current, sh.notes = part.place, append(slices.Clip(sh.notes), part.note())
		sc.add(sh, [...]stage.Line{askStored, askGhosts}[part.row], s.saySearch(part), queryCounters(&part.sofar, i+1))
	}
	sh.current = nowhere
	sc.add(sh, stage.Finish, s.sayAnswer(all), queryCounters(&s.Op.Counts, len(all)))
	return sc
}

// askAbout adds any question that comes before search i. The first kept are of stored points.
func (s subject) askAbout(sc *script, all []search, i, kept int) {
	if i == 0 {
		const prompt = "How many static structures must be asked?"
		reason := fmt.Sprintf("Any structure may have points in the box, so there is one search for each digit that is 1: %d among the stored points", kept)
		if len(all) > kept {
			reason += fmt.Sprintf(", and %d among the ghosts", len(all)-kept)
		}
		sc.ask(0, stage.Question{Prompt: prompt, Written: prompt, Right: len(all), Reason: reason + "."})
	}
	switch {
	case s.Op.N > mostDots: // too many to count by eye
	case i == kept-1 && len(all) == kept:
		sc.ask(1, stage.Question{Right: all[i].found, Prompt: fmt.Sprintf("How many points does the structure on %s add to the answer?", stage.Points(all[i].size))})
	case i == kept:
		sc.ask(len(all)-kept+1, stage.Question{Right: s.Op.Count,
			Prompt:  fmt.Sprintf("The stored structures have counted %s. What is the answer, once the ghost structures have been asked?", words.Int(all[i-1].sofar.Found)),
			Written: "What is the answer, once the ghosts are subtracted?"})
	}
}

func (p search) note() note {
	if p.row == ghosts {
		return note{place: p.place, number: "−" + words.Int(-p.found)}
	}
	return note{place: p.place, number: "+" + words.Int(p.found)}
}

func (s subject) saySearch(p search) string {
	cost, total := words.Count(p.grey, "grey node"), words.Int(p.sofar.Found)
	switch {
	case p.row == ghosts && p.found == 0:
		return fmt.Sprintf("The ghost structure on %s counts none in the box, for %s. The total stays %s.", stage.Points(p.size), cost, total)
	case p.row == ghosts:
		return fmt.Sprintf("The ghost structure on %s counts %s in the box, for %s. %s counted among the stored points, so subtract: %s − %[2]s = %[6]s.",
			stage.Points(p.size), words.Int(-p.found), cost, stage.Agree(-p.found, "That one was", "Those were"), words.Int(p.sofar.Found-p.found), total)
	case p.found == 0:
		return fmt.Sprintf("The %s on %s has none in the box, but it took %s to learn that. The total stays %s.", s.noun, stage.Points(p.size), cost, total)
	case s.Counting():
		return fmt.Sprintf("The %s on %s counts %s in the box, for %s. No point is stored twice, so counts add up: %s + %[3]s = %[6]s.",
			s.noun, stage.Points(p.size), words.Int(p.found), cost, words.Int(p.sofar.Found-p.found), total)
	}
	return fmt.Sprintf("The %s on %s reports %s, for %s. No point is stored twice, so the lists are simply joined: %s so far.",
		s.noun, stage.Points(p.size), words.Int(p.found), cost, stage.Points(p.sofar.Found))
}

func (s subject) sayAnswer(all []search) string {
	said := fmt.Sprintf("%s %s in the box", stage.Points(s.Op.Count), stage.Agree(s.Op.Count, "lies", "lie"))
	if 1 < len(all) && len(all) <= 8 {
		var terms strings.Builder
		for _, p := range all[1:] {
			fmt.Fprintf(&terms, " %s %s", [...]string{"+", "−"}[p.row], words.Int(max(p.found, -p.found)))
		}
		said += ": " + words.Int(all[0].found) + terms.String()
	}
	return fmt.Sprintf("%s. The search cost %s in %s, one for each digit that is 1.", said, words.Count(s.Op.Counts.Grey, "grey node"), structures(len(all)))
}
