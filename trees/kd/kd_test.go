package kd_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/distance"
	"rangelab/trees/kd"
	"rangelab/trees/trace"
)

func points(t testing.TB, dim int, coords []float64) *geom.Points {
	t.Helper()
	p, err := geom.NewPoints(dim, coords)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func build(t testing.TB, p *geom.Points, o kd.Options) *kd.Tree {
	t.Helper()
	tree, err := kd.New(p, o)
	if err == nil {
		err = tree.Check()
	}
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func uniform(t testing.TB, n int) *geom.Points {
	random, coords := rand.New(rand.NewPCG(1, 2)), make([]float64, 2*n)
	for i := range coords {
		coords[i] = random.Float64()
	}
	return points(t, 2, coords)
}

func seven(t *testing.T) *kd.Tree {
	return build(t, points(t, 2, []float64{1, 5, 2, 1, 3, 7, 4, 3, 5, 6, 6, 2, 7, 4}), kd.Options{})
}

// shape writes a subtree with its cuts between its halves, and IDs for leaves.
func shape(tree *kd.Tree, v trace.Ref) string {
	node := tree.Node(v)
	if node.IsLeaf() {
		return fmt.Sprint(node.Key)
	}
	dim, at := tree.Cut(v)
	return fmt.Sprintf("(%s %c%v %s)", shape(tree, node.Left), "xy"[dim], at, shape(tree, node.Right))
}

func wantShape(t *testing.T, tree *kd.Tree, want string) {
	t.Helper()
	if got := shape(tree, tree.Root()); got != want {
		t.Errorf("the tree is %s, want %s", got, want)
	}
}

func counted(tree *kd.Tree, do func()) (c trace.Counts) {
	tree.SetTracer(c.Add)
	defer tree.SetTracer(nil)
	do()
	return c
}

func TestWorkedQueries(t *testing.T) {
	tree := seven(t)
	wantShape(t, tree, "(((1 x2 3) y3 (0 x1 2)) x4 ((5 x6 6) y4 4))")
	inf := math.Inf(1)
	for _, c := range []struct {
		box                geom.Box
		grey, black, found int
	}{
		// The root, y3 and y4 are crossed, and so are x2, x6 and their four leaves.
		{geom.Box{Min: []float64{-inf, 2}, Max: []float64{inf, inf}}, 9, 4, 6},
		// The box ends on the root's cut, and no point on the right ties with it.
		{geom.Box{Min: []float64{-inf, -inf}, Max: []float64{4, inf}}, 1, 7, 4},
		{geom.Box{Min: []float64{5, 5}, Max: []float64{6, 7}}, 3, 0, 1},
	} {
		want := trace.Counts{Grey: c.grey, Black: c.black, Found: c.found}
		if diff := cmp.Diff(want, counted(tree, func() { tree.Report(nil, c.box) })); diff != "" {
			t.Errorf("report %v: %s", c.box, diff)
		}
		want.Black = 0
		if diff := cmp.Diff(want, counted(tree, func() { tree.Count(c.box) })); diff != "" {
			t.Errorf("count %v: %s", c.box, diff)
		}
	}
}

func TestWorkedNearest(t *testing.T) {
	tree := seven(t)
	var closer []geom.ID
	tree.SetTracer(func(e trace.Event) {
		if e.Kind == trace.Closer {
			closer = append(closer, e.Point)
		}
	})
	// The place is in the cell of (6, 2), but (4, 3) is nearer, across the root's cut.
	if id, _ := tree.Nearest([]float64{4.5, 3}); id != 3 || !slices.Equal(closer, []geom.ID{5, 3}) {
		t.Errorf("got %d by way of %v, want 3 by way of 5", id, closer)
	}
	for _, place := range [][]float64{nil, {1}, {1, math.NaN()}, {math.Inf(-1), 1}} {
		if _, ok := tree.Nearest(place); ok {
			t.Errorf("%v has a nearest point", place)
		}
	}
}

func TestWorkedUpdates(t *testing.T) {
	tree := seven(t)
	if c := counted(tree, func() { tree.Delete(4) }); c.Grey != 3 || len(c.Rebuilt) != 0 {
		t.Errorf("the deletion counts %+v", c)
	}
	// The sibling moved up to depth 1, so it is cut by y.
	wantShape(t, tree, "(((1 x2 3) y3 (0 x1 2)) x4 (5 y2 6))")
	// One point of five on the right is too few for the root.
	if c := counted(tree, func() { tree.Delete(5) }); !slices.Equal(c.Rebuilt, []trace.Rebuild{{Depth: 0, Points: 5}}) {
		t.Errorf("the deletion rebuilt %v", c.Rebuilt)
	}
	wantShape(t, tree, "(((0 x1 1) y5 2) x3 (3 y3 6))")
	if _, err := tree.Insert([]float64{8, 9}); err != nil {
		t.Fatal(err)
	}
	wantShape(t, tree, "(((0 x1 1) y5 2) x3 (3 y3 (6 x7 7)))")
}

func TestALineCrossesRootNCells(t *testing.T) {
	line := geom.Box{Min: []float64{math.Inf(-1), 0.41}, Max: []float64{math.Inf(1), 0.41}}
	for root := 2; root <= 64; root *= 2 {
		tree := build(t, uniform(t, root*root), kd.Options{Bucket: 1})
		if grey := counted(tree, func() { tree.Count(line) }).Grey; grey != 4*root-3 {
			t.Errorf("%d points: %d grey nodes, want %d", root*root, grey, 4*root-3)
		}
	}
}

func TestBucketsStartAboveAThousandPoints(t *testing.T) {
	for n, want := range map[int]trees.Stats{1000: {Nodes: 1999, Height: 10}, 1001: {Nodes: 127, Height: 6}} {
		if got := build(t, uniform(t, n), kd.Options{}).Stats(); got != want {
			t.Errorf("%d points: %+v, want %+v", n, got, want)
		}
	}
}

// The sets are large enough for sampled pivots and several goroutines.
func TestConcurrentBuildsAgreeWithAScan(t *testing.T) {
	const n = 40_000
	random := rand.New(rand.NewPCG(3, 4))
	for name, coordinate := range map[string]func(i int) float64{
		"uniform":   func(int) float64 { return random.Float64() },
		"ascending": func(i int) float64 { return float64(i) / n / 3 },
		"few":       func(int) float64 { return float64(random.IntN(5)) / 4 },
	} {
		coords := make([]float64, 3*n)
		for i := range coords {
			coords[i] = coordinate(i)
		}
		all := points(t, 3, coords)
		p, _ := all.Select(all.IDs()[100:])
		tree := build(t, p, kd.Options{})
		for range 5 {
			a, b := all.At(geom.ID(random.IntN(n))), []float64{1, 1, 1}
			box, place := geom.Box{Min: a, Max: b}, []float64{a[2], 0.375, a[0]}
			got := tree.Report(nil, box)
			slices.Sort(got)
			if want := slices.DeleteFunc(p.IDs(), func(id geom.ID) bool { return !box.Contains(p.At(id)) }); !slices.Equal(got, want) {
				t.Fatalf("%s: %v holds %d points, want %d", name, box, len(got), len(want))
			}
			want := slices.MinFunc(p.IDs(), func(a, b geom.ID) int { return distance.Compare(place, p.At(a), p.At(b)) })
			if got, _ := tree.Nearest(place); got != want {
				t.Fatalf("%s: nearest to %v is %d, want %d", name, place, got, want)
			}
		}
	}
}

// So many updates fill and compact the slots several times over.
func TestLongHistoriesRewind(t *testing.T) {
	for _, bucket := range []int{1, 6} {
		tree, random := build(t, uniform(t, 50), kd.Options{Bucket: bucket}), rand.New(rand.NewPCG(5, 6))
		held := map[trees.Version][]geom.ID{}
		for i := range 1500 {
			id, err := tree.Insert([]float64{float64(i), random.Float64()})
			if err != nil {
				t.Fatal(err)
			}
			if tree.Delete(geom.ID(random.IntN(int(id)))); i%25 == 0 {
				held[tree.Mark()] = tree.Under(nil, tree.Root())
			}
		}
		for _, i := range random.Perm(len(held)) {
			v := trees.Version(i)
			if !tree.Seek(v) || tree.Check() != nil || !slices.Equal(tree.Under(nil, tree.Root()), held[v]) {
				t.Fatalf("bucket %d: version %d did not come back: %v", bucket, v, tree.Check())
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	p := uniform(t, 100)
	for _, o := range []kd.Options{{Bucket: -1}, {Alpha: 0.34}, {Alpha: -1}, {Alpha: math.NaN()}, {Memory: -1}} {
		if _, err := kd.New(p, o); err == nil {
			t.Errorf("%+v was accepted", o)
		}
	}
	if _, err := kd.New(nil, kd.Options{}); err == nil {
		t.Error("no point set was accepted")
	}
	if _, err := kd.New(p, kd.Options{Progress: func(float64) bool { return false }}); !errors.Is(err, trees.ErrCancelled) {
		t.Errorf("a cancelled build gave %v", err)
	}
	const size = 100*36 + 199*32
	var tooLarge *trees.SizeError
	if _, err := kd.New(p, kd.Options{Memory: size - 1}); !errors.As(err, &tooLarge) || tooLarge.Need != size {
		t.Errorf("a byte too few gave %v", err)
	}
	tree := build(t, p, kd.Options{Memory: size})
	if _, err := tree.Insert([]float64{1, 1}); !errors.As(err, &tooLarge) || tree.Len() != 100 || tree.Point(100) != nil {
		t.Errorf("an insertion past the limit gave %v, and %d points", err, tree.Len())
	}
}

func TestConcurrentProgressRisesToOne(t *testing.T) {
	var shares []float64
	build(t, uniform(t, 70_000), kd.Options{Progress: func(done float64) bool {
		shares = append(shares, done)
		return true
	}})
	if len(shares) < 4 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
		t.Errorf("progress went %v", shares)
	}
}

func TestNearestDoesNotAllocate(t *testing.T) {
	tree, place := build(t, uniform(t, 3000), kd.Options{}), []float64{0.3, 0.6}
	if allocations := testing.AllocsPerRun(10, func() { tree.Nearest(place) }); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
