package unionfindscene

import (
	"fmt"
	"math"
	"strconv"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/trace"
)

// A picture is one step's drawing of the forest.
type picture struct {
	*stage.Canvas
	*layout
	pitch, rise float64 // between columns, and between levels
	size        float64 // the height of a leaf or a root
	digits      render.Type
	grey        map[trace.Ref]bool
	climbed     map[trace.Ref]bool // whether the pointer to its parent was followed
	moved       map[trace.Ref]bool
}

// about returns the nodes that must be on show throughout the operation.
func (s *script) about() []trace.Ref {
	if s.op.Kind != run.Find && s.op.Kind != run.Union {
		return []trace.Ref{s.forest.Tallest()}
	}
	var nodes []trace.Ref
	moved := 0
	for _, e := range s.op.Events {
		if e.Kind == trace.Relink {
			if moved++; moved > 2 {
				continue
			}
		}
		nodes = append(nodes, e.Node)
	}
	return nodes
}

// draw draws a step, with the forest in that step's state.
func (s *script) draw(c *stage.Canvas, i int, table stage.Table) {
	r := c.Area.Inset(20, 6)
	heading, below := r.CutTop(30), r.CutBottom(render.Clamp(0.18*r.H, 80, 104))
	c.DrawTable(table, below)
	r.CutTop(40)
	r.CutBottom(40)
	scale := r.CutLeft(26)

	widest := words.Int(s.forest.Len())
	p := &picture{Canvas: c, layout: newLayout(s.forest, s.about(), r.W/max(render.Bold.At(11).Width(widest)+9, 22))}
	p.mark(s.op.Events[:s.steps[i].done])
	top := max(s.forest.Stats().Height, 3)
	p.pitch, p.rise = min(r.W/p.width(), 76), min(r.H/float64(top), 120)
	p.size = min(p.pitch-4, 0.8*p.rise, 34)
	p.digits = render.Bold.At(render.Clamp(math.Round(0.5*p.size), 10, 16)).Shrink(widest, p.pitch-8, 8)
	y := func(level int) float64 { return r.Bottom() - float64(level)*p.rise }
	p.place(r.Centre().X-p.width()*p.pitch/2, p.pitch, y)

	c.Heading(s.title(len(p.roots)), heading)
	small := render.Regular.At(12)
	c.Write(render.Text("height", render.Pt(scale.X, y(top)-28), small, render.Start, c.Theme.Muted))
	for level := 0; level <= top; level += int(math.Ceil(14 / p.rise)) {
		c.AddKeyed("level", level, render.Line(c.Theme.Faint, 1, render.Pt(r.X, y(level)), render.Pt(r.Right(), y(level))),
			render.Text(strconv.Itoa(level), render.Pt(scale.X, y(level)), small, render.Start, c.Theme.Muted))
	}
	c.Reserve(scale)
	for _, it := range p.items {
		p.drawEdge(it)
		p.drawRest(it)
	}
	if now := s.steps[i]; now.done > 0 && (now.line == atLeaf || now.line == goUp || now.line == findRoots || now.line == findHost) {
		halo := p.rect(p.byRef[s.op.Events[now.done-1].Node]).Inset(-6, -6)
		c.AddKeyed("cursor", 0, render.Box(halo, 14, render.Fade(c.Theme.Accent, 0.26)))
	}
	for _, it := range p.items {
		p.drawNode(it)
	}
	for _, role := range s.roles {
		if it := p.byRef[role.node]; it != nil && i >= role.from {
			p.drawRole(it, role.name)
		}
	}
	p.explain()
}

func (s *script) title(shown int) string {
	name := "UF"
	if s.improved {
		name = "IUF"
	}
	title := fmt.Sprintf("%s(%d)-trees: %s in %s", name, s.k, elements(s.forest.Len()), words.Count(s.forest.Sets(), "set"))
	if shown < s.forest.Sets() {
		title += fmt.Sprintf(", with %d on show", shown)
	}
	return title
}

func (p *picture) mark(done []run.Event) {
	p.grey, p.climbed, p.moved = map[trace.Ref]bool{}, map[trace.Ref]bool{}, map[trace.Ref]bool{}
	var last *item
	for _, e := range done {
		switch e.Kind {
		case trace.Visit, trace.Retest:
			if p.grey[e.Node] = true; last != nil && last.Parent == e.Node {
				p.climbed[last.ref] = true
			}
			last = p.byRef[e.Node]
		case trace.Relink:
			p.moved[e.Node] = true
		default:
			last = nil
		}
	}
}

// label returns what is written in a node: an element, a set's name, or nothing.
func (it *item) label() string {
	if it.Height > 0 && it.Parent != trace.Nil {
		return ""
	}
	return strconv.Itoa(it.Name)
}

func (p *picture) rect(it *item) render.Rect {
	if it.label() == "" {
		return render.Around(it.at, 0.6*p.size, 0.6*p.size)
	}
	return render.Around(it.at, max(p.size, p.digits.Width(it.label())+5), max(p.size, 12))
}

// drawEdge draws the pointer to a node's parent.
func (p *picture) drawEdge(it *item) {
	parent := p.byRef[it.Parent]
	if parent == nil {
		return
	}
	colour, width := p.Theme.NodeEdge, 1.3
	switch {
	case p.moved[it.ref]:
		colour, width = p.Theme.Split, 3.6
	case p.climbed[it.ref]:
		colour, width = p.Theme.Text, 2.2
	}
	way := parent.at.Sub(it.at)
	along := way.Mul(min(4+width, p.rise/8) / way.Len())
	across, middle := render.Pt(-along.Y, along.X).Mul(0.75), it.at.Toward(parent.at, 0.5)
	p.AddKeyed("edge", int(it.ref), render.Line(colour, width, it.at, parent.at),
		render.Polygon(colour, middle.Add(along), middle.Sub(along).Add(across), middle.Sub(along).Sub(across)))
}

// drawRest draws a triangle for the children that are folded away.
func (p *picture) drawRest(it *item) {
	folded, leaves := it.rest()
	if folded == 0 {
		return
	}
	th, at, column := p.Theme, it.restAt, p.columnOf(it)
	half, height := max(min(0.4*column*p.pitch, 0.55*p.size), 1), min(0.9*p.size, 0.6*p.rise)
	apex, base := render.Pt(at.X, at.Y-height/2), at.Y+height/2
	p.AddKeyed("rest", int(it.ref), render.Line(th.NodeEdge, 1.3, apex, it.at).Dash(),
		render.Polygon(th.Faint, apex, render.Pt(at.X+half, base), render.Pt(at.X-half, base)).Outlined(th.NodeEdge, 1))
	p.Reserve(render.Around(at, 2*half, height))
	if column == 1 {
		count := render.Text(words.Int(leaves), render.Pt(at.X, base+9), render.Regular.At(min(p.digits.Size, 13)), render.Middle, th.Muted)
		count.Key = render.Key{Name: "count", ID: int(it.ref)}
		p.Write(count)
	}
}

// drawNode draws a root as a square with a heavy edge, and other nodes round.
func (p *picture) drawNode(it *item) {
	th, r, shade := p.Theme, p.rect(it), stage.Plain
	if p.grey[it.ref] {
		shade = stage.Grey
	}
	fill, edge, ink := shade.Colours(th)
	box, digits := render.Box(r, r.H, fill).Outlined(edge, 1.3), p.digits
	switch {
	case it.Parent == trace.Nil:
		box = render.Box(r, 4, fill).Outlined(th.Accent, 2.2)
	case it.Height == 0:
		digits = render.Regular.At(digits.Size)
		target := stage.Target{Kind: stage.ElementTarget, ID: geom.ID(it.Name)}
		p.Spots = append(p.Spots, stage.Spot{Rect: r, Target: target})
		if p.Hover == target || p.Selected[0] == target {
			p.AddKeyed("picked", it.Name, render.Box(r.Inset(-4, -4), r.H, render.Color{}).Outlined(th.Accent, 2.5))
		}
	}
	p.AddKeyed("node", int(it.ref), box)
	if label := it.label(); label != "" {
		p.AddKeyed("name", int(it.ref), render.Text(label, it.at, digits, render.Middle, ink))
	}
	p.Reserve(r)
}

// drawRole writes a node's letter beside it, away from the pointer to its parent if it can.
func (p *picture) drawRole(it *item, name string) {
	label := stage.Label{Key: render.Key{Name: "role " + name}, Text: name, Type: render.Bold.At(19), Colour: p.Theme.Split, Within: p.Area}
	r := p.rect(it).Inset(-3, -3)
	aside := render.Pt(r.W/2+10, -r.H/2)
	if parent := p.byRef[it.Parent]; parent != nil && parent.at.X > it.at.X {
		aside.X = -aside.X
	}
	if !p.Place(label, it.at.Add(aside)) {
		p.PlaceBeside(label, r)
	}
}

// explain says what a click on the element under the pointer would do.
func (p *picture) explain() {
	leaf := p.forest.Leaf(int(p.Hover.ID))
	if p.Hover.Kind != stage.ElementTarget || leaf == trace.Nil {
		return
	}
	root, _ := p.forest.Node(p.rootOf(leaf))
	next := "Click it, and then another, to join their sets."
	if first := p.Selected[0]; first == p.Hover {
		next = "Click another to join their sets, or this again to find its set."
	} else if first.Kind == stage.ElementTarget {
		next = fmt.Sprintf("Click for union %d %d.", first.ID, p.Hover.ID)
	}
	p.Tip = []string{fmt.Sprintf("Element %d, in set %d", p.Hover.ID, root.Name), next}
}

// table lists the roots that the operation has reached, as it found them, and
// in the end the root that it leaves.
func (s *script) table(c *stage.Canvas, i int) stage.Table {
	l := stage.Table{Title: "What the roots store", Empty: "A root is square. It stores its set's name, its height and its children. Every other node stores only its parent."}
	if c.Mode == stage.Window {
		l.Empty += " Click two elements to join their sets."
	}
	read, roots := s.before, []trace.Ref(nil)
	switch done := s.op.Events[:s.steps[i].done]; {
	case s.op.Kind == run.Stats:
		s.op.World.Rewind()
		l.Title, roots = "The root of the tallest tree", append(roots, s.forest.Tallest())
	case len(done) > 0 && done[len(done)-1].Kind == trace.Merge:
		l.Title, read, roots = "The root of the joined set", s.after, append(roots, done[len(done)-1].Node)
	default:
		for _, e := range done {
			if e.Kind == trace.Visit && s.before(e.Node).Parent == trace.Nil {
				l.Title, roots = "The roots found", append(roots, e.Node)
			}
		}
	}
	for _, v := range roots {
		n := read(v)
		row := stage.Row{
			Text:   fmt.Sprintf("set %d: height %d, %s", n.Name, n.Height, children(n.Children)),
			Detail: elements(n.Size), Hue: c.Theme.Hue(0),
		}
		row.Brief = row.Text
		for _, role := range s.roles {
			if role.node == v && i >= role.from {
				row.Tag = role.name
			}
		}
		l.Rows = append(l.Rows, row)
	}
	return l
}
