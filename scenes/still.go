package scenes

import (
	"cmp"

	"rangelab/internal/run"
	"rangelab/internal/stage"
)

// A still is a script of one step, as that of a note or a quiet operation. It keeps
// the last picture of another script or, with none, shows just the points.
type still struct {
	op      *run.Op
	behind  stage.Script
	caption string // a quiet operation has none, and says what the script behind says last
}

func newStill(op *run.Op, behind stage.Script, caption string) still {
	if earlier, ok := behind.(still); ok {
		behind = earlier.behind
	}
	return still{op, behind, caption}
}

func (still) Len() int { return 1 }

func (n still) Draw(c *stage.Canvas, _ int) stage.Narration {
	var said stage.Narration
	if n.behind != nil {
		said = n.behind.Draw(c, n.behind.Len()-1)
	} else {
		said = n.drawPoints(c)
	}
	if _, grouped := n.behind.(stage.Grouped); grouped {
		said.Caption = cmp.Or(said.Summary, said.Caption)
	}
	if !n.op.Line.Quiet || n.caption != "" {
		said.Caption = n.caption
	}
	said.Summary = said.Caption
	for i := range said.Code {
		said.Code[i].Active = false
	}
	return said
}

func (n still) drawPoints(c *stage.Canvas) stage.Narration {
	world := &n.op.World
	if n.op.N == 0 {
		c.Remark("No points yet.", c.Area)
		return stage.Narration{}
	}
	r := c.Area
	r.CutRight(28)
	r.CutTop(24)
	r.CutBottom(6)
	if world.Points.Dim() == 1 {
		r = r.Inset(0, (r.H-stage.AxisRoom-84)/2)
	}
	plane := c.NewPlane(world, r)
	plane.Hold(c, world.Version())
	plane.DrawAxes(c)
	plane.DrawPoints(c)
	plane.LabelPoints(c)
	if c.Hover.Kind == stage.PointTarget && c.Hover.ID < world.Points.NextID() {
		c.Tip = stage.Describe(world, c.Hover.ID)
	}
	return stage.Narration{Counters: []stage.Counter{{Name: "points", Value: n.op.N}}}
}
