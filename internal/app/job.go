package app

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"rangelab/internal/widget"
	"rangelab/render"
	"rangelab/trees"
)

// A job is work that is taking long enough to go on in the background. It has
// the timeline to itself, so the window shows its last picture until it ends.
type job struct {
	title     string
	done      chan error
	then      func(error)
	shown     time.Duration // since the progress was last drawn
	share     atomic.Uint64 // the bits of a float64
	cancelled atomic.Bool
}

// patience is how long the window waits for work before it shows progress.
const patience = 120 * time.Millisecond

// work asks for do to be run at the end of the frame, when nothing else needs the
// timeline, and for then to be called after it on the window's goroutine. It
// leaves out then if the user cancels. A frame starts only its first request.
func (a *App) work(do func(trees.Progress) error, then func(error)) { a.workAs("Building", do, then) }

// workAs is work, with a title over its progress.
func (a *App) workAs(title string, do func(trees.Progress) error, then func(error)) {
	if a.wake(); a.queued == nil {
		a.queued = func() { a.start(title, do, then) }
	}
}

// startWork starts what is asked for, and then what that asks for if it is quick.
func (a *App) startWork() {
	for a.queued != nil && a.job == nil {
		start := a.queued
		a.queued = nil
		start()
	}
}

func (a *App) start(title string, do func(trees.Progress) error, then func(error)) {
	j := &job{title: title, done: make(chan error, 1), then: then, shown: patience}
	go func() {
		j.done <- do(func(done float64) bool {
			j.share.Store(math.Float64bits(done))
			yield()
			return !j.cancelled.Load()
		})
	}()
	a.job, a.playing, a.gesture = j, false, nil
	select {
	case err := <-j.done:
		a.endJob(err)
	case <-time.After(patience):
	}
}

func (a *App) endJob(err error) {
	then := a.job.then
	a.job = nil
	if a.wake(); errors.Is(err, trees.ErrCancelled) {
		a.inform("Cancelled. Nothing has changed.")
	} else {
		then(err)
	}
	if a.closing {
		a.closing = false
		a.Close()
	}
}

// showJob returns the last picture with the job's progress over it, or nil once
// the job has ended.
func (a *App) showJob(in widget.Input, w, h float64) *render.Picture {
	j := a.job
	select {
	case err := <-j.done:
		a.endJob(err)
		return nil
	default:
	}
	// Drawing takes the processor from the build, so it is done sparingly.
	if j.shown += in.Elapsed; j.shown < patience && len(in.Keys) == 0 && in.Primary == (widget.Button{}) {
		return nil
	}
	j.shown = 0
	a.ui.Begin(in, w, h)
	r, _ := a.ui.Dialog(j.title, 440, 170)
	cancel := button("Cancel", "", func() { j.cancelled.Store(true) })
	cancel.Disabled = j.cancelled.Load()
	if a.dialogButtons(&r, cancel); in.Has(widget.Escape) {
		cancel.do()
	}
	share := render.Clamp(math.Float64frombits(j.share.Load()), 0, 1)
	a.ui.Label(fmt.Sprintf("%.0f%% done", 100*share), r.CutTop(22), widget.LabelType, a.view.Theme.Muted)
	bar := r.CutTop(18).Inset(0, 5)
	a.ui.Picture.Add(render.Box(bar, 4, a.view.Theme.Faint), render.Box(bar.CutLeft(share*bar.W), 4, a.view.Theme.Accent))
	var behind []render.Shape
	if a.frame != nil {
		behind = a.frame.Picture.Shapes
	}
	return &render.Picture{W: w, H: h, Background: a.view.Theme.Stage, Shapes: slices.Concat(behind, a.overlay, a.ui.Picture.Shapes)}
}
