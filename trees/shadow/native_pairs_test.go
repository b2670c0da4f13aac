package shadow_test

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/trees/deferred"
	"rangelab/trees/hull"
	"rangelab/trees/logarithmic"
	"rangelab/trees/shadow"
	"rangelab/trees/unionfind"
)

func init() {
	hullOf := func(bucket int) func(*geom.Points) (shadow.Structure, error) {
		return func(p *geom.Points) (shadow.Structure, error) { return hull.New(p, hull.Options{Bucket: bucket}) }
	}
	digits := func(p *geom.Points) (shadow.Structure, error) {
		return logarithmic.New(p, logarithmic.Options{Memory: 1 << 24})
	}
	deferredBy := func(way deferred.Update) func(*geom.Points) (shadow.Structure, error) {
		return func(p *geom.Points) (shadow.Structure, error) { return deferred.New(p, deferred.Options{Update: way}) }
	}
	for _, p := range []pair{
		{name: "hull", dim: 2, build: hullOf(0), update: 1, recovery: 1, between: "after", agrees: sameHull},
		{name: "hull of pairs", dim: 2, build: hullOf(2), update: 1, recovery: 1, between: "after", agrees: sameHull},
		{name: "logarithmic", dim: 2, build: digits, update: 1, recovery: 1, between: "after"},
		{name: "sets", build: forest(2, unionfind.IUF), update: 3, recovery: 1, between: "after error"},
		{name: "level sets", build: forest(3, unionfind.UF), update: 3, recovery: 1, between: "after error"},
		{name: "deferred line", dim: 1, build: deferredBy(deferred.CrossOut), update: 2, recovery: 3, between: "after before", agrees: sameDominated},
		{name: "deferred rotating", dim: 1, build: deferredBy(deferred.Rotate), update: 2, recovery: 3, between: "after before", agrees: sameDominated},
		{name: "deferred space", dim: 3, build: deferredBy(deferred.Dismantle), update: 2, recovery: 3, between: "after before", agrees: sameDominated},
	} {
		p.name, p.method, p.inside = "native "+p.name, shadow.Native, "error"
		pairs = append(pairs, p)
	}
}

// sameHull scans all the model's points at once.
func sameHull(s shadow.Structure, m *model) error {
	coords := make([]float64, 2*m.next)
	for id, at := range m.points {
		copy(coords[2*id:], at)
	}
	p := must(must(geom.NewPoints(2, coords)).Select(m.ids()))
	if got, want := s.(*hull.Tree).Hull(nil), p.Hull(p.Sorted(0)).Corners(nil); !slices.Equal(got, want) {
		return fmt.Errorf("the hull is %v, want %v", got, want)
	}
	return plainAnswers(s, m)
}

// sameDominated asks about a few points only, so that updates meet both lists and keys.
func sameDominated(s shadow.Structure, m *model) error {
	tree := s.(*deferred.Tree)
	for _, id := range m.ids()[:min(len(m.points), 3)] {
		corner, want := geom.Box{Min: geom.Everything(m.dim).Min, Max: m.points[id]}, 0
		for _, at := range m.points {
			if corner.Contains(at) {
				want++
			}
		}
		if got := tree.Count(corner); got != want || !tree.Member(corner.Max[0]) {
			return fmt.Errorf("%v must be a member and dominate %d points; it dominates %d", corner.Max, want, got)
		}
	}
	return plainAnswers(s, m)
}
