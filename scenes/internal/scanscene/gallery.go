package scanscene

import (
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

// A gallery is a card for each family, with a small picture of each subset.
type gallery struct {
	subject
	census *census
	used   *[families][]set // by a query, or nil
	upTo   int              // the last family shown
	active int
}

var (
	familyNames  = [families]string{"Singletons", "A tree", "Every range"}
	familyShares = [families]float64{0.23, 0.31, 0.46}
)

// aboveShare is the share of the stage that is over a plane of two coordinates.
const aboveShare = 0.56

func (g gallery) draw(c *stage.Canvas) {
	const gap = 10
	r, plane := g.split(c, g.Op.Start, aboveShare*c.Area.H)
	width := r.W - 2*gap
	for family := range g.upTo + 1 {
		g.drawCard(c, plane, family, r.CutLeft(width*familyShares[family]))
		r.CutLeft(gap)
	}
	var parts []set
	if g.used != nil {
		parts = g.used[g.active]
	}
	var outlines []render.Rect
	for i, part := range parts {
		outlines = append(outlines, outline(c, plane, g.census.bounds(part), i, c.Theme.Hue(i)))
	}
	for _, t := range append([]stage.Target{c.Hover}, c.Selected[:families]...) {
		if t.Kind == stage.NodeTarget && t.Index <= g.upTo && int(t.ID) < len(g.census.stored[t.Index]) {
			s := g.census.stored[t.Index][t.ID]
			outline(c, plane, g.census.bounds(s), -1, c.Theme.Accent)
			if plane.RingPoints(c, "member", g.census.members(s), c.Theme.Accent); t == c.Hover {
				c.Tip = g.describe(s)
			}
			break
		}
	}
	plane.DrawPoints(c)
	if g.used != nil {
		plane.DrawFound(c, g.census.members(g.census.where(g.Op.Box.Contains)))
		plane.DrawBox(c, g.Op.Box)
	}
	for i, around := range outlines {
		if around.W > 0 {
			c.PlaceBeside(stage.Label{Text: stage.Letter(i), Type: render.Bold.At(13), Colour: c.Theme.Ink(c.Theme.Hue(i)), Within: plane.Rect}, around)
		}
	}
	g.finishPlane(c, plane)
}

// outline draws the id-th rounded frame around a box, and returns it, or the
// zero Rect if the box is out of view.
func outline(c *stage.Canvas, plane *stage.Plane, b geom.Box, id int, hue render.Color) render.Rect {
	r, visible := plane.BoxRect(b)
	if !visible {
		return render.Rect{}
	}
	if r = r.Inset(-10, -10); plane.IsLine() {
		r = render.Around(r.Centre(), r.W, 22)
	}
	c.AddKeyed("outline", id, render.Box(r, 10, render.Fade(hue, 0.2)).Outlined(hue, 1.5))
	return r
}

func (g gallery) describe(s set) []string {
	var stores []string
	for family, name := range [families]string{"the singletons", "the tree", "the ranges"} {
		if slices.Contains(g.census.stored[family], s) {
			stores = append(stores, name)
		}
	}
	return []string{"A subset of " + stage.Points(s.size()), "within " + g.Ranges(g.census.bounds(s)), "among " + words.List(stores, "and")}
}

func (g gallery) drawCard(c *stage.Canvas, plane *stage.Plane, family int, card render.Rect) {
	stored, hue := g.census.stored[family], c.Theme.NodeEdge
	if family == g.active {
		hue = c.Theme.Accent
	}
	var used []set
	title, subtitle := familyNames[family]+": "+words.Int(len(stored))+" stored", ""
	if g.used != nil {
		used = g.used[family]
		subtitle = words.Int(len(used)) + " used for this answer"
	}
	r := card.Inset(9, 0)
	r.CutTop(stage.CardHeader - 2)
	r.CutBottom(8)
	aspect := 1.0
	if plane.IsLine() {
		aspect = max(float64(len(g.census.ids))*0.6, 2)
	}
	columns, w, h := tile(r, len(stored), aspect)
	readable := w >= max(18, 1.5*float64(len(g.census.ids)))
	if !readable {
		columns, w, h = tile(r, len(stored), 1)
	}
	// Strips of a line run down the columns, so that their points line up.
	rows, downwards := (len(stored)+columns-1)/columns, readable && plane.IsLine()
	if downwards {
		w, h = r.W/float64(columns), min(r.H/float64(rows), 36)
	}
	switch {
	case g.used != nil:
	case readable:
		subtitle = "one picture for each"
	case w >= 4:
		subtitle = "one square for each"
	}
	c.DrawCard(family, card, hue, title, subtitle)
	if w < 4 {
		c.Remark("too many to draw", r)
		return
	}
	places := g.ranks(plane)
	for i, s := range stored {
		column, row := i%columns, i/columns
		if downwards {
			column, row = i/rows, i%rows
		}
		cell := render.XYWH(r.X+float64(column)*w, r.Y+float64(row)*h, w, h)
		c.Spots = append(c.Spots, stage.Spot{Rect: cell, Target: stage.Target{Kind: stage.NodeTarget, Index: family, ID: geom.ID(i)}})
		margin := render.Clamp(h/14, 0.5, 3)
		back := render.Box(cell.Inset(margin, margin), min(3, h/8), c.Theme.Stage).Outlined(c.Theme.Border, 1)
		if part := slices.Index(used, s); part >= 0 {
			mark := hue
			if family == g.active { // only its subsets are in the plane, in these colours
				mark = c.Theme.Hue(part)
			}
			back.Fill = c.Theme.Tint(mark, 0.3)
			back = back.Outlined(c.Theme.Ink(mark), 2.5)
		}
		if c.Add(back); readable {
			drawSubset(c, s, places, back.Rect)
		}
	}
}

// tile returns the columns and the size of the largest cells, so many times as
// wide as high, of which n fit in r.
func tile(r render.Rect, n int, aspect float64) (columns int, w, h float64) {
	const highest = 64
	for try := 1; try <= n; try++ {
		if height := min(r.W/float64(try)/aspect, r.H/math.Ceil(float64(n)/float64(try)), highest); height >= h {
			columns, h = try, height
		}
	}
	return columns, h * aspect, h
}

// ranks returns where each point stands in a unit square, by its rank in the
// plotted coordinates. Ranks keep the same ranges, and spread the points evenly.
func (g gallery) ranks(plane *stage.Plane) []render.Point {
	places := make([]render.Point, len(g.census.ids))
	for i, id := range g.census.ids {
		rank := func(dim int) float64 {
			v := g.Points.Coord(id, dim)
			below, upTo := g.census.where(func(p []float64) bool { return p[dim] < v }), g.census.where(func(p []float64) bool { return p[dim] <= v })
			return float64(below.size()+upTo.size()) / float64(2*len(places))
		}
		if places[i] = render.Pt(rank(plane.X.Dim), 1-rank(plane.Y.Dim)); plane.IsLine() {
			places[i].Y = 0.5
		}
	}
	return places
}

// drawSubset draws all the points in r, with those of s solid and in a box.
func drawSubset(c *stage.Canvas, s set, places []render.Point, r render.Rect) {
	r = r.Inset(r.W/16, r.H/16)
	radius := render.Clamp(min(r.W/float64(len(places))*0.42, r.H/3), 1.3, 4.5)
	at := func(place render.Point) render.Point { return render.Pt(r.X+place.X*r.W, r.Y+place.Y*r.H) }
	low, high := render.Pt(1, 1), render.Pt(0, 0)
	for i, p := range places {
		if s.has(i) {
			low, high = render.Pt(min(low.X, p.X), min(low.Y, p.Y)), render.Pt(max(high.X, p.X), max(high.Y, p.Y))
		}
	}
	c.Add(render.Box(render.Between(at(low), at(high)).Inset(-radius-1, -radius-1), radius+1, render.Fade(c.Theme.Accent, 0.22)))
	for i, place := range places {
		dot := render.Circle(at(place), radius, c.Theme.Text)
		if !s.has(i) {
			dot = render.Circle(dot.Rect.Centre(), radius*0.5, render.Mix(c.Theme.NodeEdge, c.Theme.Stage, 0.35))
		}
		c.Add(dot)
	}
}
