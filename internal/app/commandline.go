package app

import (
	"slices"

	"rangelab/internal/lesson"
	"rangelab/internal/widget"
	"rangelab/render"
)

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
		case !c.field.Focused && in.Has(widget.Enter) && !a.ui.Focused():
			c.field.Focused, in.Keys = true, nil
		case c.field.Focused && (in.Has(widget.Up) || in.Has(widget.Down)):
			c.browse(in.Has(widget.Up))
		}
	}
	if !c.field.Focused {
		return
	}
	example, words := "insert 40 62", "query, count, insert, delete, tree, …"
	if s := a.timeline.Entries()[a.entry()].World.Structure; s != nil && s.IgnoresPoints {
		example, words = "union 3 7", "union, find, stats, tree, …"
	}
	hint := "Enter, then a statement: " + example
	if c.field.Focused {
		hint = words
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
