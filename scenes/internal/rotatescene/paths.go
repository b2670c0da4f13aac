package rotatescene

import (
	"cmp"
	"fmt"

	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// An extreme is one of the two paths from a node that matter.
type extreme int

const (
	shortest extreme = iota
	longest
)

func (e extreme) String() string { return [...]string{"shortest", "longest"}[e] }

// lengths are the edges on each extreme path.
type lengths [2]int

// A ruler measures paths, which the nodes do not store. It remembers those of
// large subtrees, so that a state costs one walk however often it is drawn.
type ruler struct {
	trees.View
	version trees.Version
	known   map[trace.Ref]lengths
}

const largeSubtree = 256

func (r *ruler) use(v trees.Version) {
	if r.known == nil || v != r.version {
		r.version, r.known = v, map[trace.Ref]lengths{}
	}
}

func (r *ruler) measure(v trace.Ref) lengths {
	node := r.Node(v)
	if node.IsLeaf() {
		return lengths{}
	}
	if node.Size >= largeSubtree {
		if l, ok := r.known[v]; ok {
			return l
		}
	}
	a, b := r.measure(node.Left), r.measure(node.Right)
	l := lengths{1 + min(a[shortest], b[shortest]), 1 + max(a[longest], b[longest])}
	if node.Size >= largeSubtree {
		r.known[v] = l
	}
	return l
}

// A route is an extreme path, from its top to its leaf.
type route struct {
	extreme
	nodes []trace.Ref
}

// route returns an extreme path from v. Of equals the shortest keeps left and
// the longest right, so the two never end at the same leaf.
func (r *ruler) route(v trace.Ref, e extreme) route {
	nodes := []trace.Ref{v}
	for node := r.Node(v); !node.IsLeaf(); node = r.Node(v) {
		left, right := r.measure(node.Left)[e], r.measure(node.Right)[e]
		if v = node.Right; (left <= right) == (e == shortest) {
			v = node.Left
		}
		nodes = append(nodes, v)
	}
	return route{e, nodes}
}

func (r route) hue(th *render.Theme) render.Color { return th.Hue([...]int{1, 3}[r.extreme]) }

// draw lays a broad stroke under the route's edges.
func (r route) draw(c *stage.Canvas, t *stage.Tree) {
	var points []render.Point
	for _, v := range r.nodes {
		if it := t.Item(v); it != nil {
			points = append(points, it.Rect.Centre())
		}
	}
	for i := 1; i < len(points); i++ {
		c.AddKeyed(r.String(), i, render.Line(c.Theme.Tint(r.hue(c.Theme), 0.5), [...]float64{12, 8}[r.extreme], points[i-1], points[i]))
	}
}

// label writes the route's length under its leaf, or the triangle that hides it.
func (r route) label(c *stage.Canvas, t *stage.Tree) {
	var it *stage.Item
	for _, v := range r.nodes {
		it = cmp.Or(t.Item(v), it)
	}
	if it == nil {
		return
	}
	l := stage.Label{
		Key: render.Key{Name: r.String() + " length"}, Text: fmt.Sprintf("%s: %d", r.extreme, len(r.nodes)-1),
		Type: render.Bold.At(13), Colour: c.Theme.Ink(r.hue(c.Theme)), Within: c.Area, Plate: true,
	}
	x := it.Rect.Centre().X
	places := []render.Point{{X: x, Y: it.Rect.Bottom() + 14}, {X: x, Y: t.Area.Bottom() + 14}, {X: x, Y: t.Area.Bottom() + 32}}
	if it.Folded() {
		places = places[1:]
	}
	if !c.Place(l, places...) {
		c.PlaceBeside(l, it.Rect)
	}
}
