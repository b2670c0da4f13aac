// Package rtscene shows the RT-tree: the main tree above the plane, and beside
// the plane the priority search tree that an operation is working in.
package rtscene

import (
	"math"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/scenes/internal/heapscene"
	"rangelab/trees/rt"
)

// Scene is the RT-tree's entry in the catalogue.
var Scene = stage.Scene{
	Structure: run.Structure{
		Name:              "rt",
		Title:             "RT-tree",
		Summary:           "a range tree of priority search trees: two three-sided queries under the split node",
		Options:           []string{"alpha"},
		Dims:              [2]int{2, geom.MaxDim},
		CountsByReporting: true,
		Rotates:           true,
		Bounds:            bounds,
		Build:             build,
	},
	Knobs:    []stage.Knob{stage.AlphaKnob},
	Variants: []string{"", "alpha=1/3", "alpha=0.05"},
	Script:   scripts.Script,
}

var bounds = run.Bounds{
	Size:  run.Bound{Formula: "n log^(d−1) n", At: func(p run.Parameters) float64 { return p.N * levels(p) }},
	Query: run.Bound{Formula: "log^(d−1) n", At: levels},
	Update: run.Bound{Formula: "log^d n", At: func(p run.Parameters) float64 {
		return levels(p) * math.Log2(p.N) / math.Pow(1-2*p.Alpha, p.D-1)
	}},
}

// levels is the height of a BB[α] tree, to the power d−1.
func levels(p run.Parameters) float64 { return math.Pow(math.Log(p.N)/-math.Log(1-p.Alpha), p.D-1) }

func build(p *geom.Points, given lesson.Options, s run.Setting) (run.Index, error) {
	alpha, err := given.Alpha()
	if err != nil {
		return nil, err
	}
	return stage.Built(rt.New(p, rt.Options{Alpha: alpha, Memory: s.Memory, Tracer: s.Tracer, Progress: s.Progress}))
}

// An update's search is on heapscene.OwnLine.
const (
	search = heapscene.OwnLine + iota
	part
	takeLeft
	takeRight
	takeBetween
	recurse
	change
	weigh
	associate
	sumMain
	sumLevel
)

// A subject is an operation and the RT-tree that it ran on.
type subject struct{ heapscene.Subject }

var scripts = stage.Scripts[subject]{
	Subject: func(op *run.Op) subject {
		last := op.World.Points.Dim() - 1
		return subject{heapscene.NewSubject(op, last, last-1)}
	},
	Build: subject.building, Query: subject.query, Update: subject.update, Stats: subject.stats,
}

// kind returns what a sentence calls the tree of a node in a tree on dim.
func (s subject) kind(dim int) string {
	if dim == s.Priority {
		return "priority search tree"
	}
	return "associated tree"
}
