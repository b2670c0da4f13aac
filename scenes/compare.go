package scenes

import (
	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

// compareFrame draws two structures side by side, each at the same step of its
// own script or, once that has ended, at its last. They take the side panel's room.
func (t *timeline) compareFrame(e stage.Entry, step int, v stage.View) *stage.Frame {
	th, r := v.Theme, render.XYWH(0, 0, v.W, v.H)
	f := &stage.Frame{Picture: newPicture(v)}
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
	for i, s := range e.Sides {
		own := min(step-e.First, s.Script.Len()-1)
		said := t.drawHalf(f, i, s.Script, own, r.CutLeft(v.W/2), v)
		drawHeader(c, s, said.Counters, headers.CutLeft(v.W/2).Inset(20, 4), own == s.Script.Len()-1)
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
func (t *timeline) drawHalf(f *stage.Frame, i int, script stage.Script, step int, area render.Rect, v stage.View) stage.Narration {
	if i != v.Side {
		if v.Selected = [geom.MaxDim]stage.Target{}; v.Hover.Kind != stage.PointTarget {
			v.Hover = stage.Target{}
		}
	}
	c := &stage.Canvas{Picture: f.Picture, View: &v, Area: area, Home: t.home, Cache: &t.cache}
	first := len(c.Shapes)
	said := narrate(c, script, step)
	for j := first; i > 0 && j < len(c.Shapes); j++ {
		if key := &c.Shapes[j].Key; key.Name != "" {
			key.Part = -1 - key.Part // so that no shape glides from one half to the other
		}
	}
	if i == v.Side {
		f.Take(c)
	}
	return said
}

func drawHeader(c *stage.Canvas, s *stage.Side, counters []stage.Counter, r render.Rect, over bool) {
	drawCounters(c, counters, r.CutRight(340))
	r.CutRight(12)
	version := s.Op.World.Version()
	if !over && s.Op.Kind != run.Build {
		version = s.Op.Start
	}
	if _, known := s.Sizes[version]; !known {
		s.Op.World.Seek(version)
		s.Sizes[version] = s.Op.World.Index.Stats().Nodes
	}
	tree := s.Op.World.Tree
	title, detail := render.Bold.At(17), render.Regular.At(14)
	name, size := catalogue.SceneOf(tree).Title, words.Count(s.Sizes[version], "node")+" stored"
	if version != s.Op.World.Version() { // the picture is some way into the change
		size = words.Count(s.Sizes[version], "node") + " before this"
	}
	if request := s.Op.World.Request; request.Method != nil {
		key := request.Method.Key()
		name += ", " + key + " " + request.Method.Name
		title = title.Shrink(name, r.W, 12)
		tree.Options = tree.Options.With(key, "")
	}
	size += stage.SayOptions(tree)
	if s.Op.Kind == run.Crash && !over {
		size = "recovering"
	}
	c.Add(render.Text(title.Elide(name, r.W), render.Pt(r.X, r.Y+15), title, render.Start, c.Theme.Text),
		render.Text(detail.Elide(size, r.W), render.Pt(r.X, r.Y+38), detail, render.Start, c.Theme.Muted))
}
