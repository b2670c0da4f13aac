package figure

import (
	"math"

	"rangelab/geom"
)

// A Cell is a box, sides included, that can be copied.
type Cell struct{ Min, Max [geom.MaxDim]float64 }

// Everywhere returns the cell that is all of space.
func Everywhere() (c Cell) {
	for dim := range c.Min {
		c.Min[dim], c.Max[dim] = math.Inf(-1), math.Inf(1)
	}
	return c
}

// Box returns the cell in so many coordinates.
func (c *Cell) Box(dims int) geom.Box { return geom.Box{Min: c.Min[:dims], Max: c.Max[:dims]} }

// Within returns the part of the cell that is in a box.
func (c Cell) Within(b geom.Box) geom.Box {
	for dim := range b.Dim() {
		c.Min[dim], c.Max[dim] = max(c.Min[dim], b.Min[dim]), min(c.Max[dim], b.Max[dim])
	}
	return c.Box(b.Dim())
}

// Closest returns the place in the cell that is nearest to a point.
func (c *Cell) Closest(point []float64) []float64 {
	place := make([]float64, len(point))
	for dim, x := range point {
		place[dim] = min(max(x, c.Min[dim]), c.Max[dim])
	}
	return place
}
