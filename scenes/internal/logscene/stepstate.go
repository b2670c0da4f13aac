package logscene

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/logarithmic"
)

// A stepState is one step's view of the counters above the plane.
type stepState struct {
	version trees.Version // whose points the plane holds
	rows    [2]row
	current place
	carry   *carry    // may be nil
	notes   []note    // in a query, one for each structure that has answered
	box     *geom.Box // may be nil
	point   []geom.ID // the one that an update is about, or none
	doomed  bool      // whether all the structures are about to be given up
}

// A carry is points on their way to a digit.
type carry struct {
	place
	parts [][]geom.ID
}

func (c *carry) ids() []geom.ID {
	ids := slices.Concat(c.parts...)
	slices.Sort(ids)
	return ids
}

// A note stands above a digit. Its unit is left out where digits are many.
type note struct {
	place
	number, unit string
}

// points returns how many points a counter has, with those of its carry.
func (sh *stepState) points(row int) int {
	if sh.carry != nil && sh.carry.row == row {
		return sh.rows[row].points() + 1<<sh.carry.digit
	}
	return sh.rows[row].points()
}

// ghosts returns the deleted points that are still stored, ascending.
func (sh *stepState) ghosts() (ids []geom.ID) {
	if sh.carry != nil && sh.carry.row == ghosts {
		ids = sh.carry.ids()
	}
	for _, b := range sh.rows[ghosts] {
		ids = append(ids, b.IDs...)
	}
	slices.Sort(ids)
	return ids
}

func has(ascending []geom.ID, id geom.ID) bool {
	_, found := slices.BinarySearch(ascending, id)
	return found
}

// Up to mostColoured points all have their structure's colour. Among more, only
// those that a step is about have one.
const mostColoured = 400

func (s *script) draw(c *stage.Canvas, sh *stepState) {
	const gap = 14
	r, rows := c.Area.Inset(0, 4), 1
	r.CutRight(20)
	if s.haunted {
		rows = 2
	}
	height := render.Clamp(r.H*[...]float64{0.28, 0.22}[rows-1], 84, 150)
	if s.Dims == 1 {
		const line = stage.AxisRoom + 84 + gap
		height = min((r.H-line)/float64(rows), 190)
		r = r.Inset(0, (r.H-line-height*float64(rows))/2)
	}
	gone := sh.ghosts()
	for i := range rows {
		counter{c, sh, i, s.digits, gone}.draw(r.CutTop(height))
	}
	r.CutTop(gap)
	s.drawPlane(c, sh, r, gone)
}

func (s *script) drawPlane(c *stage.Canvas, sh *stepState, r render.Rect, gone []geom.ID) {
	th, plane := c.Theme, c.NewPlane(s.World, r)
	plane.Hold(c, sh.version)
	plane.DrawAxes(c)
	plane.DrawPoints(c)
	few := s.Op.N+len(gone) <= mostColoured
	held := func(ids []geom.ID) []geom.ID {
		return slices.DeleteFunc(slices.Clone(ids), func(id geom.ID) bool { return has(gone, id) })
	}
	for digit, b := range slices.Backward(sh.rows[stored]) {
		if few || sh.box == nil && sh.current == (place{stored, digit}) {
			plane.FillPoints(c, "member", held(b.IDs), th.Hue(digit))
		}
	}
	if sh.carry != nil && sh.carry.row == stored {
		plane.FillPoints(c, "member", held(sh.carry.ids()), th.Split)
	}
	s.drawGhosts(c, plane, sh, gone)
	if sh.box != nil {
		plane.RingPoints(c, "found", s.found(sh), th.Text)
		plane.DrawBox(c, *sh.box)
	}
	plane.RingPoints(c, "current", sh.point, th.Split)
	if id, ok := s.Hovered(c); ok {
		plane.RingPoints(c, "hover", []geom.ID{id}, th.Accent)
		c.Tip = append(c.Tip, sh.whereIs(id)...)
	}
	plane.LabelPoints(c)
	if sh.box != nil {
		plane.LabelBox(c)
	}
}

// drawGhosts marks each ghost by a cross, in the colour of the structure that still stores it.
func (s *script) drawGhosts(c *stage.Canvas, plane *stage.Plane, sh *stepState, gone []geom.ID) {
	if len(gone) > mostColoured {
		plane.FillPoints(c, "ghost", gone, c.Theme.Alert)
		return
	}
	for _, id := range gone {
		colour := c.Theme.Split
		if digit := sh.rows[stored].find(id); digit >= 0 {
			colour = c.Theme.Ink(c.Theme.Hue(digit))
		}
		if point := s.Points.At(id); plane.Shows(point) {
			room := render.Around(plane.At(point), 12, 12)
			c.AddKeyed("ghost", int(id), stage.Cross(room.Centre(), 4.5, colour)...)
			c.Reserve(room)
			c.Spots = append(c.Spots, spot(room, id))
		}
	}
}

func spot(r render.Rect, id geom.ID) stage.Spot {
	return stage.Spot{Rect: r, Target: stage.Target{Kind: stage.PointTarget, ID: id}}
}

// found returns the answer so far: what the stored structures have found, less what the ghosts' have.
func (s *script) found(sh *stepState) (ids []geom.ID) {
	for _, n := range sh.notes {
		part := sh.rows[n.row].at(n.digit)
		if n.row == ghosts {
			ids = slices.DeleteFunc(ids, func(id geom.ID) bool { return has(part, id) })
			continue
		}
		for _, id := range part {
			if sh.box.Contains(s.Points.At(id)) {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

// find returns the digit whose structure has a point, or −1.
func (r row) find(id geom.ID) int {
	return slices.IndexFunc(r, func(b logarithmic.Block) bool { return has(b.IDs, id) })
}

// whereIs returns a tooltip's lines on the structures that have a point.
func (sh *stepState) whereIs(id geom.ID) (lines []string) {
	for i, r := range sh.rows {
		if digit := r.find(id); digit >= 0 {
			lines = append(lines, [...]string{"stored in the structure on ", "deleted, so in the ghost structure on "}[i]+stage.Points(1<<digit))
		}
	}
	return lines
}
