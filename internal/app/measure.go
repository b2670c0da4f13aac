package app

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

// A measurer is the dialog that charts costs. It measures all quantities at
// once, and again whenever the plan changes.
type measurer struct {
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

// measure opens the chart on the present structure.
func (a *App) measure() {
	present := a.timeline.Tree(a.entry())
	present.Name = catalogue.All.SceneOf(present).Name
	m := &measurer{plan: measure.Default(), offered: []lesson.Tree{present}, shown: measure.Query}
	m.plan.Memory = a.memory
	// Past three coordinates a range tree on the usual number of points is too large.
	if dims := a.timeline.Entries()[a.entry()].World.Points.Dim(); dims == 1 || dims == 3 {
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
	if trees, _ := a.alternatives(); trees != nil {
		m.offered, m.chosen, m.shown, m.copies = trees, slices.Repeat([]bool{true}, len(trees)), measure.CopyBytes, true
	}
	if rival := a.timeline.Entries()[a.entry()].Rival; rival != nil {
		i := slices.IndexFunc(m.offered, func(t lesson.Tree) bool { return t.String() == rival.World.Tree.String() })
		if i < 0 {
			i, m.offered, m.chosen = len(m.offered), append(m.offered, rival.World.Tree), append(m.chosen, false)
		}
		m.chosen[i] = true
	}
	if m.resize(); measure.OnDisk(present) && !m.copies {
		m.shown = measure.UpdateParts
	}
	a.openDialog(m.show)
	a.measurer = m
	m.start()
}

// alsoOffered has the options that make a structure another point of the trade-off.
var alsoOffered = map[string][]lesson.Options{
	"modified": {{{Key: "scheme", Value: "grouped"}}, {{Key: "scheme", Value: "logstar"}}},
	"kfold":    {{{Key: "k", Value: "3"}}},
	"divided":  {{{Key: "k", Value: "3"}}},
}

// onDisk reports whether a structure on a disk is chosen.
func (m *measurer) onDisk() bool {
	for i, tree := range m.offered {
		if m.chosen[i] && measure.OnDisk(tree) {
			return true
		}
	}
	return false
}

// sizes returns the choices of n. They are smaller on a disk, where n updates take quadratic time.
func (m *measurer) sizes() []int {
	if m.onDisk() || m.copies {
		return []int{1 << 9, 1 << 11, 1 << 12, 1 << 14}
	}
	return []int{1 << 11, 1 << 14, 1 << 17, 1 << 20}
}

// resize goes to an n that is soon measured.
func (m *measurer) resize() {
	if m.plan.N = m.sizes()[1]; m.plan.Dims == 3 {
		m.plan.N = m.sizes()[0]
	}
}

func (m *measurer) start() {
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
			yield()
		})
	}()
}

func (m *measurer) stop() {
	if m.job != nil {
		m.job.cancel()
		m.job, m.err = nil, trees.ErrCancelled
	}
}

// poll takes the outcome of a measurement that has ended.
func (m *measurer) poll() {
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

func (m *measurer) show(a *App) {
	if m.job != nil {
		m.poll()
		a.wake()
	}
	r, dismissed := a.ui.Dialog("Measure", 1240, 740)
	side := r.CutLeft(264)
	r.CutLeft(24)
	shut := func() { m.stop(); a.closeDialog() }
	export := button("Export", "Save the chart as PNG, SVG or PDF, or all its numbers as CSV", func() { m.export(a) })
	export.Primary, export.Disabled = true, m.result == nil
	status := r
	a.dialogButtons(&r, export, button("Close", "", shut))
	status.CutRight(190)
	a.ui.Label(m.status, status.CutBottom(32), render.Regular.At(13), a.view.Theme.Muted)
	m.choices(a, side, r.CutTop(30))
	r.CutTop(8)

	middle := render.Around(r.Centre(), 420, 110)
	switch th := a.view.Theme; {
	case m.job != nil:
		percent := m.job.percent.Load()
		a.ui.Label("Measuring… "+strconv.Itoa(int(percent))+"%", middle.CutTop(30), widget.LabelType, th.Text)
		track := middle.CutTop(10)
		a.ui.Picture.Add(render.Box(track, 5, th.Faint), render.Box(track.CutLeft(track.W*float64(percent)/100), 5, th.Accent))
		a.dialogButtons(&middle, button("Cancel", "", m.stop))
	case errors.Is(m.err, trees.ErrCancelled):
		a.ui.Label("The measurement is cancelled.", middle.CutTop(30), widget.LabelType, th.Text)
		a.dialogButtons(&middle, button("Start again", "", m.start))
	case m.err != nil:
		a.ui.Message([]string{m.err.Error()}, middle, th.Alert)
	default:
		m.result.Draw(&a.ui.Picture, r, th, m.shown)
	}
	if dismissed {
		shut()
	}
}

func (m *measurer) export(a *App) {
	result := m.result
	a.openChooser(&chooser{
		title: "Export the chart as PNG, SVG or PDF, or its numbers as CSV", verb: "Export", extensions: measure.Extensions(), writing: true,
		use: func(path string) error {
			err := result.Save(path, a.view.Theme, m.shown)
			if err == nil {
				m.status = "Exported " + path
			}
			return err
		},
	}, string(m.shown)+"-by-"+string(m.plan.Vary)+".png")
	a.dialog = m.after(a.dialog)
}

// after returns d, changed so that the chart comes back once d and the dialogs
// that it opens are closed.
func (m *measurer) after(d dialog) dialog {
	return func(a *App) {
		a.dialog = d
		if d(a); a.dialog == nil {
			a.dialog = m.show
		} else {
			a.dialog = m.after(a.dialog)
		}
	}
}
