// Package app is the window's shell. An App turns input into a picture and needs no
// display; Run connects one to Ebitengine.
//
// The packages below it know nothing of it: document is the lesson and its undo,
// gesture reads the pointer and the fingers, dialog asks the user, and quizpanel
// runs a quiz. Each type here joins some of them for one job.
package app

import (
	"cmp"
	"reflect"
	"slices"
	"time"

	"rangelab/internal/app/dialog"
	"rangelab/internal/app/document"
	"rangelab/internal/app/gesture"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/state"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A workspace is what all parts of the window act on.
type workspace struct {
	doc     *document.Document
	player  *player
	worker  *worker
	notice  *notice
	dialogs *dialog.Stack
	ui      *widget.UI
	page    Page // nil outside a browser
	memory  int64
}

// pickFile shows a file dialog, over any dialog that is open.
func (w *workspace) pickFile(f *dialog.File) {
	if w.page != nil {
		w.dialogs.Push(f.AsDownload())
	} else {
		w.dialogs.Push(f.In(w.doc.Folder()))
	}
}

// An App is the window.
type App struct {
	*workspace
	editor   *editor
	opener   *opener
	saver    *saver
	exporter *exporter
	recovery *recovery
	practice *practice
	settings *settings

	toolbar     *toolbar
	transport   *transport
	commandLine *commandLine
	pointer     *pointer

	presenting bool
	blank      bool // whether the presenter has darkened the screen
	quit       bool

	lastPointer render.Point
	drawn       frameKey       // of the last picture
	asked       bool           // whether it had a dialog
	controls    []render.Shape // as they were in it, with no dialog
	drew        bool           // whether the last Update drew
	toDraw      int            // how many more frames are drawn with no input
}

// Options are what an App starts with. The zero value remembers nothing.
type Options struct {
	Theme  *render.Theme // nil is the one last used
	Memory int64         // the limit on a structure's size
	Page   Page          // nil outside a browser
	Store  *state.Store  // for settings and unsaved work; may be nil
}

// New returns an App that shows a timeline, paused at its opening. If that takes
// long to open, the App starts empty and shows the progress, and any error.
func New(open document.Opener, o Options) (*App, error) {
	empty, err := document.Read(document.Empty, run.Setting{Memory: o.Memory})
	if err != nil {
		return nil, err
	}
	a := assemble(o)
	forgotten := a.settings.load(o.Theme)
	a.opener.set(empty)
	a.opener.read(open, a.opener.set, func(failure error) {
		err = failure
		a.notice.report(cmp.Or(failure, forgotten))
		a.recovery.offer(nil)
	})
	a.startWork()
	a.wake()
	return a, err
}

func assemble(o Options) *App {
	w := &workspace{doc: &document.Document{}, notice: &notice{}, ui: &widget.UI{}, page: o.Page, memory: o.Memory}
	w.player = newPlayer(w.doc, w.notice)
	w.worker = &worker{notice: w.notice}
	w.dialogs = &dialog.Stack{UI: w.ui}

	a := &App{workspace: w, editor: &editor{w}, opener: &opener{workspace: w}, exporter: newExporter(w)}
	a.saver = &saver{w, a.editor}
	a.recovery = &recovery{workspace: w, opener: a.opener, store: o.Store}
	a.practice = &practice{workspace: w, opener: a.opener}
	a.settings = &settings{workspace: w, store: o.Store}
	a.toolbar = &toolbar{workspace: w, editor: a.editor}
	a.transport = &transport{workspace: w, editor: a.editor}
	a.commandLine = &commandLine{workspace: w, editor: a.editor}
	a.pointer = &pointer{workspace: w, editor: a.editor}
	return a
}

// Update advances the App by one frame, in a window of w by h units. It returns
// the new picture, or nil if the last one still holds.
func (a *App) Update(in widget.Input, w, h float64) *render.Picture {
	w, h = min(w, mostUnits), min(h, mostUnits)
	if a.worker.busy() {
		if a.worker.poll(); a.worker.busy() {
			return a.drawProgress(in, w, h)
		}
		a.wake()
		in = widget.Input{Pointer: in.Pointer, Primary: widget.Button{Down: in.Primary.Down}} // it was meant for the job
	}
	a.player.view.W, a.player.view.H = w, h
	a.passTime(in)
	lagging := a.drew && in.Elapsed > lag
	if a.drew = a.toDraw > 0; !a.drew {
		return nil
	}
	a.toDraw--
	a.refresh()
	moved := in.Pointer.Sub(a.lastPointer).Len()
	a.lastPointer = in.Pointer
	// A whole drag may fall inside one slow frame. Where it began is lost, and it must not pass for a click.
	if lagging && in.Primary.Pressed && in.Primary.Released && moved > dragDistance && a.player.frame.Layout.Stage.Contains(in.Pointer) && !a.dialogs.IsOpen() {
		in.Primary = widget.Button{}
	}
	a.act(in, moved > 0)
	if a.startWork(); a.worker.busy() {
		return nil
	}
	return a.draw()
}

// lag is the length from which a frame is slow.
const lag = 200 * time.Millisecond

// wake asks for two more frames: controls are drawn before they act, so what
// they did shows in the second.
func (a *App) wake() { a.toDraw = 2 }

// passTime does what happens with no input, and wakes the window if anything has changed.
func (a *App) passTime(in widget.Input) {
	idle := reflect.DeepEqual(in, widget.Input{Elapsed: in.Elapsed, Pointer: a.lastPointer, Shift: in.Shift, Ctrl: in.Ctrl, Alt: in.Alt, Finger: in.Finger})
	inTheMiddle := a.dialogs.IsOpen() || a.pointer.dragging() || a.practice.quiz != nil
	if idle && !inTheMiddle {
		a.opener.watch(in.Elapsed)
	}
	a.recovery.keep()
	moving := a.player.advance(in.Elapsed)
	noticed := a.notice.age(in.Elapsed)
	outdated := a.drawn != a.player.key() || a.asked != a.dialogs.IsOpen()
	if !idle || moving || noticed || outdated || a.worker.waiting() || a.dialogs.Busy() {
		a.wake()
	}
}

// refresh makes the player's frame that of the present step, mode and settings.
func (a *App) refresh() {
	a.practice.follow()
	if a.dialogs.IsOpen() {
		a.interrupt()
		a.blank, a.commandLine.field.Focused = false, false
	}
	v := &a.player.view
	switch {
	case a.practice.quiz != nil:
		v.Mode = stage.Quiz
	case a.presenting:
		v.Mode = stage.Present
	default:
		v.Mode = stage.Window
	}
	a.ui.Theme = v.Theme
	a.player.refresh()
}

// interrupt stops what the user had going on the stage.
func (a *App) interrupt() {
	a.player.pause()
	a.pointer.cancel()
}

// startWork starts what has been asked for, and then what that asks for if it is quick.
func (a *App) startWork() {
	for a.worker.waiting() && !a.worker.busy() {
		a.interrupt()
		a.worker.start()
		a.wake()
	}
}

// act draws the controls, and gives the input to the topmost thing that takes it.
func (a *App) act(in widget.Input, pointerMoved bool) {
	asking, blank := a.dialogs.IsOpen(), a.blank
	a.ui.Begin(in, a.player.view.W, a.player.view.H)
	a.ui.Blocked = asking || blank
	a.showControls()
	a.controls = slices.Clip(a.ui.Picture.Shapes)
	a.notice.show(a.ui, a.player.frame.Layout)
	switch {
	case asking:
		a.ui.Blocked, a.player.view.Hover = false, stage.Target{}
		a.dialogs.Show()
	case blank:
		a.blank = len(in.Keys) == 0 && len(in.Chars) == 0 && !in.Primary.Pressed
	default:
		a.keys(&a.ui.In)
		if !a.dialogs.IsOpen() && a.practice.quiz == nil {
			a.pointer.act(&in, pointerMoved)
		}
	}
}

func (a *App) showControls() {
	switch layout := a.player.frame.Layout; a.player.view.Mode {
	case stage.Quiz:
		a.practice.quiz.Show(a.player.frame, a.doc.Timeline)
	case stage.Window:
		a.toolbar.show(layout.Toolbar.Inset(12, 9), a.toolbarEnds())
		a.pointer.roam()
		if !a.commandLine.field.Focused {
			a.transport.show(layout.Transport.Inset(0, 6))
		}
		a.editor.showButtons(layout.Outline)
		a.commandLine.show(layout.Transport.Inset(0, 5))
	default:
	}
}

// draw returns the stage as far as it has moved, with the controls over it.
func (a *App) draw() *render.Picture {
	a.refresh()
	a.pointer.draw()
	a.ui.End()
	a.drawn, a.asked = a.player.key(), a.dialogs.IsOpen()
	if a.blank {
		return &render.Picture{W: a.player.view.W, H: a.player.view.H, Background: render.Color{A: 255}}
	}
	p := *a.player.picture()
	p.Shapes = slices.Concat(p.Shapes, a.ui.Picture.Shapes)
	return &p
}

// drawProgress returns the last picture with the job's progress over it, or nil if
// that is not due. The job has the document, so this must not touch it.
func (a *App) drawProgress(in widget.Input, w, h float64) *render.Picture {
	if !a.worker.showProgress(a.ui, in, w, h) {
		return nil
	}
	var behind []render.Shape
	if f := a.player.frame; f != nil {
		behind = f.Picture.Shapes
	}
	return &render.Picture{W: w, H: h, Background: a.ui.Theme.Stage, Shapes: slices.Concat(behind, a.controls, a.ui.Picture.Shapes)}
}

// screen returns what a finger would land on.
func (a *App) screen() gesture.Screen {
	s := gesture.Screen{Mode: a.player.view.Mode, Dialog: a.dialogs.IsOpen(), Typing: a.commandLine.field.Focused, Comparing: a.player.comparing}
	if !a.worker.busy() {
		s.Frame = a.player.frame
	}
	return s
}

func (a *App) present(on bool) {
	a.presenting, a.commandLine.field.Focused = on, false
	a.player.skipMotion()
	a.pointer.stopRoaming()
	a.ui.Unfocus()
}

// Resting reports whether nothing is going to change soon without input.
func (a *App) Resting() bool { return !a.player.playing && !a.worker.busy() && a.toDraw == 0 }

// Title returns the window's title.
func (a *App) Title() string {
	switch {
	case a.worker.busy():
		return a.worker.job.title + " – rangelab"
	case a.doc.Unsaved():
		return a.doc.Timeline.Title() + " (edited) – rangelab"
	}
	return a.doc.Timeline.Title() + " – rangelab"
}

// Close asks for the window to close, which waits for an answer about each
// lesson with unsaved changes.
func (a *App) Close() {
	a.wake()
	a.worker.cancel()
	a.worker.afterwards(func(error) { a.saver.beforeClosing(func() { a.quit = true }) })
}

// Done reports whether the window should close.
func (a *App) Done() bool { return a.quit }

// Shutdown ends the App. Unsaved work stays for the next start, unless the user
// has chosen to close without it.
func (a *App) Shutdown() error { return a.recovery.close(a.quit) }
