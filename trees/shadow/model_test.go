package shadow_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/partition"
	"rangelab/trees/rangetree"
	"rangelab/trees/shadow"
	"rangelab/trees/unionfind"
)

// A pair is a shadow of a structure, as the crash, cut and kill tests try it.
type pair struct {
	name    string
	method  shadow.Method
	dim     int // 0 for union-find, which has as many elements as others have points
	build   func(*geom.Points) (shadow.Structure, error)
	options shadow.Options
	setting shadow.Setting
	// update and recovery are the most accesses. An update of 0 has no bound.
	update, recovery int
	// between and inside are what a cut gives, between two writes and inside one: some of
	// "after before error". Inside a write the result may always be the state on either side.
	between, inside string
	// agrees compares the structure's answers with the model's. Nil means boxes or finds.
	agrees func(shadow.Structure, *model) error
}

// pairs is added to by the init of any file.
var pairs = []pair{
	{name: "blocks", method: shadow.Blocks, dim: 2, build: rangeTree(rangetree.Options{Alpha: 0.3, Slack: 2, Search: rangetree.Walk}), options: shadow.Options{B: 4}, update: 3, recovery: 1, between: "after error", inside: "error"},
	{name: "blocks line", method: shadow.Blocks, dim: 1, build: rangeTree(rangetree.Options{}), options: shadow.Options{B: 8}, update: 2, recovery: 1, between: "after error", inside: "error"},
	{name: "blocks space", method: shadow.Blocks, dim: 3, build: rangeTree(rangetree.Options{Growth: rangetree.Log, Eps: 0.7}), options: shadow.Options{B: 5, LabelBytes: 1}, update: 3, recovery: 1, between: "after error", inside: "error"},
	{name: "copy", method: shadow.Copy, dim: 2, build: rangeTree(rangetree.Options{Growth: rangetree.LogLog, Eps: 1}), recovery: 1, between: "after error", inside: "error"},
	{name: "copy reduced", method: shadow.Copy, dim: 2, build: reduced, recovery: 1, between: "after error", inside: "error"},
	{name: "checkpoint", method: shadow.Checkpoint, dim: 2, build: rangeTree(rangetree.Options{Growth: rangetree.Log}), update: 1, recovery: 1, between: "after", inside: "error"},
	{name: "checkpoint sets", method: shadow.Checkpoint, build: forest(3, unionfind.IUF), update: 1, recovery: 1, between: "after", inside: "error"},
	{name: "changes", method: shadow.Changes, dim: 2, build: rangeTree(rangetree.Options{Alpha: 0.1}), update: 1, recovery: 1, between: "after", inside: "error"},
	{name: "changes sets", method: shadow.Changes, build: forest(2, unionfind.UF), options: shadow.Options{Every: 5}, update: 1, recovery: 1, between: "after", inside: "error"},
	{name: "worstcase", method: shadow.WorstCase, dim: 2, build: rangeTree(rangetree.Options{Slack: 3}), update: 2, recovery: 3, between: "after before", inside: "error"},
	{name: "worstcase space", method: shadow.WorstCase, dim: 3, build: rangeTree(rangetree.Options{}), update: 2, recovery: 3, between: "after before", inside: "error"},
	{name: "worstcase sets", method: shadow.WorstCase, build: forest(2, unionfind.IUF), update: 2, recovery: 3, between: "after before", inside: "error"},
}

func rangeTree(o rangetree.Options) func(*geom.Points) (shadow.Structure, error) {
	return func(p *geom.Points) (shadow.Structure, error) { return rangetree.New(p, o) }
}

func reduced(p *geom.Points) (shadow.Structure, error) {
	return partition.New(p, partition.Options{Scheme: partition.Reduced, Alpha: 0.2})
}

func forest(k int, v unionfind.Variant) func(*geom.Points) (shadow.Structure, error) {
	return func(p *geom.Points) (shadow.Structure, error) {
		return unionfind.New(p.Len(), unionfind.Options{K: k, Variant: v})
	}
}

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func eachPair(t *testing.T, test func(*testing.T, pair)) {
	for _, p := range pairs {
		t.Run(p.name, func(t *testing.T) { test(t, p) })
	}
}

// A model is what a structure should hold, kept in the plainest way.
type model struct {
	dim     int
	points  map[geom.ID][]float64
	labels  map[geom.ID]string
	next    geom.ID
	set     []int // the name of each element's
	updates int
	options string
}

// start returns a structure on n points, of which one more has come and gone, and its model.
func (p pair) start(n int) (shadow.Structure, shadow.Options, *model) {
	m := &model{dim: p.dim, points: map[geom.ID][]float64{}, labels: map[geom.ID]string{}}
	all, o := must(geom.NewPoints(max(p.dim, 1), nil)), p.options
	for i := range n + 1 {
		at, label := place(rand.New(rand.NewPCG(uint64(i), 1)), all.Dim())
		must(all.Add(at))
		if o.Labels = append(o.Labels, label); i < n {
			m.points[geom.ID(i)], m.labels[geom.ID(i)], m.set = at, label, append(m.set, i)
		}
	}
	if m.next = all.NextID(); p.dim == 0 {
		o.Labels = nil
	}
	s := must(p.build(must(all.Select(slices.Collect(maps.Keys(m.points))))))
	m.options = optionsOf(s)
	return s, o, m
}

// place returns a point of a small grid, so that ties are common, and often a label.
func place(r *rand.Rand, dim int) (at []float64, label string) {
	for range dim {
		at = append(at, float64(r.IntN(12)-3))
	}
	return at, strings.Repeat("å", max(r.IntN(9)-3, 0)*(1+9*(r.IntN(16)/15)))
}

// optionsOf prints the result of a structure's Options method, if it has one, without its functions.
func optionsOf(s shadow.Structure) (options string) {
	if method := reflect.ValueOf(s).MethodByName("Options"); method.IsValid() {
		for o, i := method.Call(nil)[0], 0; i < o.NumField(); i++ {
			if o.Field(i).Kind() != reflect.Func {
				options += fmt.Sprint(o.Field(i), " ")
			}
		}
	}
	return options
}

// advance makes the next update of a fixed workload in the model and, unless s is nil,
// in a shadow and its structure. The points dwindle to none, and grow again, in waves.
func (m *model) advance(s *shadow.Shadow) error {
	m.updates++
	r := rand.New(rand.NewPCG(uint64(m.updates), 2))
	switch growing := m.updates/40%2 == 1; {
	case m.dim == 0:
		a, b := r.IntN(len(m.set)), r.IntN(len(m.set))
		low, high := min(m.set[a], m.set[b]), max(m.set[a], m.set[b])
		for i, name := range m.set {
			if name == high {
				m.set[i] = low
			}
		}
		if s != nil {
			s.Structure().(*unionfind.Forest).Union(a, b)
			return s.United(a, b)
		}
	case len(m.points) == 0 || growing == (r.IntN(6) > 0):
		at, label := place(r, m.dim)
		if m.points[m.next], m.labels[m.next], m.next = at, label, m.next+1; s != nil {
			id, err := s.Structure().(trees.Dynamic).Insert(at)
			if err != nil || id != m.next-1 {
				return fmt.Errorf("a new point got id %d, want %d: %w", id, m.next-1, err)
			}
			return s.Inserted(id, label)
		}
	default:
		id := m.ids()[r.IntN(len(m.points))]
		if delete(m.points, id); s != nil {
			s.Structure().(trees.Dynamic).Delete(id)
			return s.Deleted(id)
		}
	}
	return nil
}

func (m *model) ids() []geom.ID { return slices.Sorted(maps.Keys(m.points)) }

func (m *model) clone() *model {
	c := *m
	c.points, c.labels, c.set = maps.Clone(m.points), maps.Clone(m.labels), slices.Clone(m.set)
	return &c
}

// check returns the first way in which a shadow's structure is not the model.
func (p pair) check(s *shadow.Shadow, m *model) error {
	structure := s.Structure()
	if structure.Len() != len(m.points) || optionsOf(structure) != m.options || s.Method() != p.method {
		return fmt.Errorf("it has %d points and the options %s, want %d and %s", structure.Len(), optionsOf(structure), len(m.points), m.options)
	}
	for id := range m.points {
		if p.dim > 0 && s.Label(id) != m.labels[id] {
			return fmt.Errorf("point %d has the label %q, want %q", id, s.Label(id), m.labels[id])
		}
	}
	agrees := p.agrees
	if agrees == nil {
		agrees = plainAnswers
	}
	return cmp.Or(structure.(interface{ Check() error }).Check(), agrees(structure, m))
}

// plainAnswers asks for each element's set, or for everything and for the place of each point.
func plainAnswers(s shadow.Structure, m *model) error {
	if f, ok := s.(*unionfind.Forest); ok {
		for a, want := range m.set {
			if got := f.Find(a); got != want {
				return fmt.Errorf("%d is in set %d, want %d", a, got, want)
			}
		}
		return nil
	}
	boxes, ids := []geom.Box{geom.Everything(m.dim)}, m.ids()
	for _, at := range m.points {
		boxes = append(boxes, geom.Box{Min: at, Max: at})
	}
	for _, b := range boxes {
		want := slices.DeleteFunc(slices.Clone(ids), func(id geom.ID) bool { return !b.Contains(m.points[id]) })
		if got := slices.Sorted(slices.Values(s.(trees.Index).Report(nil, b))); !slices.Equal(got, want) {
			return fmt.Errorf("the box %v has %v, want %v", b, got, want)
		}
	}
	return nil
}
