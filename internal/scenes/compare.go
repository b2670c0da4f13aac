package scenes

import (
	"rangelab/geom"
	"rangelab/internal/render"
	"rangelab/internal/run"
	"rangelab/internal/scenes/stage"
	"rangelab/internal/text"
)

// CompareWidth is the least width, in units, in which two stages can be read.
const CompareWidth = 1440

// compareFrame draws two structures side by side, each at the same step of its
// own script or, once that has ended, at its last. They take the side panel's room.
func (t *Timeline) compareFrame(e Entry, step int, v stage.View) *Frame {
	th, r := v.Theme, render.XYWH(0, 0, v.W, v.H)
	f := &Frame{Picture: newPicture(v)}
	l := &f.Layout
	if v.Mode == stage.Export || v.Mode == stage.Window {
		l.Toolbar = r.CutTop(48)
	}
	if v.Mode == stage.Window {
		l.Transport = r.CutBottom(48).Inset(18, 0)
		l.Command = l.Transport.CutRight(320).Inset(0, 7)
		l.Transport.CutRight(16)
	}
	if v.Mode != stage.Bare {
		height := 78.0
		if v.Mode == stage.Present {
			height = 130
		}
		l.Caption = r.CutBottom(captionHeight(e, r.W-40, magnified(height, v, r.H-560), r.H-520))
	}
	headers := r.CutTop(62)
	l.Stage, l.Side = r, render.XYWH(r.Right()-338, r.Y, 320, r.H-8)

	c := &stage.Canvas{Picture: f.Picture, View: &v}
	c.Add(render.Box(render.Between(render.Point{}, render.Pt(v.W, r.Y)), 0, th.Panel),
		render.Box(render.Between(render.Pt(0, r.Bottom()), render.Pt(v.W, v.H)), 0, th.Panel),
		render.Line(th.Border, 1, render.Pt(v.W/2, headers.Y), render.Pt(v.W/2, r.Bottom())))
	captions := l.Caption
	for i, s := range e.sides {
		own := min(step-e.First, s.script.Len()-1)
		said := t.drawHalf(f, i, s.script, own, r.CutLeft(v.W/2), v)
		s.drawHeader(c, said.Counters, headers.CutLeft(v.W/2).Inset(20, 4), own == s.script.Len()-1)
		if e.Kind != run.Note && e.Kind != run.Compare && v.Mode != stage.Bare {
			drawCaption(c, said.Caption, captions.CutLeft(v.W/2).Inset(20, 4), false)
		}
		if i == 0 {
			f.Said = said
		}
	}
	if captions == l.Caption && v.Mode != stage.Bare {
		drawCaption(c, f.Said.Caption, captions.Inset(20, 4), e.Kind == run.Note)
	}
	if v.Mode == stage.Export {
		t.drawTitle(c, step, l.Toolbar)
	}
	return f
}

// drawHalf draws the i-th stage. Both show the point under the pointer, but a
// node belongs to the half that the pointer is in.
func (t *Timeline) drawHalf(f *Frame, i int, script stage.Script, step int, area render.Rect, v stage.View) stage.Narration {
	if i != v.Side {
		if v.Selected = [geom.MaxDim]stage.Target{}; v.Hover.Kind != stage.PointTarget {
			v.Hover = stage.Target{}
		}
	}
	c := &stage.Canvas{Picture: f.Picture, View: &v, Area: area, Home: t.home, Cache: &t.cache}
	first := len(c.Shapes)
	said := script.Draw(c, step)
	for j := first; i > 0 && j < len(c.Shapes); j++ {
		if key := &c.Shapes[j].Key; key.Name != "" {
			key.Part = -1 - key.Part // so that no shape glides from one half to the other
		}
	}
	if i == v.Side {
		f.take(c)
	}
	return said
}

func (s *side) drawHeader(c *stage.Canvas, counters []stage.Counter, r render.Rect, over bool) {
	drawCounters(c, counters, r.CutRight(340))
	r.CutRight(12)
	version := s.op.World.Version()
	if !over && s.op.Kind != run.Build {
		version = s.op.Start
	}
	if _, known := s.sizes[version]; !known {
		s.op.World.Seek(version)
		s.sizes[version] = s.op.World.Index.Stats().Nodes
	}
	tree := s.op.World.Tree
	title, detail := render.Bold.At(17), render.Regular.At(14)
	name, size := SceneOf(tree).Title, text.Count(s.sizes[version], "node")+" stored"
	if version != s.op.World.Version() { // the picture is some way into the change
		size = text.Count(s.sizes[version], "node") + " before this"
	}
	if request := s.op.World.Request; request.Method != nil {
		key := request.Method.Key()
		name += ", " + key + " " + request.Method.Name
		title = title.Shrink(name, r.W, 12)
		tree.Options = tree.Options.With(key, "")
	}
	size += options(tree)
	if s.op.Kind == run.Crash && !over {
		size = "recovering"
	}
	c.Add(render.Text(title.Elide(name, r.W), render.Pt(r.X, r.Y+15), title, render.Start, c.Theme.Text),
		render.Text(detail.Elide(size, r.W), render.Pt(r.X, r.Y+38), detail, render.Start, c.Theme.Muted))
}
