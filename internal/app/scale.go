package app

import "rangelab/internal/export"

// The smallest window that the layout is made for, in units.
const (
	leastWidth  = 1024
	leastHeight = 640
)

// Scale returns the pixels to each unit in a window of w by h pixels, on a
// display with a scale factor. A large window shows a larger picture, not a
// wider one, and a small window never has fewer units than the layout needs.
func (a *App) Scale(w, h, factor float64) float64 {
	return min(max(factor, min(w/export.Width, h/export.Height)), w/a.leastWidth(), h/leastHeight)
}
