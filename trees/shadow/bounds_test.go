package shadow_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/disk"
	"rangelab/trees/partition"
	"rangelab/trees/rangetree"
	"rangelab/trees/shadow"
	"rangelab/trees/trace"
	"rangelab/trees/unionfind"
)

// A bill is what a run of updates cost at the device, in blocks of 512 bytes.
type bill struct {
	seeks, mean float64 // of an update
	worst, file float64 // the most blocks of an update, and of the file
}

// spend makes random updates, of which some share are deletions.
func spend(t *testing.T, build func(*geom.Points) (shadow.Structure, error), m shadow.Method, n, updates int, deletions float64) (b bill, d *disk.Device) {
	t.Helper()
	p, r := must(geom.Random(n, 2, geom.Uniform, 1)), rand.New(rand.NewPCG(3, 4))
	structure, held, d := must(build(p)), p.IDs(), must(disk.NewMemory(disk.Options{}))
	s := must(shadow.New(structure, m, d, shadow.Options{}))
	for range updates {
		var err error
		before := d.Counts()
		if f, ok := structure.(*unionfind.Forest); ok {
			x, y := r.IntN(n), r.IntN(n)
			f.Union(x, y)
			err = s.United(x, y)
		} else if tree, i := structure.(trees.Dynamic), r.IntN(len(held)); r.Float64() < deletions {
			tree.Delete(held[i])
			err, held = s.Deleted(held[i]), slices.Delete(held, i, i+1)
		} else {
			held = append(held, must(tree.Insert([]float64{100 * r.Float64(), 100 * r.Float64()})))
			err = s.Inserted(held[len(held)-1], "")
		}
		if err != nil {
			t.Fatal(err)
		}
		blocks := float64(d.Counts().Bytes-before.Bytes) / 512
		b = bill{b.seeks + float64(d.Counts().Seeks-before.Seeks)/float64(updates), b.mean + blocks/float64(updates), max(b.worst, blocks), max(b.file, float64(must(d.Len())))}
	}
	return b, d
}

func TestBlocksMovedAndKept(t *testing.T) {
	tree, sets, free := rangeTree(rangetree.Options{}), forest(2, unionfind.UF), math.Inf(1)
	for _, n := range []float64{250, 2000} {
		log := math.Log2(n)
		for _, c := range []struct {
			name   string
			build  func(*geom.Points) (shadow.Structure, error)
			method shadow.Method
			most   bill
		}{
			{"blocks", tree, shadow.Blocks, bill{2.2, 2.3, 3, n / 4}},
			{"copy", tree, shadow.Copy, bill{log * log / 2, 0.6 * log * log, free, n * log / 8}},
			{"copy reduced", reduced, shadow.Copy, bill{2.1, n / 3, free, n * log}},
			{"checkpoint", tree, shadow.Checkpoint, bill{1, 1 + log*log/16, free, n * log / 6}},
			{"changes", tree, shadow.Changes, bill{1, 1.5, free, n / 3}},
			{"worstcase", tree, shadow.WorstCase, bill{2, 2, 2, n / 2}},
			{"checkpoint sets", sets, shadow.Checkpoint, bill{1, 2, free, n / 2}},
			{"changes sets", sets, shadow.Changes, bill{1, 5, free, n / 3}},
			{"worstcase sets", sets, shadow.WorstCase, bill{2, 3, 5, n}},
		} {
			const margin = 1e-9
			b, _ := spend(t, c.build, c.method, int(n), int(n), 0.5)
			if t.Logf("%s on %v: %+v", c.name, n, b); b.seeks > c.most.seeks+margin || b.mean > c.most.mean+margin || b.worst > c.most.worst || b.file > c.most.file {
				t.Errorf("%s on %v costs %+v, and the bound is %+v", c.name, n, b, c.most)
			}
		}
	}
}

func TestTheFileShrinksWithThePoints(t *testing.T) {
	for _, m := range []shadow.Method{shadow.Blocks, shadow.Changes, shadow.WorstCase} {
		if _, d := spend(t, rangeTree(rangetree.Options{}), m, 1500, 1470, 1); must(d.Len()) > 30 {
			t.Errorf("%s keeps %d blocks for 30 points", m, must(d.Len()))
		}
	}
}

func TestARecoverySortsNothingInThePlane(t *testing.T) {
	for dim, want := range map[int]map[shadow.Method]int{
		1: {shadow.Blocks: 0}, 2: {shadow.Blocks: 0, shadow.Changes: 0, shadow.WorstCase: 0}, 4: {shadow.Blocks: 2, shadow.Changes: 0},
	} {
		for m, sorts := range want {
			var built, again []trace.Kind
			into := func(kinds *[]trace.Kind) trace.Tracer {
				return func(e trace.Event) { *kinds = append(*kinds, e.Kind) }
			}
			tree := must(rangetree.New(must(geom.Random(60, dim, geom.Grid, 1)), rangetree.Options{Tracer: into(&built)}))
			d := must(disk.NewMemory(disk.Options{}))
			must(shadow.New(tree, m, d, shadow.Options{}))
			must(shadow.Recover(d, shadow.Setting{Tracer: into(&again)}))
			sortsAndGrow := func(n int) []trace.Kind { return append(slices.Repeat([]trace.Kind{trace.Sort}, n), trace.Grow) }
			if !slices.Equal(built, sortsAndGrow(dim)) || !slices.Equal(again, sortsAndGrow(sorts)) {
				t.Errorf("%s with %d coordinates: the build traced %v and the recovery %v", m, dim, built, again)
			}
		}
	}
}

func TestACopyHasTheVeryShape(t *testing.T) {
	eachPair(t, func(t *testing.T, p pair) {
		if p.method != shadow.Copy && p.method != shadow.Checkpoint || p.dim == 0 {
			return
		}
		structure, o, m := p.start(50)
		d := must(disk.NewMemory(disk.Options{}))
		s := must(shadow.New(structure, p.method, d, o))
		for range 60 {
			if err := m.advance(s); err != nil {
				t.Fatal(err)
			}
		}
		a, b := structure.(trees.View), must(shadow.Recover(d, shadow.Setting{})).Structure().(trees.View)
		for nodes := []trace.Ref{a.Root()}; len(nodes) > 0; nodes = nodes[1:] {
			if v := nodes[0]; v != trace.Nil {
				n := a.Node(v)
				if nodes = append(nodes, n.Left, n.Right, n.Assoc); n != b.Node(v) {
					t.Fatalf("node %d was %+v, and is %+v", v, n, b.Node(v))
				}
			}
		}
	})
}

func TestMisuseIsAnError(t *testing.T) {
	p, d := must(geom.Random(9, 2, geom.Uniform, 1)), must(disk.NewMemory(disk.Options{}))
	expect := func(err error, words string) {
		if t.Helper(); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want an error with %q", err, words)
		}
	}
	errOf := func(_ *shadow.Shadow, err error) error { return err }
	expect(errOf(shadow.Recover(d, shadow.Setting{})), "holds no shadow")
	parts := must(partition.New(p, partition.Options{}))
	expect(errOf(shadow.New(parts, shadow.Blocks, d, shadow.Options{})), "which takes copy")
	expect(errOf(shadow.New(parts, shadow.Copy, parts.Device(), shadow.Options{})), "give its shadow another")
	expect(errOf(shadow.New(parts, shadow.Copy, d, shadow.Options{B: 3})), "b must be")
	expect(errors.Join(d.Write(0, []byte("rlsh\x02\x01\x01")), errOf(shadow.Recover(d, shadow.Setting{}))), "format 2")

	for m := shadow.Blocks; m <= shadow.WorstCase; m++ {
		tree := must(rangetree.New(p, rangetree.Options{}))
		s := must(shadow.New(tree, m, d, shadow.Options{}))
		expect(s.United(0, 1), "makes unions")
		expect(s.Deleted(3), "tell the shadow of each update")
		tree.Delete(3)
		expect(s.Deleted(4), "not the one")
		if err := s.Deleted(3); err != nil {
			t.Errorf("%s after a refusal: %v", m, err)
		}
		id := must(tree.Insert([]float64{1, 2}))
		expect(s.Inserted(id-1, "wrong"), "the next point has id 9")
		if must(shadow.New(tree, shadow.Copy, must(disk.NewMemory(disk.Options{})), shadow.Options{})); m == shadow.Copy {
			expect(s.Inserted(id, ""), "another shadow")
		}
		expect(errOf(shadow.Recover(d, shadow.Setting{Memory: 100})), "the limit is 100 B")
	}
}
