package app

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/tabular"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
)

// An importer is the dialog that says how a point file is read.
type importer struct {
	request library.Request
	preview *library.Preview
	coords  []int // the columns chosen, in order
	err     error // of the last attempt to open

	first        int // the leftmost column on show
	sample, seed widget.Field
}

// largeFile is the size from which a sample is worth offering, in bytes.
const largeFile = 32 << 20

// openPoints opens a point file. It asks how, unless the file leaves no choice.
func (a *App) openPoints(name string, then func(error)) {
	m := &importer{request: library.Request{Name: name}}
	m.peek(a, func(err error) {
		if then(err); err != nil {
			return
		}
		p, numeric := m.preview, 0
		for _, c := range p.Columns {
			if c.Kind == tabular.Numbers || c.Kind == tabular.Dates {
				numeric++
			}
		}
		if p.Problem != nil || numeric > len(p.Coords) || len(p.Sheets) > 1 || p.Size > largeFile {
			a.openDialog(m.show)
		} else {
			m.open(a)
		}
	})
}

// reimport asks again how to read the lesson's first point file.
func (a *App) reimport() {
	l := a.timeline.Lesson()
	for _, line := range l.Lines {
		if load, ok := line.Statement.(lesson.Load); ok {
			m := &importer{request: library.Request{Name: run.Locate(l.Dir, load.Path), Options: load.Options}}
			if load.Sample > 0 {
				m.sample.SetText(strconv.Itoa(load.Sample))
				m.seed.SetText(strconv.FormatUint(load.Seed, 10))
			}
			m.peek(a, func(err error) {
				if a.try(err); err == nil {
					a.openDialog(m.show)
				}
			})
			return
		}
	}
	a.inform("This lesson has no point file. Open one with Ctrl+O, or drop it on the window.")
}

// peek reads the first rows with the present options.
func (m *importer) peek(a *App, then func(error)) {
	var p *library.Preview
	request := m.request
	request.Sample, request.Seed = 0, 0
	a.workAs("Reading", func(trees.Progress) (err error) {
		p, err = library.Peek(request)
		return err
	}, func(err error) {
		if m.err = err; err == nil {
			m.preview, m.coords = p, slices.Clone(p.Coords)
		}
		then(err)
	})
}

func (m *importer) open(a *App) {
	request := m.request
	var err error
	if request.Sample, request.Seed, err = m.sampling(); err != nil {
		m.err = err
		return
	}
	a.closeDialog()
	a.load(func(s run.Setting) (stage.Timeline, error) { return catalogue.All.Open(request, s) }, func(err error) {
		if m.err = err; err != nil {
			a.openDialog(m.show)
		} else {
			a.inform(append(a.notice.lines, "Ctrl+I chooses other columns, or a sample.")...)
		}
	})
}

func (m *importer) sampling() (size int, seed uint64, err error) {
	given := strings.NewReplacer(",", "", " ", "").Replace(m.sample.Text())
	if given == "" {
		return 0, 0, nil
	}
	if size, err = lesson.Whole("the sample's size", given, 1, geom.MaxPoints); err != nil {
		return 0, 0, err
	}
	if seed, err = strconv.ParseUint(cmp.Or(strings.TrimSpace(m.seed.Text()), "1"), 10, 64); err != nil {
		return 0, 0, fmt.Errorf("the seed must be a whole number, not %s", words.Quote(m.seed.Text()))
	}
	return size, seed, nil
}

func (m *importer) show(a *App) {
	r, dismissed := a.ui.Dialog("Open "+filepath.Base(m.request.Name), 940, 590)
	before := m.request.Options
	m.table(a, r.CutTop(312))
	r.CutTop(8)
	m.choices(a, r.CutTop(64))

	accept := primary(button("Open", "", func() { m.open(a) }))
	accept.Disabled = len(m.coords) == 0 || m.preview.Problem != nil
	a.dialogButtons(&r, accept, button("Cancel", "", a.closeDialog))
	if problem := cmp.Or(m.err, m.preview.Problem); problem != nil {
		a.ui.Message([]string{inDialog(problem)}, r, a.view.Theme.Alert)
	} else if len(m.coords) == 0 {
		a.ui.Message([]string{"Choose at least one column as a coordinate."}, r, a.view.Theme.Accent)
	} else {
		a.ui.Label(m.summary(), r.CutBottom(30), widget.LabelType, a.view.Theme.Muted)
	}
	switch {
	case !reflect.DeepEqual(before, m.request.Options):
		coords := m.coords
		m.peek(a, func(error) {
			if m.request.Sheet == before.Sheet && m.request.Columns != nil { // they stay, even if they cannot be read yet
				m.coords = coords
			}
		})
	case a.ui.In.Has(widget.Enter) && !accept.Disabled:
		accept.do()
	case dismissed:
		a.closeDialog()
	}
}

// summary names the chosen columns, which may be out of view.
func (m *importer) summary() string {
	var names []string
	for _, c := range m.coords {
		names = append(names, m.preview.Columns[c].Name)
	}
	if m.preview.Label < 0 {
		return "The points are (" + strings.Join(names, ", ") + "), with no labels."
	}
	return "The points are (" + strings.Join(names, ", ") + "), labelled by " + m.preview.Columns[m.preview.Label].Name + "."
}

// inDialog returns an error's words, with the dialog's controls in place of flags.
func inDialog(err error) string {
	u, ok := errors.AsType[*tabular.Unsettled](err)
	if !ok || u.Advice == "" {
		return err.Error()
	}
	advice := map[tabular.Option]string{
		tabular.DecimalOption: "choose the decimal mark above", tabular.SampleOption: "take a sample", tabular.ColumnsOption: "choose the coordinates above",
	}[u.Option]
	return strings.Replace(err.Error(), u.Advice, cmp.Or(advice, "choose the "+string(u.Option)+" above"), 1)
}

// table draws the first rows, under the buttons that give each column its part.
func (m *importer) table(a *App, r render.Rect) {
	const shown, pitch = 7, 26
	th, p, cell := a.view.Theme, m.preview, render.Regular.At(13.5)
	side := r.CutLeft(92)
	a.ui.Label("Coordinate", side.CutTop(30), render.Bold.At(13.5), th.Text)
	a.ui.Label("Label", side.CutTop(34), render.Bold.At(13.5), th.Text)
	m.first = render.Clamp(m.first, 0, max(len(p.Columns)-shown, 0))
	if len(p.Columns) > shown {
		back, on := button("◄", "Earlier columns", func() { m.first -= shown - 1 }), button("►", "Later columns", func() { m.first += shown - 1 })
		back.Disabled, on.Disabled = m.first == 0, m.first+shown >= len(p.Columns)
		pager := side.CutTop(34).Inset(0, 3)
		a.row(&pager, 38, back, on)
		a.ui.Label(words.Count(len(p.Columns), "column"), side.CutTop(24), render.Regular.At(12), th.Muted)
	}
	first := render.Clamp(m.first, 0, max(len(p.Columns)-shown, 0))
	last := min(first+shown, len(p.Columns))
	width := min(r.W/float64(max(last-first, 1)), 200)
	for c := first; c < last; c++ {
		column := r.CutLeft(width).Inset(2, 0)
		coordinate, label := column.CutTop(28), column.CutTop(32).Inset(0, 2)
		label.Y += 2
		m.partButtons(a, c, coordinate, label)
		column.CutTop(6)
		if slices.Contains(m.coords, c) || c == p.Label {
			a.ui.Picture.Add(render.Box(column, 6, render.Mix(th.Card, th.Accent, 0.09)))
		}
		column = column.Inset(7, 0)
		a.ui.Label(p.Columns[c].Name, column.CutTop(30), render.Bold.At(13.5).Shrink(p.Columns[c].Name, column.W, 11), th.Text)
		a.ui.Picture.Add(render.Box(column.CutTop(1), 0, th.Border))
		for _, row := range p.Rows {
			a.ui.Label(row[c], column.CutTop(pitch), cell, th.Text)
		}
	}
}

func (m *importer) partButtons(a *App, c int, coordinate, label render.Rect) {
	p, o := m.preview, &m.request.Options
	at := slices.Index(m.coords, c)
	part := widget.Push{ID: "coordinate " + strconv.Itoa(c), Label: "–", Tip: "Use it as the next coordinate", Disabled: at < 0 && len(m.coords) == geom.MaxDim}
	if at >= 0 {
		part.Label, part.Tip, part.Primary = [...]string{"x", "y", "z", "4th", "5th", "6th", "7th", "8th"}[at], "Leave it out", true
	}
	if a.ui.Push(part, coordinate) {
		if m.coords = append(slices.Clone(m.coords), c); at >= 0 {
			m.coords = slices.DeleteFunc(m.coords, func(other int) bool { return other == c })
		}
		if len(m.coords) > 0 { // with none named, the reader would choose
			o.Columns = nil
			for _, chosen := range m.coords {
				o.Columns = append(o.Columns, p.Columns[chosen].Option)
			}
		}
	}
	part = widget.Push{ID: "label " + strconv.Itoa(c), Label: "–", Tip: "Label the points with it"}
	if c == p.Label {
		part.Label, part.Tip, part.Primary = "label", "Use no labels", true
	}
	if a.ui.Push(part, label) {
		if o.Label = p.Columns[c].Option; c == p.Label {
			o.Label = tabular.NoLabel
		}
	}
}

var encodings = []string{
	"", "windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1255", "windows-1256", "windows-1257",
	"macintosh", "shift_jis", "gbk", "big5", "euc-kr",
}

func (m *importer) choices(a *App, r render.Rect) {
	o, p := &m.request.Options, m.preview
	place := func(width float64) *render.Rect {
		room := r.CutLeft(width)
		r.CutLeft(20)
		return &room
	}
	named := func(s string) string { return cmp.Or(s, "automatic") }
	chooseOne(a, place(250), "Decimal mark", &o.Decimal, []string{"", tabular.Point, tabular.Comma}, named)
	if len(p.Sheets) == 0 {
		o.Encoding = a.stepper(*place(240), "Encoding", o.Encoding, encodings, named)
	} else if sheet := a.stepper(*place(240), "Sheet", p.Sheet, p.Sheets, words.Printable); sheet != p.Sheet {
		o.Sheet, o.Columns, o.Label = sheet, nil, ""
	}
	field := func(r *render.Rect, title string, f *widget.Field, hint string) {
		a.ui.Label(title, r.CutTop(24), render.Bold.At(13.5), a.view.Theme.Text)
		if changed, _ := a.ui.Field(f, r.CutTop(30), hint); changed {
			m.err = nil
		}
	}
	field(place(190), "Random sample of", &m.sample, "all the points")
	field(place(r.W), "Its seed", &m.seed, "1")
}

// stepper draws a titled value between two arrows, and returns what it is now.
func (a *App) stepper(r render.Rect, title, value string, values []string, name func(string) string) string {
	a.ui.Label(title, r.CutTop(24), render.Bold.At(13.5), a.view.Theme.Text)
	r = r.CutTop(30)
	i, n := max(slices.Index(values, value), 0), len(values)
	if a.ui.Push(widget.Push{ID: title + " back", Label: "◄", Disabled: n < 2}, r.CutLeft(34)) {
		value = values[(i+n-1)%n]
	}
	if a.ui.Push(widget.Push{ID: title + " on", Label: "►", Disabled: n < 2}, r.CutRight(34)) {
		value = values[(i+1)%n]
	}
	a.ui.Picture.Add(render.Text(widget.LabelType.Elide(name(value), r.W-8), r.Centre(), widget.LabelType, render.Middle, a.view.Theme.Text))
	return value
}
