package app

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"rangelab/internal/app/dialog"
	"rangelab/internal/export"
	"rangelab/internal/words"
	"rangelab/trees"
)

// An exporter makes pictures of the lesson, and charts of its structure's costs.
type exporter struct {
	*workspace
	choices dialog.Export
}

func newExporter(w *workspace) *exporter {
	e := &exporter{workspace: w}
	e.choices = dialog.Export{Choose: w.pickFile, Write: e.confirm}
	return e
}

func (e *exporter) choosePictures() {
	step, view := e.player.step, e.player.view
	view.ByIdeas = e.player.pace().At(step).ByIdeas
	e.dialogs.Open(e.choices.Of(e.doc.BaseName(), export.Job{Timeline: e.doc.Timeline, First: step, Last: step, View: view, Memory: e.memory}))
}

// confirm asks before a job replaces numbered files, of which the file dialog knows nothing.
func (e *exporter) confirm(path string, job export.Job) {
	files := job.Files(path)
	existing := slices.DeleteFunc(slices.Clone(files), func(file string) bool { _, err := os.Stat(file); return err != nil })
	if len(files) == 1 || len(existing) == 0 || e.page != nil { // a download replaces nothing
		e.write(path, job)
		return
	}
	question := fmt.Sprintf("This would replace %s, from %s on.", words.Count(len(existing), "file"), filepath.Base(existing[0]))
	e.dialogs.Open(dialog.Confirm("Replace the files?", question, dialog.Answer{Label: "Replace", Do: func() { e.write(path, job) }}))
}

func (e *exporter) write(path string, job export.Job) {
	what := job.Describe(path)
	if files := len(job.Files(path)); e.page != nil && files > 1 {
		what = words.Count(files, "file") + " in one .zip."
	}
	e.worker.ask("Exporting", func(progress trees.Progress) error { return job.Write(path, progress) },
		e.notice.onSuccess(func() { e.notice.inform("Exported " + what) }))
}

// measure opens the chart on the present structure.
func (e *exporter) measure() {
	entry := e.player.entry()
	subject := dialog.Subject{
		Tree: e.doc.Timeline.Tree(e.player.index()), Dims: entry.World.Points.Dim(), Memory: e.memory, Choose: e.pickFile, Yield: yield,
	}
	subject.Copies, _ = otherCopies(&entry.World)
	if entry.Rival != nil {
		subject.Rival = &entry.Rival.World.Tree
	}
	e.dialogs.Open(dialog.NewMeasure(subject))
}
