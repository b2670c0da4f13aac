// Package layeredscene shows the layered range tree: the main tree above the
// plane, and beside the plane the sorted arrays along one path, with the
// bridges between them.
package layeredscene

import (
	"fmt"
	"math"
	"strings"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/layered"
	"rangelab/trees/trace"
)

// Scene is the layered range tree's entry in the catalogue.
var Scene = stage.Scene{
	Structure: run.Structure{
		Name:      "layered",
		Title:     "Layered range tree",
		Summary:   "static range tree with fractional cascading in the last two coordinates",
		Options:   []string{"cutoff"},
		Canonical: true,
		Bounds: run.Bounds{
			Size: run.Bound{Formula: "n log^(d−1) n", At: func(p run.Parameters) float64 { return p.N * math.Pow(math.Log2(p.N), p.D-1) }},
			Query: run.Bound{Formula: "log^max(d−1, 1) n", At: func(p run.Parameters) float64 {
				return math.Pow(math.Log2(p.N), max(p.D-1, 1))
			}},
		},
		Build: build,
	},
	Knobs: []stage.Knob{{
		Key: "cutoff", Label: "cutoff", Default: "auto",
		Values: []string{"auto", "0", "2", "4", "8", "16", "32", "64"},
		Help:   "A path stops, and tests the entries in range, once they are this few. 0 is never; auto is never up to 1,000 points",
	}},
	Variants: []string{"", "cutoff=0", "cutoff=2", "cutoff=100"},
	Script:   scripts.Script,
}

func build(p *geom.Points, given lesson.Options, s run.Setting) (run.Index, error) {
	o := layered.Options{Memory: s.Memory, Tracer: s.Tracer, Progress: s.Progress}
	if cutoff := given.Get("cutoff"); cutoff != "" && !strings.EqualFold(cutoff, "auto") {
		var err error
		if o.Cutoff, err = lesson.Whole("cutoff", cutoff, 0, math.MaxInt32); err != nil {
			return nil, fmt.Errorf("cutoff must be a whole number, 0 for none, or auto, not %s", words.Quote(cutoff))
		}
		if o.Cutoff == 0 {
			o.Cutoff = layered.NoCutoff
		}
	}
	return stage.Built(layered.New(p, o))
}

// A subject is an operation and the tree that it ran on.
type subject struct {
	stage.Subject
	tree *layered.Tree
	last int // the coordinate of the arrays; their nodes are in trees on the one before
}

var scripts = stage.Scripts[subject]{
	Subject: func(op *run.Op) subject {
		tree := op.World.Index.(*layered.Tree)
		return subject{stage.NewSubject(op, tree), tree, op.World.Points.Dim() - 1}
	},
	Build: newBuild, Query: newQuery, Stats: newStats,
}

// A span is the entries of an array from from up to before to.
type span struct{ from, to int }

func (r span) size() int { return r.to - r.from }

func (r span) has(i int) bool { return r.from <= i && i < r.to }

// value returns the coordinate of entry i in v's array.
func (s subject) value(v trace.Ref, i int) float64 { return s.Points.Coord(s.tree.Array(v)[i], s.last) }

// bridge returns where entry i of v's array leads in the array of a child.
func (s subject) bridge(v trace.Ref, i int, child trace.Ref) int {
	left, right := s.tree.Bridges(v, i)
	if child == s.Node(v).Left {
		return left
	}
	return right
}

// bounds returns the box that a run of v's array spans in the last two
// coordinates. The run must not be empty.
func (s subject) bounds(v trace.Ref, r span) geom.Box {
	b, extent := geom.Everything(s.Dims), s.Extent(v, s.last-1)
	b.Min[s.last-1], b.Max[s.last-1] = extent.Min, extent.Max
	b.Min[s.last], b.Max[s.last] = s.value(v, r.from), s.value(v, r.to-1)
	return b
}

// addRun adds a run of v's array to a set of points.
func (s subject) addRun(set *stage.Answer, v trace.Ref, r span) {
	if r.size() > 0 {
		set.AddGroup(r.size(), s.bounds(v, r), func(dst []geom.ID) []geom.ID { return append(dst, s.tree.Array(v)[r.from:r.to]...) })
	}
}

// addSubtree adds the points under v, in a tree on coordinate dim, to a set.
func (s subject) addSubtree(set *stage.Answer, v trace.Ref, dim int) {
	b, extent, size := geom.Everything(s.Dims), s.Extent(v, dim), s.Node(v).Size
	b.Min[dim], b.Max[dim] = extent.Min, extent.Max
	set.AddGroup(size, b, func(dst []geom.ID) []geom.ID { return s.Leaves(dst, v, 0, size) })
}

func entries(n int) string { return words.Count(n, "entry") }

func arrays(n int) string { return words.Int(n) + stage.Agree(n, " array", " arrays") }
