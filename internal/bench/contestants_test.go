package bench

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"
	"gonum.org/v1/gonum/spatial/kdtree"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/run"
	"rangelab/internal/stage"
)

// An index is a built structure, ours or a peer's. Each keeps one result buffer
// of its own kind, so that none pays for a conversion while it is timed.
type index interface {
	// report fills the buffer with the points in b, and returns their number.
	report(b geom.Box) int
	count(b geom.Box) int
	// reported returns the IDs of the points in the buffer.
	reported() []geom.ID
}

// A contestant prepares its input from the points, which is not timed, and
// returns the build, which is.
type contestant struct {
	name    string
	prepare func(*testing.B, *geom.Points) (build func() index)
}

var peers = []contestant{{"orb", prepareOrb}, {"gonum", prepareGonum}}

// structure returns the catalogue's structure of a name, or nil.
func structure(name string) *run.Structure {
	if i := slices.IndexFunc(catalogue.All.Scenes, func(s *stage.Scene) bool { return s.Name == name }); i >= 0 {
		return &catalogue.All.Scenes[i].Structure
	}
	return nil
}

// build builds one of our structures with its default options.
func build(b *testing.B, name string, p *geom.Points) run.Index {
	built, err := structure(name).Build(p, nil, run.Setting{})
	if err != nil {
		b.Fatal(err)
	}
	return built
}

func ours(name string) contestant {
	return contestant{name, func(b *testing.B, p *geom.Points) func() index {
		return func() index { return &ourIndex{tree: build(b, name, p)} }
	}}
}

type ourIndex struct {
	tree   run.Index
	buffer []geom.ID
}

func (x *ourIndex) report(b geom.Box) int {
	x.buffer = x.tree.Report(x.buffer[:0], b)
	return len(x.buffer)
}

func (x *ourIndex) count(b geom.Box) int { return x.tree.Count(b) }
func (x *ourIndex) reported() []geom.ID  { return slices.Clone(x.buffer) }

// An item is a point as both peers hold it. They get pointers into one slice,
// so that putting an item in an interface allocates nothing.
type item struct {
	at orb.Point
	id geom.ID
}

func newItems(p *geom.Points) []*item {
	all, pointers := make([]item, p.Len()), make([]*item, p.Len())
	for i, id := range p.IDs() {
		all[i], pointers[i] = item{orb.Point(p.At(id)), id}, &all[i]
	}
	return pointers
}

func idsOf[T any](found []T) []geom.ID {
	ids := make([]geom.ID, len(found))
	for i, f := range found {
		ids[i] = any(f).(*item).id
	}
	return ids
}

func (p *item) Point() orb.Point { return p.at }
func (p *item) Dims() int        { return len(p.at) }

func (p *item) Compare(q kdtree.Comparable, d kdtree.Dim) float64 { return p.at[d] - q.(*item).at[d] }

func (p *item) Distance(q kdtree.Comparable) float64 {
	dx, dy := p.Compare(q, 0), p.Compare(q, 1)
	return dx*dx + dy*dy
}

type orbIndex struct {
	tree   *quadtree.Quadtree
	buffer []orb.Pointer
}

func prepareOrb(b *testing.B, p *geom.Points) func() index {
	points := newItems(p)
	return func() index {
		tree := quadtree.New(orb.Bound{Max: orb.Point{side, side}})
		for _, point := range points {
			if err := tree.Add(point); err != nil {
				b.Fatal(err)
			}
		}
		return &orbIndex{tree: tree}
	}
}

func bound(b geom.Box) orb.Bound { return orb.Bound{Min: orb.Point(b.Min), Max: orb.Point(b.Max)} }

func (x *orbIndex) report(b geom.Box) int {
	x.buffer = x.tree.InBound(x.buffer, bound(b))
	return len(x.buffer)
}

// count reports, since orb's filter sees points before they are tested against the box.
func (x *orbIndex) count(b geom.Box) int { return x.report(b) }
func (x *orbIndex) reported() []geom.ID  { return idsOf(x.buffer) }

// items is the list that gonum builds on. It picks pivots as gonum's own Points does.
type items []*item

func (s items) Index(i int) kdtree.Comparable         { return s[i] }
func (s items) Len() int                              { return len(s) }
func (s items) Slice(start, end int) kdtree.Interface { return s[start:end] }

func (s items) Pivot(d kdtree.Dim) int {
	p := plane{s, d}
	return kdtree.Partition(p, kdtree.MedianOfRandoms(p, 100))
}

type plane struct {
	items
	dim kdtree.Dim
}

func (p plane) Less(i, j int) bool                     { return p.items[i].at[p.dim] < p.items[j].at[p.dim] }
func (p plane) Swap(i, j int)                          { p.items[i], p.items[j] = p.items[j], p.items[i] }
func (p plane) Slice(start, end int) kdtree.SortSlicer { return plane{p.items[start:end], p.dim} }

type gonumIndex struct {
	tree      *kdtree.Tree
	buffer    []kdtree.Comparable
	low, high item
	box       kdtree.Bounding
}

func prepareGonum(_ *testing.B, p *geom.Points) func() index {
	points := newItems(p)
	return func() index {
		x := &gonumIndex{tree: kdtree.New(items(points), false)}
		x.box = kdtree.Bounding{Min: &x.low, Max: &x.high}
		return x
	}
}

func (x *gonumIndex) each(b geom.Box, do kdtree.Operation) {
	x.low.at, x.high.at = orb.Point(b.Min), orb.Point(b.Max)
	x.tree.DoBounded(&x.box, do)
}

func (x *gonumIndex) report(b geom.Box) int {
	x.buffer = x.buffer[:0]
	x.each(b, func(c kdtree.Comparable, _ *kdtree.Bounding, _ int) bool {
		x.buffer = append(x.buffer, c)
		return false
	})
	return len(x.buffer)
}

func (x *gonumIndex) count(b geom.Box) (n int) {
	x.each(b, func(kdtree.Comparable, *kdtree.Bounding, int) bool {
		n++
		return false
	})
	return n
}

func (x *gonumIndex) reported() []geom.ID { return idsOf(x.buffer) }
