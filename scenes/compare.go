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
// Like singleFrame, it takes some extra height for the captions and returns what they lack.
func (t *timeline) compareFrame(e stage.Entry, step int, v stage.View, extra float64) (f *stage.Frame, lacking float64) {
	const headerHeight = 72
	r := render.XYWH(0, 0, v.W, v.H)
	f = &stage.Frame{Picture: newPicture(v)}
	l := &f.Layout
	l.Toolbar, l.Transport = cutBars(&r, v.Mode)
	if v.Mode != stage.Bare {
		l.Caption = cutCaption(&r, v, usualCaptionHeight(v.Mode, r.W/2, false), extra)
	}
	headers := r.CutTop(headerHeight)
	l.Stage = r

	c := &stage.Canvas{Picture: f.Picture, View: &v}
	drawSurround(c, l.Stage)
	first := len(c.Shapes)
	c.Add(render.Line(v.Theme.Border, 1, render.Pt(v.W/2, headers.Y), render.Pt(v.W/2, r.Bottom())))
	var captions []string
	for i, s := range e.Sides {
		own := min(step-e.First, s.Script.Len()-1)
		said := t.drawHalf(f, i, s.Script, own, r.CutLeft(v.W/2), v)
		drawHeader(c, s, said.Counters, headers.CutLeft(v.W/2).Inset(margin, 4), own == s.Script.Len()-1)
		if captions = append(captions, said.Caption); i == 0 {
			f.Said = said
		}
	}
	c.GroupFrom(first, stageGroup)
	if v.Mode == stage.Bare {
		return f, 0
	}

	t.drawTitle(c, step, l.Toolbar)
	if e.Kind == run.Note || e.Kind == run.Compare {
		captions = captions[:1]
	}
	strip := l.Caption
	for _, caption := range captions {
		lacking = max(lacking, drawCaption(c, caption, strip.CutLeft(v.W/float64(len(captions))).Inset(margin, 6), e.Kind == run.Note))
	}
	return f, lacking
}

// drawHalf draws the i-th stage. Both show the point under the pointer, but a
// node belongs to the half that the pointer is in.
func (t *timeline) drawHalf(f *stage.Frame, i int, script stage.Script, step int, area render.Rect, v stage.View) stage.Narration {
	if i != v.Side {
		v.Keep = stage.Places{}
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
	offers := stage.Offers{Whole: f.Offers.Whole || c.Offers.Whole, Flat: f.Offers.Flat || c.Offers.Flat}
	if i == v.Side {
		f.Take(c)
	}
	f.Offers = offers
	return said
}

func drawHeader(c *stage.Canvas, s *stage.Side, counters []stage.Counter, r render.Rect, over bool) {
	drawCounters(c, counters, cutCounters(&r, counters, false), largeName)
	version := s.Op.World.Version()
	if !over && s.Op.Kind != run.Build {
		version = s.Op.Start
	}
	if _, known := s.Sizes[version]; !known {
		s.Op.World.Seek(version)
		s.Sizes[version] = s.Op.World.Index.Stats().Nodes
	}
	tree := s.Op.World.Tree
	title, detail := render.Bold.At(19), render.Regular.At(backRow)
	name, size := catalogue.SceneOf(tree).Title, words.Count(s.Sizes[version], "node")+" stored"
	if version != s.Op.World.Version() { // the picture is some way into the change
		size = words.Count(s.Sizes[version], "node") + " before this"
	}
	if request := s.Op.World.Request; request.Method != nil {
		key := request.Method.Key()
		name += ", " + key + " " + request.Method.Name
		title = title.Shrink(name, r.W, backRow)
		tree.Options = tree.Options.With(key, "")
	}
	size += stage.SayOptions(tree)
	if s.Op.Kind == run.Crash && !over {
		size = "recovering"
	}
	// Of three lines, the name takes two if it needs them, and the size has the rest.
	const pitch = 21
	names := wrapWithin(title, name, r.W, 2)
	sizes := wrapWithin(detail, size, r.W, 3-len(names))
	r = render.Around(r.Centre(), r.W, pitch*float64(len(names)+len(sizes)))
	for i, line := range append(names, sizes...) {
		style, colour := title, c.Theme.Text
		if i >= len(names) {
			style, colour = detail, c.Theme.Muted
		}
		c.Add(render.Text(line, render.Pt(r.X, r.CutTop(pitch).Centre().Y), style, render.Start, colour))
	}
}
