package app

import (
	"cmp"
	"slices"
	"strconv"

	"rangelab/internal/app/dialog"
	"rangelab/internal/state"
	"rangelab/internal/widget"
	"rangelab/render"
)

// settings are the user's choices that the next start remembers.
type settings struct {
	*workspace
	state.Settings
	store *state.Store // may be nil
}

// textSizes are in per cent.
var textSizes = []int{80, 90, 100, 115, 130, 150}

// load takes up the settings last used. A theme that is not nil overrides theirs.
func (s *settings) load(theme *render.Theme) (err error) {
	if s.store != nil {
		s.Settings, err = s.store.Settings()
	}
	if !slices.Contains(textSizes, s.TextSize) {
		s.TextSize = 100
	}
	s.player.view.Theme = cmp.Or(theme, render.ThemeNamed(s.Theme), render.Themes()[0])
	s.apply()
	return err
}

func (s *settings) apply() {
	s.player.still, s.player.view.Panel, s.ui.Theme = s.Still, s.Panel, s.player.view.Theme
	s.player.skipMotion()
}

// changed applies the settings and stores them.
func (s *settings) changed() {
	if s.apply(); s.store != nil {
		s.notice.report(s.store.SetSettings(s.Settings))
	}
}

func (s *settings) setTheme(t *render.Theme) {
	s.player.view.Theme, s.Theme = t, t.Name
	s.changed()
}

func (s *settings) nextTheme() {
	themes := render.Themes()
	s.setTheme(themes[(slices.Index(themes, s.player.view.Theme)+1)%len(themes)])
}

// resizeText moves some places among the sizes, or with 0 to the usual one.
func (s *settings) resizeText(by int) {
	i := render.Clamp(slices.Index(textSizes, s.TextSize)+by, 0, len(textSizes)-1)
	if s.TextSize = textSizes[i]; by == 0 {
		s.TextSize = 100
	}
	s.notice.inform("Text size " + percent(s.TextSize))
	s.changed()
}

func percent(n int) string { return strconv.Itoa(n) + "%" }

var motionName = widget.EitherOr("on", "off")

func (s *settings) toggleMotion() {
	s.Still = !s.Still
	s.notice.inform("Motion " + motionName(s.Still))
	s.changed()
}

func (s *settings) togglePanel() {
	if s.player.comparing {
		s.notice.inform("A comparison leaves no room for the side panel.")
		return
	}
	s.Panel = !s.Panel
	s.changed()
}

func (s *settings) choose() {
	s.dialogs.Open(dialog.Form("View", 440, 380, func(r *render.Rect) {
		theme := s.player.view.Theme
		if widget.Choice(s.ui, r, "Theme (T)", &theme, render.Themes(), func(t *render.Theme) string { return t.Name }) {
			s.setTheme(theme)
		}
		if widget.Choice(s.ui, r, "Text size (Ctrl with + or −)", &s.TextSize, textSizes, percent) {
			s.changed()
		}
		if widget.Choice(s.ui, r, "Motion (M)", &s.Still, []bool{false, true}, motionName) {
			s.changed()
		}
		widget.Choice(s.ui, r, "Speed (+ or −)", &s.player.speed, speeds, speedName)
	}))
}
