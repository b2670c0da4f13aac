package app

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rangelab/internal/quiz"
	"rangelab/internal/stage"
	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
	"rangelab/trees/trace"
)

// answer works the controls to give an answer to the question on show.
func (u *user) answer(q *quiz.Question, a quiz.Answer) {
	switch q.Kind {
	case quiz.Choice:
		u.write(strconv.Itoa(a.Number + 1))
	case quiz.Number:
		u.write(strconv.Itoa(a.Number))
		u.press(widget.Enter)
	default:
		for _, v := range a.Nodes {
			u.click(u.player.frame.Main().Node(v).Rect.Centre())
		}
		if q.Kind == quiz.Nodes {
			u.press(widget.Enter)
		} else if len(a.Nodes) == 0 {
			u.clickOn("None")
		}
	}
}

func TestAQuizIsTakenScoredAndFollowedByAFreshOne(t *testing.T) {
	for _, name := range []string{plane, "query-1d", "kd", "pst", "rt", "layered"} {
		u := (&user{t: t, w: 1024, h: 640}).start(name)
		u.write("q")
		u.press(widget.Enter)
		questions, right := u.practice.questions(), 0
		for i := range questions {
			q := &questions[i]
			u.rest()
			u.sees(q.Prompt)
			given := q.Right
			if i%3 == 0 { // a wrong answer
				items := u.player.frame.Main().Nodes
				other := slices.IndexFunc(items, func(it stage.DrawnNode) bool { return !slices.Contains(q.Right.Nodes, it.Ref) })
				given = quiz.Answer{Number: 1 - min(q.Right.Number, 1), Nodes: []trace.Ref{items[other].Ref}}
			} else {
				right++
			}
			u.answer(q, given)
			u.rest()
			if i%3 == 0 {
				u.sees("Not quite")
				u.sees(q.Reason)
			}
			if err := cmp.Or(testkit.Legible(u.picture), testkit.Contrasted(u.picture)); err != nil || u.player.step != q.Reveal {
				t.Errorf("%s, %q: at step %d, %v", name, q.Prompt, u.player.step, err)
			}
			u.press(widget.Enter)
		}
		u.sees(fmt.Sprintf("%d of %d right", right, len(questions)))
		if u.unsaved() {
			t.Errorf("the quiz changed the lesson to\n%s", u.source())
		}
		u.clickOn("A fresh exercise")
		if u.sees("question 1 of"); !strings.HasPrefix(u.doc.Timeline.Title(), "Exercise 1: ") {
			t.Errorf("the fresh exercise is %q", u.doc.Timeline.Title())
		}
		u.press(widget.Escape)
		u.sees("Menu")
	}
}

func TestNodesCanBePickedWithTheKeyboard(t *testing.T) {
	u := open(t, plane)
	u.write("q")
	u.press(widget.Enter, widget.Down, widget.Down, widget.Enter)
	u.sees("Node 23 is too low")
	u.press(widget.Enter, widget.Left)
	u.sees("Right")
	u.press(widget.Enter, widget.Down, widget.Down, widget.Down)
	u.write(" ")
	u.sees("Check 1 node")
	u.press(widget.PageDown)
	u.sees("The answer")
	u.press(widget.Escape)
	u.sees("1 of 3 right")
}

func TestWorksheetFromTheWindow(t *testing.T) {
	t.Chdir(t.TempDir())
	u := open(t, "rivals")
	u.write("q")
	u.clickOn("a fresh exercise")
	u.click(u.find("Exercise number").Centre().Add(render.Pt(140, 0)))
	u.press("ctrl+a")
	u.write("x")
	u.clickOn("Answer key")
	u.sees(`a whole number, not "x"`)
	u.clickOn("x")
	u.press("ctrl+a")
	u.write("12")
	u.clickOn("Answer key")
	if u.press(widget.Enter); !strings.HasPrefix(read(t, "rivals-12-answers.pdf"), "%PDF") {
		t.Error("the key is no PDF")
	}
}
