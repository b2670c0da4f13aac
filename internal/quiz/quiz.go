// Package quiz asks a student to predict what an operation does next. It knows
// no structure: questions and answers come from the events of the trace, and
// reasons from the scene's own captions.
package quiz

import (
	"fmt"
	"slices"
	"strings"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// A Kind is the way that a question is answered.
type Kind uint8

// The kinds.
const (
	Choice     Kind = iota // one of Choices
	Number                 // a whole number
	OneNode                // a node of the main tree
	NodeOrNone             // the same, or none
	Nodes                  // several of them
)

// An Answer is a number, the index of a choice, or nodes.
type Answer struct {
	Number int
	Nodes  []trace.Ref
}

// A Question is about one operation. It has a Prompt, a Written form, or both.
type Question struct {
	Kind    Kind
	Entry   int    // the operation
	Prompt  string // asked on the picture of Step
	Written string // asked on the operation's first picture
	Choices []string
	About   trace.Ref // the node that Prompt calls ringed, or Nil

	Step   int
	Reveal int  // the step to show with the answer
	Tables bool // whether the stage's tables give the answer away

	Right    Answer
	Solution string // Right in words
	Reason   string

	names map[trace.Ref]string // of the nodes on show
	wrong map[trace.Ref]string // why each is not the answer
}

// Check reports whether an answer is right. If not, it says what is wrong with it.
func (q *Question) Check(a Answer) (right bool, faults []string) {
	switch q.Kind {
	case Choice:
		return a.Number == q.Right.Number, nil
	case Number:
		if off := a.Number - q.Right.Number; off < 0 {
			faults = []string{fmt.Sprintf("%s is %s too few.", words.Int(a.Number), words.Int(-off))}
		} else if off > 0 {
			faults = []string{fmt.Sprintf("%s is %s too many.", words.Int(a.Number), words.Int(off))}
		}
		return len(faults) == 0, faults
	default:
	}
	const mostExplained = 2
	extra := slices.DeleteFunc(slices.Clone(a.Nodes), func(v trace.Ref) bool { return slices.Contains(q.Right.Nodes, v) })
	missed := slices.DeleteFunc(slices.Clone(q.Right.Nodes), func(v trace.Ref) bool { return slices.Contains(a.Nodes, v) })
	for _, v := range extra[:min(len(extra), mostExplained)] {
		if why := q.wrong[v]; why != "" {
			faults = append(faults, words.Capital(q.names[v])+" "+why+".")
		}
	}
	if q.Kind == Nodes && len(missed) > 0 && len(missed) < len(q.Right.Nodes) {
		faults = append(faults, "You left out "+list(q.names, missed)+".")
	}
	return len(extra)+len(missed) == 0, faults
}

func list(names map[trace.Ref]string, nodes []trace.Ref) string {
	if len(nodes) == 0 {
		return "none"
	}
	var phrase []string
	for _, v := range nodes {
		phrase = append(phrase, names[v])
	}
	return words.List(phrase, "and")
}

// Unasked is the comment that keeps an operation out of quizzes and worksheets.
const Unasked = "# no quiz"

// mostOperations is the limit on the operations that one quiz is about.
const mostOperations = 20

// Ask returns the questions on a timeline that have a Prompt, in the order of
// their steps. Their nodes are on show in a view such as v.
func Ask(t stage.Timeline, v stage.View) []Question {
	all := slices.DeleteFunc(questions(t, v, func(stage.Entry) bool { return true }), func(q Question) bool { return q.Prompt == "" })
	for i := range all {
		// An answer's picture must not run ahead of the next question's.
		if i+1 < len(all) {
			all[i].Reveal = min(all[i].Reveal, all[i+1].Step)
		}
	}
	return all
}

func questions(t stage.Timeline, v stage.View, fit func(stage.Entry) bool) (all []Question) {
	asked := 0
	for i, e := range t.Entries() {
		if !e.Kind.Asked() || e.Line.Quiet || e.Rival != nil || e.N == 0 || strings.EqualFold(e.Line.Comment, Unasked) || !fit(e) {
			continue
		}
		a := &asker{Entry: e, index: i, timeline: t, view: v, next: e.First, odd: asked%2 == 1, scenes: map[int]*scene{}}
		switch ownQuestions := e.Questions(); {
		case ownQuestions != nil:
			a.ownQuestions(ownQuestions)
		case e.Kind == run.Query, e.Kind == run.Count, e.Kind == run.Nearest:
			a.search()
		case e.Kind == run.Member:
			a.member()
		case e.Kind == run.Insert, e.Kind == run.Delete:
			a.update()
		}
		if all = append(all, a.asked...); len(a.asked) > 0 {
			asked++
		}
		if asked == mostOperations {
			break
		}
	}
	return all
}
