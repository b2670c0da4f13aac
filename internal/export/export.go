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

	"rangelab/internal/safefile"
	"rangelab/internal/stage"
	"rangelab/internal/textfile"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
)

// The size of an exported picture, in its own units.
const (
	Width  = stage.ExportWidth
	Height = stage.ExportHeight
)

// Panels names what may surround the stage, the usual first.
var Panels = []Surround{{"counts", stage.Export, false}, {"all", stage.Export, true}, {"none", stage.Bare, false}}

// A Surround is a mode, by the name that users know it by.
type Surround struct {
	Name  string
	Mode  stage.Mode
	Panel bool // whether it has the side panel
}

// A Job is some steps of a lesson, and how they should look. If its View goes ByIdeas,
// it takes each idea that has any of those steps, and draws that idea's last step.
type Job struct {
	Timeline    stage.Timeline
	First, Last int        // the steps, from 0
	View        stage.View // whose size is not used
	Scale       float64    // pixels to each unit; 0 is the format's usual
	Memory      int64      // raises the limit on drawing pixels, if it is above the default
}

// Unit returns what the job counts by: "step" or "idea".
func (j Job) Unit() string {
	if j.View.ByIdeas {
		return "idea"
	}
	return "step"
}

// Numbers returns those of the job's first and last picture in its Unit, from 1.
func (j Job) Numbers() (first, last int) { return j.number(j.First), j.number(j.Last) }

// number returns that of a step in the job's unit, from 1.
func (j Job) number(step int) int {
	if j.View.ByIdeas {
		return j.Timeline.IdeaAt(step) + 1
	}
	return step + 1
}

// Steps returns how many steps are drawn, which is the number of pictures.
func (j Job) Steps() int {
	first, last := j.Numbers()
	return last - first + 1
}

// stepsOf returns the steps that the job's i-th picture stands for. It shows the last.
func (j Job) stepsOf(i int) (first, last int) {
	if j.View.ByIdeas {
		return j.Timeline.Idea(j.Timeline.IdeaAt(j.First) + i)
	}
	return j.First + i, j.First + i
}

func (j Job) scale(f *Format) float64 { return cmp.Or(j.Scale, f.Scale) }

// Check returns an error if the job is past a limit of the format.
func (j Job) Check(f *Format) error {
	if j.Steps() > f.MostSteps {
		return fmt.Errorf("that is %s, and the limit for %s is %s; export one operation, or a span of %ss",
			words.Count(j.Steps(), j.Unit()), f.Name, words.Int(f.MostSteps), j.Unit())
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
// each has the number of its step or idea before the extension, as in slide-07.png.
func (j Job) Files(path string) []string {
	if f, err := FormatOf(path); err != nil || f.Paged || j.Steps() == 1 {
		return []string{path}
	}
	extension, digits := filepath.Ext(path), len(strconv.Itoa(j.number(j.Timeline.Len()-1)))
	files := make([]string, j.Steps())
	for i := range files {
		files[i] = fmt.Sprintf("%s-%0*d%s", strings.TrimSuffix(path, extension), digits, j.number(j.First)+i, extension)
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
		d := f.open(out, setting{j.Timeline.Title(), j.View, j.Unit(), each, j.scale(f)})
		for done := i * each; done < (i+1)*each; done++ {
			if out.done = float64(done) / float64(j.Steps()); !progress.Continue(out.done) {
				return trees.ErrCancelled
			}
			if err := d.add(j.slide(done)); err != nil {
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
	number  int // of the step or the idea, from 1
	caption string
	heading string // of its operation, if it is the first slide of that
}

// slide draws the job's i-th picture.
func (j Job) slide(i int) slide {
	v := j.View
	v.W, v.H = Width, Height
	first, step := j.stepsOf(i)
	f, e := j.Timeline.Frame(step, v), j.Timeline.Entries()[j.Timeline.EntryAt(step)]
	s := slide{picture: f.Picture, number: j.number(step), caption: f.Said.Caption}
	if first == e.First || i == 0 {
		const ems = 40 // a note may be a page long
		s.heading = render.Regular.At(1).Elide(e.Summary(), ems)
	}
	if e.Rival != nil { // the frame has only the first structure's words
		caption, summary := j.Timeline.Captions(step, v)
		if s.caption = caption; v.ByIdeas {
			s.caption = summary
		}
	}
	return s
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
