package partition_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/internal/testkit"
	"rangelab/trees/disk"
	. "rangelab/trees/partition"
	"rangelab/trees/trace"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func name(o Options) string {
	s := []string{"levels", "grouped", "logstar", "kfold", "reduced", "gh", "divided", "paged"}[o.Scheme]
	if o.K > 0 {
		s += fmt.Sprint(o.K)
	}
	if o.G != nil || o.H != nil {
		s += fmt.Sprint(o.G, o.H)
	}
	return s
}

var (
	byTheorem = []Options{
		{Scheme: Levels}, {Scheme: Grouped}, {Scheme: LogStar}, {Scheme: KFold, K: 1}, {Scheme: KFold, K: 2}, {Scheme: KFold, K: 3},
		{Scheme: Reduced}, {Scheme: GH}, {Scheme: Divided, K: 2}, {Scheme: Divided, K: 3}, {Scheme: Divided, K: 4}, {Scheme: Paged},
	}
	byHand = []Options{
		{Scheme: Levels, G: []int{3}}, {Scheme: Grouped, G: []int{4}, Bundle: 3}, {Scheme: LogStar, G: []int{2}},
		{Scheme: KFold, K: 4, G: []int{24, 8, 3}}, {Scheme: Reduced, G: []int{1}}, {Scheme: GH, G: []int{9}, H: []int{4}},
		{Scheme: Divided, K: 3, G: []int{20, 5}, H: []int{12, 3}, Alpha: 1.0 / 3}, {Scheme: Paged, Page: 5},
	}
)

// A trial is a tree and the plain list that it must agree with. Each operation
// returns what it cost, after holding that against the device and the tree's bound.
type trial struct {
	testing.TB
	*Tree
	*rand.Rand
	dim     int
	grid    float64 // if not 0, coordinates are multiples of it
	forgets bool    // whether all memory is dropped before each operation
	all     [][]float64
	held    []geom.ID
}

func newTrial(t testing.TB, n, dim int, o Options) *trial {
	points := must(geom.Random(n, dim, geom.Uniform, uint64(n)))
	r := &trial{TB: t, Tree: must(New(points, o)), Rand: rand.New(rand.NewPCG(1, uint64(n))), dim: dim, held: points.Sorted(0)}
	for id := range points.NextID() {
		r.all = append(r.all, points.At(id))
	}
	return r
}

func (r *trial) number() float64 {
	if r.grid > 0 {
		return r.grid * float64(r.IntN(int(100/r.grid)))
	}
	return 100 * r.Float64()
}

func (r *trial) point() (p []float64) {
	for range r.dim {
		p = append(p, r.number())
	}
	return p
}

func (r *trial) box() geom.Box {
	b := geom.Box{Min: r.point(), Max: r.point()}
	near := r.all[r.held[r.IntN(len(r.held))]]
	for dim := range r.dim {
		if r.IntN(4) == 0 {
			b.Max[dim] = near[dim]
		}
		b.Min[dim], b.Max[dim] = min(b.Min[dim], b.Max[dim]), max(b.Min[dim], b.Max[dim])
	}
	return b
}

func (r *trial) metered(do func()) (c trace.Counts, rebuilt bool) {
	r.Helper()
	if r.forgets {
		r.Tree = must(Open(r.Device(), 0))
	}
	before := r.Device().Counts()
	r.SetTracer(func(e trace.Event) {
		c.Add(e)
		rebuilt = rebuilt || e.Kind == trace.Remake || e.Kind == trace.Expire
	})
	do()
	if want := (disk.Counts{Seeks: before.Seeks + c.Seeks, Bytes: before.Bytes + int64(c.Bytes)}); r.Device().Counts() != want {
		r.Fatalf("the device counts %v, and the trace %v", r.Device().Counts(), want)
	}
	return c, rebuilt
}

func (r *trial) query(b geom.Box) trace.Counts {
	r.Helper()
	var got, want []geom.ID
	for _, id := range r.held {
		if b.Contains(r.all[id]) {
			want = append(want, id)
		}
	}
	c, _ := r.metered(func() { got = must(r.Search(nil, b)) })
	counted, _ := r.metered(func() { must(r.Tally(b)) })
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) || counted.Found != len(want) {
		r.Fatalf("%v: got %v and counted %d, want %v", b, got, counted.Found, want)
	}
	most, ok := r.QueryBound(b, len(want))
	if least, _ := r.QueryBound(b, 0); ok && (c.Seeks > most || counted.Seeks > least) || c.Seeks != len(c.Parts) {
		r.Fatalf("%v: %d accesses for %d parts, and %d to count; the bounds are %d and %d", b, c.Seeks, len(c.Parts), counted.Seeks, most, least)
	}
	return c
}

func (r *trial) updated(do func()) trace.Counts {
	r.Helper()
	c, rebuilt := r.metered(do)
	if most, ok := r.UpdateBound(); !rebuilt && (ok && len(c.Parts) > most || c.Seeks > 2*len(c.Parts)) {
		r.Fatalf("an update took %d accesses to %d parts; the bound is %d", c.Seeks, len(c.Parts), most)
	}
	return c
}

func (r *trial) insert(p []float64) trace.Counts {
	r.Helper()
	return r.updated(func() {
		if id := must(r.Insert(p)); int(id) != len(r.all) {
			r.Fatalf("got id %d, want %d", id, len(r.all))
		}
		r.all, r.held = append(r.all, p), append(r.held, geom.ID(len(r.all)))
	})
}

// remove deletes the i-th point held.
func (r *trial) remove(i int) trace.Counts {
	r.Helper()
	id := r.held[i]
	r.held = slices.Delete(r.held, i, i+1)
	return r.updated(func() {
		if !must(r.Remove(id, r.all[id])) {
			r.Fatalf("point %d is lost", id)
		}
	})
}

// churn does the i-th update of a workload that keeps n as it is. A one-sided one
// inserts past the upper right corner and deletes on the left.
func (r *trial) churn(i int, oneSided bool) trace.Counts {
	r.Helper()
	switch {
	case i%2 == 0 && oneSided:
		return r.insert(slices.Repeat([]float64{100 + float64(i)/1000}, r.dim))
	case i%2 == 0:
		return r.insert(r.point())
	case oneSided:
		return r.remove(0)
	}
	return r.remove(r.IntN(len(r.held)))
}

func (r *trial) check() {
	r.Helper()
	if err := r.Check(); err != nil || r.Len() != len(r.held) {
		r.Fatalf("%d of %d points: %v", r.Len(), len(r.held), err)
	}
}
