package conformance

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/testkit"
	"rangelab/trees"
)

func TestMain(m *testing.M) { testkit.Main(m) }

var awkward = []float64{
	-math.MaxFloat64, -1e308, -1, -5e-324, math.Copysign(0, -1), 0, 5e-324,
	math.Nextafter(1, 0), 1, math.Nextafter(1, 2), 1e308, math.MaxFloat64,
}

var numberKinds = []*rapid.Generator[float64]{
	rapid.SampledFrom(awkward),
	rapid.SampledFrom([]float64{1, 2, 3}),
	rapid.Map(rapid.IntRange(0, 40), func(i int) float64 { return float64(i) }),
	rapid.Float64Range(-100, 100),
}

func drawBox(t *rapid.T, dim int, number *rapid.Generator[float64]) geom.Box {
	b := geom.Everything(dim)
	for i := range dim {
		x, y := number.Draw(t, "end"), number.Draw(t, "end")
		open := rapid.IntRange(0, 3+dim).Draw(t, "open")
		if open < 2 || open == 3 {
			b.Min[i] = min(x, y)
		}
		if open < 3 {
			b.Max[i] = max(x, y)
		}
	}
	return b
}

func TestAnyMixOfOperations(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		rapid.Check(t, func(t *rapid.T) {
			dim := rapid.SampledFrom(slices.DeleteFunc([]int{2, 1, 3, 2, 4, 8}, func(d int) bool { return !v.Takes(d) })).Draw(t, "dim")
			number := rapid.SampledFrom(numberKinds).Draw(t, "numbers")
			most := []int{0, 80, 60, 30, 16, 0, 0, 0, 6}[dim] // the size grows quickly with the coordinates
			n := rapid.IntRange(0, most).Draw(t, "n")
			p := v.build(t, dim, rapid.SliceOfN(number, n*dim, n*dim).Draw(t, "coords"))
			actions := map[string]func(*rapid.T){"query": func(t *rapid.T) { p.query(drawBox(t, dim, number)) }}
			if p.dynamic() {
				actions["insert"] = func(t *rapid.T) { p.insert(rapid.SliceOfN(number, dim, dim).Draw(t, "point")...) }
				actions["delete"] = func(t *rapid.T) { p.delete(geom.ID(rapid.IntRange(-1, len(p.all)).Draw(t, "id"))) }
			}
			if _, ok := p.index.(trees.Nearester); ok {
				actions["nearest"] = func(t *rapid.T) { p.nearest(rapid.SliceOfN(number, dim, dim).Draw(t, "place")) }
			}
			if _, ok := p.index.(run.Searcher); ok && dim == 1 {
				actions["member"] = func(t *rapid.T) { p.member(number.Draw(t, "place")) }
			}
			if r, ok := p.index.(trees.Rewinder); ok {
				actions["mark"], actions["seek"] = rewinding(p, r)
			}
			t.Repeat(actions)
		})
	})
}

// rewinding returns actions that mark the present state and return to a marked one.
func rewinding(p *pair, r trees.Rewinder) (mark, seek func(*rapid.T)) {
	type state struct {
		version trees.Version
		model   pair
	}
	var states []state
	at := -1
	mark = func(*rapid.T) {
		states, at = append(states[:at+1], state{r.Mark(), *p}), at+1
	}
	seek = func(t *rapid.T) {
		if at < 0 {
			t.Skip("nothing is marked")
		}
		if now := states[at].model; len(now.all) != len(p.all) || len(now.held) != len(p.held) || p.Restless {
			states = states[:at+1] // an update discarded the later ones
		}
		at = rapid.IntRange(0, len(states)-1).Draw(t, "version")
		if !r.Seek(states[at].version) {
			t.Fatalf("version %d is gone", states[at].version)
		}
		*p = states[at].model
		p.check()
	}
	return mark, seek
}

func TestOrdinaryInput(t *testing.T) {
	sets := map[string]func(i int) (x, y float64){
		"distinct":    func(i int) (float64, float64) { return float64(i), float64(i * 7 % 64) },
		"all equal":   func(int) (float64, float64) { return 1, 1 },
		"on one row":  func(i int) (float64, float64) { return float64(i), 1 },
		"on a column": func(i int) (float64, float64) { return 1, float64(-i) },
		"awkward":     func(i int) (float64, float64) { return awkward[i%len(awkward)], awkward[i/3%len(awkward)] },
	}
	eachInThePlane(t, func(t *testing.T, v variant) {
		for _, point := range sets {
			for _, n := range []int{0, 1, 2, 3, 16, 17, 64} {
				var coords []float64
				for i := range n {
					x, y := point(i)
					coords = append(coords, x, y)
				}
				p := v.build(t, 2, coords)
				queryEdges(p)
				if !p.dynamic() {
					continue
				}
				for id := range geom.ID(n) {
					p.delete(id)
				}
				queryEdges(p)
				for _, again := range p.all {
					p.insert(again...)
				}
				queryEdges(p)
			}
		}
	})
}

// queryEdges tries boxes that have points on their corners, of zero size too.
func queryEdges(p *pair) {
	p.query(geom.Everything(2))
	for i, a := range p.all {
		b := p.all[(i*5+1)%len(p.all)]
		p.query(geom.Box{Min: a, Max: a})
		p.query(geom.Box{Min: []float64{a[0], math.Inf(-1)}, Max: []float64{a[0], math.Inf(1)}})
		p.query(geom.Box{Min: []float64{min(a[0], b[0]), min(a[1], b[1])}, Max: []float64{max(a[0], b[0]), max(a[1], b[1])}})
	}
}

func TestBadInputChangesNothing(t *testing.T) {
	eachInThePlane(t, func(t *testing.T, v variant) {
		p := v.build(t, 2, []float64{1, 1, 2, 2, 3, 3})
		for _, b := range []geom.Box{
			{}, geom.Everything(1), geom.Everything(3), {Min: []float64{0, 0}, Max: []float64{9}},
			{Min: []float64{3, 0}, Max: []float64{1, 9}}, {Min: []float64{0, math.NaN()}, Max: []float64{9, 9}},
		} {
			p.query(b)
		}
		if d, ok := p.index.(trees.Dynamic); ok {
			for _, point := range [][]float64{nil, {1}, {1, 2, 3}, {1, math.NaN()}, {math.Inf(1), 1}} {
				if _, err := d.Insert(point); err == nil {
					t.Errorf("%v was inserted", point)
				}
			}
			p.insert(4, 4)
		}
	})
}

func TestUntracedQueriesDoNotAllocate(t *testing.T) {
	eachInThePlane(t, func(t *testing.T, v variant) {
		if v.Refuse != nil {
			t.Skip("it is not for boxes")
		}
		var coords []float64
		for i := range 3000 {
			coords = append(coords, float64(i*7919%3001), float64(i*104729%3001))
		}
		p, b := v.build(t, 2, coords), geom.Box{Min: []float64{100, 200}, Max: []float64{2500, 1800}}
		buffer := make([]geom.ID, 0, 3000)
		if allocations := testing.AllocsPerRun(10, func() { p.index.Report(buffer, b); p.index.Count(b) }); allocations != 0 {
			t.Errorf("%v allocations", allocations)
		}
	})
}

// A boxCase is a file of another project's test data.
type boxCase struct {
	Bounds  string
	Points  [][]float64 // x, y, and perhaps a weight
	Queries []boxOp
	Ops     []boxOp
	Removal struct {
		Remove    []geom.ID `json:"remove_ids"`
		Remaining []geom.ID `json:"remaining_ids"`
	}
}

type boxOp struct {
	Lo, Hi, Add []float64
	IDs         []geom.ID
	Sum         *int64
}

func TestCasesOfOtherProjects(t *testing.T) {
	dir := testkit.Shared(t, "cases")
	paths, _ := filepath.Glob(filepath.Join(dir, "lc_*rectangle_sum*.json"))
	if len(paths) == 0 {
		t.Fatal("no rectangle cases")
	}
	for _, path := range append(paths, filepath.Join(dir, "kdbush.json"), filepath.Join(dir, "rbush.json")) {
		var c boxCase
		data, err := os.ReadFile(path)
		if err == nil {
			err = json.Unmarshal(data, &c)
		}
		if err != nil || len(c.Queries)+len(c.Ops) == 0 {
			t.Fatalf("%s has no operations: %v", path, err)
		}
		t.Run(filepath.Base(path), func(t *testing.T) { eachInThePlane(t, c.run) })
	}
}

func (c *boxCase) run(t *testing.T, v variant) {
	var coords []float64
	for _, point := range c.Points {
		coords = append(coords, point[:2]...)
	}
	p, rows, stale := v.build(t, 2, coords), slices.Clip(c.Points), false
	for _, op := range slices.Concat(c.Queries, c.Ops) {
		if op.Add != nil {
			if rows = append(rows, op.Add); p.dynamic() {
				p.insert(op.Add[:2]...)
			} else {
				coords, stale = append(coords, op.Add[:2]...), true
			}
			continue
		}
		if stale { // a static structure is built again for each query that follows an addition
			p, stale = v.build(t, 2, coords), false
		}
		b := geom.Box{Min: op.Lo, Max: op.Hi}
		if strings.HasPrefix(c.Bounds, "half-open") {
			b.Max = []float64{op.Hi[0] - 1, op.Hi[1] - 1}
		}
		ids := p.query(b)
		if op.Sum == nil {
			if !slices.Equal(ids, op.IDs) {
				t.Fatalf("%v: got %v, want %v", b, ids, op.IDs)
			}
			continue
		}
		var sum int64
		for _, id := range ids {
			sum += int64(rows[id][2])
		}
		if sum != *op.Sum {
			t.Fatalf("%v: the weights sum to %d, want %d", b, sum, *op.Sum)
		}
	}
	if c.Removal.Remove == nil || !p.dynamic() {
		return
	}
	for _, id := range c.Removal.Remove {
		p.delete(id)
	}
	if ids := p.query(geom.Everything(2)); !slices.Equal(ids, c.Removal.Remaining) {
		t.Errorf("%v remain, want %v", ids, c.Removal.Remaining)
	}
}
