package app

import (
	"cmp"
	"slices"
	"strconv"

	"rangelab/internal/widget"
	"rangelab/render"
)

// textSizes are in per cent.
var textSizes = []int{80, 90, 100, 115, 130, 150}

// recall takes up the settings last used. A theme that is not nil overrides theirs.
func (a *App) recall(theme *render.Theme) (err error) {
	if a.store != nil {
		a.settings, err = a.store.Settings()
	}
	if !slices.Contains(textSizes, a.settings.TextSize) {
		a.settings.TextSize = 100
	}
	a.view.Theme = cmp.Or(theme, render.ThemeNamed(a.settings.Theme), render.Themes()[0])
	return err
}

// settled stores the settings after a change.
func (a *App) settled() {
	a.from = nil
	if a.wake(); a.store != nil {
		a.try(a.store.SetSettings(a.settings))
	}
}

func (a *App) setTheme(t *render.Theme) {
	a.view.Theme, a.settings.Theme = t, t.Name
	a.settled()
}

func (a *App) nextTheme() {
	themes := render.Themes()
	a.setTheme(themes[(slices.Index(themes, a.view.Theme)+1)%len(themes)])
}

// resizeText moves some places among the sizes, or with 0 to the usual one.
func (a *App) resizeText(by int) {
	i := render.Clamp(slices.Index(textSizes, a.settings.TextSize)+by, 0, len(textSizes)-1)
	if a.settings.TextSize = textSizes[i]; by == 0 {
		a.settings.TextSize = 100
	}
	a.inform("Text size " + percent(a.settings.TextSize))
	a.settled()
}

func percent(n int) string { return strconv.Itoa(n) + "%" }

func (a *App) toggleMotion() {
	a.settings.Still = !a.settings.Still
	a.inform("Motion " + motionName(a.settings.Still))
	a.settled()
}

func motionName(still bool) string {
	if still {
		return "off"
	}
	return "on"
}

func (a *App) chooseSettings() { a.openDialog(settingsDialog) }

func settingsDialog(a *App) {
	r, dismissed := a.ui.Dialog("View", 440, 316)
	theme := a.view.Theme
	if chooseOne(a, &r, "Theme (T)", &theme, render.Themes(), func(t *render.Theme) string { return t.Name }) {
		a.setTheme(theme)
	}
	if chooseOne(a, &r, "Text size (Ctrl with + or −)", &a.settings.TextSize, textSizes, percent) {
		a.settled()
	}
	if chooseOne(a, &r, "Motion (M)", &a.settings.Still, []bool{false, true}, motionName) {
		a.settled()
	}
	if a.dialogButtons(&r, button("Close", "", a.closeDialog)); dismissed || a.ui.In.Has(widget.Enter) {
		a.closeDialog()
	}
}
