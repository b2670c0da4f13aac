// Package scanscene shows the baseline: an unordered list above the plane. With
// subsets=show it also sets three choices of canonical subsets side by side,
// counted on the points held.
package scanscene

import (
	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/trees/scan"
)

// Scene is the scan's entry in the catalogue.
var Scene = stage.Scene{
	Structure: run.Structure{
		Name:    "scan",
		Title:   "Linear scan",
		Summary: "the baseline: an unordered list, and a test of every point",
		Options: []string{"subsets"},
		Bounds:  run.Bounds{Size: linear, Query: linear, Update: run.Bound{Formula: "1", At: func(run.Parameters) float64 { return 1 }}},
		Build:   build,
	},
	Knobs: []stage.Knob{{
		Key: "subsets", Label: "subsets", Default: "hide", Values: []string{"hide", "show"},
		Help: "After stats and queries, compare three choices of canonical subsets",
	}},
	Variants: []string{"", "subsets=show"},
	Script:   scripts.Script,
}

var linear = run.Bound{Formula: "n", At: func(p run.Parameters) float64 { return p.N }}

func showsSubsets(o lesson.Options) (bool, error) {
	choice, err := o.Choice("subsets", "hide", "show")
	return choice == 1, err
}

func build(p *geom.Points, given lesson.Options, s run.Setting) (run.Index, error) {
	if _, err := showsSubsets(given); err != nil {
		return nil, err
	}
	return stage.Built(scan.New(p, scan.Options{Memory: s.Memory, Tracer: s.Tracer, Progress: s.Progress}))
}

// A subject is an operation and the list that it ran on.
type subject struct {
	stage.Subject
	list    *scan.Tree
	subsets bool
}

// A step draws itself.
type step func(c *stage.Canvas) stage.Narration

type steps []step

func (s steps) Len() int { return len(s) }

func (s steps) Draw(c *stage.Canvas, i int) stage.Narration { return s[i](c) }

func (s subject) tell(draw func(*stage.Canvas), active stage.Line, caption string, counters []stage.Counter) step {
	return func(c *stage.Canvas) stage.Narration {
		draw(c)
		return stage.Narration{Caption: caption, Code: s.code(active), Counters: counters}
	}
}

// still returns a step that shows the list.
func (s subject) still(sh stepState, active stage.Line, caption string, counters ...stage.Counter) step {
	return s.tell(func(c *stage.Canvas) { s.draw(c, sh) }, active, caption, counters)
}

var scripts = stage.Scripts[subject]{
	Subject: func(op *run.Op) subject {
		subsets, _ := showsSubsets(op.World.Tree.Options) // the build has checked it
		return subject{stage.NewSubject(op, nil), op.World.Index.(*scan.Tree), subsets}
	},
	Build: subject.build, Query: subject.query, Stats: subject.stats,
	Other: map[run.Kind]func(subject) stage.Script{run.Insert: subject.insert, run.Delete: subject.delete, run.Nearest: subject.nearest},
}

// The lines of pseudocode.
const (
	appendPoint = stage.FirstLine + iota
	lookUp
	fillGap
	testPoint
	takePoint
	countEntries
	singletons // and the other two families, in their order
	_
	_
	shatter
	sumBound
)

func (s subject) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	switch s.Op.Kind {
	case run.Query, run.Count:
		name, take := "Query", "report p"
		if s.Counting() {
			name, take = "Count", "count p"
		}
		l.Add(stage.Start, name+"(list, box)")
		l.Add(testPoint, "test each point p of the list:")
		l.Add(takePoint, "  if p is in the box, "+take)
		l.Add(stage.Finish, "return the answer")
		l.AddIf(s.subsets, stage.Heading, "The same answer, from subsets")
		l.AddIf(s.subsets, singletons, "one singleton for each point")
		l.AddIf(s.subsets, singletons+1, "the subtrees that a search takes")
		l.AddIf(s.subsets, singletons+2, "the one range that is the answer")
	case run.Nearest:
		l.Add(stage.Start, "Nearest(list, q)")
		l.Add(testPoint, "measure from q to each point p:")
		l.Add(takePoint, "  if p beats best, best ← p")
		l.Add(stage.Finish, "return best")
	case run.Insert:
		l.Add(stage.Start, "Insert(list, p)")
		l.Add(appendPoint, "put p at the end; note its place")
	case run.Delete:
		l.Add(stage.Start, "Delete(list, p)")
		l.Add(lookUp, "look up p's place by its id")
		l.Add(fillGap, "move the last entry there")
	case run.Stats:
		l.Add(stage.Start, "Size(list)")
		l.Add(countEntries, "count the entries")
		l.AddIf(s.subsets, stage.Heading, "Subsets that could be stored")
		l.AddIf(s.subsets, singletons, "each point by itself")
		l.AddIf(s.subsets, singletons+1, "each subtree of a range tree")
		l.AddIf(s.subsets, singletons+2, "each set that a box cuts out")
		l.AddIf(s.subsets, stage.Heading, "How many ranges can there be?")
		l.AddIf(s.subsets, shatter, "VC-dimension k ≤ 2d")
		l.AddIf(s.subsets, sumBound, "ranges ≤ C(n,0) + … + C(n,k)")
	default:
		l.Add(stage.Start, "Build(points)")
		l.Add(appendPoint, "list them as they come")
	}
	return l.Lines
}
