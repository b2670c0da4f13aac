// Package app is the window. An App is all its behaviour, from input to
// picture, and needs no display; Run connects one to Ebitengine.
package app

import (
	"cmp"
	"reflect"
	"slices"
	"time"

	"rangelab/internal/lesson"
	"rangelab/internal/render"
	"rangelab/internal/run"
	"rangelab/internal/scenes"
	"rangelab/internal/scenes/stage"
	"rangelab/internal/widget"
)

// An App is the state of the window.
type App struct {
	document
	player
	view   stage.View
	memory int64
	page   Page

	ui       widget.UI
	command  commandLine
	dialog   dialog    // nil if none is open
	measurer *measurer // the last chart opened, whose work stops when another dialog takes its place
	gesture  *gesture
	notice   notice
	queued   func() // starts the work that this frame asked for
	job      *job   // nil unless work is going on in the background
	sliding  bool   // whether the knob being dragged has changed the lesson yet
	tried    int    // its last value, which is not tried twice
	closing  bool   // once the job has ended
	quit     bool

	frame     *scenes.Frame
	frameFor  frameKey
	overlay   []render.Shape // the controls over it, as last drawn with no job
	drew      bool           // whether the last Update drew
	comparing bool           // whether the frame is of a comparison
	pointer   render.Point
	restless  int // frames still to draw after the last input
}

// A frameKey is all that a frame depends on.
type frameKey struct {
	revision, step int
	view           stage.View
	preview        *scenes.Entry
}

// An Opener returns the timeline to start with.
type Opener func(run.Setting) (*scenes.Timeline, error)

// Options are what an App starts with. The zero value remembers nothing.
type Options struct {
	Theme  *render.Theme // nil is the one last used
	Memory int64         // the limit on a structure's size
	Page   Page          // nil outside a browser
}

// New returns an App that shows a timeline, paused at its opening. If that takes
// long to open, the App starts empty and shows the progress, and any error.
func New(open Opener, o Options) (*App, error) {
	theme, memory := cmp.Or(o.Theme, render.Themes()[0]), o.Memory
	a := &App{view: stage.View{Theme: theme, Mode: stage.Window}, memory: memory, page: o.Page}
	a.speed, a.ui.Theme = slices.Index(speeds, 1), theme
	empty, err := scenes.NewTimeline(&lesson.Lesson{Name: "untitled"}, run.Setting{Memory: memory})
	if err != nil {
		return nil, err
	}
	a.show(empty)
	a.load(open, func(failure error) {
		err, a.undo = failure, nil
		a.try(failure)
	})
	a.startWork()
	return a, err
}

// Update advances the App by one frame, in a window of w by h units. It returns
// the new picture, or nil if the last one still holds.
func (a *App) Update(in widget.Input, w, h float64) *render.Picture {
	if a.job != nil {
		if p := a.showJob(in, w, h); p != nil || a.job != nil {
			return p
		}
		in = widget.Input{Pointer: in.Pointer, Primary: widget.Button{Down: in.Primary.Down}} // it was meant for the job
	}
	idle := widget.Input{Elapsed: in.Elapsed, Pointer: a.pointer, Shift: in.Shift, Ctrl: in.Ctrl, Alt: in.Alt}
	if !reflect.DeepEqual(in, idle) || w != a.view.W || h != a.view.H {
		a.wake()
	}
	if moving, expired := a.advance(in.Elapsed), a.notice.age(in.Elapsed); moving || expired {
		a.wake()
	}
	lagging := a.drew && in.Elapsed > lag
	if a.drew = a.restless > 0; !a.drew {
		return nil
	}
	a.restless--
	moved := in.Pointer != a.pointer
	// A whole drag may fall inside one slow frame. Where it began is lost, and it must not pass for a click.
	if lagging && in.Primary.Pressed && in.Primary.Released && in.Pointer.Sub(a.pointer).Len() > dragDistance && a.frame.Layout.Stage.Contains(in.Pointer) && a.dialog == nil {
		in.Primary = widget.Button{}
	}
	a.pointer, a.view.W, a.view.H = in.Pointer, w, h
	a.refresh()

	a.ui.Theme = a.view.Theme
	a.ui.Begin(in, w, h)
	open, typing := a.dialog, a.command.field.Focused
	a.ui.Blocked = open != nil
	a.controls()
	a.drawNotice()
	switch {
	case open != nil:
		a.ui.Blocked, a.view.Hover = false, stage.Target{}
		open(a)
	case !typing && !a.command.field.Focused:
		a.keys(&in)
	}
	if open == nil {
		a.point(&in, moved)
	}
	if a.startWork(); a.job != nil {
		return nil
	}
	a.refresh()
	a.drawGesture()
	if len(a.frame.Tip) > 0 && a.gesture == nil {
		a.ui.Tooltip(a.frame.Tip, render.Around(in.Pointer, 0, 28))
	}
	a.ui.End()

	scene := a.moving()
	a.overlay, a.comparing = a.ui.Picture.Shapes, a.timeline.Entries()[a.entry()].Rival != nil
	return &render.Picture{W: w, H: h, Background: scene.Background, Shapes: slices.Concat(scene.Shapes, a.overlay)}
}

const lag = 200 * time.Millisecond

// Resting reports whether nothing is going to change soon without input.
func (a *App) Resting() bool { return !a.playing && a.job == nil && a.restless == 0 }

// leastWidth returns how many units wide the window must be.
func (a *App) leastWidth() float64 {
	if a.comparing {
		return scenes.CompareWidth
	}
	return leastWidth
}

// wake asks for two more frames: controls are drawn before they act, so what
// they did shows in the second.
func (a *App) wake() { a.restless = 2 }

// refresh makes the frame that of the present step and view.
func (a *App) refresh() {
	key := frameKey{revision: a.revision, step: a.step, view: a.view}
	if a.gesture != nil {
		key.preview = a.gesture.preview
	}
	if a.frame != nil && key == a.frameFor {
		return
	}
	if key.preview != nil {
		a.frame = a.timeline.PreviewFrame(key.preview, a.entry(), a.view)
	} else {
		a.frame = a.timeline.Frame(a.step, a.view)
	}
	a.view.HistoryTop = a.frame.HistoryTop
	key.view, a.tween = a.view, nil
	a.frameFor = key
}

// Presenting reports whether the window should fill the screen.
func (a *App) Presenting() bool { return a.view.Mode == stage.Present }

func (a *App) present(on bool) {
	a.view.Mode, a.command.field.Focused = stage.Window, false
	if on {
		a.view.Mode = stage.Present
	}
	a.from = nil
}

// Title returns the window's title.
func (a *App) Title() string {
	if a.job != nil {
		return "Building – rangelab"
	}
	if a.unsaved() {
		return a.timeline.Title() + " (edited) – rangelab"
	}
	return a.timeline.Title() + " – rangelab"
}

// Done reports whether the window should close.
func (a *App) Done() bool { return a.quit }

// Close asks for the window to close, which waits for an answer if there is
// unsaved work.
func (a *App) Close() {
	if a.wake(); a.job != nil {
		a.job.cancelled.Store(true)
		a.closing = true
		return
	}
	if !a.unsaved() {
		a.quit = true
		return
	}
	a.openDialog(confirm("Save your changes?", "This lesson has changes that are not saved.",
		answer{"Save", func() { a.save(func() { a.quit = true }) }},
		answer{"Don't save", func() { a.quit = true }}))
}
