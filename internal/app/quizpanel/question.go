package quizpanel

import (
	"slices"
	"strconv"
	"strings"

	"rangelab/internal/quiz"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
)

func (q *Panel) ask(r render.Rect) {
	th, question := q.ui.Theme, &q.questions[q.now]
	q.ui.Paragraph(&r, question.Prompt, render.Bold.At(19), th.Text)
	r.CutTop(4)
	q.ring(question.About, th.Split)
	hint := "With the keyboard, the arrows go from node to node and Enter answers."
	switch question.Kind {
	case quiz.Choice:
		hint = q.askChoice(&r, question.Choices)
	case quiz.Number:
		hint = ""
		q.askNumber(&r)
	case quiz.Nodes:
		hint = "A second click takes a node back. With the keyboard, the arrows go from node to node, Space marks one and Enter checks."
		q.askNodes(true)
		check := widget.NewAction("Check "+words.Count(len(q.given.Nodes), "node"), "", func() { q.mark() }).AsPrimary()
		check.Disabled = len(q.given.Nodes) == 0
		if q.wide(&r, check); q.ui.Pressed(widget.Enter) && !check.Disabled {
			check.Do()
		}
	case quiz.NodeOrNone:
		q.askNodes(false)
		q.wide(&r, widget.NewAction("None", "No node (0)", func() { q.mark() }))
		if q.ui.Typed('0') {
			q.mark()
		}
	default:
		q.askNodes(false)
	}
	q.ui.Paragraph(&r, hint, render.Regular.At(13.5), th.Muted)
	reveal := widget.NewAction("Show the answer", "It counts as not right (Page Down)", func() { q.shown = true; q.mark() })
	foot := r.CutBottom(38)
	if q.wide(&foot, reveal); q.ui.Pressed(widget.PageDown) {
		reveal.Do()
	}
}

func (q *Panel) askChoice(r *render.Rect, choices []string) (hint string) {
	hint = "Or press its number, from 1 to " + strconv.Itoa(len(choices)) + "."
	for i, choice := range choices {
		arrow, isTurn := map[string]widget.Key{"Left": widget.Left, "Right": widget.Right}[choice]
		if isTurn {
			hint = "Or press ← or →."
		}
		b := widget.NewAction(choice, "", func() { q.given.Number = i; q.mark() })
		if q.wide(r, b); q.ui.Pressed(arrow) || q.ui.Typed(rune('1'+i)) {
			b.Do()
		}
	}
	return hint
}

func (q *Panel) askNumber(r *render.Rect) {
	row := r.CutTop(38)
	r.CutTop(8)
	buttons := row.CutRight(2*48 + widget.Gap)
	row.CutRight(widget.Gap)
	changed, entered := q.ui.Field(&q.number, row, "a number")
	if digits := strings.TrimFunc(q.number.Text(), func(c rune) bool { return c < '0' || c > '9' }); changed && digits != q.number.Text() {
		q.number.SetText(digits)
	}
	n, err := strconv.Atoi(q.number.Text())
	by := func(d int) func() { return func() { q.number.SetText(strconv.Itoa(max(n+d, 0))) } }
	q.ui.Row(&buttons, 48, widget.NewAction("−", "", by(-1)), widget.NewAction("+", "", by(1))) // for a screen with no keyboard
	check := widget.NewAction("Check", "", func() { q.given.Number = n; q.mark() }).AsPrimary()
	check.Disabled = err != nil
	if q.wide(r, check); (entered || q.ui.Pressed(widget.Enter)) && err == nil {
		check.Do()
	}
}

// askNodes lets the pointer and the keyboard pick nodes of the main tree.
func (q *Panel) askNodes(several bool) {
	tree := q.frame.Main()
	if tree == nil {
		return
	}
	const within = 30 // of a node, so that a finger will do
	places, near, least := make([]render.Rect, len(tree.Nodes)), -1, float64(within)
	for i := range tree.Nodes {
		places[i] = nodePlace(&tree.Nodes[i])
		if d := places[i].Centre().Sub(q.ui.In.Pointer).Len(); d < least {
			near, least = i, d
		}
	}
	touch := q.ui.Point("nodes", tree.Area.Inset(-12, -12), "")
	if touch.Over && near >= 0 {
		q.ui.Picture.Add(render.Box(places[near].Inset(-4, -4), 20, render.Fade(q.ui.Theme.Accent, 0.18)))
	}
	at, key := q.ui.Roam(places, true)
	switch {
	case key == widget.Enter && several && len(q.given.Nodes) > 0:
		q.mark()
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
			q.mark()
		}
	}
	for _, v := range q.given.Nodes {
		q.ring(v, q.ui.Theme.Accent)
	}
}
