// Package app is the window. An App is all its behaviour, from input to
// picture, and needs no display; Run connects one to Ebitengine.
package app

import (
	"cmp"
	"reflect"
	"slices"
	"time"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/state"
	"rangelab/internal/widget"
	"rangelab/render"
)

// An App is the state of the window.
type App struct {
	document
	player
	view   stage.View
	memory int64
	page   Page

	store              *state.Store // may be nil
	settings           state.Settings
	kept               keeping
	watched            time.Duration // since the lesson's files were last looked at
	presenting         bool
	singleSteps, panel bool
	blank              bool     // whether the presenter has darkened the screen
	quiz               *quizzer // nil unless one is being taken

	ui       widget.UI
	command  commandLine
	dialog   dialog       // nil if none is open
	under    render.Point // the last button pressed, where its menu opens
	roaming  *stage.Spot  // what the keyboard is at on the stage, or nil
	measurer *measurer    // the last chart opened, whose work stops when another dialog takes its place
	exporter *exporter    // nil until the first export
	gesture  *gesture
	notice   notice
	queued   func() // starts the work that this frame asked for
	job      *job   // nil unless work is going on in the background
	sliding  bool   // whether the knob being dragged has changed the lesson yet
	tried    int    // its last value, which is not tried twice
	closing  bool   // once the job has ended
	quit     bool

	frame     *stage.Frame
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
	preview        *stage.Entry
}

// An Opener returns the timeline to start with.
type Opener func(run.Setting) (stage.Timeline, error)

// Options are what an App starts with. The zero value remembers nothing.
type Options struct {
	Theme  *render.Theme // nil is the one last used
	Memory int64         // the limit on a structure's size
	Page   Page          // nil outside a browser
	Store  *state.Store  // for settings and unsaved work; may be nil
}

// New returns an App that shows a timeline, paused at its opening. If that takes
// long to open, the App starts empty and shows the progress, and any error.
func New(open Opener, o Options) (*App, error) {
	a := &App{memory: o.Memory, page: o.Page, store: o.Store}
	a.speed = slices.Index(speeds, 1)
	forgotten := a.recall(o.Theme)
	a.ui.Theme = a.view.Theme
	empty, err := emptyLesson(run.Setting{Memory: o.Memory})
	if err != nil {
		return nil, err
	}
	a.show(&sheet{timeline: empty})
	a.read(open, a.show, func(failure error) {
		err = failure
		if a.try(cmp.Or(failure, forgotten)); a.store != nil {
			a.offer(a.store.Orphans())
		}
	})
	a.startWork()
	return a, err
}

// Update advances the App by one frame, in a window of w by h units. It returns
// the new picture, or nil if the last one still holds.
func (a *App) Update(in widget.Input, w, h float64) *render.Picture {
	w, h = min(w, mostUnits), min(h, mostUnits)
	if a.job != nil {
		if p := a.showJob(in, w, h); p != nil || a.job != nil {
			return p
		}
		in = widget.Input{Pointer: in.Pointer, Primary: widget.Button{Down: in.Primary.Down}} // it was meant for the job
	}
	a.keep()
	idle := widget.Input{Elapsed: in.Elapsed, Pointer: a.pointer, Shift: in.Shift, Ctrl: in.Ctrl, Alt: in.Alt}
	if !reflect.DeepEqual(in, idle) || w != a.view.W || h != a.view.H || a.view.Caption != a.frameFor.view.Caption {
		a.wake()
	} else {
		a.watch(in.Elapsed)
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
	a.ui.Blocked = open != nil || a.blank
	a.controls()
	controls := len(a.ui.Picture.Shapes)
	a.drawNotice()
	switch blank := a.blank; {
	case open != nil:
		a.ui.Blocked, a.view.Hover = false, stage.Target{}
		open(a)
	case blank:
		a.keys(&a.ui.In)
	default:
		if !typing && !a.command.field.Focused {
			a.keys(&a.ui.In)
		}
		if a.dialog == nil {
			a.point(&in, moved)
		}
	}
	if a.startWork(); a.job != nil {
		return nil
	}
	a.refresh()
	a.drawGesture()
	if near := render.Around(in.Pointer, 0, 28); len(a.frame.Tip) > 0 && a.gesture == nil {
		if a.roaming != nil {
			near = a.roaming.Rect
		}
		a.ui.Tooltip(a.frame.Tip, near)
	}
	if a.ui.End(); a.blank {
		return &render.Picture{W: w, H: h, Background: render.Color{A: 255}}
	}

	scene := a.moving()
	a.overlay, a.comparing = a.ui.Picture.Shapes[:controls], a.timeline.Entries()[a.entry()].Rival != nil
	return &render.Picture{W: w, H: h, Background: scene.Background, Shapes: slices.Concat(scene.Shapes, a.ui.Picture.Shapes)}
}

const lag = 200 * time.Millisecond

// Resting reports whether nothing is going to change soon without input.
func (a *App) Resting() bool { return !a.playing && a.job == nil && a.restless == 0 }

// wake asks for two more frames: controls are drawn before they act, so what
// they did shows in the second.
func (a *App) wake() { a.restless = 2 }

// refresh makes the frame that of the present step and view.
func (a *App) refresh() {
	switch {
	case a.quiz != nil:
		a.view.Mode = stage.Quiz
	case a.presenting:
		a.view.Mode = stage.Present
	default:
		a.view.Mode = stage.Window
	}
	a.view.ByIdeas, a.view.Panel = !a.singleSteps && a.quiz == nil, a.panel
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
	a.view.OutlineTop = a.frame.OutlineTop
	key.view, a.tween = a.view, nil
	a.frameFor = key
}

// Presenting reports whether the window should fill the screen.
func (a *App) Presenting() bool { return a.presenting }

func (a *App) present(on bool) {
	a.presenting, a.command.field.Focused, a.from, a.roaming = on, false, nil, nil
	a.ui.Unfocus()
}

// Title returns the window's title.
func (a *App) Title() string {
	if a.job != nil {
		return a.job.title + " – rangelab"
	}
	if a.sheet.unsaved() {
		return a.timeline.Title() + " (edited) – rangelab"
	}
	return a.timeline.Title() + " – rangelab"
}

// Done reports whether the window should close.
func (a *App) Done() bool { return a.quit }
