package dialog

import (
	"cmp"
	"fmt"
	"strings"

	"rangelab/internal/export"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
)

// An Export is the dialog that exports pictures. It keeps its choices from one use to the next.
type Export struct {
	// Choose opens the dialog that asks where to write.
	Choose func(*File)
	// Write carries out a job that is within its format's limits.
	Write func(path string, job export.Job)

	seen export.Job // the picture on show
	name string     // of the lesson

	format *export.Format
	part   part
	panels export.Surround
	theme  *render.Theme              // nil follows the window's
	scales map[*export.Format]float64 // of those that have been changed
}

// A part is how much of the lesson is exported.
type part int

const (
	thisPicture part = iota
	thisOperation
	wholeLesson
)

var panelLabels = map[string]string{"all": "Side panel too", "counts": "Title and caption", "none": "Stage only"}

// Of returns the dialog for a lesson of some name. seen is the job that would write the picture on show.
func (e *Export) Of(name string, seen export.Job) Dialog {
	if e.format == nil {
		e.format, e.panels, e.scales = export.Formats[0], export.Panels[0], map[*export.Format]float64{}
	}
	e.name, e.seen = name, seen
	return e
}

// job returns what the choices ask for, seen as the user sees it.
func (e *Export) job() export.Job {
	j, v := e.seen, e.seen.View
	j.Scale = e.scales[e.format]
	j.View = stage.View{
		Theme: cmp.Or(e.theme, v.Theme), Mode: e.panels.Mode, Panel: e.panels.Panel, ByIdeas: v.ByIdeas,
		Plot: v.Plot, Zoom: v.Zoom, Side: v.Side, Whole: v.Whole, Flat: v.Flat, Turn: v.Turn,
	}
	switch now := j.Timeline.Entries()[j.Timeline.EntryAt(j.First)]; e.part {
	case thisPicture:
		j.View.Selected = v.Selected // moving on would let it go
	case thisOperation:
		j.First, j.Last = now.First, now.Last()
	case wholeLesson:
		j.First, j.Last = 0, j.Timeline.Len()-1
	}
	return j
}

func (e *Export) show(s *Stack) {
	ui := s.UI
	r, dismissed := ui.Dialog("Export", 560, 554)
	widget.Choice(ui, &r, "Format", &e.format, export.Formats, func(f *export.Format) string { return f.Name })
	widget.Choice(ui, &r, "How much", &e.part, []part{thisPicture, thisOperation, wholeLesson}, func(p part) string {
		return [...]string{"This " + e.seen.Unit(), "This operation", "Whole lesson"}[p]
	})
	widget.Choice(ui, &r, "One picture for", &e.seen.View.ByIdeas, []bool{true, false}, widget.EitherOr("Each step", "Each idea"))
	widget.Choice(ui, &r, "Around the stage", &e.panels, export.Panels, func(p export.Surround) string { return panelLabels[p.Name] })
	theme := cmp.Or(e.theme, ui.Theme)
	if widget.Choice(ui, &r, "Theme", &theme, render.Themes(), func(t *render.Theme) string { return t.Name }) {
		e.theme = theme
	}
	if usual := e.format.Scale; usual > 0 {
		scale := cmp.Or(e.scales[e.format], usual)
		widget.Choice(ui, &r, "Size in pixels", &scale, []float64{usual / 2, usual, 2 * usual, 4 * usual}, func(k float64) string {
			return fmt.Sprintf("%.0f×%.0f", k*export.Width, k*export.Height)
		})
		e.scales[e.format] = scale
	}

	job := e.job()
	err := job.Check(e.format)
	s.footer(&r, dismissed, widget.NewAction("Export…", "", func() { s.Close(); e.chooseFile(job) }).If(err == nil))
	if s.alert(&r, err); err == nil {
		small := render.Regular.At(13)
		r = r.CutBottom(44)
		ui.Label(e.format.Summary, r.CutTop(20), small, ui.Theme.Muted)
		ui.Label(e.outcome(job), r.CutTop(20), small, ui.Theme.Muted)
	}
}

// outcome says which ideas or steps a job takes, and how many files it makes of them.
func (e *Export) outcome(j export.Job) string {
	first, last := j.Numbers()
	unit := strings.ToUpper(j.Unit()[:1]) + j.Unit()[1:]
	if first == last {
		return unit + " " + words.Int(first) + ", in one file."
	}
	span := unit + "s " + words.Int(first) + " to " + words.Int(last)
	if e.format.Paged {
		return span + ", in one file."
	}
	return span + ", as " + words.Count(j.Steps(), "numbered file") + "."
}

func (e *Export) chooseFile(job export.Job) {
	name := e.name
	switch first, last := job.Numbers(); {
	case first == last:
		name += fmt.Sprintf("-%d", first)
	case e.part == thisOperation && e.format.Paged:
		name += fmt.Sprintf("-%d-%d", first, last)
	}
	e.Choose(&File{
		Title: "Export as " + e.format.Name, Verb: "Export", Name: name + e.format.Extension, Extensions: []string{e.format.Extension}, Writing: true,
		Use: func(path string, then func(error)) {
			// A typed extension counts for more than the chosen format.
			format, err := export.FormatOf(path)
			if err == nil {
				job.Scale = e.scales[format]
				err = job.Check(format)
			}
			if then(err); err == nil {
				e.Write(path, job)
			}
		},
	})
}
