package gesture

import (
	"math"

	"rangelab/internal/stage"
	"rangelab/render"
)

// A ViewDrag changes a view by how far the pointer has come from where it was pressed.
type ViewDrag func(v *stage.View, by render.Point)

// Pan returns the drag that takes the plane's points along with the pointer.
func Pan(p stage.Plane) ViewDrag {
	return func(v *stage.View, by render.Point) {
		for i, axis := range p.Axes() {
			v.Zoom[axis.Dim] = axis.Panned(along(by, i))
		}
	}
}

// InSpace reports whether a press at some place turns a frame's picture in space.
func InSpace(f *stage.Frame, at render.Point) bool { return f.Space.W > 0 && f.Space.Contains(at) }

// Turn returns the drag that turns the picture in space from the given angles. It
// goes all the way round the upright axis, but never tips the picture over.
func Turn(from render.Point) ViewDrag {
	const radiansPerUnit, mostTilt = 0.008, 1.1
	return func(v *stage.View, by render.Point) {
		to := from.Add(by.Mul(radiansPerUnit))
		v.Turn = render.Pt(math.Remainder(to.X, 2*math.Pi), render.Clamp(to.Y, -mostTilt, mostTilt))
	}
}

// Notch is the factor by which one notch of the wheel zooms.
const Notch = 1.25

// Zoom zooms around a place in a frame that has a plane: both axes in the plane, and
// one over or beside it where a tree is sorted by that axis. Anywhere else it zooms
// around the plane's middle.
func Zoom(v *stage.View, f *stage.Frame, at render.Point, factor float64) {
	plane, r := f.Plane, f.Plane.Rect
	axes, places := plane.Axes(), []float64{at.X, at.Y}
	switch main := f.Main(); {
	case r.Inset(-reach, -reach).Contains(at):
	case main != nil && main.CoordinateAt != nil && plane.X.Dim == main.Dim && main.Area.Contains(at):
		axes, places[0] = axes[:1], plane.X.Visible(main.CoordinateAt(at.X))
	case at.X > r.Right() && at.Y >= r.Y && at.Y <= r.Bottom() && !plane.IsLine():
		axes, places = axes[1:], places[1:]
	default:
		places = []float64{r.Centre().X, r.Centre().Y}
	}
	for i, axis := range axes {
		v.Zoom[axis.Dim] = axis.Zoomed(places[i], factor)
	}
}
