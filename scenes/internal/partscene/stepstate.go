package partscene

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/partition"
	"rangelab/trees/trace"
)

// A stepState is what one step shows. A script fills it in, and draw does the rest.
type stepState struct {
	subject
	stage.Marks
	version, held trees.Version // of the nodes, and of the points in the plane
	layout        partition.Layout

	listing string             // the table's title
	listed  []int              // the parts that are lit, in the order they came
	states  map[int]string     // of each of them, if that says more than its size
	moving  map[int]trace.Kind // in this step
	counts  trace.Counts

	current, owner trace.Ref // owner's associated tree is in the panel
	dim            int       // of current
	box            *geom.Box
	found          stage.Answer
	followed       []geom.ID
}

func (s subject) newStepState(version, held trees.Version, listing string) *stepState {
	return &stepState{
		subject: s, Marks: stage.NewMarks(), version: version, held: held, layout: s.layoutAt(version),
		listing: listing, states: map[int]string{}, moving: map[int]trace.Kind{},
	}
}

func (s *stepState) light(part int, state string) {
	if !s.lit(part) {
		s.listed = append(s.listed, part)
	}
	s.states[part] = state
}

func (s *stepState) lit(part int) bool {
	_, lit := s.states[part]
	return lit
}

func (s *stepState) draw(c *stage.Canvas) {
	whole := c.Area
	strip := c.CutDisk()
	a := c.Link(s.World, s.held)
	plane := a.Plane
	s.World.Seek(s.version)
	s.explore(c)

	main := s.newTree(c, s.Root(), 0, a.Tree)
	main.Arrange()
	c.MainTree = main
	panel := s.newTree(c, s.Node(s.owner).Assoc, 1, stage.CardBody(a.Panels))
	if plane.Y.Dim == 1 {
		panel.Align = &plane.Y
	}
	panel.Arrange()

	bands := s.groups(c, main)
	main.DrawBands(c, "group", plane, bands)
	rows := s.drawRows(c, plane)
	s.drawCard(c, a.Panels, panel)
	plane.DrawAxes(c)
	if plane.X.Dim == 0 {
		main.DrawLeaders(c, plane)
	}
	if panel.Align != nil && len(rows) == 0 {
		panel.DrawLeaders(c, plane)
	}
	s.DrawTitle(c, main, a.Title)
	s.drawTree(c, main, bands)
	s.drawTree(c, panel, nil)
	c.DrawTable(s.table(c), a.Table)
	plane.DrawPoints(c)
	plane.DrawAnswer(c, &s.found)
	if s.box != nil {
		plane.DrawBox(c, *s.box)
	}
	plane.RingPoints(c, "followed", s.followed, c.Theme.Accent)
	for _, row := range rows {
		c.Place(row.label, row.places...)
	}
	a.Label(c, main, bands)
	c.Area = whole
	c.DrawDisk(s.disk(c), strip)
}

// explore gives the panel to the node that the user has chosen, or else to the first that has a tree.
func (s *stepState) explore(c *stage.Canvas) {
	s.Hovered(c)
	for _, target := range []stage.Target{c.Selected[0], c.Hover} {
		if v := s.Resolve(target, s.Root(), 0); v != trace.Nil {
			s.owner = v
			s.Ring(v, c.Theme.Accent)
		}
	}
	for v := s.Root(); s.owner == trace.Nil && v != trace.Nil; v = s.Node(v).Left {
		if s.Node(v).Assoc != trace.Nil {
			s.owner = v
		}
	}
	for dim, root := range []trace.Ref{s.Root(), s.Node(s.owner).Assoc} {
		if v := s.Resolve(c.Hover, root, dim); v != trace.Nil {
			site := s.tree.Site(v)
			kept := "kept in " + partName(site.Part)
			if site.Inner != site.Part {
				kept += ", and as its group's root in " + partName(site.Inner)
			}
			c.Tip = append(s.DescribeNode(root, v, dim), kept)
		}
	}
}

func (s *stepState) newTree(c *stage.Canvas, root trace.Ref, dim int, area render.Rect) *stage.Tree {
	t := &stage.Tree{Nodes: s.Nodes, Root: root, Dim: dim, Area: area, Sideways: dim > 0, Seen: c.Span(dim), Open: s.Open, Wanted: s.Wanted}
	if dim == s.dim && s.current != trace.Nil && root != trace.Nil {
		t.Current = s.tree.Shown(s.current)
		for _, v := range s.PathToNode(root, dim, t.Current) {
			s.Open[v] = s.Open[v] || v != t.Current && dim == 0
		}
	}
	// The upper trees open before the groups do, since they show where the parts meet.
	const most = 15
	for i, next := 0, []trace.Ref{root}; i < min(len(next), most) && root != trace.Nil; i++ {
		if node, site := s.Node(next[i]), s.tree.Site(next[i]); site.Upper && !node.IsLeaf() && s.tree.Site(node.Left).Upper {
			s.Wanted[next[i]], next = true, append(next, node.Left, node.Right)
		}
	}
	return t
}

// partOf returns the part that an item is drawn as. A gate that has nothing drawn
// under it stands for its group.
func (s *stepState) partOf(it *stage.Item) int {
	site := s.tree.Site(it.Ref)
	if it.Folded() || it.IsLeaf() {
		return site.Inner
	}
	return site.Part
}

func (s *stepState) drawTree(c *stage.Canvas, t *stage.Tree, bands []stage.Band) {
	t.Draw(c, func(it *stage.Item) stage.Look {
		look, part := s.Looks[it.Ref], s.partOf(it)
		look.Hue, look.Lit = partHue(c.Theme, part), s.lit(part)
		if it.IsLeaf() && slices.Contains(s.followed, it.Key) {
			look.Ring = c.Theme.Accent
		}
		return look
	})
	s.DrawTags(c, t)
	named := map[string]bool{}
	for _, b := range bands {
		named[b.Letter] = true
	}
	for i := range t.Items {
		if part := s.partOf(&t.Items[i]); !named[partName(part)] {
			named[partName(part)] = true
			t.Tag(c, t.Items[i].Ref, "part", partName(part), c.Theme.Ink(partHue(c.Theme, part)))
		}
	}
}

// innermost reports whether v is the gate of a group that has no upper tree.
func (s *stepState) innermost(v trace.Ref) bool {
	node := s.Node(v)
	return s.tree.Site(v).GroupSize > 0 && (node.IsLeaf() || !s.tree.Site(node.Left).Upper)
}

// groups returns a band for each group that is drawn, from left to right.
func (s *stepState) groups(c *stage.Canvas, main *stage.Tree) (bands []stage.Band) {
	items := slices.DeleteFunc(slices.Clone(main.Items), func(it stage.Item) bool { return !s.innermost(it.Ref) })
	slices.SortFunc(items, func(a, b stage.Item) int { return a.Rank - b.Rank })
	for _, it := range items {
		part := s.tree.Site(it.Ref).Inner
		b := stage.Band{Node: it.Ref, Hue: partHue(c.Theme, part), Letter: partName(part), Strong: s.lit(part)}
		if len(bands) > 0 && bands[len(bands)-1].Hue == b.Hue && s.tree.Site(bands[len(bands)-1].Node).Inner == part {
			b.Letter = "" // a bundle is named once
		}
		bands = append(bands, b)
	}
	return bands
}

// A rowLabel waits for the points to be drawn, so that it keeps off them.
type rowLabel struct {
	label  stage.Label
	places []render.Point
}

// drawRows draws where the top tree's associated trees are cut, if they can be told apart.
func (s *stepState) drawRows(c *stage.Canvas, plane *stage.Plane) (labels []rowLabel) {
	const most = 24
	rows := []trace.Ref{s.Node(s.Root()).Assoc}
	if !s.hasRows() || s.Dims != 2 || plane.Y.Dim != 1 || rows[0] == trace.Nil || !s.tree.Site(rows[0]).Upper {
		return nil
	}
	for i := 0; i < len(rows); {
		if node := s.Node(rows[i]); s.innermost(rows[i]) || node.IsLeaf() {
			i++
		} else if rows = slices.Replace(rows, i, i+1, node.Left, node.Right); len(rows) > most {
			return nil
		}
	}
	bottom := plane.Rect.Bottom()
	for i, v := range rows {
		top, part := plane.Rect.Y, s.tree.Site(v).Inner
		if i+1 < len(rows) {
			top = (plane.Y.Visible(s.Extent(v, 1).Max) + plane.Y.Visible(s.Extent(rows[i+1], 1).Min)) / 2
			c.AddKeyed("cut", i, render.Line(c.Theme.NodeEdge, 1, render.Pt(plane.Rect.X, top), render.Pt(plane.Rect.Right(), top)).Dash())
		}
		row, hue := render.Between(render.Pt(plane.Rect.X, top), render.Pt(plane.Rect.Right(), bottom)), partHue(c.Theme, part)
		if bottom = top; s.lit(part) {
			plane.Shaded = true
			c.AddKeyed("row of points", i, render.Box(row, 0, render.Fade(hue, 0.1)),
				render.Box(render.XYWH(row.Right(), row.Y, 7, row.H), 0, hue))
		}
		l := stage.Label{Key: render.Key{Name: "row name", ID: i}, Text: partName(part), Type: render.Bold.At(12), Colour: c.Theme.Ink(hue), Within: row.Inset(-28, -2), Plate: true}
		labels = append(labels, rowLabel{l, []render.Point{{X: row.Right() - 16, Y: row.Centre().Y}, {X: row.X + 16, Y: row.Centre().Y}, {X: row.Right() - 44, Y: row.Centre().Y}}})
	}
	return labels
}

func (s *stepState) drawCard(c *stage.Canvas, card render.Rect, panel *stage.Tree) {
	subtitle := ""
	if s.owner != trace.Nil {
		subtitle = "of node " + s.BriefKey(s.owner, 0) + " · " + stage.Points(s.Node(s.owner).Size)
	}
	c.DrawTreeCard(1, card, c.Theme.NodeEdge, "Associated tree, by "+s.Axis(1), subtitle, panel)
	if panel.Root == trace.Nil {
		c.Remark("There is none here.", panel.Area)
	}
}

func (s *stepState) table(c *stage.Canvas) stage.Table {
	l := stage.Table{Title: s.listing, Empty: "Nothing."}
	for _, part := range s.listed {
		if part >= len(s.layout.Parts) {
			continue
		}
		brief, _ := s.contents(part, s.layout.Parts[part])
		size := words.Count(s.layout.Parts[part].Nodes, "node")
		row := stage.Row{Tag: partName(part), Text: brief, Detail: size, Brief: brief, Hue: partHue(c.Theme, part), Active: s.moving[part] != 0}
		if state := s.states[part]; state != "" {
			row.Detail = state
		}
		l.Rows = append(l.Rows, row)
	}
	return l
}

func (s *stepState) disk(c *stage.Canvas) stage.Disk {
	d := stage.Disk{Title: "Disk: " + words.Count(len(s.layout.Parts), "slot") + " of " + words.Count(s.layout.Blocks, "block"), Cost: &s.counts}
	for i, p := range s.layout.Parts {
		slot := stage.Slot{Hue: partHue(c.Theme, i), Used: float64(p.Nodes) / float64(s.layout.Capacity), Lit: s.lit(i), Access: s.moving[i]}
		if p.Nodes > 0 || i == 0 {
			slot.Label = partName(i)
		}
		d.Slots = append(d.Slots, slot)
	}
	return d
}
