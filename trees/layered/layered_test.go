package layered

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/rangetree"
	"rangelab/trees/trace"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func worked(o Options) *Tree {
	return must(New(must(geom.NewPoints(2, []float64{
		3, 61, 10, 14, 19, 83, 23, 40, 30, 72, 37, 27, 49, 55, 59, 92, 62, 8, 70, 47, 80, 66, 89, 33, 93, 78, 97, 20,
	})), o))
}

func TestWorkedQuery(t *testing.T) {
	var counts trace.Counts
	var probed []float64
	var runs []run
	tree := worked(Options{})
	tree.SetTracer(func(e trace.Event) {
		counts.Add(e)
		if e.Kind == trace.Probe && e.Goal == trace.Low {
			probed = append(probed, tree.points.Coord(tree.Array(e.Node)[e.From], 1))
		}
		if e.Kind == trace.Bridge {
			runs = append(runs, run{e.From, e.To})
		}
	})
	ids := tree.Report(nil, geom.Box{Min: []float64{15, 25}, Max: []float64{90, 75}})
	if slices.Sort(ids); !slices.Equal(ids, []geom.ID{3, 4, 5, 6, 9, 10, 11}) || !slices.Equal(counts.Canonical, []int{1, 1, 3, 4, 1}) {
		t.Errorf("found %v in the subsets %v", ids, counts.Canonical)
	}
	// The root's array is 8 14 20 27 33 40 47 55 61 66 72 78 83 92.
	if !slices.Equal(probed, []float64{55, 27, 14, 20}) {
		t.Errorf("the search for 25 compared %v", probed)
	}
	// Nodes 49, 23, 37, 10, 19, then 80, 62, 93, 89.
	if want := []run{{3, 11}, {1, 6}, {0, 3}, {1, 3}, {0, 1}, {2, 5}, {1, 3}, {1, 2}, {0, 1}}; !slices.Equal(runs, want) {
		t.Errorf("the runs are %v, want %v", runs, want)
	}
	// 8 comparisons, 7 internal nodes, and the leaves 19, 23, 89 and 93.
	if counts.Grey != 19 || counts.Black != 5 {
		t.Errorf("grey %d, black %d", counts.Grey, counts.Black)
	}
}

func TestWorkedStructure(t *testing.T) {
	tree := worked(Options{})
	// 27 nodes, three rows of 14 entries, and six arrays of 2.
	if got := tree.Stats(); got != (trees.Stats{Nodes: 81, Height: 4}) {
		t.Errorf("%+v", got)
	}
	// Entry 4 is 33. It leads to 40 in 14 27 40 …, and to 33 in 8 20 33 ….
	for i, want := range map[int][2]int{-1: {0, 0}, 4: {2, 2}, 13: {7, 6}, 99: {7, 7}} {
		if left, right := tree.Bridges(tree.Root(), i); [2]int{left, right} != want {
			t.Errorf("entry %d leads to %d and %d, want %v", i, left, right, want)
		}
	}
	for _, ref := range []trace.Ref{-1, trace.Nil, 31, 32, 1000} {
		if tree.Node(ref) != (trees.Node{}) || tree.Array(ref) != nil {
			t.Errorf("%d names a node", ref)
		}
	}
}

func TestAgreesWithTheRangeTree(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for dims, n := range map[int]int{1: 500, 2: 3000, 3: 300, 5: 40} {
		for _, shape := range geom.Shapes() {
			all := must(geom.Random(n, dims, shape, 1))
			p := must(all.Select(all.IDs()[n/7:]))
			peer := must(rangetree.New(p, rangetree.Options{}))
			for _, cutoff := range []int{NoCutoff, 0, 3, 200} {
				tree := must(New(p, Options{Cutoff: cutoff}))
				if err := tree.Check(); err != nil {
					t.Fatal(err)
				}
				for range 30 {
					b := geom.Everything(dims)
					for dim := range dims {
						x, y := all.Coord(geom.ID(r.IntN(n)), dim), all.Coord(geom.ID(r.IntN(n)), dim)
						b.Min[dim], b.Max[dim] = min(x, y), max(x, y)
					}
					var ours, theirs trace.Counts
					tree.SetTracer(ours.Add)
					peer.SetTracer(theirs.Add)
					got, want := tree.Report(nil, b), peer.Report(nil, b)
					slices.Sort(got)
					slices.Sort(want)
					if !slices.Equal(got, want) || !slices.Equal(ours.Canonical, theirs.Canonical) || tree.Count(b) != len(want) {
						t.Fatalf("%s, cutoff %d, %v: got %v from %v, want %v from %v", shape, cutoff, b, got, ours.Canonical, want, theirs.Canonical)
					}
				}
			}
		}
	}
}

// A level costs two path nodes and two comparisons, and a few leaves are tested besides.
func TestGreyIsLogarithmic(t *testing.T) {
	for _, n := range []int{100, 50_000} {
		var counts trace.Counts
		tree := must(New(must(geom.Random(n, 2, geom.Uniform, 1)), Options{Cutoff: NoCutoff}))
		if err := tree.Check(); err != nil {
			t.Fatal(err)
		}
		tree.SetTracer(counts.Add)
		tree.Count(geom.Box{Min: []float64{1, 20}, Max: []float64{99, 80}})
		if h := tree.Stats().Height; counts.Grey < 3*h || counts.Grey > 4*h+7 {
			t.Errorf("%d grey at height %d", counts.Grey, h)
		}
	}
}

func TestCutoffIsOffUpToAThousandPoints(t *testing.T) {
	for n, want := range map[int]int{1000: NoCutoff, 1001: defaultCutoff} {
		if got := must(New(must(geom.Random(n, 2, geom.Uniform, 1)), Options{})).Options().Cutoff; got != want {
			t.Errorf("%d points have the cutoff %d", n, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	p := must(geom.Random(5000, 8, geom.Uniform, 1))
	if _, err := New(p, Options{}); !errors.As(err, new(*trees.SizeError)) {
		t.Errorf("5,000 points with 8 coordinates: %v", err)
	}
	p = must(geom.Random(500, 3, geom.Uniform, 1))
	if _, err := New(p, Options{Progress: func(done float64) bool { return done < 0.5 }}); !errors.Is(err, trees.ErrCancelled) {
		t.Errorf("a cancelled build: %v", err)
	}
	for _, o := range []Options{{Cutoff: -2}, {Memory: -1}, {Memory: 1000}} {
		if _, err := New(p, o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
	if _, err := New(nil, Options{}); err == nil {
		t.Error("no point set is accepted")
	}
}

func TestCheckFindsDamage(t *testing.T) {
	for name, damage := range map[string]func(*layer){
		"leaf":   func(l *layer) { l.leaves[0] = l.leaves[1] },
		"key":    func(l *layer) { l.keys[3]++ },
		"value":  func(l *layer) { l.values[3]++ },
		"entry":  func(l *layer) { slices.Reverse(l.levels[2].entries[:2]) },
		"bridge": func(l *layer) { l.levels[1].blocks[0].right ^= 4 },
	} {
		tree := worked(Options{})
		if damage(tree.layers[0]); tree.Check() == nil {
			t.Errorf("a wrong %s goes unnoticed", name)
		}
	}
}

// The sets are large enough for a build to do two jobs side by side.
func TestConcurrentBuildsAreSound(t *testing.T) {
	for dim := 1; dim <= 3; dim++ {
		if err := must(New(must(geom.Random(1<<14, dim, geom.Uniform, 1)), Options{})).Check(); err != nil {
			t.Errorf("%d coordinates: %v", dim, err)
		}
	}
}
