// Package quizpanel is a quiz in the window. It puts the questions of package quiz
// beside the stage, takes the answers and keeps the score.
package quizpanel

import (
	"fmt"

	"rangelab/internal/quiz"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A Panel is a quiz being taken. It decides the step on show.
type Panel struct {
	questions []quiz.Question
	seed      *uint64 // of the exercise, or nil
	fresh     func(seed uint64)

	marks []bool // whether each answer so far was right
	now   int    // the question on show
	over  bool   // whether the score is on show
	left  bool

	given  quiz.Answer
	number widget.Field
	faults []string
	shown  bool // whether the answer was asked for, with none given

	ui    *widget.UI
	frame *stage.Frame // that Show was last given
}

// New starts a quiz of at least one question. The seed is that of its exercise, or
// nil. It calls fresh when the student asks for another exercise.
func New(ui *widget.UI, questions []quiz.Question, seed *uint64, fresh func(seed uint64)) *Panel {
	q := &Panel{ui: ui, questions: questions, seed: seed, fresh: fresh}
	q.pose()
	return q
}

// Answered reports whether the question on show has had its answer.
func (q *Panel) Answered() bool { return len(q.marks) > q.now }

// Step returns the step to show, and whether its tables would give the answer away.
func (q *Panel) Step() (step int, hideTables bool) {
	question := &q.questions[q.now]
	if q.Answered() {
		return question.Reveal, false
	}
	return question.Step, question.Tables && !q.over
}

// Left reports whether the student has gone back to the lesson.
func (q *Panel) Left() bool { return q.left }

// pose clears the last answer.
func (q *Panel) pose() {
	q.given, q.number, q.faults, q.shown = quiz.Answer{}, widget.Field{Focused: true}, nil, false
	q.ui.Unfocus()
}

// mark judges the answer given.
func (q *Panel) mark() {
	if q.Answered() {
		return
	}
	right, faults := q.questions[q.now].Check(q.given)
	if q.shown {
		right, faults, q.given = false, nil, quiz.Answer{}
	}
	q.marks, q.faults = append(q.marks, right), faults
	q.ui.Unfocus()
}

func (q *Panel) advance() {
	if q.now+1 == len(q.questions) {
		q.End()
		return
	}
	q.now++
	q.pose()
}

// End goes on to the score and, from there or with no answers, back to the lesson.
func (q *Panel) End() {
	q.ui.Unfocus()
	q.left, q.over = q.over || len(q.marks) == 0, true
}

// Show draws the quiz in the room that a frame of its step leaves, and takes answers.
func (q *Panel) Show(f *stage.Frame, t stage.Timeline) {
	q.frame = f
	r := f.Layout.Side
	r.CutTop(14)
	switch {
	case q.over:
		q.score(r)
	case q.Answered():
		q.explain(r)
	default:
		q.ask(r)
	}
	q.bar(quiz.Task(t.Entries()[q.questions[q.now].Entry]), f.Layout.Toolbar.Inset(14, 9))
}

// bar says what the operation is, and how far the quiz has come.
func (q *Panel) bar(task string, r render.Rect) {
	th := q.ui.Theme
	end := widget.NewAction("End quiz", "Stop here (Esc)", q.End)
	place := r.CutRight(end.Width())
	q.ui.Row(&place, 0, end)
	r.CutRight(12)
	progress := fmt.Sprintf("question %d of %d · %d right", q.now+1, len(q.questions), q.right())
	q.ui.Label(progress, r.CutRight(widget.LabelType.Width(progress)+1), widget.LabelType, th.Muted)
	r.CutLeft(6)
	q.ui.Label(task, r, render.Bold.At(17).Shrink(task, r.W-12, 12), th.Text)
}

func (q *Panel) right() (n int) {
	for _, right := range q.marks {
		if right {
			n++
		}
	}
	return n
}

// wide draws a button across the top of *r.
func (q *Panel) wide(r *render.Rect, b widget.Action) {
	place := r.CutTop(38)
	q.ui.Row(&place, place.W, b)
	r.CutTop(8)
}
