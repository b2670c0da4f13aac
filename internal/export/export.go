// Package export writes steps of a lesson, or a single picture, to a file in
// the format that the file's extension names.
package export

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rangelab/internal/catalogue"
	"rangelab/internal/run"
	"rangelab/internal/safefile"
	"rangelab/internal/stage"
	"rangelab/internal/textfile"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
)

// The size of an exported picture, in its own units.
const (
	Width  = 1440
	Height = 810
)

// Panels names what may surround the stage, the usual first.
var Panels = []Surround{{"all", stage.Export}, {"counts", stage.Present}, {"none", stage.Bare}}

// A Surround is a mode, by the name that users know it by.
type Surround struct {
	Name string
	Mode stage.Mode
}

// A Job is some steps of a lesson, and how they should look.
type Job struct {
	Timeline    stage.Timeline
	First, Last int        // the steps, from 0
	View        stage.View // whose size is not used
	Scale       float64    // pixels to each unit; 0 is the format's usual
	Memory      int64      // raises the limit on drawing pixels, if it is above the default
}

// Steps returns the number of steps.
func (j Job) Steps() int { return j.Last - j.First + 1 }

func (j Job) scale(f *Format) float64 { return cmp.Or(j.Scale, f.Scale) }

// Check returns an error if the job is past a limit of the format.
func (j Job) Check(f *Format) error {
	if j.Steps() > f.MostSteps {
		return fmt.Errorf("that is %s steps, and the limit for %s is %s; export one operation, or a span of steps",
			words.Int(j.Steps()), f.Name, words.Int(f.MostSteps))
	}
	const mebibyte = 1 << 20
	w, h, limit := Width*j.scale(f), Height*j.scale(f), max(j.Memory, trees.DefaultMemory)
	if need := w * h * f.pixelBytes; need > float64(limit) {
		return fmt.Errorf("a %s of %.6g×%.6g pixels takes %.6g MiB to draw, and the limit is %s MiB; lower the scale, or raise the limit with --memory",
			f.Name, w, h, need/mebibyte, words.Int(int(limit/mebibyte)))
	}
	return nil
}

// Files returns the files that the job writes when it is given a path. That is
// the path itself, unless its format holds one step and there are several. Then
// each has its step's number before the extension, as in slide-07.png.
func (j Job) Files(path string) []string {
	if f, err := FormatOf(path); err != nil || f.Paged || j.Steps() == 1 {
		return []string{path}
	}
	extension, digits := filepath.Ext(path), len(strconv.Itoa(j.Timeline.Len()))
	files := make([]string, j.Steps())
	for i := range files {
		files[i] = fmt.Sprintf("%s-%0*d%s", strings.TrimSuffix(path, extension), digits, j.First+i+1, extension)
	}
	return files
}

// Describe names the files, for a message.
func (j Job) Describe(path string) string {
	files := j.Files(path)
	if len(files) == 1 {
		return path
	}
	return fmt.Sprintf("%s, from %s to %s", words.Count(len(files), "file"), files[0], filepath.Base(files[len(files)-1]))
}

// Write writes the job's files, all or none. It stops with trees.ErrCancelled
// if progress, which may be nil, says so.
func (j Job) Write(path string, progress trees.Progress) error {
	f, err := FormatOf(path)
	if err != nil {
		return err
	}
	if err := j.Check(f); err != nil {
		return textfile.FileError(path, err)
	}
	files := j.Files(path)
	each := j.Steps() / len(files)
	return safefile.WriteAll(files, func(i int, w io.Writer) error {
		out := &watched{Writer: w, progress: progress}
		d := f.open(out, setting{j.Timeline.Title(), j.View, each, j.scale(f)})
		for done := i * each; done < (i+1)*each; done++ {
			if out.done = float64(done) / float64(j.Steps()); !progress.Continue(out.done) {
				return trees.ErrCancelled
			}
			if err := d.add(j.slide(j.First + done)); err != nil {
				return err
			}
		}
		return d.close()
	})
}

// A watched writer can be cancelled in the middle of a large picture.
type watched struct {
	io.Writer
	progress trees.Progress
	done     float64
}

func (w *watched) Write(p []byte) (int, error) {
	if !w.progress.Continue(w.done) {
		return 0, trees.ErrCancelled
	}
	return w.Writer.Write(p)
}

// A slide is a step as the formats need it.
type slide struct {
	picture *render.Picture
	number  int // from 1
	caption string
	heading string // of its operation, if it is the first slide of that
}

func (j Job) slide(step int) slide {
	v := j.View
	v.W, v.H = Width, Height
	f, e := j.Timeline.Frame(step, v), j.Timeline.Entries()[j.Timeline.EntryAt(step)]
	s := slide{picture: f.Picture, number: step + 1, caption: f.Said.Caption}
	if step == e.First || step == j.First {
		const ems = 40 // a note may be a page long
		s.heading = render.Regular.At(1).Elide(e.Summary(), ems)
	}
	if e.Rival != nil && e.Kind != run.Note && e.Kind != run.Compare {
		s.caption = fmt.Sprintf("%s: %s %s: %s", catalogue.All.SceneOf(e.World.Tree).Title, s.caption, catalogue.All.SceneOf(e.Rival.World.Tree).Title, j.rivalCaption(step, v))
	}
	return s
}

// rivalCaption returns what is written under the right half of a comparison.
func (j Job) rivalCaption(step int, v stage.View) string {
	v.Mode = stage.Export
	f := j.Timeline.Frame(step, v)
	room := f.Layout.Caption
	room.CutLeft(room.W / 2)
	var lines []string
	for _, s := range f.Picture.Shapes {
		if s.Kind == render.KindText && room.Contains(s.Anchor()) {
			lines = append(lines, s.Text)
		}
	}
	return strings.Join(lines, " ")
}

// PictureExtensions lists the formats for a picture that is no step of a lesson.
func PictureExtensions() []string { return []string{".png", ".svg", ".pdf"} }

// Picture writes one picture to path, whose extension is one of PictureExtensions.
func Picture(path, title string, p *render.Picture) error {
	f, err := FormatOf(path)
	if err != nil || !slices.Contains(PictureExtensions(), f.Extension) {
		return NameError(path, PictureExtensions())
	}
	return safefile.Write(path, func(w io.Writer) error {
		d := f.open(w, setting{title: title, steps: 1, scale: f.Scale})
		if err := d.add(slide{picture: p}); err != nil {
			return err
		}
		return d.close()
	})
}
