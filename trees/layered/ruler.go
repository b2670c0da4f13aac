package layered

import (
	"math"

	"rangelab/geom"
)

// A ruler rounds one coordinate of every point to 16 bits, in a way that keeps
// their order. A scan fetches its points at random, and an eighth of the
// memory is that much more likely to be in the cache. Only a point that rounds
// to the same mark as a bound needs its true coordinate.
type ruler struct {
	start, scale float64  // of halved coordinates, whose differences cannot overflow
	marks        []uint16 // by ID
}

func newRuler(p *geom.Points, dim int) ruler {
	least, greatest := math.MaxFloat64, -math.MaxFloat64
	for id := range p.NextID() {
		least, greatest = min(least, p.Coord(id, dim)), max(greatest, p.Coord(id, dim))
	}
	r := ruler{start: least / 2, scale: 1, marks: make([]uint16, p.NextID())}
	if width := greatest/2 - least/2; width > 0 {
		r.scale = min(math.MaxUint16/width, math.MaxFloat64)
	}
	for id := range p.NextID() {
		r.marks[id] = r.mark(p.Coord(id, dim))
	}
	return r
}

func (r *ruler) mark(c float64) uint16 {
	return uint16(max(0, min((float64(c/2)-r.start)*r.scale, math.MaxUint16)))
}
