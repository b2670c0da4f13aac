package stage

import (
	"math"
	"slices"

	"rangelab/internal/words"
	"rangelab/render"
)

// A Table is a short table beside the main tree.
type Table struct {
	Title string
	Rows  []Row
	Empty string // said when there are no rows
}

// None returns what a query's table says while it has no rows.
func None(over bool) string {
	if over {
		return "None."
	}
	return "None so far."
}

// A Row is one entry of a Table. Where rows are many, only Tag and Brief show.
type Row struct {
	Tag, Text, Detail, Brief string
	Hue                      render.Color
	Active                   bool
}

// DrawTable draws a table in r. Rows that do not fit even in columns are left
// out around the active one, and counted in the title.
func (c *Canvas) DrawTable(l Table, r render.Rect) {
	if c.HideTables {
		return
	}
	const leastRow = 20
	leastColumn := 104.0
	for _, row := range l.Rows {
		leastColumn = max(leastColumn, render.Regular.At(10).Width(row.Tag+row.Brief)+28)
	}
	title := r.CutTop(28)
	perColumn := max(int(r.H/leastRow), 1)
	columns := render.Clamp((len(l.Rows)+perColumn-1)/perColumn, 1, max(int(r.W/leastColumn), 1))
	rows, first := l.Rows, 0
	if most := perColumn * columns; len(rows) > most {
		centre := slices.IndexFunc(rows, func(r Row) bool { return r.Active })
		if centre < 0 && rows[0].Tag != "" {
			centre = len(rows) / 2 // of lettered subsets, the largest are in the middle
		}
		first = render.Clamp(centre-most/2, 0, len(rows)-most)
		rows = rows[first : first+most]
		l.Title += " (" + words.Int(most) + " of " + words.Int(len(l.Rows)) + ")"
	}
	c.Heading(l.Title, title)
	if len(rows) == 0 {
		t := render.Regular.At(13)
		for _, s := range render.Paragraph(t.Wrap(l.Empty, r.W), render.Pt(r.X, r.Y), t, c.Theme.Muted) {
			c.Write(s)
		}
		return
	}
	perColumn = (len(rows) + columns - 1) / columns
	w, h := (r.W+4)/float64(columns), min(38, r.H/float64(perColumn))
	style := newRowStyle(rows, w-4, h)
	for i, row := range rows {
		c.drawRow(row, first+i, render.XYWH(r.X+float64(i/perColumn)*w, r.Y+float64(i%perColumn)*h, w-4, h-min(5, h/9)), style)
	}
}

// A rowStyle is shared by all rows, so that they look alike.
type rowStyle struct {
	tag, text   render.Type
	pad, indent float64
	brief       bool
}

func newRowStyle(rows []Row, w, h float64) rowStyle {
	size := render.Clamp(math.Floor(h*0.58), 11, 14)
	s := rowStyle{tag: render.Bold.At(size), text: render.Regular.At(size), pad: min(10, w/18)}
	for _, row := range rows {
		if row.Tag != "" {
			s.indent = max(s.indent, max(s.tag.Width(row.Tag), 0.8*size)+0.6*size)
		}
	}
	room, full, brief := w-2*s.pad-s.indent, s.text, s.text
	for _, row := range rows {
		full, brief = full.Shrink(row.Text+"   "+row.Detail, room, 0), brief.Shrink(row.Brief, room, 10)
	}
	if s.text, s.brief = full, full.Size < min(size, 12); s.brief {
		s.text = brief
	}
	return s
}

func (c *Canvas) drawRow(row Row, id int, r render.Rect, style rowStyle) {
	th := c.Theme
	card := render.Box(r, 6, th.Tint(row.Hue, 0.14)).Outlined(render.Fade(row.Hue, 0), 1.2)
	if row.Active {
		card.Fill, card.Stroke = th.Tint(row.Hue, 0.28), row.Hue
	}
	if row.Tag != "" {
		id = 0 // the tag says which row it is
	}
	inner, y := r.Inset(style.pad, 0), r.Centre().Y
	tag := inner.CutLeft(style.indent)
	if style.brief {
		row.Text, row.Detail = style.text.Elide(row.Brief, inner.W), ""
	}
	c.AddKeyed("row "+row.Tag, id, card,
		render.Text(row.Tag, render.Pt(tag.X, y), style.tag, render.Start, th.Ink(row.Hue)),
		render.Text(row.Text, render.Pt(inner.X, y), style.text, render.Start, th.Text),
		render.Text(row.Detail, render.Pt(inner.Right(), y), style.text, render.End, render.Mix(th.Muted, th.Text, 0.3)))
	c.Reserve(r)
}
