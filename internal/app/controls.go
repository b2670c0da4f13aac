package app

import (
	"math"
	"strings"

	"rangelab/internal/notation"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
)

func (a *App) controls() {
	switch layout := a.frame.Layout; a.view.Mode {
	case stage.Quiz:
		a.quiz.show(a)
	case stage.Window:
		a.toolbar(layout.Toolbar.Inset(12, 9))
		a.roam()
		if !a.command.field.Focused {
			a.transport(layout.Transport.Inset(0, 6))
		}
		a.historyButtons(layout.Outline)
		a.commandLine(layout.Transport.Inset(0, 5))
	default:
	}
}

const gap = 6 // between buttons

// An action is a button and what it does.
type action struct {
	widget.Push
	do func()
}

func button(label, tip string, do func()) action {
	return action{widget.Push{Label: label, Tip: tip}, do}
}

// row draws buttons from the left of *r, each at least so wide.
func (a *App) row(r *render.Rect, least float64, actions ...action) {
	for _, b := range actions {
		if place := r.CutLeft(max(b.Width(), least)); a.ui.Push(b.Push, place) {
			a.under = render.Pt(place.X, place.Bottom()+4)
			b.do()
		}
		r.CutLeft(gap)
	}
}

func rowWidth(least float64, actions []action) float64 {
	width := -float64(gap)
	for _, b := range actions {
		width += max(b.Width(), least) + gap
	}
	return width
}

func (a *App) transport(r render.Rect) {
	play := button("Play", "Play or pause (Space)", a.togglePlay)
	if play.Primary = true; a.playing {
		play.Label = "Pause"
	}
	a.row(&r, 42, button("|◄", "One operation back (Shift+←)", a.previousOperation), button("◄", "One step back (←)", func() { a.goTo(a.pace().Previous(a.step)) }))
	a.row(&r, 64, play)
	a.row(&r, 42, button("►", "One step on (→)", func() { a.goTo(a.pace().Next(a.step)) }), button("►|", "One operation on (Shift+→)", a.nextOperation))
	a.row(&r, 0, a.copyActions()...)

	speed := r.CutRight(58)
	a.row(&speed, 58, button(notation.Number(speeds[a.speed])+"×", "Speed (+ and −)", func() { a.speed = (a.speed + 1) % len(speeds) }))
	steps := a.timeline.Len()
	count := r.CutRight(widget.LabelType.Width("step  of "+strings.Repeat(words.Int(steps), 2)) + 12)
	a.ui.Label(a.pace().Counter(a.step), count, widget.LabelType, a.view.Theme.Muted)

	r = r.Inset(10, 0)
	entries, last := a.timeline.Entries(), float64(max(steps-1, 1))
	var marks []float64
	for i := 0; i < len(entries); i += len(entries)/500 + 1 {
		marks = append(marks, float64(entries[i].First)/last)
	}
	under := int(math.Round(render.Clamp((a.pointer.X-r.X)/r.W, 0, 1) * last))
	share, touch := a.ui.Slider("timeline", r, float64(a.step)/last, marks, entries[a.timeline.EntryAt(under)].Summary())
	if touch.Held {
		a.goTo(int(math.Round(share * last)))
		a.from = nil // scrubbing follows the hand at once
	}
	if touch.Nudge != 0 {
		a.goTo(a.step + touch.Nudge)
	}
}
