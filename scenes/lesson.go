package scenes

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"path/filepath"

	"rangelab/geom/pointfile"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/tabular"
	"rangelab/render"
	"rangelab/trees"
)

// A Lesson has run to its end, and can draw any of its steps, in any order. It has at
// least one. It is not safe for use from several goroutines, since drawing a step
// moves the structures to their state at that step.
type Lesson struct{ timeline stage.Timeline }

// Options say how to run a lesson. The zero value does as the program does.
type Options struct {
	// Memory is the most bytes that the structures may take; 0 is [trees.DefaultMemory].
	Memory int64
	// Progress, which may be nil, follows each long build and can cancel it.
	Progress trees.Progress
	// Points says how to read a point file. A lesson says that in its load lines.
	Points pointfile.Options
	// Tree is the structure for a point file, as in "kd" or "range slack=2"; "" is "range".
	Tree string
}

// Open runs a lesson file, a link or a built-in lesson such as "first". Given a
// point file, it builds a structure on the points and asks one query.
func Open(name string, o Options) (*Lesson, error) {
	return newLesson(openRequest(o.request(name), o.setting()))
}

// Read runs the lesson in r. Errors call it name, and its load lines start from the
// folder of that name.
func Read(r io.Reader, name string, o Options) (*Lesson, error) {
	if err := o.request(name).CheckForLesson(); err != nil {
		return nil, err
	}
	l, err := lesson.Parse(r, name)
	if err != nil {
		return nil, err
	}
	l.Dir = filepath.Dir(name)
	return newLesson(newTimeline(l, o.setting()))
}

func (o Options) request(name string) library.Request {
	return library.Request{Name: name, Tree: o.Tree, Options: tabular.Options(o.Points)}
}

func (o Options) setting() run.Setting { return run.Setting{Memory: o.Memory, Progress: o.Progress} }

func newLesson(t stage.Timeline, err error) (*Lesson, error) {
	if err != nil {
		return nil, err
	}
	return &Lesson{t}, nil
}

// Title returns the lesson's title or, if it has none, its file's name.
func (l *Lesson) Title() string { return l.timeline.Title() }

// Notices returns what reading the lesson's point files had to say, such as
// the columns chosen and the rows left out.
func (l *Lesson) Notices() []string { return l.timeline.Notices() }

// Len returns the number of steps.
func (l *Lesson) Len() int { return l.timeline.Len() }

// A Step is the finest move: one comparison, or one node.
type Step struct {
	Idea      int    // the idea that it is part of
	Operation int    // the operation that it is part of; builds and notes count
	Line      int    // of the operation's statement, from 1; 0 if there is none
	Op        string // the statement's first word, such as "query"
	Caption   string
}

// Steps returns the steps in order, each with its number.
func (l *Lesson) Steps() iter.Seq2[int, Step] {
	return func(yield func(int, Step) bool) {
		v := l.view(View{})
		for i, e := range l.timeline.Entries() {
			for step := e.First; step <= e.Last(); step++ {
				caption, _ := l.timeline.Captions(step, v)
				if !yield(step, Step{Idea: e.IdeaAt(step), Operation: i, Line: e.Line.Number, Op: e.Word(), Caption: caption}) {
					return
				}
			}
		}
	}
}

// An Idea is what a lecturer says in one breath: a run of steps in one operation.
// Its picture is that of its last step, in a view that goes ByIdeas.
type Idea struct {
	First, Last int // its steps
	Summary     string
}

// Ideas returns the ideas in order, each with its number.
func (l *Lesson) Ideas() iter.Seq2[int, Idea] {
	return func(yield func(int, Idea) bool) {
		v := l.view(View{})
		for i := range l.timeline.Ideas() {
			first, last := l.timeline.Idea(i)
			_, summary := l.timeline.Captions(last, v)
			if !yield(i, Idea{First: first, Last: last, Summary: summary}) {
				return
			}
		}
	}
}

// A View says how a step should look. The zero View is that of rangelab export --panels counts.
type View struct {
	// W and H are the size that the picture is laid out for, from 1024×640 to 4000×4000;
	// 0 is 1440 or 810. They give its shape and its room for detail. For a smaller or
	// a larger image, scale the picture as it is written.
	W, H    float64
	Theme   *render.Theme // nil is the first of [render.Themes]
	Panels  Panels
	ByIdeas bool // gives an idea's last step the idea's summary, and counts ideas beside the title
	Whole   bool // shows the whole structure, at the steps that have such a view
	Flat    bool // shows the plane in place of a picture in space
}

// Panels says what surrounds the stage.
type Panels uint8

// The choices of panels.
const (
	CountsPanel Panels = iota // the title, the caption and the counts
	AllPanels                 // those, with the pseudocode and the outline at the side
	NoPanels                  // nothing
)

// The limits on a View's size. The least is that of the smallest window.
const leastWidth, leastHeight, mostSide = 1024, 640, 4000

// Picture draws a step. It fails only if there is no such step, or the view's size
// is past its limits.
func (l *Lesson) Picture(step int, v View) (*render.Picture, error) {
	if step < 0 || step >= l.Len() {
		return nil, fmt.Errorf("scenes: no step %d; the steps run from 0 to %d", step, l.Len()-1)
	}
	view := l.view(v)
	if fits := view.W >= leastWidth && view.H >= leastHeight && max(view.W, view.H) <= mostSide; !fits {
		return nil, fmt.Errorf("scenes: a view of %g×%g; it must be from %d×%d to %[5]d×%[5]d", view.W, view.H, leastWidth, leastHeight, mostSide)
	}
	return l.timeline.Frame(step, view).Picture, nil
}

// view fills in a view's defaults, and the zoom and axes that the lesson asks for.
func (l *Lesson) view(v View) stage.View {
	view := stage.View{
		W: cmp.Or(v.W, stage.ExportWidth), H: cmp.Or(v.H, stage.ExportHeight), Theme: cmp.Or(v.Theme, render.Themes()[0]),
		Panel: v.Panels == AllPanels, ByIdeas: v.ByIdeas, Whole: v.Whole, Flat: v.Flat,
	}
	if v.Panels == NoPanels {
		view.Mode = stage.Bare
	}
	l.timeline.Look(&view)
	return view
}
