package app

import (
	"strings"
	"time"

	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A notice is a message over the stage. One that tells of a failure stays until
// it is dismissed or the lesson changes.
type notice struct {
	lines   []string
	failure bool
	left    time.Duration
	fresh   bool // whether it has changed since it last aged
}

func (n *notice) inform(lines ...string) {
	*n = notice{lines: lines, left: 4*time.Second + time.Duration(len(strings.Join(lines, "")))*letterTime, fresh: true}
}

// add says one more thing.
func (n *notice) add(line string) { n.inform(append(n.lines, line)...) }

func (n *notice) warn(line string) { *n = notice{lines: []string{line}, failure: true, fresh: true} }

// report shows an error, unless it is nil.
func (n *notice) report(err error) {
	if err != nil {
		n.warn(err.Error())
	}
}

// onSuccess returns what reports an error and, if there is none, calls do.
func (n *notice) onSuccess(do func()) func(error) {
	return func(err error) {
		if n.report(err); err == nil {
			do()
		}
	}
}

func (n *notice) shown() bool { return len(n.lines) > 0 }

func (n *notice) clear() { *n = notice{} }

func (n *notice) clearUnlessFailure() {
	if !n.failure {
		n.clear()
	}
}

// age lets time pass, and reports whether the notice has come or gone.
func (n *notice) age(elapsed time.Duration) bool {
	if n.fresh {
		n.fresh = false
		return true
	}
	if n.left -= elapsed; !n.shown() || n.failure || n.left > 0 {
		return false
	}
	n.clear()
	return true
}

// show draws the notice where it hides least: over the end of the outline, or else
// in the stage's bottom right corner.
func (n *notice) show(ui *widget.UI, l stage.Layout) {
	if !n.shown() {
		return
	}
	colour := ui.Theme.Accent
	if n.failure {
		colour = ui.Theme.Alert
	}
	r := l.Stage.Inset(12, 12)
	r = r.CutRight(min(380, widget.MessageWidth(n.lines)))
	if l.Outline.W > 0 {
		r = render.XYWH(l.Outline.X, l.Side.Y, l.Outline.W, l.Side.H).Inset(-4, 0)
	}
	if ui.Point("notice", ui.Message(n.lines, r, colour), "").Clicked {
		n.clear()
	}
}
