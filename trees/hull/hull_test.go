package hull_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/internal/testkit"
	"rangelab/trees/hull"
	"rangelab/trees/trace"
)

func build(t testing.TB, points [][2]float64, o hull.Options) *hull.Tree {
	t.Helper()
	var coords []float64
	for _, p := range points {
		coords = append(coords, p[:]...)
	}
	p, err := geom.NewPoints(2, coords)
	if err != nil {
		t.Fatal(err)
	}
	tree, err := hull.New(p, o)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// wrap finds the hull by gift wrapping. The IDs held ascend.
func wrap(all [][2]float64, held []geom.ID) (corners []geom.ID) {
	if len(held) == 0 {
		return nil
	}
	order := func(a, b geom.ID) int { return slices.Compare(all[a][:], all[b][:]) }
	for at := slices.MinFunc(held, order); !slices.Contains(corners, at); {
		corners = append(corners, at)
		next := at
		for _, id := range held {
			turn := geom.Orientation(all[at], all[next], all[id])
			if beyond := order(id, next); turn < 0 || turn == 0 && beyond != 0 && (next == at || beyond == order(next, at)) {
				next = id
			}
		}
		at = next
	}
	return corners
}

func TestAgreesWithGiftWrapping(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	among := func(values ...float64) func() [2]float64 {
		return func() [2]float64 {
			return [2]float64{values[random.IntN(len(values))], values[random.IntN(len(values))]}
		}
	}
	onLine := func(dx, dy float64) func() [2]float64 {
		return func() [2]float64 { k := float64(random.IntN(30)); return [2]float64{k * dx, k * dy} }
	}
	for name, draw := range map[string]func() [2]float64{
		"uniform":   func() [2]float64 { return [2]float64{random.Float64(), random.Float64()} },
		"circle":    func() [2]float64 { return onCircle(random) },
		"grid":      among(0, 1, 2, 3),
		"all equal": among(0, math.Copysign(0, -1)),
		"extreme":   among(-math.MaxFloat64, -1e308, -5e-324, 0, 5e-324, 1, 1e308),
		"row":       onLine(1, 0), "column": onLine(0, 1), "falling": onLine(2, -3), "nearly a line": onLine(0.1, 0.3),
		"tiny": onLine(1e-310, 3e-310), "huge": onLine(1e305, -3e305),
	} {
		for _, bucket := range []int{0, 1, 3} {
			var all [][2]float64
			var held []geom.ID
			for id := range geom.ID(20) {
				all, held = append(all, draw()), append(held, id)
			}
			tree := build(t, all, hull.Options{Bucket: bucket})
			for step := range 120 {
				if got, want, err := tree.Hull(nil), wrap(all, held), tree.Check(); err != nil || !slices.Equal(got, want) || tree.Answer().Len() != len(want) {
					t.Fatalf("%s, bucket=%d, step %d: got %v, want %v: %v", name, bucket, step, got, want, err)
				}
				if len(held) > 0 && random.IntN(10) < [...]int{8, 3}[step/60] {
					i := random.IntN(len(held))
					tree.Delete(held[i])
					held = slices.Delete(held, i, i+1)
					continue
				}
				all = append(all, draw())
				id, _ := tree.Insert(all[len(all)-1][:])
				held = append(held, id)
			}
		}
	}
}

func TestCasesOfOtherProjects(t *testing.T) {
	paths, _ := filepath.Glob(testkit.Shared(t, "cases/lc_static_convex_hull_*.json"))
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		var file struct {
			Cases []struct{ Points, Hull [][2]float64 }
		}
		data, err := os.ReadFile(path)
		if err == nil {
			err = json.Unmarshal(data, &file)
		}
		if err != nil || len(file.Cases) == 0 {
			t.Fatalf("%s has no cases: %v", path, err)
		}
		for _, c := range file.Cases {
			grown := build(t, nil, hull.Options{Bucket: 2})
			for _, p := range c.Points {
				_, _ = grown.Insert(p[:])
			}
			for _, tree := range []*hull.Tree{build(t, c.Points, hull.Options{}), grown} {
				var got [][2]float64
				for _, id := range tree.Hull(nil) {
					got = append(got, c.Points[id])
				}
				if len(got) > 0 { // a case may start at any corner
					first := max(slices.Index(got, c.Hull[0]), 0)
					got = slices.Concat(got[first:], got[:first])
				}
				if !slices.Equal(got, c.Hull) {
					t.Errorf("%s: got %v, want %v", filepath.Base(path), got, c.Hull)
				}
			}
		}
	}
}

func TestOnlyThePlaneHasHulls(t *testing.T) {
	space, _ := geom.NewPoints(3, []float64{1, 2, 3})
	for _, p := range []*geom.Points{nil, {}, space} {
		if _, err := hull.New(p, hull.Options{}); err == nil {
			t.Errorf("%v is accepted", p)
		}
	}
}

func onCircle(random *rand.Rand) [2]float64 {
	y, x := math.Sincos(2 * math.Pi * random.Float64())
	return [2]float64{x, y}
}

// worst returns the size over n log log n and the mean update over n, where all
// points are corners and all insertions fall in one bucket.
func worst(t testing.TB, n int) (size, update float64) {
	points := make([][2]float64, n)
	for i := range points {
		points[i] = [2]float64{float64(i), float64(i) * float64(i)}
	}
	tree := build(t, points, hull.Options{})
	size = float64(tree.Stats().Nodes) / (float64(n) * math.Log2(math.Log2(float64(n))))
	var counts trace.Counts
	tree.SetTracer(counts.Add)
	updates := 0
	for ; len(counts.Rebuilt) == 0; updates++ {
		x := float64(-1 - updates)
		_, _ = tree.Insert([]float64{x, x * x})
	}
	counts, work := trace.Counts{}, counts.Touched()
	if corners := len(tree.Hull(nil)); corners != n+updates || counts.Grey != 1 {
		t.Errorf("the hull has %d of %d points, and took %d nodes to find", corners, n+updates, counts.Grey)
	}
	return size, float64(work) / float64(updates) / float64(n)
}

func TestCostsStayWithinTheirBounds(t *testing.T) {
	for _, n := range []int{100, 1000, 10_000} {
		if size, update := worst(t, n); size > 2.2 || update > 3.2 {
			t.Errorf("on %d points the size is %.2f n log log n, and an update %.2f n", n, size, update)
		}
	}
}

func BenchmarkWorstCase(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var size, update float64
			for b.Loop() {
				size, update = worst(b, n)
			}
			b.ReportMetric(size, "nodes/(n·loglog(n))")
			b.ReportMetric(update, "work/update/n")
		})
	}
}
