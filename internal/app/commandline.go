package app

import (
	"slices"

	"rangelab/internal/lesson"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A commandLine takes statements of the lesson language. It is on show, in the
// transport's place, only while its field has the keyboard.
type commandLine struct {
	*workspace
	editor *editor

	field  widget.Field
	err    string
	past   []string
	recall int // how many lines back the field shows
}

func (c *commandLine) open() {
	c.field.Focused = true
	if c.ui.TypeOnScreen(&c.field, c.hint()) {
		c.submit()
	}
}

func (c *commandLine) close() {
	c.field, c.err, c.recall = widget.Field{}, "", 0
	c.ui.Unfocus()
}

func (c *commandLine) hint() string {
	if s := c.player.entry().World.Structure; s != nil && s.IgnoresPoints {
		return "A statement, such as union 3 7 or find 3"
	}
	return "A statement, such as insert 40 62, query 20:70 10:60 or random 16"
}

// show draws the field, if it is open, and takes the keys that it uses out of the frame's input.
func (c *commandLine) show(r render.Rect) {
	in := &c.ui.In
	switch {
	case !c.field.Focused:
		return
	case in.Primary.Pressed && !r.Contains(in.Pointer), in.Has(widget.PageDown), in.Has(widget.PageUp):
		c.field.Focused, c.err = false, "" // the text waits for the next time
		c.ui.Unfocus()
		return
	case in.Has(widget.Escape):
		c.close()
	case in.Has(widget.Up):
		c.browse(1)
	case in.Has(widget.Down):
		c.browse(-1)
	}
	changed, entered := c.ui.Field(&c.field, r, c.hint())
	in.Keys, in.Chars = nil, nil
	if changed {
		c.err = ""
	}
	if entered {
		c.submit()
	}
	if c.err != "" {
		lines := []string{c.err}
		c.ui.Message(lines, render.XYWH(r.X, r.Y-306, min(r.W, widget.MessageWidth(lines)), 300), c.ui.Theme.Alert)
	}
}

// browse goes some lines further back among those typed before.
func (c *commandLine) browse(by int) {
	c.recall, c.err = render.Clamp(c.recall+by, 0, len(c.past)), ""
	c.field.SetText(append(slices.Clip(c.past), "")[len(c.past)-c.recall])
}

// submit carries out the statement. After an error the text stays, to be mended.
func (c *commandLine) submit() {
	text := c.field.Text()
	then := func(err error) {
		if err != nil {
			c.err = err.Error()
			return
		}
		c.past = append(c.past, text)
		c.close()
	}
	switch line, err := lesson.ParseLine(text); {
	case err != nil:
		then(err)
	case line.String() == "":
		c.close()
	default:
		c.editor.perform(line, then)
	}
}
