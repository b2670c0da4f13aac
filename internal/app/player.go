package app

import (
	"time"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/render"
)

// A player is the place in the timeline, and the motion towards it.
type player struct {
	step    int
	playing bool
	until   int // the step at which playing stops
	speed   int // an index into speeds

	clock time.Duration   // since the step began, at the present speed
	from  *render.Picture // what the step is moving from; nil once it rests
	tween *render.Tween
}

var speeds = []float64{0.25, 0.5, 1, 2, 4, 8}

// How long things take at speed 1.
const (
	motionTime = 450 * time.Millisecond
	stepTime   = 1400 * time.Millisecond
	letterTime = 40 * time.Millisecond // to read one character of a note
)

func (a *App) pace() stage.Pace { return stage.Pace{Timeline: a.timeline, ByIdeas: !a.singleSteps} }

// entry returns the index of the present operation.
func (a *App) entry() int { return a.timeline.EntryAt(a.step) }

// onStage returns the operation whose picture is on show: the present one or,
// at a note, the one behind it.
func (a *App) onStage() stage.Entry {
	entries, i := a.timeline.Entries(), a.entry()
	for i > 0 && entries[i].Kind == run.Note {
		i--
	}
	return entries[i]
}

// goTo moves smoothly to a step, and pauses.
func (a *App) goTo(step int) {
	a.playing = false
	if step = render.Clamp(step, 0, a.timeline.Len()-1); step != a.step {
		a.arrive(step)
		if !a.notice.failure {
			a.notice = notice{}
		}
	}
}

// arrive starts the motion from the frame on show to a step.
func (a *App) arrive(step int) {
	a.step, a.clock, a.from, a.tween = step, 0, nil, nil
	if a.frame != nil && !a.settings.Still {
		a.from = a.frame.Picture
	}
	// The step needs the panels back from whatever the pointer had picked.
	a.view.Selected, a.view.Hover, a.view.OutlineTop = [geom.MaxDim]stage.Target{}, stage.Target{}, 0
	a.gesture = nil
}

// play plays on from the present step up to another.
func (a *App) play(until int) { a.playing, a.until = a.step < until, until }

// togglePlay pauses or plays. At the end of the lesson it plays the last
// operation again.
func (a *App) togglePlay() {
	last := a.timeline.Len() - 1
	switch {
	case a.playing:
		a.playing = false
		return
	case a.step < last:
		a.goTo(a.pace().Next(a.step))
	default:
		a.goTo(a.onStage().First)
	}
	a.play(last)
}

// nextOperation goes to the end of this operation or, from there, of the next.
func (a *App) nextOperation() { a.goTo(a.timeline.Entries()[a.timeline.EntryAt(a.step+1)].Last()) }

// previousOperation goes to the start of this operation or, from there, of the one before.
func (a *App) previousOperation() { a.goTo(a.timeline.Entries()[a.timeline.EntryAt(a.step-1)].First) }

func (a *App) changeSpeed(by int) { a.speed = render.Clamp(a.speed+by, 0, len(speeds)-1) }

// advance lets time pass, and reports whether the picture changes with it.
func (a *App) advance(elapsed time.Duration) bool {
	if a.from == nil && !a.playing {
		return false
	}
	// A slow frame must not swallow the motion that follows it.
	a.clock += time.Duration(float64(min(elapsed, 100*time.Millisecond)) * speeds[a.speed])
	wait := stepTime
	if a.frame != nil && a.timeline.Entries()[a.entry()].Kind == run.Note {
		wait += time.Duration(len(a.frame.Said.Caption)) * letterTime
	}
	if a.playing && a.clock >= wait {
		a.arrive(a.pace().Next(a.step))
		a.play(a.until)
	}
	moving := a.from != nil
	if a.clock >= motionTime {
		a.from = nil
	}
	return moving
}

// moving returns the frame's picture as far as it has come.
func (a *App) moving() *render.Picture {
	to := a.frame.Picture
	if a.from == nil || a.from.W != to.W || a.from.H != to.H {
		return to
	}
	if a.tween == nil {
		a.tween = render.NewTween(a.from, to)
	}
	return a.tween.At(float64(a.clock) / float64(motionTime))
}
