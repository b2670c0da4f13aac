package app

import (
	"rangelab/internal/export"
	"rangelab/internal/stage"
	"rangelab/render"
)

// The smallest window that the layout is made for, in units.
const (
	leastWidth  = 1024
	leastHeight = 640
)

// mostUnits bounds a side. A window squeezed to a sliver would otherwise be
// millions of units long, and take memory to match.
const mostUnits = 6000

// Scale returns the pixels to each unit in a window of w by h pixels, on a
// display with a scale factor. A large window shows a larger picture, not a
// wider one, and a small window never has fewer units than the layout needs.
// Where that keeps the stage from reaching the text size, the caption still does.
func (a *App) Scale(w, h, factor float64) float64 {
	usual, least := render.Pt(export.Width, export.Height), render.Pt(leastWidth, leastHeight)
	if a.presenting && a.practice.quiz == nil { // with no panels, the stage needs fewer units
		least.Y = 600
	}
	if a.player.comparing {
		least.X = stage.CompareWidth
	}
	most := min(w/least.X, h/least.Y)
	wanted := min(max(factor, min(w/usual.X, h/usual.Y)), most) * float64(a.settings.TextSize) / 100
	a.player.view.Caption = max(wanted/most, 1)
	return min(wanted, most)
}
