// Package measure runs real structures on seeded points, sums what they trace,
// and draws the costs over the proved bounds. It counts nodes and never time,
// so a plan gives the same counts on every machine.
package measure

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/words"
	"rangelab/trees"
)

// A Variable is what changes along a chart's horizontal axis.
type Variable string

// The variables.
const (
	Points  Variable = "n"
	Slack   Variable = "m"
	Balance Variable = "alpha"
)

// Option returns the key of the tree option that sets the variable, or "".
func (v Variable) Option() string {
	return map[Variable]string{Slack: "slack", Balance: "alpha"}[v]
}

// Name returns what an axis calls the variable.
func (v Variable) Name() string {
	return map[Variable]string{Points: "points n", Slack: "slack m", Balance: "balance α"}[v]
}

// The limits of a plan. Updates add half as many points again, which must stay
// within geom.MaxPoints, and a chart has only so many kinds of marker.
const (
	MaxPoints = geom.MaxPoints / 2
	MaxTrees  = 12
)

// A Plan says what to measure. Start from Default.
type Plan struct {
	Trees      []lesson.Tree
	Quantities []Quantity
	Vary       Variable
	Values     []string // of the variable, as a lesson writes them; nil is a usual series
	N          int      // the points; if they vary, the last of the usual series
	Dims       int
	Shape      geom.Shape
	Seed       uint64
	Queries    int
	Ascending  bool  // whether updates insert on the right and delete on the left
	Memory     int64 // the limit on a structure's size; 0 is the default
}

// Default returns a plan that takes about a second for each tree.
func Default(trees ...lesson.Tree) Plan {
	return Plan{Trees: trees, Quantities: Quantities(), Vary: Points, N: 1 << 14, Dims: 2, Shape: geom.Uniform, Seed: 1, Queries: 200}
}

// UsualPoints returns the n at which each of the trees takes a few seconds at most. An
// update on a disk moves whole parts, so n of them take quadratic time.
func UsualPoints(trees []lesson.Tree, dims int) int {
	if slices.ContainsFunc(trees, OnDisk) || slices.ContainsFunc(trees, Copied) {
		return [...]int{4096, 1024, 256, 64}[min(max(dims-2, 0), 3)]
	}
	return Default().N
}

// ParseTree reads what follows the word tree in a lesson.
func ParseTree(s string) (lesson.Tree, error) {
	line, err := lesson.ParseLine("tree " + s)
	if err != nil {
		return lesson.Tree{}, fmt.Errorf("%s: %w", words.Quote(s), err)
	}
	return line.Statement.(lesson.Tree), nil
}

// Label returns the text that ParseTree reads as tree.
func Label(tree lesson.Tree) string { return strings.TrimPrefix(tree.String(), "tree ") }

// aged reports whether size and queries are measured after the updates. A build
// is perfectly balanced whatever α is, so only updates can show what α does.
func (p *Plan) aged() bool { return p.Vary == Balance }

// A setting is one value of the variable.
type setting struct {
	value string
	x     float64
	n     int
}

func (p *Plan) usualValues() (values []string) {
	switch p.Vary {
	case Slack:
		return strings.Fields("1 2 3 4 5 6 7 8")
	case Balance:
		for _, tree := range p.Trees {
			values = append(values, alphas(tree)...)
		}
		return values
	}
	for n := 16; n < p.N; n *= 2 {
		values = append(values, strconv.Itoa(n))
	}
	return append(values, strconv.Itoa(p.N))
}

// alphas returns the values on a structure's slider for α, if it has one.
func alphas(tree lesson.Tree) []string {
	for _, k := range catalogue.All.SceneOf(tree).Knobs {
		if k.Key == Balance.Option() {
			return k.Values
		}
	}
	return nil
}

// settings returns the variable's values in ascending order, each once.
func (p *Plan) settings() ([]setting, error) {
	values := p.Values
	if len(values) == 0 {
		values = p.usualValues()
	}
	var all []setting
	for _, value := range values {
		s := setting{value: strings.TrimSpace(value), n: p.N}
		var err error
		switch p.Vary {
		case Points:
			s.n, err = lesson.Whole("n", s.value, 2, MaxPoints)
			s.x = float64(s.n)
		case Slack:
			var m int
			m, err = lesson.Whole("m", s.value, 1, 64)
			s.x = float64(m)
		case Balance:
			if s.x, err = (lesson.Options{{Key: "alpha", Value: s.value}}).Alpha(); err == nil && s.x < 0.001 {
				err = fmt.Errorf("alpha must be at least 0.001 to be measured, not %s", words.Quote(s.value))
			}
		default:
			err = words.Unknown("variable", string(p.Vary), []string{string(Points), string(Slack), string(Balance)})
		}
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(append(all, s), func(t setting) bool { return t.x >= s.x }); i == len(all) || all[i].x != s.x {
			all = slices.Insert(all, i, s)
		}
	}
	return all, nil
}

// textbook turns off the shortcuts that would switch themselves on past 1,000
// points, so that one series is one algorithm.
var textbook = lesson.Options{{Key: "bucket", Value: "1"}, {Key: "cutoff", Value: "0"}}

// series checks the plan, and returns an empty series for each tree.
func (p *Plan) series() ([]Series, error) {
	switch {
	case len(p.Trees) == 0:
		return nil, errors.New("choose a structure to measure")
	case len(p.Trees) > MaxTrees:
		return nil, fmt.Errorf("the limit is %d structures at once; leave some out", MaxTrees)
	case p.N < 2 || p.N > MaxPoints:
		return nil, fmt.Errorf("the number of points must be from 2 to %s, not %s", words.Int(MaxPoints), words.Int(p.N))
	case p.Dims < 1 || p.Dims > geom.MaxDim:
		return nil, fmt.Errorf("a point has 1 to %d coordinates, not %d", geom.MaxDim, p.Dims)
	case p.Queries < 1 || p.Queries > lesson.MaxOperations:
		return nil, fmt.Errorf("the number of queries must be from 1 to %s, not %s", words.Int(lesson.MaxOperations), words.Int(p.Queries))
	}
	var all []Series
	option, varies := p.Vary.Option(), p.Vary == Points
	for _, tree := range p.Trees {
		if tree.Options.Get(option) != "" {
			return nil, fmt.Errorf("%s sets %s, which is what varies; leave it out", words.Quote(Label(tree)), option)
		}
		// A build on two points finds a wrong name or option before any long run.
		_, built, err := p.build(tree, 2, nil)
		if err != nil {
			return nil, err
		}
		w := built.World
		for _, o := range textbook {
			if !w.Structure.Workload.AsGiven && slices.Contains(w.Structure.Options, o.Key) && tree.Options.Get(o.Key) == "" {
				tree.Options = tree.Options.With(o.Key, o.Value)
			}
		}
		_, dynamic := w.Index.(trees.Dynamic)
		s := Series{Tree: tree, structure: w.Structure, method: w.Request.Method, dynamic: dynamic || w.Structure.Workload.Update != nil, follows: slices.Contains(w.Structure.Options, option)}
		s.follows = s.follows && (p.Vary != Balance || alphas(tree) != nil)
		all, varies = append(all, s), varies || s.follows
	}
	if i := slices.IndexFunc(p.Quantities, Quantity.OfCopies); i >= 0 && !slices.ContainsFunc(p.Trees, Copied) {
		return nil, fmt.Errorf("%s is for a structure with a shadow or clients, such as 'range shadow=blocks' or 'weight protocol=path'", p.Quantities[i])
	}
	if i := slices.IndexFunc(p.Quantities, Quantity.OnDisk); i >= 0 && !slices.ContainsFunc(p.Trees, OnDisk) {
		return nil, fmt.Errorf("%s is measured on a disk, and none of these structures is on one; add one such as modified", p.Quantities[i])
	}
	if !varies {
		return nil, fmt.Errorf("none of these structures has a %s to vary; add range, or vary n", p.Vary.Name())
	}
	return all, nil
}

// build does what a lesson's random and tree lines do.
func (p *Plan) build(tree lesson.Tree, n int, progress trees.Progress) (*run.Machine, *run.Op, error) {
	m := catalogue.All.NewMachine(p.Memory)
	m.Progress = progress
	if sized := catalogue.All.SceneOf(tree).Workload.Sized; sized != nil {
		tree.Options = sized(tree.Options, n)
	}
	if _, err := m.Do(lesson.Line{Statement: lesson.Random{N: n, Seed: p.Seed, Dims: p.Dims, Shape: p.Shape}}); err != nil {
		return nil, nil, err
	}
	built, err := do(m, tree)
	return m, built, err
}

// do carries out a statement that is an operation.
func do(m *run.Machine, s lesson.Statement) (*run.Op, error) {
	ops, err := m.Do(lesson.Line{Statement: s})
	if err != nil {
		return nil, err
	}
	return ops[len(ops)-1], nil
}
