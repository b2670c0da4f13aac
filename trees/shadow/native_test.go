package shadow_test

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/deferred"
	"rangelab/trees/disk"
	"rangelab/trees/hull"
	"rangelab/trees/logarithmic"
	"rangelab/trees/scan"
	"rangelab/trees/shadow"
	"rangelab/trees/trace"
	"rangelab/trees/unionfind"
)

// A meter counts at the device what a native shadow does.
type meter struct {
	*testing.T
	device *disk.Device
	shadow *shadow.Shadow
	random *rand.Rand
	held   []geom.ID
}

const meterBlock = 64

func (m *meter) ok(err error) {
	if m.Helper(); err != nil {
		m.Fatal(err)
	}
}

func newMeter(t *testing.T, n, dim int, build func(*geom.Points) (shadow.Structure, error)) *meter {
	m := &meter{T: t, random: rand.New(rand.NewPCG(uint64(n), 9))}
	p, err := geom.Random(n, dim, geom.Circle, 1)
	m.ok(err)
	structure, err := build(p)
	m.ok(err)
	m.device, err = disk.NewMemory(disk.Options{BlockSize: meterBlock})
	m.ok(err)
	m.shadow, err = shadow.New(structure, shadow.Native, m.device, shadow.Options{})
	m.ok(err)
	m.held = p.IDs()
	return m
}

func (m *meter) cost(do func() error) (seeks, bytes int) {
	m.Helper()
	before := m.device.Counts()
	m.ok(do())
	return m.device.Counts().Seeks - before.Seeks, int(m.device.Counts().Bytes - before.Bytes)
}

// update inserts a point near the left edge, or deletes any.
func (m *meter) update(insert bool, dim int) (seeks, bytes int) {
	tree := m.shadow.Structure().(trees.Dynamic)
	if insert {
		id, err := tree.Insert([]float64{10 * m.random.Float64(), 100 * m.random.Float64()}[:dim])
		m.ok(err)
		m.held = append(m.held, id)
		return m.cost(func() error { return m.shadow.Inserted(id, "") })
	}
	i := m.random.IntN(len(m.held))
	id := m.held[i]
	m.held = slices.Delete(m.held, i, i+1)
	tree.Delete(id)
	return m.cost(func() error { return m.shadow.Deleted(id) })
}

// crash holds a recovery to its accesses, and the disk to a size.
func (m *meter) crash(setting shadow.Setting, accesses, size int) {
	m.Helper()
	seeks, _ := m.cost(func() (err error) { m.shadow, err = shadow.Recover(m.device, setting); return err })
	blocks, err := m.device.Len()
	if m.ok(err); seeks != accesses || blocks*meterBlock > size {
		m.Fatalf("a recovery took %d accesses with %d bytes on the disk, want %d and at most %d", seeks, blocks*meterBlock, accesses, size)
	}
	m.ok(m.shadow.Structure().(interface{ Check() error }).Check())
}

func TestHullWritesOneBucket(t *testing.T) {
	for _, n := range []int{300, 3000} {
		m := newMeter(t, n, 2, func(p *geom.Points) (shadow.Structure, error) { return hull.New(p, hull.Options{}) })
		total, rewrites := 0, 0
		for i := range n / 3 {
			tree := m.shadow.Structure().(*hull.Tree)
			seeks, bytes := m.update(i%4 > 0, 2)
			_, alone := tree.Changed()
			if total += bytes; seeks != 1 || alone && bytes > 48*tree.BucketSize()+2*meterBlock {
				t.Fatalf("an update took %d accesses and %d bytes, where f is %d", seeks, bytes, tree.BucketSize())
			}
			if !alone {
				rewrites++
			}
			if i%50 > 0 {
				continue
			}
			m.crash(shadow.Setting{}, 1, 110*tree.Len())
			again := m.shadow.Structure().(*hull.Tree)
			for b := range tree.Buckets() {
				if again.BucketSize() != tree.BucketSize() || !reflect.DeepEqual(again.Leaf(b), tree.Leaf(b)) {
					t.Fatalf("bucket %d came back changed", b)
				}
			}
		}
		if mean, f := float64(total)/float64(n/3), float64(n)/math.Log2(float64(n)); rewrites == 0 || mean > 75*f {
			t.Errorf("on %d points an update wrote %.0f bytes with %d rebuilds, want at most 75 n / log n with some", n, mean, rewrites)
		}
	}
}

func TestHullOutgrowsItsSlot(t *testing.T) {
	m := newMeter(t, 40, 2, func(p *geom.Points) (shadow.Structure, error) { return hull.New(p, hull.Options{}) })
	label := strings.Repeat("long ", 200)
	id, err := m.shadow.Structure().(*hull.Tree).Insert([]float64{1, 2})
	m.ok(err)
	if seeks, _ := m.cost(func() error { return m.shadow.Inserted(id, label) }); seeks != 1 || m.shadow.Last().Action != shadow.Copied {
		t.Errorf("a long label took %d accesses and gave %+v", seeks, m.shadow.Last())
	}
	if m.crash(shadow.Setting{}, 1, 1<<15); m.shadow.Label(id) != label {
		t.Error("the label is lost")
	}
}

func TestLogarithmicWritesTheEnd(t *testing.T) {
	built := 0
	lists := func(p *geom.Points, _ int64, _ trees.Progress) (trees.Index, error) {
		built++
		return scan.New(p, scan.Options{})
	}
	for _, n := range []int{100, 1200} {
		m := newMeter(t, n, 2, func(p *geom.Points) (shadow.Structure, error) {
			return logarithmic.New(p, logarithmic.Options{Build: lists})
		})
		updates, total := 5*n/2, 0
		for i := range updates { // the deletions lead to a rebuild
			tree := m.shadow.Structure().(*logarithmic.Tree)
			seeks, bytes := m.update(i < n, 2)
			sizes := []int{}
			for _, r := range m.shadow.Layout(100) {
				if r.Role != shadow.Head {
					sizes = append(sizes, -r.Items)
				}
			}
			if total += bytes; seeks != 1 || !slices.IsSorted(sizes) {
				t.Fatalf("an update took %d accesses, and left sets of %v", seeks, sizes)
			}
			if i%(n/10) > 0 {
				continue
			}
			built = 0
			m.crash(shadow.Setting{Build: lists}, 1, 50*tree.Len()+2*meterBlock*(len(sizes)+1))
			again := m.shadow.Structure().(*logarithmic.Tree)
			stored, ghosts := tree.Blocks()
			if s, g := again.Blocks(); !reflect.DeepEqual(s, stored) || !reflect.DeepEqual(g, ghosts) || again.Deletions() != tree.Deletions() || built != len(sizes) {
				t.Fatalf("after update %d the sets came back changed, from %d builds", i, built)
			}
		}
		if most := 16*bits.Len(uint(n)) + 3*meterBlock; total/updates > most {
			t.Errorf("on %d points an update wrote %d bytes, want at most %d", n, total/updates, most)
		}
	}
}

func TestUnionWritesThreeSlots(t *testing.T) {
	for _, o := range []unionfind.Options{{K: 2}, {K: 2, Variant: unionfind.IUF}, {K: 5}, {K: 9, Variant: unionfind.IUF}} {
		const n = 600
		m := newMeter(t, 0, 1, func(*geom.Points) (shadow.Structure, error) { return unionfind.New(n, o) })
		seen := map[int]bool{}
		for i := range 3 * n {
			f, a, b := m.shadow.Structure().(*unionfind.Forest), m.random.IntN(n), m.random.IntN(n)
			apart := f.Find(a) != f.Find(b)
			f.Union(a, b)
			seeks, bytes := m.cost(func() error { return m.shadow.United(a, b) })
			if seen[seeks] = true; seeks > 3 || (seeks > 0) != apart || bytes > seeks*(26*o.K+2*meterBlock) {
				t.Fatalf("%+v: a union took %d accesses and %d bytes", o, seeks, bytes)
			}
			if i == n/2 { // a shadow can start on a forest that has grown
				var err error
				m.shadow, err = shadow.New(f, shadow.Native, m.device, shadow.Options{})
				m.ok(err)
			}
			if i%40 > 0 {
				continue
			}
			m.crash(shadow.Setting{}, 1, 90*n)
			for v := range trace.Ref(3 * n) {
				want, _ := f.Node(v)
				got, _ := m.shadow.Structure().(*unionfind.Forest).Node(v)
				if want.Parent != trace.Nil && want.Height > 0 {
					want.Name = got.Name // which means nothing there
				}
				if got != want {
					t.Fatalf("%+v: node %d came back as %+v, want %+v", o, v, got, want)
				}
			}
		}
		if len(seen) != 4 {
			t.Errorf("%+v: the unions took %v accesses, want each of 0 to 3", o, seen)
		}
	}
}

func TestDeferredAnswersBeforeItIsBuilt(t *testing.T) {
	for i, way := range []deferred.Update{deferred.Rotate, deferred.Dismantle, deferred.CrossOut, deferred.CrossOut} {
		dim, n := 1+i%2, []int{60, 2000}[i/2]
		m := newMeter(t, n, dim, func(p *geom.Points) (shadow.Structure, error) { return deferred.New(p, deferred.Options{Update: way}) })
		for step := range 600 {
			if seeks, bytes := m.update(step%3 > 0, dim); seeks != 2 || bytes > 6*meterBlock {
				t.Fatalf("an update on %d points took %d accesses and %d bytes", n, seeks, bytes)
			}
			if step%150 < 149 {
				continue
			}
			old, counts := m.shadow.Structure().(*deferred.Tree), trace.Counts{}
			m.crash(shadow.Setting{Tracer: counts.Add}, 3, 40*old.Len()+8*meterBlock)
			tree := m.shadow.Structure().(*deferred.Tree)
			if counts.Built != 1 || counts.Comparisons != 0 || tree.Options().Update != way {
				t.Fatalf("the recovery made %d nodes, with %d comparisons", counts.Built, counts.Comparisons)
			}
			corner := geom.Everything(dim)
			corner.Max = []float64{40, 60}[:dim]
			most := []int{bits.Len(uint(tree.Len())), 7 * tree.Len()}[dim-1]
			if got, want := tree.Count(corner), len(old.Report(nil, corner)); got != want || counts.Comparisons > most {
				t.Fatalf("the first count gave %d after %d comparisons, want %d after at most %d", got, counts.Comparisons, want, most)
			}
		}
	}
}

// A sorted list does not look for ties when it splits, and still must find them.
func TestDeferredFindsATieWithACrossedKey(t *testing.T) {
	p, _ := geom.NewPoints(1, []float64{5, 5, 5})
	tree, err := deferred.FromSorted(p, p.IDs(), deferred.Options{Update: deferred.CrossOut})
	if err != nil || !tree.Delete(1) || !tree.Member(5) {
		t.Errorf("5 is not found: %v", err)
	}
}

func TestNativeRefusesWhatDidNotHappen(t *testing.T) {
	m := newMeter(t, 0, 1, func(*geom.Points) (shadow.Structure, error) { return unionfind.New(6, unionfind.Options{}) })
	f := m.shadow.Structure().(*unionfind.Forest)
	if m.shadow.United(0, 1) == nil || m.shadow.United(7, 7) == nil {
		t.Error("a union that was not made is accepted")
	}
	f.Union(0, 1)
	m.ok(m.shadow.United(0, 1))
	f.Union(2, 3)
	if f.Union(4, 5); m.shadow.United(4, 5) == nil {
		t.Error("a union that was left out goes unnoticed")
	}

	m = newMeter(t, 9, 2, func(p *geom.Points) (shadow.Structure, error) { return hull.New(p, hull.Options{}) })
	id, err := m.shadow.Structure().(*hull.Tree).Insert([]float64{1, 1})
	if m.ok(err); m.shadow.Inserted(id+1, "") == nil {
		t.Error("a wrong id is accepted")
	}
	m.ok(m.shadow.Inserted(id, ""))
}
