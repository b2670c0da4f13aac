package app

import (
	"unicode"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
)

// keys acts on the keyboard while no field or dialog has it.
func (a *App) keys(in *widget.Input) {
	if a.blank && (len(in.Keys) > 0 || len(in.Chars) > 0 || in.Primary.Pressed) {
		a.blank = false
		return
	}
	for _, k := range in.Keys {
		switch {
		case in.Ctrl:
			a.shortcut(k, in.Shift)
		case in.Alt:
			a.pan(k)
		default:
			a.key(k, in.Shift)
		}
	}
	// These go by the character typed, since their keys differ between layouts.
	for _, c := range in.Chars {
		if !in.Ctrl {
			a.character(unicode.ToLower(c), in.Shift)
		}
	}
}

func (a *App) character(c rune, shift bool) {
	switch {
	case c == 't':
		a.nextTheme()
	case c == 'm':
		a.toggleMotion()
	case c == 'v':
		a.chooseSettings()
	case c == '?':
		a.openDialog(help)
	case a.quiz != nil: // it takes the rest
	case c == ' ':
		a.togglePlay()
	case c == '+', c == '=':
		a.changeSpeed(1)
	case c == '-':
		a.changeSpeed(-1)
	case c == 's':
		a.singleSteps = !a.singleSteps
	case c == 'p':
		a.panel = !a.panel
	case c == 'w':
		a.view.Whole = !a.view.Whole
	case c == 'f':
		clear(a.view.Zoom[:])
	case c == 'z':
		a.zoomByKey(shift)
	case c == 'c':
		for _, b := range a.copyActions() {
			b.do()
		}
	case c == 'q':
		a.choosePractice()
	case c == 'n' && !a.presenting:
		a.addNote()
	case (c == 'b' || c == '.') && a.presenting: // what a remote's blank button sends
		a.blank, a.playing = true, false
	}
}

func (a *App) key(k widget.Key, shift bool) {
	switch {
	case k == widget.F5:
		a.present(!a.presenting)
	case k == widget.Escape:
		a.back()
	case a.quiz != nil:
	case k == widget.Right && shift:
		a.nextOperation()
	case k == widget.Left && shift:
		a.previousOperation()
	case k == widget.Right, k == widget.PageDown, k == widget.Down:
		a.goTo(a.pace().Next(a.step))
	case k == widget.Left, k == widget.PageUp, k == widget.Up:
		a.goTo(a.pace().Previous(a.step))
	case k == widget.Home:
		a.goTo(0)
	case k == widget.End:
		a.goTo(a.timeline.Len() - 1)
	case k == widget.Enter && a.presenting:
		a.present(false)
		a.command.field.Focused = true
	case a.presenting:
	case k == widget.F2:
		a.editEntry()
	case k == widget.Delete:
		a.removeEntry()
	}
}

func (a *App) shortcut(k widget.Key, shift bool) {
	switch {
	case k == "+", k == "=":
		a.resizeText(1)
	case k == "-":
		a.resizeText(-1)
	case k == "0":
		a.resizeText(0)
	case a.quiz != nil:
	case k == "n":
		a.startAfresh()
	case k == "i":
		a.reimport()
	case k == "r":
		a.reload(true)
	case k == "y", k == "z" && shift:
		a.travel(&a.redo, &a.undo)
	case k == "z":
		a.travel(&a.undo, &a.redo)
	case k == "o":
		a.chooseFile()
	case k == "s" && shift:
		a.saveAs(nil)
	case k == "s":
		a.save(nil)
	case k == "e":
		a.export()
	case k == "l":
		a.chooseLesson()
	}
}

// back undoes the latest thing that is not a change to the lesson.
func (a *App) back() {
	switch {
	case a.gesture != nil:
		a.gesture = nil
	case len(a.notice.lines) > 0:
		a.notice = notice{}
	case a.ui.Focused():
		a.ui.Unfocus()
		a.view.Hover = stage.Target{}
	case a.view.Selected != [geom.MaxDim]stage.Target{}:
		clear(a.view.Selected[:])
	default:
		a.present(false)
	}
}

// roam lets the keyboard reach what the pointer can on the stage: the arrows go
// from node to node, and Enter clicks.
func (a *App) roam() {
	spots := a.frame.Spots()
	places := make([]render.Rect, len(spots))
	for i, s := range spots {
		places[i] = s.Rect
	}
	i, key := a.ui.Roam(places, false)
	if i < 0 {
		if a.roaming != nil {
			a.roaming, a.view.Hover = nil, stage.Target{}
		}
		return
	}
	a.roaming, a.view.Hover = &spots[i], spots[i].Target
	if key != "" {
		a.choose(spots[i].Target, places[i].Centre())
	}
}

// zoomByKey zooms in, or out, around the middle of the plane.
func (a *App) zoomByKey(out bool) {
	factor := 1.5
	if out {
		factor = 1 / factor
	}
	if a.frame.Plane != nil {
		a.zoom(a.frame.Plane.Rect.Centre(), factor)
	}
}

// pan moves the view of the plane the way of an arrow key.
func (a *App) pan(k widget.Key) {
	const stride = 60
	plane := a.frame.Plane
	by, isArrow := map[widget.Key]render.Point{widget.Left: {X: stride}, widget.Right: {X: -stride}, widget.Up: {Y: stride}, widget.Down: {Y: -stride}}[k]
	if plane == nil || !isArrow || a.quiz != nil {
		return
	}
	for i, axis := range plane.Axes() {
		a.view.Zoom[axis.Dim] = axis.Panned([2]float64{by.X, by.Y}[i])
	}
	a.from = nil
}
