package app

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"rangelab/internal/export"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
)

// An exporter is the dialog that exports steps, and the choices last made in it.
type exporter struct {
	format *export.Format
	part   part
	panels export.Surround
	theme  *render.Theme              // nil follows the window's
	scales map[*export.Format]float64 // of those that have been changed
}

// A part is how much of the lesson is exported.
type part string

const (
	thisStep      part = "This step"
	thisOperation part = "This operation"
	wholeLesson   part = "Whole lesson"
)

var panelLabels = map[string]string{"all": "Side panel too", "counts": "Title and caption", "none": "Stage only"}

func (a *App) export() {
	if a.exporter == nil {
		a.exporter = &exporter{format: export.Formats[0], part: thisStep, panels: export.Panels[0], scales: map[*export.Format]float64{}}
	}
	a.openDialog(a.exporter.show)
}

// job returns what the choices ask for, seen as the user sees it.
func (e *exporter) job(a *App) export.Job {
	j := export.Job{Timeline: a.timeline, First: a.step, Last: a.step, Scale: e.scales[e.format], Memory: a.memory}
	j.View = stage.View{Theme: cmp.Or(e.theme, a.view.Theme), Mode: e.panels.Mode, Panel: e.panels.Panel, Plot: a.view.Plot, Zoom: a.view.Zoom, Side: a.view.Side}
	switch now := a.timeline.Entries()[a.entry()]; e.part {
	case thisStep:
		j.View.Selected = a.view.Selected // stepping would let it go
	case thisOperation:
		j.First, j.Last = now.First, now.Last()
	case wholeLesson:
		j.First, j.Last = 0, a.timeline.Len()-1
	}
	return j
}

func (e *exporter) show(a *App) {
	r, dismissed := a.ui.Dialog("Export", 560, 490)
	chooseOne(a, &r, "Format", &e.format, export.Formats, func(f *export.Format) string { return f.Name })
	chooseOne(a, &r, "Steps", &e.part, []part{thisStep, thisOperation, wholeLesson}, func(p part) string { return string(p) })
	chooseOne(a, &r, "Around the stage", &e.panels, export.Panels, func(p export.Surround) string { return panelLabels[p.Name] })
	if theme := cmp.Or(e.theme, a.view.Theme); chooseOne(a, &r, "Theme", &theme, render.Themes(), func(t *render.Theme) string { return t.Name }) {
		e.theme = theme
	}
	if usual := e.format.Scale; usual > 0 {
		scale := cmp.Or(e.scales[e.format], usual)
		chooseOne(a, &r, "Size in pixels", &scale, []float64{usual / 2, usual, 2 * usual, 4 * usual}, func(k float64) string {
			return fmt.Sprintf("%.0f×%.0f", k*export.Width, k*export.Height)
		})
		e.scales[e.format] = scale
	}

	job, th := e.job(a), a.view.Theme
	err := job.Check(e.format)
	next := button("Export…", "", func() { e.chooseFile(a, job) })
	next.Primary, next.Disabled = true, err != nil
	a.dialogButtons(&r, next, button("Cancel", "", a.closeDialog))
	if err != nil {
		a.ui.Message([]string{err.Error()}, r, th.Alert)
	} else {
		small := render.Regular.At(13)
		r = r.CutBottom(44)
		a.ui.Label(e.format.Summary, r.CutTop(20), small, th.Muted)
		a.ui.Label(e.outcome(job), r.CutTop(20), small, th.Muted)
	}
	switch {
	case a.ui.In.Has(widget.Enter) && err == nil:
		next.do()
	case dismissed:
		a.closeDialog()
	}
}

// outcome says which steps a job takes, and how many files it makes of them.
func (e *exporter) outcome(j export.Job) string {
	steps := "Step " + words.Int(j.First+1)
	if j.Steps() > 1 {
		steps = "Steps " + words.Int(j.First+1) + " to " + words.Int(j.Last+1)
	}
	if j.Steps() > 1 && !e.format.Paged {
		return steps + ", as " + words.Count(j.Steps(), "numbered file") + "."
	}
	return steps + ", in one file."
}

func (e *exporter) chooseFile(a *App, job export.Job) {
	name := a.baseName()
	switch {
	case job.Steps() == 1:
		name += fmt.Sprintf("-%d", job.First+1)
	case e.part == thisOperation && e.format.Paged:
		name += fmt.Sprintf("-%d-%d", job.First+1, job.Last+1)
	}
	a.openChooser(&chooser{
		title: "Export as " + e.format.Name, verb: "Export", extensions: []string{e.format.Extension}, writing: true,
		use: func(path string) error {
			// A typed extension counts for more than the chosen format.
			format, err := export.FormatOf(path)
			if err != nil {
				return err
			}
			job.Scale = e.scales[format]
			if err := job.Check(format); err != nil {
				return err
			}
			a.exportTo(path, job)
			return nil
		},
	}, name+e.format.Extension)
}

// exportTo writes a job in the background. The chooser has asked about the path
// itself, but knows nothing of numbered files.
func (a *App) exportTo(path string, job export.Job) {
	write := func() {
		a.workAs("Exporting", func(progress trees.Progress) error { return job.Write(path, progress) }, func(err error) {
			switch files := len(job.Files(path)); {
			case err != nil:
				a.fail(err)
			case a.page != nil && files > 1:
				a.inform("Exported " + words.Count(files, "file") + " in one .zip.")
			default:
				a.inform("Exported " + job.Describe(path))
			}
		})
	}
	files := job.Files(path)
	existing := slices.DeleteFunc(slices.Clone(files), func(file string) bool { _, err := os.Stat(file); return err != nil })
	if len(files) == 1 || len(existing) == 0 || a.page != nil { // a download replaces nothing
		write()
		return
	}
	a.openDialog(confirm("Replace the files?",
		fmt.Sprintf("This would replace %s, from %s on.", words.Count(len(existing), "file"), filepath.Base(existing[0])), answer{"Replace", write}))
}
