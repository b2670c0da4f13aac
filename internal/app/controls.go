package app

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"rangelab/internal/lesson"
	"rangelab/internal/render"
	"rangelab/internal/scenes"
	"rangelab/internal/scenes/stage"
	"rangelab/internal/text"
	"rangelab/internal/widget"
)

func (a *App) controls() {
	if a.Presenting() {
		return
	}
	layout := a.frame.Layout
	a.toolbar(layout.Toolbar.Inset(12, 9))
	a.transport(layout.Transport.Inset(0, 8))
	a.commandLine(layout.Command)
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
		if a.ui.Push(b.Push, r.CutLeft(max(b.Width(), least))) {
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

func (a *App) toolbar(r render.Rect) {
	tree := a.timeline.Tree(a.entry())
	scene := scenes.SceneOf(tree)
	menuAt := render.Pt(r.X, r.Bottom()+4)
	a.row(&r, 0,
		button("Lessons", "The built-in lessons", a.chooseLesson),
		button(scene.Title+" ▼", "The structure to build", func() { a.chooseStructure(menuAt.Add(render.Pt(80, 0))) }))

	undo := button("Undo", "Undo (Ctrl+Z)", func() { a.travel(&a.undo, &a.redo) })
	redo := button("Redo", "Redo (Ctrl+Shift+Z)", func() { a.travel(&a.redo, &a.undo) })
	undo.Disabled, redo.Disabled = len(a.undo) == 0, len(a.redo) == 0
	files := []action{
		button("Open", "Open a lesson or a point file (Ctrl+O)", a.chooseFile),
		button("Save", "Save as a lesson (Ctrl+S)", func() { a.save(nil) }),
		button("Export", "Save this picture as PNG or SVG (Ctrl+E)", a.export),
		undo, redo,
	}
	under := render.Pt(a.pointer.X-40, menuAt.Y)
	roomy := r.W > 1150
	if !roomy {
		folded := files
		files = []action{button("File ▼", "Open, save, export, undo and redo", func() { a.chooseAction(under, folded) })}
	}
	right := slices.Concat(files, a.pageActions(), []action{
		button("Compare", "Run a second structure beside this one", func() { a.chooseRival(under) }),
		button("Measure", "Chart the costs as n, m or α varies", a.measure),
		button("Present", "Fill the screen (F5)", func() { a.present(true) }),
		button("?", "Keys and statements (?)", func() { a.openDialog(help) }),
	})
	buttons := r.CutRight(rowWidth(0, right))
	a.row(&buttons, 0, right...)

	r.CutLeft(6)
	for _, k := range scene.Knobs {
		a.knob(&r, k, tree, roomy)
	}
	if count := text.Count(a.timeline.Held(a.step), "point"); widget.LabelType.Width(count)+8 < r.W {
		a.ui.Label(count, r, widget.LabelType, a.view.Theme.Muted)
	}
}

// knob draws an option from the left of *r: a toggle for two values, and
// otherwise a slider.
func (a *App) knob(r *render.Rect, k stage.Knob, tree lesson.Tree, roomy bool) {
	value := strings.ToLower(cmp.Or(tree.Options.Get(k.Key), k.Default))
	set := func(i int, again bool) {
		tree.Options, a.tried = k.Set(tree.Options, i), i
		a.retree(tree, func(err error) {
			if err == nil && again { // a slider that moves on is still one change
				a.undo = a.undo[:len(a.undo)-1]
			}
			a.sliding = a.sliding || err == nil
		})
	}
	index := k.Nearest(value)
	if len(k.Values) == 2 {
		a.row(r, widget.Push{Label: k.Label + ": " + k.Values[0]}.Width()+4,
			button(k.Label+": "+value, k.Help, func() { set(1-index, false) }))
		r.CutLeft(6)
		return
	}
	name, track := k.Label, 96.0
	if !roomy {
		name, track = name[strings.LastIndex(name, " ")+1:], 84
	}
	longest := slices.MaxFunc(k.Values, func(x, y string) int { return len(x) - len(y) })
	a.ui.Label(name+" = "+value, r.CutLeft(widget.LabelType.Width(name+" = "+longest)+4), widget.LabelType, a.view.Theme.Text)
	last := float64(len(k.Values) - 1)
	share, touch := a.ui.Slider(k.Key, r.CutLeft(track), float64(index)/last, nil, k.Help)
	r.CutLeft(14)
	if touch.Began {
		a.sliding, a.tried = false, -1
	}
	if i := int(math.Round(share * last)); touch.Held && k.Values[i] != value && (i != a.tried || touch.Began) {
		set(i, a.sliding)
	}
}

func (a *App) transport(r render.Rect) {
	play := button("Play", "Play or pause (Space)", a.togglePlay)
	if play.Primary = true; a.playing {
		play.Label = "Pause"
	}
	a.row(&r, 42, button("|◄", "One operation back (Shift+←)", a.previousOperation), button("◄", "One step back (←)", func() { a.goTo(a.step - 1) }))
	a.row(&r, 64, play)
	a.row(&r, 42, button("►", "One step on (→)", func() { a.goTo(a.step + 1) }), button("►|", "One operation on (Shift+→)", a.nextOperation))

	speed := r.CutRight(58)
	a.row(&speed, 58, button(text.Number(speeds[a.speed])+"×", "Speed (+ and −)", func() { a.speed = (a.speed + 1) % len(speeds) }))
	steps := a.timeline.Len()
	count := r.CutRight(widget.LabelType.Width("step  of "+strings.Repeat(text.Int(steps), 2)) + 12)
	a.ui.Label("step "+text.Int(a.step+1)+" of "+text.Int(steps), count, widget.LabelType, a.view.Theme.Muted)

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
}

// A commandLine takes statements of the lesson language.
type commandLine struct {
	field  widget.Field
	err    string
	past   []string
	recall int // how many lines back the field shows
}

func (a *App) commandLine(r render.Rect) {
	c, in := &a.command, &a.ui.In
	if !a.ui.Blocked {
		switch {
		case c.field.Focused && in.Has(widget.Escape):
			*c = commandLine{past: c.past}
		case c.field.Focused && in.Primary.Pressed && !r.Contains(in.Pointer):
			c.field.Focused, c.err = false, ""
		case !c.field.Focused && in.Has(widget.Enter):
			c.field.Focused, in.Keys = true, nil
		case c.field.Focused && (in.Has(widget.Up) || in.Has(widget.Down)):
			c.browse(in.Has(widget.Up))
		}
	}
	hint := "Enter, then a statement: insert 40 62"
	if c.field.Focused {
		hint = "query, count, insert, delete, tree, …"
	}
	changed, entered := a.ui.Field(&c.field, r, hint)
	if changed {
		c.err = ""
	}
	if entered {
		a.submit()
	}
	if c.err != "" {
		a.ui.Message([]string{c.err}, render.XYWH(r.X, r.Y-306, r.W, 300), a.view.Theme.Alert)
	}
}

func (c *commandLine) browse(back bool) {
	if c.recall--; back {
		c.recall += 2
	}
	c.recall, c.err = render.Clamp(c.recall, 0, len(c.past)), ""
	c.field.SetText(append(slices.Clip(c.past), "")[len(c.past)-c.recall])
}

// submit carries out the command line. After an error the text stays, to be mended.
func (a *App) submit() {
	c := &a.command
	then := func(err error) {
		if err != nil {
			c.err = err.Error()
			return
		}
		*c = commandLine{past: append(c.past, c.field.Text())}
	}
	switch line, err := lesson.ParseLine(c.field.Text()); {
	case err != nil:
		then(err)
	case line.String() == "":
		*c = commandLine{past: c.past}
	default:
		a.perform(line, then)
	}
}

// A notice is a message over the stage. One that tells of a failure stays until
// it is dismissed or the lesson changes.
type notice struct {
	lines   []string
	failure bool
	left    time.Duration
}

func (a *App) inform(lines ...string) {
	a.notice = notice{lines: lines, left: 4*time.Second + time.Duration(len(strings.Join(lines, "")))*letterTime}
}

func (a *App) fail(err error) {
	a.notice = notice{lines: []string{err.Error()}, failure: true}
	a.wake()
}

// age lets time pass, and reports whether that ended the notice.
func (n *notice) age(elapsed time.Duration) bool {
	if n.left -= elapsed; len(n.lines) == 0 || n.failure || n.left > 0 {
		return false
	}
	*n = notice{}
	return true
}

func (a *App) drawNotice() {
	if len(a.notice.lines) == 0 || a.command.err != "" { // they stand in the same place
		return
	}
	colour := a.view.Theme.Accent
	if a.notice.failure {
		colour = a.view.Theme.Alert
	}
	// It covers the end of the history, which hides least.
	r := a.frame.Layout.Side.Inset(-4, 0)
	if a.Presenting() {
		r = a.frame.Layout.Stage.Inset(a.view.W/4, 12)
	}
	if a.ui.Sense("notice", a.ui.Message(a.notice.lines, r, colour), "").Clicked {
		a.notice = notice{}
	}
}
