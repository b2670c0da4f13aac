package app

import (
	"strings"
	"time"
)

// A notice is a message over the stage. One that tells of a failure stays until
// it is dismissed or the lesson changes.
type notice struct {
	lines   []string
	failure bool
	left    time.Duration
}

func (a *App) inform(lines ...string) {
	a.notice = notice{lines: lines, left: 4*time.Second + time.Duration(len(strings.Join(lines, "")))*letterTime}
}

func (a *App) fail(err error) { a.warn(err.Error()) }

func (a *App) warn(line string) {
	a.notice = notice{lines: []string{line}, failure: true}
	a.wake()
}

// age lets time pass, and reports whether that ended the notice.
func (n *notice) age(elapsed time.Duration) bool {
	if n.left -= elapsed; len(n.lines) == 0 || n.failure || n.left > 0 {
		return false
	}
	*n = notice{}
	return true
}

func (a *App) drawNotice() {
	if len(a.notice.lines) == 0 || a.command.err != "" { // they stand in the same place
		return
	}
	colour := a.view.Theme.Accent
	if a.notice.failure {
		colour = a.view.Theme.Alert
	}
	// It covers the end of the history, which hides least.
	r := a.frame.Layout.Side.Inset(-4, 0)
	if a.frame.Layout.Outline.W == 0 {
		r = a.frame.Layout.Stage.Inset(a.view.W/4, 12)
	}
	if a.ui.Point("notice", a.ui.Message(a.notice.lines, r, colour), "").Clicked {
		a.notice = notice{}
	}
}
