// Package pstscene shows the priority search tree: each node with the height of
// the point that it holds, and the same heap drawn on the points in the plane.
package pstscene

import (
	"fmt"
	"math"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/scenes/internal/heapscene"
	"rangelab/trees/pst"
)

// Scene is the priority search tree's entry in the catalogue.
var Scene = stage.Scene{
	Structure: run.Structure{
		Name:              "pst",
		Title:             "Priority search tree",
		Summary:           "a half-balanced search tree on x that is a heap on y, for boxes open above",
		Dims:              [2]int{2, 2},
		CountsByReporting: true,
		Rotates:           true,
		ThreeSided:        true,
		Bounds: run.Bounds{
			Size:   run.Bound{Formula: "n", At: func(p run.Parameters) float64 { return p.N }},
			Query:  logarithmic,
			Update: logarithmic,
		},
		Build: build,
	},
	Variants: []string{""},
	Script:   scripts.Script,
}

var logarithmic = run.Bound{Formula: "log n", At: func(p run.Parameters) float64 { return math.Log2(p.N) }}

func build(p *geom.Points, _ lesson.Options, s run.Setting) (run.Index, error) {
	return stage.Built(pst.New(p, pst.Options{Memory: s.Memory, Tracer: s.Tracer, Progress: s.Progress}))
}

var scripts = stage.Scripts[heapscene.Subject]{
	Subject: func(op *run.Op) heapscene.Subject { return heapscene.NewSubject(op, 0, 1) },
	Build:   building, Query: query, Update: update, Stats: stats,
}

func query(s heapscene.Subject) stage.Script {
	opening := fmt.Sprintf("%s The keys steer the search by %s, and the points held tell it when all below is too low.", s.Question(), s.Axis(0))
	if s.Op.N == 0 {
		opening = s.SayQuestion()
	}
	return heapscene.NewQuery(s, heapscene.Wording{Opening: opening, Code: func(l *stage.Listing) {
		l.Add(stage.Start, "ThreeSided(tree, range, bottom)")
		heapscene.SearchCode(l, s, "too low")
		l.Add(stage.Finish, "return what was found")
	}})
}

func update(s heapscene.Subject) stage.Script {
	name, task := "Delete", "Delete %s. It has a leaf, and it is held by one node on the way down to that leaf."
	if s.Inserting() {
		name, task = "Insert", "Insert %s. It needs a leaf, and a node to hold it on the way down to that leaf."
	}
	return heapscene.NewUpdate(s, heapscene.Wording{Opening: fmt.Sprintf(task, s.Name(s.Op.Point)), Closing: ".", Code: func(l *stage.Listing) {
		l.Add(stage.Start, name+"(tree, p)")
		heapscene.UpdateCode(l, s)
		l.Add(stage.Finish, "done")
	}})
}
