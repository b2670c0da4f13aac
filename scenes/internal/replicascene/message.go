package replicascene

import (
	"fmt"
	"slices"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/replica"
)

// A message opens with so many fields of its frame, and ends with one.
const headFields = 4

const rowPitch = 18

var (
	nameType  = render.Regular.At(12)
	valueType = render.Mono.At(14)
	byteType  = render.Mono.At(11)
)

// A fieldRow is a field as it is drawn: its name and bytes and, under them or after
// the name, its value.
type fieldRow struct {
	replica.Field
	body  bool
	lines []string // of the value, if it stands below
}

func (r fieldRow) height() float64 {
	if r.body {
		return rowPitch*float64(1+len(r.lines)) + 5
	}
	return rowPitch
}

func heightOf(rows []fieldRow) (h float64) {
	for _, r := range rows {
		h += r.height()
	}
	return h
}

// fieldRows returns the fullest rows for a message that fit in some room.
func fieldRows(m replica.Message, w, h float64) []fieldRow {
	rows := make([]fieldRow, len(m.Fields))
	last := len(rows) - 1
	for i, f := range m.Fields {
		if rows[i] = (fieldRow{Field: f, body: headFields <= i && i < last}); rows[i].body {
			rows[i].lines = valueType.Wrap(f.Value, w)
		}
	}
	if rows[last].Value = ""; heightOf(rows) <= h { // the checksum's bytes say it all
		return rows
	}
	for i := range rows {
		rows[i].lines = nil
	}
	if over := heightOf(rows) - h; over > 0 {
		from := max(last-2-int(over/rows[headFields].height()), headFields)
		rest := replica.Field{Name: "and", Value: words.Count(last-from, "more field"), From: rows[from].From, To: rows[last].From}
		rows = slices.Replace(rows, from, last, fieldRow{Field: rest, body: true})
	}
	return rows
}

// sayBytes writes some bytes in hexadecimal or, if they outgrow a width, their number.
func sayBytes(b []byte, width float64) string {
	if len(b) <= 16 {
		for _, format := range []string{"% x", "%x"} {
			if hex := fmt.Sprintf(format, b); byteType.Width(hex) <= width {
				return hex
			}
		}
	}
	size := words.Int(len(b)) + " B"
	if opening := fmt.Sprintf("% x … %s", b[:min(len(b), 3)], size); byteType.Width(opening) <= width {
		return opening
	}
	return size
}

func (s *scene) drawMessage(c *stage.Canvas, column render.Rect, b *protocolStep) {
	const pad = 10
	th, m := c.Theme, s.message
	rows := fieldRows(m, column.W-2*pad, column.H-stage.CardHeader-6)
	card := render.Around(column.Centre(), column.W, heightOf(rows)+stage.CardHeader+6)
	c.DrawCard(messageCard, card, th.Accent, "Message "+words.Int(m.Sequence), fmt.Sprintf("%s, with a frame of %d", s.size(), replica.FrameBytes))
	r := card.Inset(pad, 0)
	r.CutTop(stage.CardHeader - 2)
	for i, row := range rows {
		cell := r.CutTop(row.height())
		if row.body {
			box := render.Box(cell.Inset(-5, 1.5), 5, th.Stage).Outlined(th.Border, 1)
			if slices.Contains(b.lit, row.Name) {
				box = box.Outlined(th.Accent, 2)
			}
			c.AddKeyed("field", i, box)
			cell = cell.Inset(0, 2.5)
		}
		top, name, ink := cell.CutTop(rowPitch), row.Name, th.Muted
		bytes := m.Bytes[row.From:row.To]
		if row.lines == nil {
			if name = nameType.Elide(name+" "+row.Value, top.W-byteType.Width(sayBytes(bytes, 30))-8); row.body {
				ink = th.Text
			}
		}
		c.Write(render.Text(name, render.Pt(top.X, top.Centre().Y), nameType, render.Start, ink))
		c.Write(render.Text(sayBytes(bytes, max(top.W-nameType.Width(name)-8, 30)), render.Pt(top.Right(), top.Centre().Y), byteType, render.End, th.Muted))
		for _, line := range row.lines {
			c.Write(render.Text(line, render.Pt(cell.X, cell.CutTop(rowPitch).Centre().Y-1), valueType, render.Start, th.Text))
		}
	}
}

// drawSilence stands where a message would.
func (s *scene) drawSilence(c *stage.Canvas, column render.Rect) {
	card := render.Around(column.Centre(), column.W, stage.CardHeader)
	why := "the centre is at work"
	if s.Op.Client != nil {
		why = fmt.Sprintf("client %d answers alone", *s.Op.Client)
	}
	c.DrawCard(messageCard, card, c.Theme.NodeEdge, "No message", why)
}
