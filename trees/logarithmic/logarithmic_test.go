package logarithmic_test

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/kd"
	"rangelab/trees/layered"
	"rangelab/trees/logarithmic"
	"rangelab/trees/rangetree"
	"rangelab/trees/scan"
	"rangelab/trees/trace"
)

// bare hides all but the three methods that every index has.
type bare struct{ trees.Index }

func ofBare(p *geom.Points, _ int64, _ trees.Progress) (trees.Index, error) {
	list, err := scan.New(p, scan.Options{})
	return bare{list}, err
}

var builders = map[string]logarithmic.Builder{
	"layered": nil,
	"bare":    ofBare,
	"kd": func(p *geom.Points, memory int64, _ trees.Progress) (trees.Index, error) {
		return kd.New(p, kd.Options{Memory: memory})
	},
	"range": func(p *geom.Points, memory int64, _ trees.Progress) (trees.Index, error) {
		return rangetree.New(p, rangetree.Options{Memory: memory})
	},
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func scatter(n int) *geom.Points { return must(geom.Random(n, 2, geom.Uniform, 1)) }

func randomBox(r *rand.Rand, top int) geom.Box {
	b := geom.Everything(2)
	for dim := range 2 {
		x, y := float64(r.IntN(top)), float64(r.IntN(top))
		b.Min[dim], b.Max[dim] = min(x, y), max(x, y)
	}
	return b
}

func TestAgreesWithAList(t *testing.T) {
	for name, build := range builders {
		t.Run(name, func(t *testing.T) {
			r, none := rand.New(rand.NewPCG(1, 2)), must(geom.NewPoints(2, nil))
			tree, list := must(logarithmic.New(none, logarithmic.Options{Build: build})), must(scan.New(none, scan.Options{}))
			var versions [][2]trees.Version
			arrived, rebuilds := 0, 0
			for i := range 1500 {
				versions = append(versions, [2]trees.Version{tree.Mark(), list.Mark()})
				var counts trace.Counts
				tree.SetTracer(func(e trace.Event) {
					if counts.Add(e); e.Kind == trace.Expire {
						rebuilds++
					}
				})
				switch held := list.Report(nil, geom.Everything(2)); {
				case r.IntN(20) == 0:
					versions = versions[:max(len(versions)-r.IntN(6), 1)]
					if v := versions[len(versions)-1]; !tree.Seek(v[0]) || !list.Seek(v[1]) {
						t.Fatalf("version %v is gone", v)
					}
				case r.IntN(10) < 7-4*(i/150%2) || len(held) == 0: // it grows and shrinks by turns
					point := []float64{float64(r.IntN(9)), float64(r.IntN(9))}
					if arrived++; must(tree.Insert(point)) != must(list.Insert(point)) {
						t.Fatal("the IDs differ")
					}
				default:
					for _, id := range []geom.ID{held[r.IntN(len(held))], geom.ID(r.IntN(arrived+2) - 1)} {
						if tree.Delete(id) != list.Delete(id) {
							t.Fatalf("deleting %d differs", id)
						}
					}
				}
				b := randomBox(r, 9)
				got, want := slices.Sorted(slices.Values(tree.Report(nil, b))), slices.Sorted(slices.Values(list.Report(nil, b)))
				if !slices.Equal(got, want) || tree.Count(b) != len(want) || counts.Found != 2*len(want) || tree.Len() != list.Len() {
					t.Fatalf("operation %d, %v: got %v and a trace of %d, want %v", i, b, got, counts.Found, want)
				}
				if err := tree.Check(); err != nil {
					t.Fatal(err)
				}
			}
			if rebuilds < 3 {
				t.Errorf("only %d global rebuilds were tried", rebuilds)
			}
		})
	}
}

func rebuiltPoints(c *trace.Counts) (points int) {
	for _, r := range c.Rebuilt {
		points += r.Points
	}
	return points
}

func TestInsertionsCarryLikeACounter(t *testing.T) {
	const n = 1 << 10
	tree, total := must(logarithmic.New(scatter(0), logarithmic.Options{})), 0
	for i := 1; i <= n; i++ {
		var counts trace.Counts
		tree.SetTracer(counts.Add)
		must(tree.Insert([]float64{float64(i), 1}))
		if total += rebuiltPoints(&counts); rebuiltPoints(&counts) != i&-i {
			t.Fatalf("insertion %d rebuilt %v", i, counts.Rebuilt)
		}
		stored, _ := tree.Blocks()
		for digit, b := range stored {
			if len(b.IDs) != i&(1<<digit) {
				t.Fatalf("with %d points, block %d has %d", i, digit, len(b.IDs))
			}
		}
	}
	if want := n * (10 + 2) / 2; total != want {
		t.Errorf("%d points were built, want n (log n + 2)/2 = %d", total, want)
	}
}

func TestGhostsPileUpToAGlobalRebuild(t *testing.T) {
	const n = 1000
	tree := must(logarithmic.New(scatter(n), logarithmic.Options{}))
	var counts trace.Counts
	var left []int
	tree.SetTracer(func(e trace.Event) {
		if counts.Add(e); e.Kind == trace.Expire {
			left = append(left, tree.Len())
		}
	})
	for id := range geom.ID(n) {
		tree.Delete(id)
		// A layered tree on m points has at most m (log m + 2) nodes.
		if m, nodes := tree.Len(), tree.Stats().Nodes; nodes > 3*m*(bits.Len(uint(m))+3) {
			t.Fatalf("%d nodes for %d points", nodes, m)
		}
	}
	if want := []int{499, 249, 124, 61, 30, 14, 6, 2, 0}; !slices.Equal(left, want) {
		t.Errorf("global rebuilds left %v points, want %v", left, want)
	}
	if points := rebuiltPoints(&counts); float64(points) > n*math.Log2(n) {
		t.Errorf("%d deletions rebuilt %d points", n, points)
	}
}

func TestCountCostsAtMostLogSquared(t *testing.T) {
	const digits = 10
	tree, r := must(logarithmic.New(scatter(1<<digits-1), logarithmic.Options{})), rand.New(rand.NewPCG(3, 4))
	for id := range geom.ID(1<<(digits-1) - 1) {
		tree.Delete(id)
	}
	for range 100 {
		var counts trace.Counts
		tree.SetTracer(counts.Add)
		tree.Count(randomBox(r, 100))
		// Block i has two paths and two binary searches, each of at most i+1 steps.
		if counts.Entered != 2*digits-1 || counts.Grey > 4*digits*digits {
			t.Fatalf("%d grey in %d blocks", counts.Grey, counts.Entered)
		}
	}
}

func TestAFailedInsertionChangesNothing(t *testing.T) {
	broken := errors.New("broken")
	var failure error
	tree := must(logarithmic.New(scatter(3), logarithmic.Options{Build: func(p *geom.Points, _ int64, _ trees.Progress) (trees.Index, error) {
		if failure != nil {
			return nil, failure
		}
		return layered.New(p, layered.Options{})
	}}))
	must(tree.Insert([]float64{1, 1}))
	before := tree.Mark()
	id := must(tree.Insert([]float64{2, 2}))
	after := tree.Mark()
	tree.Seek(before)
	failure = broken
	if _, err := tree.Insert([]float64{3, 3}); !errors.Is(err, broken) || tree.Len() != 4 {
		t.Fatalf("%v, with %d points", err, tree.Len())
	}
	if !tree.Seek(after) || tree.Point(id)[0] != 2 {
		t.Fatal("the later version is lost")
	}
	for id := range geom.ID(5) {
		if !tree.Delete(id) || tree.Count(geom.Everything(2)) != 4-int(id) || tree.Check() != nil {
			t.Fatalf("deleting %d went wrong without the builder: %v", id, tree.Check())
		}
	}
}

func TestMemoryLimit(t *testing.T) {
	for name, build := range builders {
		o := logarithmic.Options{Build: build}
		o.Memory = must(logarithmic.New(scatter(200), o)).Bytes() * 5 / 4
		_, tooMany := logarithmic.New(scatter(2000), o)
		tree := must(logarithmic.New(scatter(200), o))
		var full error
		for i := 0; full == nil && i < 2000; i++ {
			_, full = tree.Insert([]float64{1, 2})
		}
		for _, err := range []error{tooMany, full} {
			if e, ok := errors.AsType[*trees.SizeError](err); !ok || e.Limit != float64(o.Memory) || e.Need <= e.Limit {
				t.Errorf("%s: got %v", name, err)
			}
		}
		if tree.Bytes() > o.Memory || tree.Check() != nil {
			t.Errorf("%s: %d bytes of %d; %v", name, tree.Bytes(), o.Memory, tree.Check())
		}
	}
}

func TestProgressRisesAndCancels(t *testing.T) {
	var shares []float64
	must(logarithmic.New(scatter(100), logarithmic.Options{Progress: func(done float64) bool { shares = append(shares, done); return true }}))
	if !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
		t.Errorf("progress went %v", shares)
	}
	for name, build := range builders {
		_, err := logarithmic.New(scatter(100), logarithmic.Options{Build: build, Progress: func(done float64) bool { return done < 0.7 }})
		if !errors.Is(err, trees.ErrCancelled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestHistoryCostsWhatChanged(t *testing.T) {
	tree := must(logarithmic.New(scatter(4096), logarithmic.Options{}))
	built := tree.Bytes()
	for i := range 8 {
		tree.Mark()
		must(tree.Insert([]float64{1, 2}))
		tree.Delete(geom.ID(i))
	}
	if grown := tree.Bytes() - built; grown <= 0 || grown > built/20 {
		t.Errorf("16 updates added %d bytes to %d", grown, built)
	}
}

func TestUntracedQueriesDoNotAllocate(t *testing.T) {
	tree, b, buffer := must(logarithmic.New(scatter(100), logarithmic.Options{})), geom.Everything(2), make([]geom.ID, 0, 101)
	tree.Delete(7)
	if n := testing.AllocsPerRun(10, func() { tree.Report(buffer, b); tree.Count(b) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// BenchmarkCosts inserts n points, counts, and deletes them all. Each metric is
// a mean cost over its bound, so it should not grow with n.
func BenchmarkCosts(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			const queries = 1000
			points, log := scatter(n), math.Log2(float64(n))
			for b.Loop() {
				var inserts, counts, deletes trace.Counts
				tree, r := must(logarithmic.New(scatter(0), logarithmic.Options{Tracer: inserts.Add})), rand.New(rand.NewPCG(5, 6))
				for id := range points.NextID() {
					must(tree.Insert(points.At(id)))
				}
				tree.SetTracer(counts.Add)
				for range queries {
					tree.Count(randomBox(r, 100))
				}
				tree.SetTracer(deletes.Add)
				for id := range points.NextID() {
					tree.Delete(id)
				}
				b.ReportMetric(float64(rebuiltPoints(&inserts))/float64(n)/log, "points/insert/log")
				b.ReportMetric(float64(rebuiltPoints(&deletes))/float64(n)/log, "points/delete/log")
				b.ReportMetric(float64(counts.Grey)/queries/(log*log), "grey/count/log²")
			}
		})
	}
}
