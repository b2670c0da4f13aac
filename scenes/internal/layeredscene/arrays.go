package layeredscene

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/trace"
)

var (
	entryType   = render.Mono.At(13)
	stretchType = render.Regular.At(11)
)

// drawArrays draws the card of sorted arrays and their bridges.
func (s *stepState) drawArrays(c *stage.Canvas, card render.Rect) {
	title, dim := "Arrays, by "+s.Axis(s.last), s.last-1
	area := card.Inset(12, 0)
	area.CutTop(stage.CardHeader - 4)
	area.CutBottom(9)
	root := s.RootOf(dim)
	if s.tree.Array(root) == nil || s.sorted < s.Dims {
		remark := "Only a node over two points or more has an array."
		if s.sorted < s.Dims {
			remark = "Not built yet."
		}
		c.DrawCard(1, card, s.hue, title, "")
		c.Remark(remark, area)
		return
	}
	path := s.PathToNode(root, dim, cmp.Or(s.deepest, root))
	columns, pitch := s.arrange(path, area, s.columnWidth(root))
	c.DrawCard(1, card, s.hue, title, s.legend(columns, card.W-20))
	for _, k := range columns[1:] {
		s.drawBridges(c, k)
	}
	for _, k := range columns {
		for slot := range k.slots {
			s.drawSlot(c, k, slot)
		}
		s.drawRun(c, k)
		s.drawName(c, k, min(pitch-4, k.rect.W+20))
	}
}

// label returns what an entry shows, and whether that is rounded.
func (s *stepState) label(v trace.Ref, entry int) (string, bool) {
	return s.Brief(s.last, s.value(v, entry), render.Clamp(len(strconv.Itoa(s.Op.N)), 4, 6))
}

// columnWidth depends on the root alone, so that the columns stay put on the way down.
func (s *stepState) columnWidth(root trace.Ref) float64 {
	n, width := s.Node(root).Size, 36.0
	if n > 16 {
		width = max(width, stretchType.Width("+"+words.Int(n))+6)
	}
	const samples = 16
	for i := range samples + 1 {
		label, _ := s.label(root, i*(n-1)/samples)
		width = max(width, render.Mono.At(11).Width(label)+8)
	}
	return width
}

// legend explains the marks on show, as far as there is room.
func (s *stepState) legend(columns []*column, room float64) string {
	var leftOut, rounded bool
	for _, k := range columns {
		for _, r := range k.slots {
			_, short := s.label(k.node, r.from)
			leftOut, rounded = leftOut || r.size() > 1, rounded || short && r.size() == 1
		}
	}
	var notes []string
	if leftOut {
		notes = append(notes, "+n: more entries")
	}
	if rounded {
		notes = append(notes, "rounded")
	}
	if depth := columns[0].depth; depth > 0 {
		notes = append(notes, "from depth "+words.Int(depth))
	}
	if slices.ContainsFunc(columns, func(k *column) bool { return k.located }) {
		notes = append(notes, "framed: in range")
	}
	if len(columns) > 1 {
		notes = append(notes, "lines: bridges")
	}
	for len(notes) > 1 && stretchType.Width(strings.Join(notes, " · ")) > room {
		notes = notes[:len(notes)-1]
	}
	return strings.Join(notes, " · ")
}

func (k *column) key(part string) string { return part + " " + strconv.Itoa(k.depth) }

func (s *stepState) drawName(c *stage.Canvas, k *column, room float64) {
	name, colour := "node "+s.BriefKey(k.node, s.last-1), c.Theme.Muted
	switch {
	case k.letter != "":
		name, colour = "subset "+k.letter, c.Theme.Ink(k.hue)
	case k.depth == 0:
		name = "root"
	}
	t := render.Regular.At(12)
	if k.node == s.current || k.letter != "" {
		t = render.Bold.At(12)
	}
	if k.node == s.current && k.letter == "" {
		colour = c.Theme.Text
	}
	if t = t.Shrink(name, room, 10); t.Width(name) > room {
		name = name[strings.IndexByte(name, ' ')+1:]
	}
	label := render.Text(t.Elide(name, room), render.Pt(k.rect.Centre().X, k.rect.Y-10), t, render.Middle, colour)
	label.Key = render.Key{Name: "array name", ID: int(k.node)}
	c.Write(label)
}

func (s *stepState) drawSlot(c *stage.Canvas, k *column, slot int) {
	th, r, held := c.Theme, k.slotRect(slot), k.slots[slot]
	inRun, shade := k.located && k.run.has(held.from), stage.Plain
	switch {
	case inRun && k.shade != stage.Plain:
		shade = k.shade
	case held.size() == 1 && slices.Contains(k.probed, held.from):
		shade = stage.Grey
	}
	fill, _, ink := shade.Colours(th)
	switch {
	case shade != stage.Plain:
	case inRun:
		fill, ink = th.Tint(k.hue, 0.2), th.Text
	case k.searching && !k.open.has(held.from):
		fill, ink = th.Faint, th.Muted
	}
	id := s.tree.Array(k.node)[held.from]
	label, _ := s.label(k.node, held.from)
	t, name := entryType, k.key("entry")
	if held.size() > 1 {
		label, t, name = "+"+words.Int(held.size()), stretchType, k.key("stretch")
		ink = render.Mix(ink, fill, 0.1)
	} else {
		c.Spots = append(c.Spots, stage.Spot{Rect: r, Target: stage.Target{Kind: stage.PointTarget, ID: id}})
	}
	t.Size = min(t.Size, r.H-3)
	t = t.Shrink(label, r.W-4, 7)
	c.AddKeyed(name, int(id), render.Box(r, 0, fill).Outlined(render.Mix(th.NodeEdge, th.Stage, 0.3), 1),
		render.Text(t.Elide(label, r.W-2), r.Centre(), t, render.Middle, ink))
	c.Reserve(r)
}

// drawRun frames the entries in range, the one being compared, and the followed point.
func (s *stepState) drawRun(c *stage.Canvas, k *column) {
	frame := func(r render.Rect, colour render.Color) render.Shape {
		return render.Box(r.Inset(-2, -0.5), 2, render.Color{}).Outlined(colour, 2.2)
	}
	if k.located {
		ends := render.Between(render.Pt(k.rect.X, k.below(k.run.from)), render.Pt(k.rect.Right(), k.below(k.run.to)))
		c.AddKeyed("run", int(k.node), frame(ends, k.hue))
	}
	if k.searching {
		c.AddKeyed("probe", 0, frame(k.slotRect(k.slotOf(k.probed[len(k.probed)-1])), c.Theme.Split))
	}
	if entry, shown := s.followedIn(k); shown {
		c.AddKeyed(k.key("followed"), 0, frame(k.slotRect(k.slotOf(entry)), c.Theme.Split))
	}
}

// followedIn returns the followed point's entry, if the column shows it.
func (s *stepState) followedIn(k *column) (entry int, shown bool) {
	array := s.tree.Array(k.node)
	for _, r := range k.slots {
		if r.size() == 1 && slices.Contains(s.followed, array[r.from]) {
			return r.from, true
		}
	}
	return 0, false
}

// drawBridges draws the bridges into a column: faintly all that join two
// entries on show, and as arrows those that were followed.
func (s *stepState) drawBridges(c *stage.Canvas, k *column) {
	parent := k.parent
	ends := func(entry int) (from, to render.Point) {
		return render.Pt(parent.rect.Right(), parent.level(entry)), render.Pt(k.rect.X, k.level(s.bridge(parent.node, entry, k.node)))
	}
	name, strength := "bridge "+strconv.Itoa(int(k.node)), 0.55
	if parent.located {
		strength = 0.2
	}
	for _, r := range parent.slots {
		if slot := k.slotOf(s.bridge(parent.node, r.from, k.node)); r.size() == 1 && slot < len(k.slots) && k.slots[slot].size() == 1 {
			from, to := ends(r.from)
			c.AddKeyed(name, r.from, render.Line(render.Fade(c.Theme.NodeEdge, strength), 1, from, to))
		}
	}
	if k.located {
		x0, x1 := parent.rect.Right(), k.rect.X
		low, high := render.Pt(x0, parent.below(parent.run.from)), render.Pt(x0, parent.below(parent.run.to))
		funnel := render.Polygon(render.Fade(k.hue, 0.14), low, render.Pt(x1, k.below(k.run.from)), render.Pt(x1, k.below(k.run.to)), high)
		funnel.From = []render.Point{low, low, high, high}
		c.AddKeyed("funnel", int(k.node), funnel)
		for i, entry := range [2]int{parent.run.from, parent.run.to} {
			from, to := ends(entry)
			c.AddKeyed(name+" followed", i, arrow(from, to, k.hue)...)
		}
	}
	if entry, shown := s.followedIn(parent); shown {
		from, to := ends(entry)
		c.AddKeyed(name+" marked", 0, arrow(from, to, c.Theme.Split)...)
	}
}

// arrow returns an arrow that grows from its tail.
func arrow(from, to render.Point, colour render.Color) []render.Shape {
	along := to.Sub(from).Mul(1 / to.Sub(from).Len())
	across, neck := render.Pt(-along.Y, along.X).Mul(3.8), to.Sub(along.Mul(9))
	shaft, head := render.Line(colour, 2, from, neck), render.Polygon(colour, to, neck.Add(across), neck.Sub(across))
	shaft.From, head.From = []render.Point{from, from}, []render.Point{from, from, from}
	return []render.Shape{shaft, head}
}
