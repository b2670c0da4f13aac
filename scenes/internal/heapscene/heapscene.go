// Package heapscene is what the scenes of the priority search tree and the
// RT-tree share: a tree whose nodes hold points, drawn with those points beside
// the nodes and joined in the plane, and the steps and words of work in it.
package heapscene

import (
	"fmt"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A Tree is a structure with priority search trees in it.
type Tree interface {
	trees.View
	Held(trace.Ref) (geom.ID, bool)
	Red(trace.Ref) bool
}

// A Subject is an operation and the structure that it ran on.
type Subject struct {
	stage.Subject
	tree     Tree
	HeapDim  int // the coordinate that orders the leaves of the priority search trees
	Priority int // the one that orders their heaps
}

// NewSubject returns the subject of an operation on a Tree.
func NewSubject(op *run.Op, heapDim, priority int) Subject {
	tree := op.World.Index.(Tree)
	return Subject{stage.NewSubject(op, tree), tree, heapDim, priority}
}

// A Wording is what a structure adds to the shared script of a query or an update.
type Wording struct {
	Opening string
	Closing string // ends the last sentence of an update
	// Outer tells of an event outside the priority search trees.
	Outer func(s *StepState, e trace.Event) (string, stage.Line)
	// Phases, if not nil, says how many steps an update's outer event takes.
	// Phase then tells of each, where there are several.
	Phases func(e trace.Event) int
	Phase  func(s *StepState, e trace.Event, st stage.Step) (string, stage.Line)
	// Code adds the structure's pseudocode.
	Code func(l *stage.Listing)
}

func (v Wording) narrate(caption string, active stage.Line, counters []stage.Counter) stage.Narration {
	l := stage.Listing{Active: active}
	v.Code(&l)
	return stage.Narration{Caption: caption, Code: l.Lines, Counters: counters}
}

// The lines of the shared pseudocode. A structure numbers its own from OwnLine.
const (
	stop = stage.FirstLine + iota
	descend
	skimLine
	locate
	change
	rise
	sinkLine
	recolour
	rotate
	mend
	// Presort and Branch are the first lines of a build.
	Presort
	Branch
	OwnLine
)

// Held returns the point that a node holds, if it holds one.
func (s Subject) Held(v trace.Ref) (geom.ID, bool) { return s.tree.Held(v) }

// Red reports whether a node is red.
func (s Subject) Red(v trace.Ref) bool { return s.tree.Red(v) }

// held returns the point of a node that holds one.
func (s Subject) held(v trace.Ref) geom.ID {
	p, _ := s.Held(v)
	return p
}

// SayNode returns what a sentence calls a node.
func (s Subject) SayNode(v trace.Ref, dim int) string {
	if s.Node(v).IsLeaf() {
		return "leaf " + s.SayKey(v, dim)
	}
	return "node " + s.SayKey(v, dim)
}

// First returns how a sentence calls the point that the heap on show puts first.
func (s *StepState) First() string {
	switch {
	case s.HeapDim == 0:
		return "highest point"
	case s.least():
		return "point with the least " + s.Axis(s.Priority)
	}
	return "point with the greatest " + s.Axis(s.Priority)
}

// spent reports whether a query of the heap on show ends at v.
func (s *StepState) spent(v trace.Ref) bool {
	p, ok := s.Held(v)
	return !ok || !s.Box.Interval(s.Priority).Contains(s.Points.Coord(p, s.Priority))
}

// saySpent says why a query of the heap on show ends at v.
func (s *StepState) saySpent(v trace.Ref) string {
	p, ok := s.Held(v)
	if !ok {
		return s.SayNode(v, s.HeapDim) + " is empty"
	}
	return fmt.Sprintf("%s holds %s", s.SayNode(v, s.HeapDim), s.sayAgainstBound(p))
}

// sayAgainstBound compares a point with the bound that ends queries of the heap.
func (s *StepState) sayAgainstBound(p geom.ID) string {
	r, c := s.Box.Interval(s.Priority), s.Points.Coord(p, s.Priority)
	bound, signs := r.Min, [2]string{"≥", "<"}
	if s.least() {
		bound, signs = r.Max, [2]string{"≤", ">"}
	}
	value, limit := s.Pair(s.Priority, c, bound)
	return fmt.Sprintf("%s = %s %s %s", s.Axis(s.Priority), value, either(r.Contains(c), signs[0], signs[1]), limit)
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

// SideName returns "left" or "right".
func SideName(side trace.Side) string { return either(side == trace.Left, "left", "right") }
