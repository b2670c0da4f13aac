package dialog

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"sync/atomic"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/measure"
	"rangelab/internal/widget"
	"rangelab/render"
	"rangelab/trees"
)

// A Measure is the dialog that charts costs. It measures all quantities at
// once, and again whenever the plan changes.
type Measure struct {
	subject Subject
	plan    measure.Plan // but for its trees
	offered []lesson.Tree
	chosen  []bool
	shown   measure.Quantity
	copies  bool // whether it offers one structure's shadows, or its protocols

	job    *measurement // nil unless one is running
	result *measure.Result
	err    error
	status string
}

// A measurement is a plan that runs in a goroutine of its own.
type measurement struct {
	cancel  context.CancelFunc
	percent atomic.Int32
	done    chan struct{} // closed once result and err are set
	result  *measure.Result
	err     error
}

// A Subject is what the chart opens on.
type Subject struct {
	Tree   lesson.Tree
	Rival  *lesson.Tree  // nil outside a comparison
	Copies []lesson.Tree // if the structure has a shadow or clients, itself with each such method
	Dims   int
	Memory int64

	Choose func(*File) // opens the dialog that asks where to export, over the chart
	Yield  func()      // is called often from the goroutine that measures
}

// NewMeasure returns the dialog, already at work. Closing it stops the work.
func NewMeasure(subject Subject) *Measure {
	present := subject.Tree
	present.Name = catalogue.All.SceneOf(present).Name
	m := &Measure{subject: subject, plan: measure.Default(), offered: []lesson.Tree{present}, shown: measure.Query}
	m.plan.Memory = subject.Memory
	// Past three coordinates a range tree on the usual number of points is too large.
	if dims := subject.Dims; dims == 1 || dims == 3 {
		m.plan.Dims = dims
	}
	for _, s := range catalogue.All.Scenes {
		for _, options := range append([]lesson.Options{nil}, alsoOffered[s.Name]...) {
			if tree := (lesson.Tree{Name: s.Name, Options: options}); tree.String() != present.String() {
				m.offered = append(m.offered, tree)
			}
		}
	}
	m.chosen = make([]bool, len(m.offered))
	m.chosen[0] = true
	if copies := subject.Copies; copies != nil {
		m.offered, m.chosen, m.shown, m.copies = copies, slices.Repeat([]bool{true}, len(copies)), measure.CopyBytes, true
	}
	if rival := subject.Rival; rival != nil {
		i := slices.IndexFunc(m.offered, func(t lesson.Tree) bool { return t.String() == rival.String() })
		if i < 0 {
			i, m.offered, m.chosen = len(m.offered), append(m.offered, *rival), append(m.chosen, false)
		}
		m.chosen[i] = true
	}
	if m.resize(); measure.OnDisk(present) && !m.copies {
		m.shown = measure.UpdateParts
	}
	m.start()
	return m
}

// alsoOffered has the options that make a structure another point of the trade-off.
var alsoOffered = map[string][]lesson.Options{
	"modified": {{{Key: "scheme", Value: "grouped"}}, {{Key: "scheme", Value: "logstar"}}},
	"kfold":    {{{Key: "k", Value: "3"}}},
	"divided":  {{{Key: "k", Value: "3"}}},
}

// onDisk reports whether a structure on a disk is chosen.
func (m *Measure) onDisk() bool {
	for i, tree := range m.offered {
		if m.chosen[i] && measure.OnDisk(tree) {
			return true
		}
	}
	return false
}

// sizes returns the choices of n. They are smaller on a disk, where n updates take quadratic time.
func (m *Measure) sizes() []int {
	if m.onDisk() || m.copies {
		return []int{1 << 9, 1 << 11, 1 << 12, 1 << 14}
	}
	return []int{1 << 11, 1 << 14, 1 << 17, 1 << 20}
}

// resize goes to an n that is soon measured.
func (m *Measure) resize() {
	if m.plan.N = m.sizes()[1]; m.plan.Dims == 3 {
		m.plan.N = m.sizes()[0]
	}
}

func (m *Measure) start() {
	m.stop()
	plan := m.plan
	for i, tree := range m.offered {
		if tree.Options = tree.Options.With(plan.Vary.Option(), ""); plan.Vary == measure.Slack {
			tree.Options = tree.Options.With("eps", "") // it goes with a slack that grows
		}
		if m.chosen[i] && !slices.ContainsFunc(plan.Trees, func(t lesson.Tree) bool { return t.String() == tree.String() }) {
			plan.Trees = append(plan.Trees, tree)
		}
	}
	plan.Quantities, _ = measure.Usual(plan.Trees)
	ctx, cancel := context.WithCancel(context.Background())
	job := &measurement{cancel: cancel, done: make(chan struct{})}
	m.job, m.result, m.err, m.status = job, nil, nil, ""
	go func() {
		defer close(job.done)
		job.result, job.err = measure.Run(ctx, plan, func(done float64) {
			job.percent.Store(int32(100 * done))
			m.subject.Yield()
		})
	}()
}

func (m *Measure) stop() {
	if m.job != nil {
		m.job.cancel()
		m.job, m.err = nil, trees.ErrCancelled
	}
}

// poll takes the outcome of a measurement that has ended.
func (m *Measure) poll() {
	select {
	case <-m.job.done:
		job := m.job
		m.stop()
		if m.result, m.err = job.result, job.err; m.err == nil && len(m.result.Notices) > 0 {
			m.status = m.result.Notices[len(m.result.Notices)-1]
		}
	default:
	}
}

func (m *Measure) show(s *Stack) {
	ui := s.UI
	if m.job != nil {
		m.poll()
	}
	r, dismissed := ui.Dialog("Measure", 1240, 740)
	side := r.CutLeft(264)
	r.CutLeft(24)
	export := widget.NewAction("Export", "Save the chart as PNG, SVG or PDF, or all its numbers as CSV", func() { m.export(ui.Theme) })
	status := r
	ui.Footer(&r, export.AsPrimary().If(m.result != nil), widget.NewAction("Close", "", s.Close))
	status.CutRight(190)
	ui.Label(m.status, status.CutBottom(32), render.Regular.At(13), ui.Theme.Muted)
	m.choices(ui, side, r.CutTop(30))
	r.CutTop(8)

	middle := render.Around(r.Centre(), 420, 110)
	switch th := ui.Theme; {
	case m.job != nil:
		percent := m.job.percent.Load()
		ui.Label("Measuring… "+strconv.Itoa(int(percent))+"%", middle.CutTop(30), widget.LabelType, th.Text)
		ui.Progress(middle.CutTop(10), float64(percent)/100)
		ui.Footer(&middle, widget.NewAction("Cancel", "", m.stop))
	case errors.Is(m.err, trees.ErrCancelled):
		ui.Label("The measurement is cancelled.", middle.CutTop(30), widget.LabelType, th.Text)
		ui.Footer(&middle, widget.NewAction("Start again", "", m.start))
	case m.err != nil:
		ui.Message([]string{m.err.Error()}, middle, th.Alert)
	default:
		m.result.Draw(&ui.Picture, r, th, m.shown)
	}
	if dismissed {
		s.Close()
	}
}

func (m *Measure) export(theme *render.Theme) {
	m.subject.Choose(&File{
		Title: "Export the chart as PNG, SVG or PDF, or its numbers as CSV", Verb: "Export", Extensions: measure.Extensions(), Writing: true,
		Name: string(m.shown) + "-by-" + string(m.plan.Vary) + ".png",
		Use: func(path string, then func(error)) {
			err := m.result.Save(path, theme, m.shown)
			if err == nil {
				m.status = "Exported " + path
			}
			then(err)
		},
	})
}
