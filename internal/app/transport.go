package app

import (
	"math"

	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
)

// A transport is the bar below the stage: the play buttons, the timeline, and the
// switches for how the lesson is seen.
type transport struct {
	*workspace
	editor *editor

	// The timeline stays where it is while it is held, although the controls beside it come and go.
	track     render.Rect
	scrubbing bool
}

func (t *transport) show(r render.Rect) {
	p, pace := t.player, t.player.pace()
	play := widget.NewAction("Play", "Play or pause (Space)", p.togglePlay).AsPrimary()
	if p.playing {
		play.Label = "Pause"
	}
	t.ui.Row(&r, 42, widget.NewAction("◄", "One "+pace.Unit()+" back (←)", p.previous))
	t.ui.Row(&r, 64, play)
	t.ui.Row(&r, 42, widget.NewAction("►", "One "+pace.Unit()+" on (→)", p.next))

	steps := widget.Switch{Label: "Single steps", Tip: "Move by single steps in place of ideas (S)", On: !pace.ByIdeas, Toggle: p.toggleSteps}
	most := words.Int(t.doc.Timeline.Len())
	counterWidth := widget.LabelType.Width("step "+most+" of "+most) + 14
	switches := t.offered()
	copyAction, hasCopies := t.editor.copyAction()
	if !t.scrubbing {
		t.track = r
		t.track.CutRight(counterWidth + steps.Width())
		for _, s := range switches {
			t.track.CutRight(s.Width())
		}
		if hasCopies {
			t.track.CutRight(copyAction.Width() + 2*widget.Gap)
		}
	}
	r.CutLeft(t.track.W)
	t.showTimeline(t.track.Inset(10, 0), pace)
	t.ui.Label(pace.Counter(p.step), r.CutLeft(counterWidth), widget.LabelType, t.ui.Theme.Muted)
	for _, s := range append([]widget.Switch{steps}, switches...) {
		if s.Width() < r.W+1 {
			t.ui.Switch(s, r.CutLeft(s.Width()))
		}
	}
	if hasCopies && copyAction.Width() < r.W {
		r = r.CutRight(copyAction.Width())
		t.ui.Row(&r, 0, copyAction)
	}
}

// offered returns the switches that would change the picture on show.
func (t *transport) offered() (switches []widget.Switch) {
	p := t.player
	if p.frame.Offers.Whole {
		switches = append(switches, widget.Switch{Label: "Whole structure", Tip: "Show all of the structure at once (W)", On: p.view.Whole, Toggle: p.toggleWhole})
	}
	if p.frame.Offers.Flat {
		switches = append(switches, widget.Switch{Label: "Flat", Tip: "Show a plane in place of the picture in space (D)", On: p.view.Flat, Toggle: p.toggleFlat})
	}
	return switches
}

// showTimeline draws a slider over all stops, with a mark where each operation starts.
func (t *transport) showTimeline(r render.Rect, pace stage.Pace) {
	const mostMarks = 500
	p, entries, last := t.player, t.doc.Timeline.Entries(), float64(max(pace.Stops()-1, 1))
	shareOf := func(step int) float64 { return float64(pace.StopAt(step)) / last }
	stepAt := func(share float64) int { return pace.Step(int(math.Round(share * last))) }
	var marks []float64
	for i := 0; i < len(entries); i += len(entries)/mostMarks + 1 {
		marks = append(marks, shareOf(entries[i].First))
	}
	tip := p.entryAt(stepAt(widget.ShareAt(r, t.ui.In.Pointer))).Summary()
	share, touch := t.ui.Slider("timeline", r, shareOf(p.step), marks, tip)
	switch t.scrubbing = touch.Held; {
	case touch.Held:
		p.goTo(stepAt(share))
		p.skipMotion() // scrubbing follows the hand at once
	case touch.Nudge > 0:
		p.next()
	case touch.Nudge < 0:
		p.previous()
	}
}
