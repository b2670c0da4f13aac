package quiz

import (
	"fmt"
	"regexp"
	"slices"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// An asker writes the questions on one operation.
type asker struct {
	stage.Entry
	index    int
	odd      bool // every other operation is, and gets other questions
	timeline stage.Timeline
	view     stage.View
	scenes   map[int]*scene
	next     int // the first step whose picture a new question may be asked on
	asked    []Question
}

// A scene is what a step has on show.
type scene struct {
	caption string
	main    []stage.DrawnNode
	names   map[trace.Ref]string // in all trees
}

// backIn matches words that only make sense after the step before.
var backIn = regexp.MustCompile(`^Back in [^.]*\. `)

func (a *asker) at(step int) *scene {
	if s := a.scenes[step]; s != nil {
		return s
	}
	f := a.timeline.Frame(step, a.view)
	s := &scene{caption: backIn.ReplaceAllString(f.Said.Caption, ""), names: map[trace.Ref]string{}}
	if main := f.Main(); main != nil {
		s.main = main.Nodes
	}
	for _, t := range f.Trees {
		for i, it := range t.Nodes {
			label := t.Name(i)
			if s.names[it.Ref] = "node " + label; it.Leaf {
				s.names[it.Ref] = "leaf " + label
			}
		}
	}
	a.scenes[step] = s
	return s
}

func (s *scene) shows(nodes ...trace.Ref) bool {
	return !slices.ContainsFunc(nodes, func(v trace.Ref) bool { return s.names[v] == "" })
}

// find returns the first step after from that shows an event of some sort.
func (a *asker) find(from int, sort func(trace.Event) bool) (step int, e trace.Event, ok bool) {
	for step = from + 1; step <= a.Last(); step++ {
		if e = a.Shows(step); e.Kind != 0 && sort(e) {
			return step, e, true
		}
	}
	return 0, e, false
}

// last returns the last such step, or the operation's first if there is none.
func (a *asker) last(sort func(trace.Event) bool) int {
	step := a.Last()
	for step > a.First && (a.Shows(step).Kind == 0 || !sort(a.Shows(step))) {
		step--
	}
	return step
}

// events returns those of the whole trace that are of some sort.
func (a *asker) events(sort func(trace.Event) bool) (some []trace.Event) {
	for _, e := range a.Events {
		if sort(e.Event) {
			some = append(some, e.Event)
		}
	}
	return some
}

func is(kinds ...trace.Kind) func(trace.Event) bool {
	return func(e trace.Event) bool { return slices.Contains(kinds, e.Kind) }
}

func inMain(kinds ...trace.Kind) func(trace.Event) bool {
	return func(e trace.Event) bool { return e.Dim == 0 && is(kinds...)(e) }
}

func (a *asker) add(q Question) {
	q.Entry = a.index
	a.asked = append(a.asked, q)
}

// named returns the written form of a question about one node, or "" if the
// first picture lacks the node.
func (a *asker) named(format string, v trace.Ref) string {
	if first := a.at(a.First); slices.ContainsFunc(first.main, func(it stage.DrawnNode) bool { return it.Ref == v }) {
		return fmt.Sprintf(format, first.names[v])
	}
	return ""
}

// choose asks, just before a step, what its event does at a node. The format has
// a verb for the node's name.
func (a *asker) choose(step int, e trace.Event, format string, right int, choices ...string) bool {
	if !a.at(step - 1).shows(e.Node) {
		return false
	}
	a.add(Question{
		Kind: Choice, Step: step - 1, Reveal: step, About: e.Node, Choices: choices,
		Prompt: fmt.Sprintf(format, "the ringed "+a.at(step - 1).names[e.Node]), Written: a.named(format, e.Node),
		Right: Answer{Number: right}, Solution: choices[right], Reason: a.at(step).caption,
	})
	return true
}

// turn asks which way the first fitting search from the next step on turns, and
// returns the step that shows it.
func (a *asker) turn(fits func(trace.Event) bool) (step int, ok bool) {
	step, e, ok := a.find(a.next, func(e trace.Event) bool { return e.Kind == trace.Turn && fits(e) })
	if !ok {
		return 0, false
	}
	var who string
	switch e.Goal {
	case trace.Both:
		who = "do the searches for both ends of " + a.span(e.Dim)
	case trace.Low:
		who = "does the search for the low end of " + a.span(e.Dim)
	case trace.High:
		who = "does the search for the high end of " + a.span(e.Dim)
	default:
		who = "does the search for " + a.sought()
	}
	return step, a.choose(step, e, "Which way "+who+" turn at %s?", int(e.Side), "Left", "Right")
}

// pick adds a question that nodes of the main tree answer, if they are on show.
// wrong says why a node is not one of them.
func (a *asker) pick(q Question, wrong func(it *stage.DrawnNode) string) bool {
	s := a.at(q.Step)
	if len(s.main) < 2 || !s.shows(q.Right.Nodes...) {
		return false
	}
	q.names, q.wrong = s.names, map[trace.Ref]string{}
	rank := map[trace.Ref]int{}
	for i, it := range s.main {
		q.wrong[it.Ref], rank[it.Ref] = wrong(&s.main[i]), it.Rank
	}
	slices.SortFunc(q.Right.Nodes, func(v, w trace.Ref) int { return rank[v] - rank[w] })
	q.Solution = words.Capital(list(s.names, q.Right.Nodes))
	// On paper a node goes by the name that it has before the operation.
	if first := a.at(a.First); !first.shows(q.Right.Nodes...) || list(first.names, q.Right.Nodes) != list(s.names, q.Right.Nodes) {
		q.Written = ""
	}
	a.add(q)
	return true
}

func (a *asker) count(q Question, n int) {
	q.Kind, q.Right.Number, q.Solution = Number, n, words.Int(n)
	a.add(q)
}

// ownQuestions adds the questions that a scene has written.
func (a *asker) ownQuestions(all []stage.Question) {
	for _, r := range all {
		q := Question{Step: a.First + r.Step, Reveal: a.First + r.Reveal, Prompt: r.Prompt, Written: r.Written, Tables: r.Tables, Reason: r.Reason}
		if q.Reason == "" {
			q.Reason = a.at(q.Reveal).caption
		}
		if r.Choices == nil {
			a.count(q, r.Right)
			continue
		}
		q.Kind, q.Choices, q.Right.Number, q.Solution = Choice, r.Choices, r.Right, r.Choices[r.Right]
		a.add(q)
	}
}

func nodesOf(events []trace.Event) (nodes []trace.Ref) {
	for _, e := range events {
		nodes = append(nodes, e.Node)
	}
	return nodes
}

// above returns the ancestor of an item that is one of some nodes, or Nil.
func above(it *stage.DrawnNode, nodes []trace.Ref) trace.Ref {
	for it = it.Parent; it != nil; it = it.Parent {
		if slices.Contains(nodes, it.Ref) {
			return it.Ref
		}
	}
	return trace.Nil
}

// treeName returns what a question calls the main tree.
func (a *asker) treeName() string {
	if f := a.timeline.Frame(a.First, a.view); len(f.Trees) > 1 || f.Offers.Whole || len(a.events(is(trace.Enter))) > 0 {
		return "the main tree"
	}
	return "the tree"
}

// exactly writes a point with all its digits, and its dates as dates.
func exactly(w *run.World, point []float64) string {
	n := stage.NotationOf(w)
	return n.TupleOf(point, n.Exact)
}

// span writes one range of the query.
func (a *asker) span(dim int) string {
	return stage.NotationOf(&a.World).Range(dim, a.Box.Interval(dim))
}

// sought writes the point that an update is about, or the place that is asked about.
func (a *asker) sought() string {
	if a.Place != nil {
		return exactly(&a.World, a.Place)
	}
	return exactly(&a.World, a.World.Points.At(a.Point))
}
