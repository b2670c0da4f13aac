package rangetree_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/rangetree"
	"rangelab/trees/trace"
)

var (
	workedX = []float64{3, 10, 19, 23, 30, 37, 49, 59, 62, 70, 80, 89, 93, 97}
	workedY = []float64{61, 14, 83, 40, 72, 27, 55, 92, 8, 47, 66, 33, 78, 20}
)

// fataler is what testing.T and rapid.T have in common.
type fataler interface {
	Helper()
	Fatal(args ...any)
}

func build(t fataler, o rangetree.Options, columns ...[]float64) *rangetree.Tree {
	t.Helper()
	var coords []float64
	for i := range columns[0] {
		for _, column := range columns {
			coords = append(coords, column[i])
		}
	}
	p, err := geom.NewPoints(len(columns), coords)
	return mustBuild(t, p, err, o)
}

func random(t fataler, n, dim int, o rangetree.Options) *rangetree.Tree {
	t.Helper()
	p, err := geom.Random(n, dim, geom.Uniform, 1)
	return mustBuild(t, p, err, o)
}

func mustBuild(t fataler, p *geom.Points, err error, o rangetree.Options) (tree *rangetree.Tree) {
	t.Helper()
	if err == nil {
		tree, err = rangetree.New(p, o)
	}
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func insert(t fataler, tree *rangetree.Tree, point ...float64) geom.ID {
	t.Helper()
	id, err := tree.Insert(point)
	if err != nil {
		t.Fatal(err)
	}
	return id
}

// traced returns the events of an operation and their sums.
func traced(tree *rangetree.Tree, operation func()) (events []trace.Event, c trace.Counts) {
	tree.SetTracer(func(e trace.Event) {
		events = append(events, e)
		c.Add(e)
	})
	defer tree.SetTracer(nil)
	operation()
	return events, c
}

func box(bounds ...float64) (b geom.Box) {
	for pair := range slices.Chunk(bounds, 2) {
		b.Min, b.Max = append(b.Min, pair[0]), append(b.Max, pair[1])
	}
	return b
}

func TestWorkedQueries(t *testing.T) {
	line, plane := [][]float64{workedX}, [][]float64{workedX, workedY}
	inPlane := []geom.ID{3, 4, 5, 6, 9, 10, 11}
	onLine := []geom.ID{4, 5, 6, 7, 8, 9, 10, 11}
	for _, tc := range []struct {
		name        string
		columns     [][]float64
		options     rangetree.Options
		box         geom.Box
		grey, black int
		canonical   []int
		ids         []geom.ID
	}{
		{"line", line, rangetree.Options{}, box(25, 90), 9, 10, []int{1, 1, 1, 4, 1}, onLine},
		{"m=1", plane, rangetree.Options{}, box(15, 90, 25, 75), 20, 2, []int{1, 1, 3, 4, 1}, inPlane},
		{"m=2", plane, rangetree.Options{Slack: 2}, box(15, 90, 25, 75), 20, 2, []int{1, 1, 3, 4, 1}, inPlane},
		{"m=3", plane, rangetree.Options{Slack: 3}, box(15, 90, 25, 75), 22, 0, []int{1, 1, 3, 4, 1}, inPlane},
		// Five nodes down to leaf 30, seven leaves walked, and 93 to stop at.
		{"line, walk", line, rangetree.Options{Search: rangetree.Walk}, box(25, 90), 6, 7, nil, onLine},
		// The range falls in the gap at the root: five nodes to leaf 59, three more to leaf 49.
		{"gap, walk", plane, rangetree.Options{Search: rangetree.Walk}, box(50, 58, 0, 99), 8, 0, nil, nil},
	} {
		t.Run(tc.name, func(t *testing.T) {
			tree := build(t, tc.options, tc.columns...)
			var ids []geom.ID
			events, c := traced(tree, func() { ids = tree.Report(nil, tc.box) })
			slices.Sort(ids)
			if c.Grey != tc.grey || c.Black != tc.black || !slices.Equal(c.Canonical, tc.canonical) || !slices.Equal(ids, tc.ids) {
				t.Errorf("got %+v and ids %v, want %+v", c, ids, tc)
			}
			if tc.options.Search == rangetree.Walk {
				return
			}
			if e := events[0]; e.Kind != trace.Split || tree.Point(tree.Node(e.Node).Key)[0] != 49 {
				t.Errorf("the first event is %+v, want a split at 49", e)
			}
			if _, c = traced(tree, func() { tree.Count(tc.box) }); c.Grey != tc.grey || c.Black != 0 || c.Found != len(tc.ids) {
				t.Errorf("counting gave %+v", c)
			}
		})
	}
}

func TestWorkedRebuilds(t *testing.T) {
	tree := build(t, rangetree.Options{Alpha: 0.25}, workedX)
	got := map[float64][]trace.Rebuild{}
	for x := 98.0; x <= 106; x++ {
		if _, c := traced(tree, func() { insert(t, tree, x) }); c.Rebuilt != nil {
			got[x] = c.Rebuilt
		}
	}
	want := map[float64][]trace.Rebuild{
		101: {{Depth: 3, Points: 5}}, 103: {{Depth: 2, Points: 9}}, 106: {{Depth: 4, Points: 5}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestBoundOnKeyGoesLeftUnlessTied(t *testing.T) {
	for _, tc := range []struct {
		xs   []float64
		want trace.Kind
	}{{[]float64{1, 2, 3, 4}, trace.Turn}, {[]float64{1, 2, 2, 4}, trace.Split}} {
		tree := build(t, rangetree.Options{}, tc.xs)
		if events, _ := traced(tree, func() { tree.Count(box(0, 2)) }); events[0].Kind != tc.want {
			t.Errorf("on %v the root's event is %+v, want kind %d", tc.xs, events[0], tc.want)
		}
	}
}

func TestShareOfExactlyAlphaIsInBalance(t *testing.T) {
	for _, parts := range []int{3, 5, 10} {
		tree := build(t, rangetree.Options{Alpha: 1 / float64(parts)}, []float64{1})
		for n := 2; n <= parts+1; n++ {
			_, c := traced(tree, func() { insert(t, tree, float64(n)) })
			if rebuilt := len(c.Rebuilt) > 0; rebuilt != (n > parts) {
				t.Errorf("α = 1/%d, %d points: rebuilt is %v", parts, n, rebuilt)
			}
		}
	}
}

func TestGrowingSlackRebuildsAfterHalfAsManyUpdates(t *testing.T) {
	for _, tc := range []struct {
		growth        rangetree.Growth
		before, after int
	}{{rangetree.Log, 4, 5}, {rangetree.LogLog, 2, 3}} {
		tree := random(t, 16, 2, rangetree.Options{Growth: tc.growth, Eps: 1})
		for i := 1; i <= 20; i++ {
			if i <= 8 && tree.Slack() != tc.before || i > 8 && tree.Slack() != tc.after {
				t.Fatalf("growth %d: slack is %d before update %d", tc.growth, tree.Slack(), i)
			}
			events, _ := traced(tree, func() { insert(t, tree, float64(i), 1) })
			expired := slices.ContainsFunc(events, func(e trace.Event) bool { return e.Kind == trace.Expire })
			if expired != (i == 8 || i == 8+12) {
				t.Errorf("growth %d, update %d: global rebuild is %v", tc.growth, i, expired)
			}
		}
	}
}

func TestBadOptions(t *testing.T) {
	p, _ := geom.NewPoints(1, nil)
	for want, o := range map[string]rangetree.Options{
		"at most 1/3": {Alpha: 0.34}, "not NaN": {Alpha: math.NaN()}, "slack must": {Slack: -1},
		"eps must": {Eps: -1}, "not both": {Slack: 2, Growth: rangetree.Log}, "no search": {Search: 9},
	} {
		if _, err := rangetree.New(p, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", o, err, want)
		}
	}
	if _, err := rangetree.New(nil, rangetree.Options{}); err == nil {
		t.Error("nil points were accepted")
	}
}

func TestSizeIsKnownBeforeTheBuild(t *testing.T) {
	for _, slack := range []int{1, 2, 5} {
		need := int64(random(t, 333, 3, rangetree.Options{Slack: slack}).Stats().Nodes) * 20
		full := random(t, 333, 3, rangetree.Options{Slack: slack, Memory: need})
		var tooLarge *trees.SizeError
		if _, err := full.Insert([]float64{1, 2, 3}); !errors.As(err, &tooLarge) || full.Len() != 333 {
			t.Errorf("slack %d: inserting at the limit gave %v", slack, err)
		}
		p, _ := geom.Random(333, 3, geom.Uniform, 1)
		if _, err := rangetree.New(p, rangetree.Options{Slack: slack, Memory: need - 1}); !errors.As(err, &tooLarge) {
			t.Errorf("slack %d: building past the limit gave %v", slack, err)
		}
	}
}

func TestConcurrentQueries(t *testing.T) {
	for _, search := range []rangetree.Search{rangetree.Split, rangetree.Walk} {
		tree := random(t, 2000, 3, rangetree.Options{Slack: 2, Search: search})
		b := box(10, 80, 20, 90, 5, 60)
		want := tree.Report(nil, b)
		var wg sync.WaitGroup
		for range 8 {
			wg.Go(func() {
				for range 20 {
					if !slices.Equal(tree.Report(nil, b), want) || tree.Count(b) != len(want) {
						t.Error("a concurrent query gave another answer")
					}
				}
			})
		}
		wg.Wait()
	}
}
