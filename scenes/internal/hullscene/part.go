package hullscene

import (
	"math"
	"strconv"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A part is a node, with the run of buckets and the strip of the plane that it stands for.
type part struct {
	ref            trace.Ref
	first, buckets int
	depth          int
	strip          geom.Interval
}

func (p part) isBucket() bool { return p.buckets == 1 }

// name is V1 for the first bucket, as in the source, and V1–V4 for a run.
func (p part) name() string {
	name := "V" + strconv.Itoa(p.first+1)
	if !p.isBucket() {
		name += "–V" + strconv.Itoa(p.first+p.buckets)
	}
	return name
}

func (s subject) whole() part {
	return part{ref: s.Root(), buckets: s.tree.Buckets(), strip: geom.Interval{Min: math.Inf(-1), Max: math.Inf(1)}}
}

// halves returns the children of a part that is no bucket.
func (s subject) halves(p part) [2]part {
	node, key, half := s.Node(p.ref), s.Key(p.ref, 0), (p.buckets+1)/2
	return [2]part{
		{node.Left, p.first, half, p.depth + 1, geom.Interval{Min: p.strip.Min, Max: key}},
		{node.Right, p.first + half, p.buckets - half, p.depth + 1, geom.Interval{Min: key, Max: p.strip.Max}},
	}
}

// cut returns, from the left, the highest parts under p that are buckets or at which stop holds.
func (s subject) cut(p part, stop func(part) bool) []part {
	if p.isBucket() || stop(p) {
		return []part{p}
	}
	h := s.halves(p)
	return append(s.cut(h[0], stop), s.cut(h[1], stop)...)
}

func (s subject) hullOf(p part) geom.Hull { return s.tree.AnswerAt(p.ref) }

// An outline is the tree as [stage.Tree] needs it: a size counts buckets, and a
// key is the node's Ref. It learns of a node's children when the node is read.
type outline struct {
	subject
	parts  map[trace.Ref]part
	window geom.Interval
}

func (o outline) Node(v trace.Ref) trees.Node {
	n, p := o.subject.Node(v), o.parts[v]
	if !n.IsLeaf() {
		for _, half := range o.halves(p) {
			o.parts[half.ref] = half
		}
	}
	n.Key, n.Size = geom.ID(v), p.buckets
	return n
}

// Label implements [stage.Guide].
func (o outline) Label(n trees.Node, digits int) (string, bool) {
	if n.IsLeaf() {
		return o.parts[trace.Ref(n.Key)].name(), false
	}
	return o.Brief(0, o.Key(trace.Ref(n.Key), 0), digits)
}

// InView implements [stage.Guide].
func (o outline) InView(it *stage.Item) int { return o.seen(o.parts[it.Ref]) }

func (o outline) seen(p part) int {
	switch {
	case p.strip.Max < o.window.Min || p.strip.Min > o.window.Max:
		return 0
	case p.isBucket(), o.window.Contains(p.strip.Min) && o.window.Contains(p.strip.Max):
		return p.buckets
	}
	h := o.halves(p)
	return o.seen(h[0]) + o.seen(h[1])
}
