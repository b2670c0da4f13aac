package conformance

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// A variant builds one structure with one setting of its options.
type variant struct {
	*run.Structure
	options lesson.Options
}

func eachVariant(t *testing.T, test func(*testing.T, variant)) {
	for _, scene := range catalogue.All.Scenes {
		if scene.IgnoresPoints {
			continue
		}
		for _, options := range scene.Variants {
			line, err := lesson.ParseLine("tree " + scene.Name + " " + options)
			if err != nil {
				t.Fatal(err)
			}
			t.Run(strings.TrimPrefix(line.String(), "tree "), func(t *testing.T) {
				test(t, variant{&scene.Structure, line.Statement.(lesson.Tree).Options})
			})
		}
	}
}

// eachInThePlane is eachVariant, for tests whose points have two coordinates.
func eachInThePlane(t *testing.T, test func(*testing.T, variant)) {
	eachVariant(t, func(t *testing.T, v variant) {
		if !v.Takes(2) {
			t.Skip("it takes no points of the plane")
		}
		test(t, v)
	})
}

// lacks reports whether the structure would refuse a question now.
func (p *pair) lacks(s lesson.Statement) bool { return p.Refuse != nil && p.Refuse(p.index, s) != nil }

// A pair is a structure and the plain list that it must agree with.
type pair struct {
	variant
	t     failer
	index run.Index
	dim   int
	all   [][]float64 // by ID
	held  []geom.ID   // ascending
}

func (v variant) build(t failer, dim int, coords []float64) *pair {
	t.Helper()
	points, err := geom.NewPoints(dim, coords)
	if err != nil {
		t.Fatalf("%v", err)
	}
	p := &pair{variant: v, t: t, dim: dim, all: slices.Collect(slices.Chunk(coords, dim)), held: points.IDs()}
	if p.index, err = v.Build(points, v.options, run.Setting{}); err != nil {
		t.Fatalf("%v", err)
	}
	p.check()
	return p
}

// check runs the structure's own invariant checker, which each must have.
func (p *pair) check() {
	p.t.Helper()
	if err := p.index.(interface{ Check() error }).Check(); err != nil {
		p.t.Fatalf("%v", err)
	}
	if p.index.Len() != len(p.held) {
		p.t.Fatalf("Len is %d, want %d", p.index.Len(), len(p.held))
	}
}

func (p *pair) dynamic() bool {
	_, ok := p.index.(trees.Dynamic)
	return ok
}

func (p *pair) insert(point ...float64) {
	p.t.Helper()
	id, err := p.index.(trees.Dynamic).Insert(point)
	if err != nil || int(id) != len(p.all) {
		p.t.Fatalf("inserting %v gave id %d and %v, want id %d", point, id, err, len(p.all))
	}
	p.all, p.held = append(slices.Clip(p.all), point), append(slices.Clip(p.held), id)
	p.check()
}

func (p *pair) delete(id geom.ID) {
	p.t.Helper()
	i, held := slices.BinarySearch(p.held, id)
	if p.index.(trees.Dynamic).Delete(id) != held {
		p.t.Fatalf("deleting %d did not report %v", id, held)
	}
	if held {
		p.held = slices.Delete(slices.Clone(p.held), i, i+1)
	}
	p.check()
}

// query holds reports and counts, traced and not, against a scan, and returns
// the answer.
func (p *pair) query(b geom.Box) []geom.ID {
	p.t.Helper()
	var want []geom.ID
	for _, id := range p.held {
		if b.Contains(p.all[id]) {
			want = append(want, id)
		}
	}
	report := func() {
		got := p.index.Report([]geom.ID{-1}, b)
		slices.Sort(got)
		if got[0] != -1 || !slices.Equal(got[1:], want) {
			p.t.Fatalf("%v: reported %v after the buffer's −1, want %v", b, got, want)
		}
	}
	count := func() {
		if got := p.index.Count(b); got != len(want) {
			p.t.Fatalf("%v: counted %d, want %d", b, got, len(want))
		}
	}
	report()
	if q := (lesson.Query{Box: b}); !p.lacks(q) {
		p.checkTrace(q, len(want), report)
	}
	if q := (lesson.Query{Box: b, Counting: true}); !p.lacks(q) {
		p.checkTrace(q, len(want), count)
	}
	return want
}

// checkTrace asks a query with a tracer, and holds its events to the size of the answer.
func (p *pair) checkTrace(q lesson.Query, found int, ask func()) {
	p.t.Helper()
	var counts trace.Counts
	grey := map[trace.Ref]bool{}
	p.index.SetTracer(func(e trace.Event) {
		counts.Add(e)
		if !e.Grey() {
			return
		}
		if grey[e.Node] {
			p.t.Fatalf("%v: node %d turned grey twice", q.Box, e.Node)
		}
		grey[e.Node] = true
	})
	defer p.index.SetTracer(nil)
	ask()
	if counts.Found != found {
		p.t.Fatalf("%v: the trace sums to %+v, want %d found", q.Box, counts, found)
	}
	if q.Counting && counts.Black != 0 && !p.CountsByReporting {
		p.t.Fatalf("%v: a count turned %d nodes black", q.Box, counts.Black)
	}
	if !p.Canonical {
		return
	}
	sum := 0
	for _, size := range counts.Canonical {
		sum += size
	}
	if want := p.inSubsets(q); sum != want {
		p.t.Fatalf("%v: the canonical subsets %v hold %d points, want %d", q.Box, counts.Canonical, sum, want)
	}
}

// inSubsets returns how many points a query's canonical subsets hold together:
// all those in its first range.
func (p *pair) inSubsets(q lesson.Query) (n int) {
	// On one coordinate, this report follows the links between leaves and takes no subsets.
	walks := p.dim == 1 && !q.Counting && slices.Contains(p.options, lesson.Option{Key: "search", Value: "walk"})
	if walks || !q.Box.Valid(p.dim) {
		return 0
	}
	for _, id := range p.held {
		if q.Box.Interval(0).Contains(p.all[id][0]) {
			n++
		}
	}
	return n
}

func (p *pair) member(x float64) {
	p.t.Helper()
	want := slices.ContainsFunc(p.held, func(id geom.ID) bool { return p.all[id][0] == x })
	if got := p.index.(run.Searcher).Member(x); got != want {
		p.t.Fatalf("member %v: got %v", x, got)
	}
	p.check()
}

// nearest holds a search for the nearest point against exact arithmetic.
func (p *pair) nearest(place []float64) {
	p.t.Helper()
	want, least := geom.ID(0), new(big.Rat)
	for i, id := range p.held {
		square := new(big.Rat)
		for dim, c := range p.all[id] {
			d := new(big.Rat).SetFloat64(c)
			d.Sub(d, new(big.Rat).SetFloat64(place[dim]))
			square.Add(square, d.Mul(d, d))
		}
		if i == 0 || square.Cmp(least) < 0 {
			want, least = id, square
		}
	}
	if got, ok := p.index.(trees.Nearester).Nearest(place); ok != (len(p.held) > 0) || ok && got != want {
		p.t.Fatalf("nearest to %v: got %d, %v, want %d", place, got, ok, want)
	}
}
