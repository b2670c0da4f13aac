package replicascene

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/replica"
)

// A snapshot is what a picture needs of a holding: its points, and none of its trees.
type snapshot struct {
	pieces    []pieceIDs
	list      []replica.Listed
	transfers []replica.Transfer
}

// A pieceIDs has its stored points, and then its ghosts.
type pieceIDs struct {
	level int
	ids   [2][]geom.ID
}

func (p pieceIDs) in(s snapshot) bool {
	same := func(a, b []geom.ID) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }
	return slices.ContainsFunc(s.pieces, func(q pieceIDs) bool {
		return q.level == p.level && same(p.ids[0], q.ids[0]) && same(p.ids[1], q.ids[1])
	})
}

// A recorder takes snapshots one after another, and knows the bytes that they keep.
type recorder struct {
	last snapshot
	kept int64
}

func (r *recorder) take(h *replica.Holding) snapshot {
	s := snapshot{list: h.List()}
	for _, piece := range h.Pieces() {
		p := pieceIDs{piece.Level, [2][]geom.ID{piece.Stored, piece.Ghosts}}
		if s.pieces, r.kept = append(s.pieces, p), r.kept+64; !p.in(r.last) {
			r.kept += 4 * int64(len(piece.Stored)+len(piece.Ghosts))
		}
	}
	r.last = s
	return s
}

// atLevel returns the stored points and the ghosts of a level, where 0 is the list.
func (s snapshot) atLevel(level int) (ids [2][]geom.ID) {
	for _, p := range s.pieces {
		if p.level == level {
			ids = [2][]geom.ID{slices.Concat(ids[0], p.ids[0]), slices.Concat(ids[1], p.ids[1])}
		}
	}
	for _, l := range s.list {
		if level == 0 {
			ids[sideOf(l.Ghost)] = append(ids[sideOf(l.Ghost)], l.ID)
		}
	}
	return ids
}

func sideOf(ghost bool) int {
	if ghost {
		return 1
	}
	return 0
}

func (s snapshot) trees() (n int) {
	for _, p := range s.pieces {
		n += min(len(p.ids[0]), 1) + min(len(p.ids[1]), 1)
	}
	return n
}

func (s snapshot) summary() string {
	return fmt.Sprintf("%s · %s in the list", words.Count(s.trees(), "tree"), words.Int(len(s.list)))
}

func (s snapshot) draw(sc *scene, c *stage.Canvas, r render.Rect, b *protocolStep) {
	k := sc.newLevelsView(c, s, b)
	if b.at == applied && sc.before != nil {
		was := sc.before[0].(snapshot) // all clients are alike, but only one's pieces can be compared
		for _, p := range sc.looks[0].(snapshot).pieces {
			k.lit[p.level] = k.lit[p.level] || !p.in(was)
		}
		k.lit[0] = !slices.Contains(k.lit[:], true)
	}
	k.draw(r)
}

func drawPiecesCentre(s *scene, c *stage.Canvas, r render.Rect, b *protocolStep) {
	k := s.newLevelsView(c, s.centreSnapshot(b), b)
	if b.at == onSheet {
		k.draw(r.Inset(2, 2))
		return
	}
	if s.updating() && b.at == unsent {
		k.lit[b.phase] = true
	}
	if s.Dims == 1 {
		s.drawPoints(c, r.CutBottom(stage.AxisRoom+50), b)
		k.draw(r.Inset(2, 6))
		return
	}
	k.draw(r.CutTop(render.Clamp(r.H*0.28, 64, 104)).Inset(2, 2))
	s.drawPoints(c, r.Inset(0, 10), b)
}

func levelHue(th *render.Theme, level int) render.Color {
	if level == 0 {
		return th.Split
	}
	return th.Hue(level - 1)
}

// Up to mostColoured points of a level have its colour in the plane.
const mostColoured = 400

// drawMembers gives each point the colour of its level, and marks the ghosts.
func drawMembers(s *scene, c *stage.Canvas, plane *stage.Plane, b *protocolStep) {
	held, top := s.centreSnapshot(b), s.piecesCentre().Options().Levels
	if b.at == onSheet && s.Op.Client != nil {
		held = s.asked.(snapshot)
	}
	gone := map[geom.ID]bool{}
	held.pieces = slices.DeleteFunc(slices.Clone(held.pieces), func(p pieceIDs) bool { return p.level == top && len(p.ids[0]) > mostColoured })
	for level := range top + 1 {
		ids := held.atLevel(level)
		for _, id := range ids[1] {
			gone[id] = true
		}
		plane.FillPoints(c, "member", slices.DeleteFunc(ids[0], func(id geom.ID) bool { return gone[id] }), levelHue(c.Theme, level))
		for _, id := range ids[1][:min(len(ids[1]), mostColoured)] {
			if point := s.Points.At(id); plane.Shows(point) {
				c.AddKeyed("ghost", int(id), stage.Cross(plane.At(point), 4.5, c.Theme.Ink(levelHue(c.Theme, level)))...)
				c.Reserve(render.Around(plane.At(point), 12, 12))
			}
		}
	}
	if b.at == onSheet {
		plane.RingPoints(c, "taken", s.takenSoFar(b), c.Theme.Text)
	}
}

// A levelsView draws a snapshot, with a box for each level from the top, and the list last.
type levelsView struct {
	*stage.Canvas
	snapshot
	periods []int
	lit     [replica.MaxLevels + 1]bool
	notes   [replica.MaxLevels + 1][]string
}

func (s *scene) newLevelsView(c *stage.Canvas, held snapshot, b *protocolStep) *levelsView {
	k := &levelsView{Canvas: c, snapshot: held, periods: s.state(0).round.Periods}
	if s.updating() && b.at == unsent && b.phase == 0 {
		k.periods = s.state(1).round.Periods
	}
	if b.at == onSheet {
		for i, v := range s.visitsUpTo(b) {
			k.notes[v.level] = append(k.notes[v.level], s.note(v))
			k.lit[v.level] = !b.final && i == b.phase-1
		}
	}
	return k
}

func (k *levelsView) draw(r render.Rect) {
	top := len(k.periods)
	levels := float64(top + 1)
	width, height := r.W/levels, min(r.H/levels, 220)
	stacked := height >= 96 || height > width
	if !stacked {
		r = render.Around(r.Centre(), r.W, min(r.H, 70+1.1*width))
	}
	for level := top; level >= 0; level-- {
		if stacked {
			k.drawLevel(level, r.CutTop(height).Inset(0, 2.5))
		} else {
			k.drawLevel(level, r.CutLeft(width).Inset(min(2.5, width/20), 0))
		}
	}
}

// write puts in r the first of some wordings that fits, and returns its width.
func (k *levelsView) write(r render.Rect, t render.Type, align render.Align, colour render.Color, wordings ...string) float64 {
	for _, words := range wordings {
		if fit := t.Shrink(words, r.W, 10); fit.Width(words) <= r.W && r.H >= fit.Size {
			at := r.Centre()
			at.X = map[render.Align]float64{render.Start: r.X, render.Middle: at.X, render.End: r.Right()}[align]
			k.Write(render.Text(words, at, fit, align, colour))
			return fit.Width(words)
		}
	}
	return 0
}

func (k *levelsView) drawLevel(level int, r render.Rect) {
	th, hue := k.Theme, levelHue(k.Theme, level)
	box := render.Box(r, 5, th.Stage).Outlined(th.Border, 1)
	if k.lit[level] {
		box = box.Outlined(th.Accent, 2.5)
	}
	k.AddKeyed("level", level, box)
	r = r.Inset(min(6, r.W/10), 4)
	size := render.Clamp(r.H/5, 12, 15)
	strip, names := r.CutTop(size+3), []string{"level " + strconv.Itoa(level), strconv.Itoa(level)}
	switch {
	case level == 0:
		names = []string{"list"}
	case len(k.periods) == 1:
		names = []string{"tree"}
	}
	if notes := k.notes[level]; notes != nil {
		strip.CutRight(k.write(strip, render.Bold.At(size+1), render.End, th.Text, strings.Join(notes, "  ")) + 6)
	}
	k.write(strip, render.Regular.At(size), render.Start, th.Muted, names...)
	if r.CutTop(2); level == 0 {
		k.drawList(r, hue)
		return
	}
	if i := slices.IndexFunc(k.transfers, func(t replica.Transfer) bool { return t.Level == level }); i >= 0 {
		k.drawBar("transfer", level, r.CutBottom(6), k.transfers[i].Received, k.transfers[i].Length, th.Accent)
		r.CutBottom(3)
	}
	var sizes []int // negative for ghosts
	for _, p := range k.pieces {
		if p.level == level {
			sizes = append(sizes, len(p.ids[0]), -len(p.ids[1]))
		}
	}
	sizes = slices.DeleteFunc(sizes, func(n int) bool { return n == 0 })
	width := r.W / float64(max(len(sizes), 1))
	for i, n := range sizes {
		k.drawTree(level, i, n, r.CutLeft(width).Inset(min(1.5, width/8), 0))
	}
}

// drawTree draws the i-th tree of a level, on n points or on −n ghosts.
func (k *levelsView) drawTree(level, i, n int, r render.Rect) {
	hue, number := levelHue(k.Theme, level), words.Int(max(n, -n))
	fill, wordings := k.Theme.Tint(hue, 0.35), []string{stage.Points(n), number}
	if n < 0 {
		fill, wordings = k.Theme.Stage, []string{words.Count(-n, "ghost"), "−" + number}
	}
	if n >= 1000 {
		wordings = append(wordings, fmt.Sprintf("%.0fk", float64(n)/1000))
	}
	t := render.Regular.At(render.Clamp(r.H/4, 12, 14))
	k.write(r.CutBottom(t.Size+2), t, render.Middle, k.Theme.Text, wordings...)
	if r.CutBottom(2); r.H < 5 {
		return
	}
	scale := 0.5 + 0.5*float64(level)/float64(len(k.periods))
	tall := min(r.H, 1.2*r.W)
	half, foot := min(r.W/2, 1.1*r.H)*scale, render.Pt(r.Centre().X, r.Bottom())
	left, right := foot.Add(render.Pt(-half, 0)), foot.Add(render.Pt(half, 0))
	triangle := render.Polygon(fill, foot.Add(render.Pt(0, -tall*scale)), left, right).Outlined(hue, 1.3)
	if triangle.From = []render.Point{foot, left, right}; n < 0 {
		triangle = triangle.Dash()
	}
	k.AddKeyed(fmt.Sprint("piece ", level, " of ", n), i, triangle)
}

func (k *levelsView) drawBar(name string, id int, r render.Rect, part, whole int, colour render.Color) {
	filled := r
	filled.W *= float64(part) / float64(whole)
	k.AddKeyed(name, id, render.Box(r, 2, k.Theme.Stage).Outlined(k.Theme.NodeEdge, 1), render.Box(filled, 2, colour))
}

// drawList draws a slot for each update, in as many rows as they need, or else a bar.
func (k *levelsView) drawList(r render.Rect, hue render.Color) {
	slots, t := max(k.periods[0], len(k.list)), render.Regular.At(render.Clamp(r.H/4, 12, 14))
	count := words.Int(len(k.list))
	wordings := []string{count + " of " + words.Int(slots), count}
	if len(k.list) > k.periods[0] {
		wordings = wordings[1:]
	}
	k.write(r.CutBottom(t.Size+2), t, render.Middle, k.Theme.Text, wordings...)
	pitch := min(r.H, 32)
	for pitch >= 8 && int(r.W/pitch)*int(r.H/pitch) < slots {
		pitch--
	}
	if pitch < 8 {
		k.drawBar("filled", 0, render.Around(r.Centre(), r.W, min(r.H, 8)), len(k.list), slots, hue)
		return
	}
	across := min(int(r.W/pitch), slots)
	r = render.Around(r.Centre(), float64(across)*pitch, float64((slots+across-1)/across)*pitch)
	for i := range slots {
		cell := render.XYWH(r.X+float64(i%across)*pitch, r.Y+float64(i/across)*pitch, pitch, pitch)
		k.AddKeyed("slot", i, render.Box(cell.Inset(1, 1), 2, k.Theme.Stage).Outlined(k.Theme.Border, 1))
		switch {
		case i >= len(k.list):
		case k.list[i].Ghost:
			k.AddKeyed("listed ghost", int(k.list[i].ID), stage.Cross(cell.Centre(), pitch/5, k.Theme.Ink(hue))...)
		default:
			k.AddKeyed("listed", int(k.list[i].ID), render.Circle(cell.Centre(), pitch/4, hue))
		}
	}
}
