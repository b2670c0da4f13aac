package unionfind

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"rangelab/trees"
	"rangelab/trees/trace"
)

func build(t testing.TB, n, k int, variant Variant) *Forest {
	t.Helper()
	f, err := New(n, Options{K: k, Variant: variant})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// heightBound returns 1 + 2⌈log_k n⌉.
func heightBound(n, k int) int {
	bound := 1
	for power := 1; power < n; power *= k {
		bound += 2
	}
	return bound
}

// A model holds each element's set.
type model []int

func (m model) union(a, b int) int {
	name, other := min(m[a], m[b]), max(m[a], m[b])
	for i := range m {
		if m[i] == other {
			m[i] = name
		}
	}
	return name
}

func TestAgreesWithAListThroughUnionsAndSeeks(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 1 + random.IntN(70)
		f, m := build(t, n, 2+random.IntN(5), Variant(seed%2)), make(model, n)
		for a := range m {
			m[a] = a
		}
		if seed%4 < 2 {
			f.SetTracer(func(e trace.Event) {
				if e.Kind == trace.Relink {
					f.Mark()
				}
			})
		}
		versions, models := []trees.Version{f.Mark()}, []model{slices.Clone(m)}
		for range 2 * n {
			if random.IntN(12) == 0 {
				at := max(len(versions)-1-random.IntN(4), 0)
				if !f.Seek(versions[0]) || !f.Seek(versions[at]) {
					t.Fatalf("seed %d: a version is gone", seed)
				}
				m, versions, models = slices.Clone(models[at]), versions[:at+1], models[:at+1]
			} else {
				a, b := random.IntN(n), random.IntN(n)
				if got, want := f.Union(a, b), m.union(a, b); got != want {
					t.Fatalf("seed %d: union %d %d is %d, want %d", seed, a, b, got, want)
				}
				versions, models = append(versions, f.Mark()), append(models, slices.Clone(m))
			}
			if err := f.Check(); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			for a, want := range m {
				if got := f.Find(a); got != want {
					t.Fatalf("seed %d: find %d is %d, want %d", seed, a, got, want)
				}
			}
		}
	}
}

// orders are ways to join n elements.
var orders = map[string]func(n, k int, union func(a, b int)){
	"random": func(n, _ int, union func(a, b int)) {
		random := rand.New(rand.NewPCG(1, 1))
		for range 2 * n {
			union(random.IntN(n), random.IntN(n))
		}
	},
	"chain": func(n, _ int, union func(a, b int)) {
		for a := 1; a < n; a++ {
			union(a, a-1)
		}
	},
	// Runs of k+1 elements are the least trees of height 2, and equals then pair off.
	"tall": func(n, k int, union func(a, b int)) {
		for a := range n {
			union(a-a%(k+1), a)
		}
		for width := k + 1; width < n; width *= 2 {
			for a := 0; a+width < n; a += 2 * width {
				union(a, a+width)
			}
		}
	},
}

func TestBoundsHoldForEachOperation(t *testing.T) {
	const n = 3 << 10
	for name, order := range orders {
		for _, k := range []int{2, 3, 4, 7, 16, 100, n} {
			both := [2]*Forest{build(t, n, k, UF), build(t, n, k, IUF)}
			order(n, k, func(a, b int) {
				var roots [2]Node
				for i, f := range both {
					var c trace.Counts
					finding := -1 // the grey count once the finds are over
					f.SetTracer(func(e trace.Event) {
						switch c.Add(e); e.Kind {
						case trace.Compare:
							finding = c.Grey
						case trace.Merge:
							roots[i], _ = f.Node(e.Node)
						}
					})
					f.Union(a, b)
					r := roots[i]
					if finding >= 0 && (r.Height > heightBound(r.Size, k) || c.Mended > k || c.Built > 1 ||
						finding > 2*(r.Height+1) || c.Grey-finding > [...]int{UF: r.Height, IUF: 1}[i]) {
						t.Fatalf("%s, k = %d, variant %d: union %d %d costs %+v and makes %+v", name, k, i, a, b, c, r)
					}
				}
				if uf, iuf := roots[UF], roots[IUF]; uf.Height != iuf.Height || uf.Children != iuf.Children {
					t.Fatalf("%s, k = %d: the variants part at union %d %d: %+v and %+v", name, k, a, b, uf, iuf)
				}
			})
			for _, f := range both {
				s := f.Stats()
				if err := f.Check(); err != nil || s.Height > heightBound(n, k) || 3*s.Nodes > 7*n || name == "tall" && k == 2 && s.Height != 12 {
					t.Errorf("%s, k = %d: %+v, %v", name, k, s, err)
				}
			}
		}
	}
}

func TestBadInputChangesNothing(t *testing.T) {
	for _, o := range []Options{{K: 1}, {K: -2}, {Variant: 2}, {Memory: -1}} {
		if _, err := New(4, o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
	if _, err := New(-1, Options{}); err == nil {
		t.Error("−1 elements are accepted")
	}
	for n, memory := range map[int]int64{1000: 1000, math.MaxInt: math.MaxInt64} {
		if _, err := New(n, Options{Memory: memory}); !errors.As(err, new(*trees.SizeError)) {
			t.Errorf("%d elements in %d bytes: %v", n, memory, err)
		}
	}
	if _, err := New(1<<17, Options{Progress: func(done float64) bool { return done == 0 }}); !errors.Is(err, trees.ErrCancelled) {
		t.Errorf("a cancelled build gives %v", err)
	}
	for _, n := range []int{0, 3} {
		f := build(t, n, 0, UF)
		if f.Find(n) != -1 || f.Find(-1) != -1 || f.Union(0, n) != -1 || f.Seek(0) || f.Sets() != n || f.Check() != nil {
			t.Errorf("%d elements: what is no element is taken for one", n)
		}
	}
}

func TestCheckSeesDamage(t *testing.T) {
	for name, damage := range map[string]func(*Forest){
		"name":          func(f *Forest) { f.cells[f.tallest].name++ },
		"size":          func(f *Forest) { f.cells[f.tallest].size++ },
		"parent":        func(f *Forest) { f.cells[f.Leaf(0)].parent = f.tallest },
		"grandchildren": func(f *Forest) { f.options.K = 3 },
		"sets":          func(f *Forest) { f.sets++ },
	} {
		f := build(t, 6, 2, UF)
		orders["tall"](6, 2, func(a, b int) { f.Union(a, b) })
		if damage(f); f.Check() == nil {
			t.Errorf("wrong %s pass", name)
		}
	}
}

func TestHistoryCostsWhatChanged(t *testing.T) {
	f := build(t, 100_000, 2, IUF)
	if allocations := testing.AllocsPerRun(1, func() { f.Union(f.Sets()-1, 0); f.Find(0) }); allocations > 0 {
		t.Errorf("untraced operations allocate %v times", allocations)
	}
	f.Mark()
	before := f.Bytes()
	f.Union(5, 0)
	if grown := f.Bytes() - before; grown <= 0 || grown > 1000 {
		t.Errorf("a union adds %d bytes", grown)
	}
}

// BenchmarkCost reports the worst counted costs over their bounds.
func BenchmarkCost(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		for _, k := range []int{2, 8} {
			for variant, name := range []string{"uf", "iuf"} {
				b.Run(fmt.Sprintf("%s/k=%d/n=%d", name, k, n), func(b *testing.B) {
					var height, changes int
					for b.Loop() {
						var c trace.Counts
						f := build(b, n, k, Variant(variant))
						f.SetTracer(c.Add)
						orders["tall"](n, k, func(x, y int) {
							c = trace.Counts{}
							f.Union(x, y)
							changes = max(changes, c.Mended)
						})
						height = f.Stats().Height
					}
					b.ReportMetric(float64(height)/float64(heightBound(n, k)), "height/bound")
					b.ReportMetric(float64(changes)/float64(k), "relinks/k")
				})
			}
		}
	}
}

func TestConcurrentFinds(t *testing.T) {
	const n, sets = 300, 3
	f := build(t, n, 4, UF)
	for a := sets; a < n; a++ {
		f.Union(a-sets, a)
	}
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			for a := range n {
				if got := f.Find(a); got != a%sets {
					t.Errorf("%d is in set %d, want %d", a, got, a%sets)
				}
			}
		})
	}
	readers.Wait()
}
