package quizpanel

import (
	"fmt"
	"slices"

	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
)

func (q *Panel) explain(r render.Rect) {
	th, question, right := q.ui.Theme, &q.questions[q.now], q.marks[q.now]
	if question.Reveal == question.Step {
		q.ring(question.About, th.Split)
	}
	for _, v := range slices.Concat(q.given.Nodes, question.Right.Nodes) {
		isRight, colour := slices.Contains(question.Right.Nodes, v), th.Alert
		if isRight {
			colour = th.Accent
		}
		if corner, drawn := q.ring(v, colour); drawn {
			q.badge(corner, 7.5, isRight)
		}
	}
	head, verdict := r.CutTop(34), "The answer"
	if !q.shown {
		q.badge(head.CutLeft(26).Centre(), 13, right)
		head.CutLeft(10)
		verdict = widget.EitherOr("Not quite", "Right")(right)
	}
	q.ui.Label(verdict, head, render.Bold.At(21), th.Text)
	r.CutTop(8)

	next := widget.NewAction("Next question", "", func() { q.advance() }).AsPrimary()
	if q.now+1 == len(q.questions) {
		next.Label = "See the score"
	}
	foot := r.CutBottom(38)
	// The words take the largest type that leaves the button free.
	drawn := len(q.ui.Picture.Shapes)
	for size := 17.0; size >= 11; size-- {
		room := r
		q.ui.Picture.Shapes = q.ui.Picture.Shapes[:drawn]
		q.ui.Paragraph(&room, question.Prompt, render.Regular.At(size-2), th.Muted)
		q.ui.Paragraph(&room, question.Solution+".", render.Bold.At(size), th.Text)
		for _, s := range q.faults {
			q.ui.Paragraph(&room, s, render.Regular.At(size), th.Text)
		}
		if question.Reason != q.frame.Said.Caption || !right {
			q.ui.Paragraph(&room, question.Reason, render.Regular.At(size), th.Text)
		}
		if room.H >= 0 {
			break
		}
	}
	if q.wide(&foot, next); q.ui.Pressed(widget.Enter, widget.Right, widget.PageDown) || q.ui.Typed(' ') {
		next.Do()
	}
}

func (q *Panel) score(r render.Rect) {
	th := q.ui.Theme
	q.ui.Paragraph(&r, fmt.Sprintf("%d of %d right", q.right(), len(q.marks)), render.Bold.At(28), th.Text)
	const pitch = 22
	across := int(r.W / pitch)
	for i, right := range q.marks {
		q.badge(render.Pt(r.X+pitch*float64(i%across)+9, r.Y+pitch*float64(i/across)+9), 9, right)
	}
	r.CutTop(pitch*float64((len(q.marks)+across-1)/across) + 10)
	if left := len(q.questions) - len(q.marks); left > 0 {
		q.ui.Paragraph(&r, words.Count(left, "question")+" "+stage.Agree(left, "was", "were")+" not reached.", render.Regular.At(15), th.Muted)
	}
	seed := uint64(1)
	if q.seed != nil {
		seed = *q.seed + 1
		q.ui.Paragraph(&r, fmt.Sprintf("This was exercise %d.", *q.seed), render.Regular.At(15), th.Muted)
	}
	fresh := widget.NewAction("A fresh exercise", "Other points and operations, on the same structure", func() { q.fresh(seed) }).AsPrimary()
	q.wide(&r, fresh)
	q.wide(&r, widget.NewAction("The same again", "", func() { *q = *New(q.ui, q.questions, q.seed, q.fresh) }))
	if q.wide(&r, widget.NewAction("Step through it", "Leave the quiz (Esc)", q.End)); q.ui.Pressed(widget.Enter) {
		fresh.Do()
	}
}
