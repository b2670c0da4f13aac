package layout_test

import (
	"strconv"
	"testing"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render"
	"rangelab/scenes/internal/figure"
	"rangelab/scenes/internal/layout"
	"rangelab/trees/trace"
)

// A ternary is a heap-numbered tree with three children to a node, and a point in each
// node. As a scene it has one step, in which the way to its last node is grey.
type ternary struct {
	nodes trace.Ref
	world *run.World
}

func (t ternary) Children(dst []trace.Ref, v trace.Ref) []trace.Ref {
	for child := 3*v - 1; child <= min(3*v+1, t.nodes); child++ {
		dst = append(dst, child)
	}
	return dst
}

func (ternary) Points(dst []geom.ID, v trace.Ref) []geom.ID { return append(dst, geom.ID(v-1)) }

func (t ternary) Size(v trace.Ref) int {
	size := 1
	for _, child := range t.Children(nil, v) {
		size += t.Size(child)
	}
	return size
}

func (ternary) Associated(trace.Ref) trace.Ref { return trace.Nil }
func (ternary) Len() int                       { return 1 }
func (ternary) Ideas() []int                   { return []int{0} }
func (ternary) Shows(int) trace.Event          { return trace.Event{} }

func (t ternary) Describe(f *figure.Figure, _ int) stage.Narration {
	f.World, f.Main = t.world, &figure.Tree{Name: "main", Nodes: t, Root: 1, Points: &t.world.Points, Key: func(v trace.Ref) figure.Key {
		return figure.Key{Item: int(v), Text: strconv.Itoa(int(v))}
	}}
	for _, v := range f.Main.Path(t.nodes) {
		f.Main.Mark(figure.Mark{Node: v, Role: figure.Grey})
	}
	return stage.Narration{}
}

func TestATreeMayHaveAnyArity(t *testing.T) {
	for nodes, want := range map[trace.Ref]tally{13: {grey: 3}, 364: {grey: 6, folded: 8}} {
		tl, v := stagetest.Play(t, "random "+strconv.Itoa(int(nodes))), projector
		c := &stage.Canvas{Picture: &render.Picture{W: v.W, H: v.H}, View: &v, Area: render.XYWH(0, 0, v.W, v.H), Cache: &stage.Cache{}}
		layout.Script(ternary{nodes, &tl.Entries()[0].World}).Draw(c, 0)
		if got, err := count(t, c.Picture, v.Theme), testkit.Legible(c.Picture); got != want || err != nil {
			t.Errorf("%d nodes: the picture has %+v, want %+v; %v", nodes, got, want, err)
		}
	}
}
