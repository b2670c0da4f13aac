package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rangelab/internal/quiz"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/trace"
)

// A quizzer is a quiz being taken. It has the side panel, and decides the step.
type quizzer struct {
	questions []quiz.Question
	seed      *uint64 // of the exercise, or nil
	marks     []bool  // whether each answer so far was right
	now       int     // the question on show
	over      bool

	given  quiz.Answer
	number widget.Field
	faults []string
	shown  bool // whether the answer was asked for, with none given
}

func (q *quizzer) answered() bool { return len(q.marks) > q.now }

// pose shows the present question.
func (q *quizzer) pose(a *App) {
	question := &q.questions[q.now]
	q.given, q.number, q.faults, q.shown = quiz.Answer{}, widget.Field{Focused: true}, nil, false
	a.ui.Unfocus()
	a.goTo(question.Step)
	a.view.HideTables = question.Tables
}

// mark judges the answer given, and shows the step that it was about.
func (q *quizzer) mark(a *App) {
	if q.answered() {
		return
	}
	question := &q.questions[q.now]
	right, faults := question.Check(q.given)
	if q.shown {
		right, faults, q.given = false, nil, quiz.Answer{}
	}
	q.marks, q.faults, a.view.HideTables = append(q.marks, right), faults, false
	a.ui.Unfocus()
	a.goTo(question.Reveal)
}

func (q *quizzer) advance(a *App) {
	if q.now+1 == len(q.questions) {
		a.endQuiz()
		return
	}
	q.now++
	q.pose(a)
}

// endQuiz goes on to the score and, from there or with no answers, back to the lesson.
func (a *App) endQuiz() {
	if a.quiz == nil {
		return
	}
	a.ui.Unfocus()
	if a.view.HideTables = false; a.quiz.over || len(a.quiz.marks) == 0 {
		a.quiz, a.from = nil, nil
		return
	}
	a.quiz.over = true
}

func (q *quizzer) show(a *App) {
	r := a.frame.Layout.Side
	r.CutTop(14)
	if a.pressed(widget.Escape) && len(a.notice.lines) == 0 {
		a.ui.In.Keys = nil
		defer a.endQuiz()
	}
	switch {
	case q.over:
		q.score(a, r)
	case q.answered():
		q.explain(a, r)
	default:
		q.ask(a, r)
	}
	q.bar(a, a.frame.Layout.Toolbar.Inset(14, 9))
}

// bar says what the operation is, and how far the quiz has come.
func (q *quizzer) bar(a *App, r render.Rect) {
	th := a.view.Theme
	end := button("End quiz", "Stop here (Esc)", a.endQuiz)
	place := r.CutRight(end.Width())
	a.row(&place, 0, end)
	r.CutRight(12)
	progress := fmt.Sprintf("question %d of %d · %d right", q.now+1, len(q.questions), q.right())
	a.ui.Label(progress, r.CutRight(widget.LabelType.Width(progress)+1), widget.LabelType, th.Muted)
	task := quiz.Task(a.timeline.Entries()[q.questions[q.now].Entry])
	r.CutLeft(6)
	a.ui.Label(task, r, render.Bold.At(17).Shrink(task, r.W-12, 12), th.Text)
}

func (q *quizzer) right() (n int) {
	for _, right := range q.marks {
		if right {
			n++
		}
	}
	return n
}

// paragraph writes from the top of *r, and takes its room.
func (a *App) paragraph(r *render.Rect, s string, t render.Type, colour render.Color) {
	lines := t.Wrap(s, r.W)
	room := r.CutTop(float64(len(lines))*t.Leading() + 0.6*t.Size)
	a.ui.Picture.Add(render.Paragraph(lines, render.Pt(room.X, room.Y), t, colour)...)
}

// wide draws a button across the top of *r.
func (a *App) wide(r *render.Rect, b action) {
	place := r.CutTop(38)
	a.row(&place, place.W, b)
	r.CutTop(8)
}

func primary(b action) action {
	b.Primary = true
	return b
}

// pressed reports whether one of the keys was, unless a dialog has the keyboard.
func (a *App) pressed(keys ...widget.Key) bool {
	return !a.ui.Blocked && !a.ui.In.Ctrl && slices.ContainsFunc(keys, a.ui.In.Has)
}

func (q *quizzer) ask(a *App, r render.Rect) {
	th, question := a.view.Theme, &q.questions[q.now]
	a.paragraph(&r, question.Prompt, render.Bold.At(19), th.Text)
	r.CutTop(4)
	ring(a, question.About, th.Split)
	hint := "With the keyboard, the arrows go from node to node and Enter answers."
	switch question.Kind {
	case quiz.Choice:
		hint = q.askChoice(a, &r, question.Choices)
	case quiz.Number:
		hint = ""
		q.askNumber(a, &r)
	case quiz.Nodes:
		hint = "A second click takes a node back. With the keyboard, the arrows go from node to node, Space marks one and Enter checks."
		q.askNodes(a, true)
		check := primary(button("Check "+words.Count(len(q.given.Nodes), "node"), "", func() { q.mark(a) }))
		check.Disabled = len(q.given.Nodes) == 0
		if a.wide(&r, check); a.pressed(widget.Enter) && !check.Disabled {
			check.do()
		}
	case quiz.NodeOrNone:
		q.askNodes(a, false)
		a.wide(&r, button("None", "No node (0)", func() { q.mark(a) }))
		if !a.ui.Blocked && slices.Contains(a.ui.In.Chars, '0') {
			q.mark(a)
		}
	default:
		q.askNodes(a, false)
	}
	a.paragraph(&r, hint, render.Regular.At(13.5), th.Muted)
	reveal := button("Show the answer", "It counts as not right (Page Down)", func() { q.shown = true; q.mark(a) })
	foot := r.CutBottom(38)
	if a.wide(&foot, reveal); a.pressed(widget.PageDown) {
		reveal.do()
	}
}

func (q *quizzer) askChoice(a *App, r *render.Rect, choices []string) (hint string) {
	hint = "Or press its number, from 1 to " + strconv.Itoa(len(choices)) + "."
	for i, choice := range choices {
		arrow, isTurn := map[string]widget.Key{"Left": widget.Left, "Right": widget.Right}[choice]
		if isTurn {
			hint = "Or press ← or →."
		}
		b := button(choice, "", func() { q.given.Number = i; q.mark(a) })
		if a.wide(r, b); a.pressed(arrow) || !a.ui.Blocked && slices.Contains(a.ui.In.Chars, rune('1'+i)) {
			b.do()
		}
	}
	return hint
}

func (q *quizzer) askNumber(a *App, r *render.Rect) {
	row := r.CutTop(38)
	r.CutTop(8)
	buttons := row.CutRight(2*48 + gap)
	row.CutRight(gap)
	changed, entered := a.ui.Field(&q.number, row, "a number")
	if digits := strings.TrimFunc(q.number.Text(), func(c rune) bool { return c < '0' || c > '9' }); changed && digits != q.number.Text() {
		q.number.SetText(digits)
	}
	n, err := strconv.Atoi(q.number.Text())
	by := func(d int) func() { return func() { q.number.SetText(strconv.Itoa(max(n+d, 0))) } }
	a.row(&buttons, 48, button("−", "", by(-1)), button("+", "", by(1))) // for a screen with no keyboard
	check := primary(button("Check", "", func() { q.given.Number = n; q.mark(a) }))
	check.Disabled = err != nil
	if a.wide(r, check); (entered || a.pressed(widget.Enter)) && err == nil {
		check.do()
	}
}

// askNodes lets the pointer and the keyboard pick nodes of the main tree.
func (q *quizzer) askNodes(a *App, several bool) {
	tree := a.frame.Main()
	if tree == nil {
		return
	}
	const within = 30 // of a node, so that a finger will do
	places, near, least := make([]render.Rect, len(tree.Nodes)), -1, float64(within)
	for i := range tree.Nodes {
		places[i] = nodePlace(&tree.Nodes[i])
		if d := places[i].Centre().Sub(a.ui.In.Pointer).Len(); d < least {
			near, least = i, d
		}
	}
	touch := a.ui.Point("nodes", tree.Area.Inset(-12, -12), "")
	if touch.Over && near >= 0 {
		a.ui.Picture.Add(render.Box(places[near].Inset(-4, -4), 20, render.Fade(a.view.Theme.Accent, 0.18)))
	}
	at, key := a.ui.Roam(places, true)
	switch {
	case key == widget.Enter && several && len(q.given.Nodes) > 0:
		q.mark(a)
		return
	case key != "":
		near = at
	case !touch.Clicked:
		near = -1
	}
	if near >= 0 {
		v := tree.Nodes[near].Ref
		if i := slices.Index(q.given.Nodes, v); i >= 0 {
			q.given.Nodes = slices.Delete(q.given.Nodes, i, i+1)
		} else if q.given.Nodes = append(q.given.Nodes, v); !several {
			q.mark(a)
		}
	}
	for _, v := range q.given.Nodes {
		ring(a, v, a.view.Theme.Accent)
	}
}

func nodePlace(it *stage.DrawnNode) render.Rect {
	return render.Around(it.Rect.Centre(), max(it.Rect.W, 12), max(it.Rect.H, 12))
}

// ring draws a heavy ring around a node, if it is on show, and returns its corner.
func ring(a *App, v trace.Ref, colour render.Color) (corner render.Point, drawn bool) {
	for _, t := range a.frame.Trees {
		if it := t.Node(v); it != nil {
			r := nodePlace(it).Inset(-4.5, -4.5)
			a.ui.Picture.Add(render.Box(r, r.H/2, render.Color{}).Outlined(colour, 3.5))
			return render.Pt(r.X+2, r.Y+1), true
		}
	}
	return corner, false
}

// badge draws a tick or a cross, so that colour is not the only cue.
func badge(a *App, at render.Point, radius float64, right bool) {
	th := a.view.Theme
	p := func(x, y float64) render.Point { return at.Add(render.Pt(x, y).Mul(radius / 8)) }
	if right {
		a.ui.Picture.Add(render.Circle(at, radius, th.Accent), render.Line(th.OnAccent, radius/4, p(-4, 0), p(-1.2, 3.2), p(4, -3.2)))
		return
	}
	a.ui.Picture.Add(render.Circle(at, radius, th.Alert), render.Line(th.Stage, radius/4, p(-3, -3), p(3, 3)), render.Line(th.Stage, radius/4, p(-3, 3), p(3, -3)))
}

func (q *quizzer) explain(a *App, r render.Rect) {
	th, question, right := a.view.Theme, &q.questions[q.now], q.marks[q.now]
	if question.Reveal == question.Step {
		ring(a, question.About, th.Split)
	}
	for _, v := range slices.Concat(q.given.Nodes, question.Right.Nodes) {
		isRight, colour := slices.Contains(question.Right.Nodes, v), th.Alert
		if isRight {
			colour = th.Accent
		}
		if corner, drawn := ring(a, v, colour); drawn {
			badge(a, corner, 7.5, isRight)
		}
	}
	head, verdict := r.CutTop(34), "The answer"
	if !q.shown {
		badge(a, head.CutLeft(26).Centre(), 13, right)
		head.CutLeft(10)
		verdict = map[bool]string{true: "Right", false: "Not quite"}[right]
	}
	a.ui.Label(verdict, head, render.Bold.At(21), th.Text)
	r.CutTop(8)

	next := primary(button("Next question", "", func() { q.advance(a) }))
	if q.now+1 == len(q.questions) {
		next.Label = "See the score"
	}
	foot := r.CutBottom(38)
	// The words take the largest type that leaves the button free.
	drawn := len(a.ui.Picture.Shapes)
	for size := 17.0; size >= 11; size-- {
		room := r
		a.ui.Picture.Shapes = a.ui.Picture.Shapes[:drawn]
		a.paragraph(&room, question.Prompt, render.Regular.At(size-2), th.Muted)
		a.paragraph(&room, question.Solution+".", render.Bold.At(size), th.Text)
		for _, s := range q.faults {
			a.paragraph(&room, s, render.Regular.At(size), th.Text)
		}
		if question.Reason != a.frame.Said.Caption || !right {
			a.paragraph(&room, question.Reason, render.Regular.At(size), th.Text)
		}
		if room.H >= 0 {
			break
		}
	}
	if a.wide(&foot, next); a.pressed(widget.Enter, widget.Right, widget.PageDown) || !a.ui.Blocked && slices.Contains(a.ui.In.Chars, ' ') {
		next.do()
	}
}

func (q *quizzer) score(a *App, r render.Rect) {
	th := a.view.Theme
	a.paragraph(&r, fmt.Sprintf("%d of %d right", q.right(), len(q.marks)), render.Bold.At(28), th.Text)
	const pitch = 22
	across := int(r.W / pitch)
	for i, right := range q.marks {
		badge(a, render.Pt(r.X+pitch*float64(i%across)+9, r.Y+pitch*float64(i/across)+9), 9, right)
	}
	r.CutTop(pitch*float64((len(q.marks)+across-1)/across) + 10)
	if left := len(q.questions) - len(q.marks); left > 0 {
		a.paragraph(&r, words.Count(left, "question")+" "+stage.Agree(left, "was", "were")+" not reached.", render.Regular.At(15), th.Muted)
	}
	seed := uint64(1)
	if q.seed != nil {
		seed = *q.seed + 1
		a.paragraph(&r, fmt.Sprintf("This was exercise %d.", *q.seed), render.Regular.At(15), th.Muted)
	}
	fresh := primary(button("A fresh exercise", "Other points and operations, on the same structure", func() { a.startQuiz(&seed) }))
	a.wide(&r, fresh)
	a.wide(&r, button("The same again", "", func() {
		*q = quizzer{questions: q.questions, seed: q.seed}
		q.pose(a)
	}))
	if a.wide(&r, button("Step through it", "Leave the quiz (Esc)", a.endQuiz)); a.pressed(widget.Enter) {
		fresh.do()
	}
}
