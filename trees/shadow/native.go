package shadow

import (
	"cmp"
	"errors"
	"io"
	"sort"

	"rangelab/geom"
	"rangelab/trees/deferred"
	"rangelab/trees/disk"
	"rangelab/trees/hull"
	"rangelab/trees/internal/image"
	"rangelab/trees/logarithmic"
	"rangelab/trees/unionfind"
)

func nativePairings() []pairing {
	return []pairing{
		{Native, convexHull, is[*hull.Tree], startBuckets, recoverBuckets},
		{Native, logarithmicMethod, is[*logarithmic.Tree], startDigits, recoverDigits},
		{Native, unionFind, is[*unionfind.Forest], startFamilies, recoverFamilies},
		worstCaseOf(Native, deferredStructure, is[*deferred.Tree], listOfDeferred),
	}
}

// A pointKeeper is a structure that knows every point that it has held.
type pointKeeper interface{ Point(geom.ID) []float64 }

// nextIDOf returns the ID that a structure's next point will get.
func nextIDOf(t pointKeeper) geom.ID {
	return geom.ID(sort.Search(geom.MaxPoints, func(id int) bool { return t.Point(geom.ID(id)) == nil }))
}

// advance returns the next ID after an update, or refuses one that does not follow on from next.
func advance(t pointKeeper, next geom.ID, u update) (geom.ID, error) {
	if u.kind == insertion && u.id == next {
		next++
	} else if u.kind == insertion || u.id >= next {
		return 0, refuse("the next new point has id %d, so this update cannot be about %d", next, u.id)
	}
	if t.Point(next) != nil || t.Point(next-1) == nil {
		return 0, refuse("the structure has given out other ids than the shadow knows of; tell it of each update before the next")
	}
	return next, nil
}

// arrivals are the points that a recovery has read. Unlike readPoints it learns the next ID
// as it goes. The points that it has not read lie at the origin.
type arrivals struct {
	dim    int
	coords []float64
}

// reach makes room for the IDs below next.
func (a *arrivals) reach(next int) {
	a.coords = append(a.coords, make([]float64, max(next*a.dim-len(a.coords), 0))...)
}

// read takes in a point of appendPoint.
func (a *arrivals) read(s *Shadow, r *image.Reader) geom.ID {
	id := r.Within(0, geom.MaxPoints-1)
	a.reach(id + 1)
	r.Floats(a.coords[id*a.dim:id*a.dim], a.dim)
	s.setLabel(geom.ID(id), string(r.Bytes()))
	return geom.ID(id)
}

func (a *arrivals) points() (*geom.Points, error) { return geom.NewPoints(a.dim, a.coords) }

// expected reads a record that must be there.
func expected(scan *disk.Scanner) (*image.Reader, error) {
	record, err := scan.Next()
	if errors.Is(err, io.EOF) {
		err = ErrCut
	}
	return &image.Reader{Rest: record}, err
}

// padded returns a record with zeros up to a length, so that it fills its slot.
func padded(record []byte, length int) []byte {
	return append(record, make([]byte, max(length-len(record), 0))...)
}

// writeTail makes records the end of the file, in one access.
func writeTail(d *disk.Device, first int, records [][]byte) error {
	end := first
	for _, record := range records {
		end += d.BlocksFor(len(record))
	}
	if err := d.Write(first, records...); err != nil {
		return err
	}
	return d.Truncate(end)
}

// memoryFrom reads a structure's own limit, and returns the one that it has from now on.
func (s Setting) memoryFrom(r *image.Reader) int64 { return cmp.Or(s.Memory, r.Long()) }
