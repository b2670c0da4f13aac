package stage

import (
	"slices"

	"rangelab/render"
)

// Free reports whether r covers no node or label drawn so far.
func (c *Canvas) Free(r render.Rect) bool { return !slices.ContainsFunc(c.taken, r.Overlaps) }

// Struck reports whether a solid line drawn so far would run through a label centred at a place.
func (c *Canvas) Struck(l Label, at render.Point) bool {
	words := render.Around(at, l.Type.Width(l.Text), l.Type.Size)
	return slices.ContainsFunc(c.Shapes, func(s render.Shape) bool {
		return s.Kind == render.KindLine && !s.Dashed && len(s.Points) == 2 && words.Crosses(s.Points[0], s.Points[1])
	})
}
