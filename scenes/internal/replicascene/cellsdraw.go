package replicascene

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/replica"
	"rangelab/trees/trace"
)

// A cellsLook is some cells of a client's array. Where it has them all, it is a [trees.View].
type cellsLook struct {
	*cellsNotes
	root, held int
	cells      map[int]replica.Cell
}

func (l *cellsLook) summary() string {
	a := l.current()
	if l.root == 0 {
		return "none of " + words.Count(a.Length, "cell") + " in use"
	}
	return fmt.Sprintf("%s of %s in use · root in %d", words.Int(a.Used), words.Count(a.Length, "cell"), l.root)
}

// complete reports whether all the cells in use are among the first, which every look has.
func (l *cellsLook) complete() bool {
	return len(slices.DeleteFunc(slices.Clone(l.inUse[0][:]), func(in bool) bool { return !in })) == l.current().Used
}

// reach returns the last of the first cells that is in use, or 0.
func (l *cellsLook) reach() int {
	i := mostCells
	for i > 0 && !l.inUse[0][i] {
		i--
	}
	return i
}

func (l *cellsLook) Root() trace.Ref { return trace.Ref(l.root) }

func (l *cellsLook) Node(v trace.Ref) trees.Node {
	switch c := l.cells[int(v)]; {
	case v == trace.Nil:
		return trees.Node{}
	case c.Left == 0:
		return trees.Node{Key: c.ID, Size: 1}
	default:
		left, right := trace.Ref(c.Left), trace.Ref(c.Right)
		return trees.Node{Left: left, Right: right, Key: l.cells[int(c.Key)].ID, Size: l.Node(left).Size + l.Node(right).Size}
	}
}

// cellMarks are what a step has done to the cells.
type cellMarks struct {
	shades  map[int]stage.Shade
	written []int
	named   []int // those that matter, the most recent first
	current int
}

func (l *cellsLook) marks(events []run.Event) cellMarks {
	m := cellMarks{shades: map[int]stage.Shade{}}
	var blacken func(i int)
	blacken = func(i int) {
		if c, known := l.cells[i]; known {
			m.shades[i] = stage.Black
			blacken(int(c.Left))
			blacken(int(c.Right))
		}
	}
	for _, e := range events {
		i := int(e.Node)
		if _, known := l.cells[i]; !known {
			continue
		}
		switch m.current, m.named = i, append(m.named, i); {
		case e.Kind == trace.Report, e.Hit:
			blacken(i)
		case e.Grey() && m.shades[i] == stage.Plain:
			m.shades[i] = stage.Grey
		}
	}
	slices.Reverse(m.named)
	return m
}

func (l *cellsLook) draw(s *scene, c *stage.Canvas, r render.Rect, b *protocolStep) {
	var m cellMarks
	switch {
	case b.at == onSheet:
		events := s.Op.Events[:b.phase]
		if m = l.marks(events); b.final {
			m.current = 0
		}
		if s.Dims == 1 && l.held > 0 && l.complete() && r.H > 240 {
			s.drawTree(c, r.CutTop(0.66*r.H).Inset(10, 18), l, events, nil)
			tagCells(c, func(v trace.Ref) (int, bool) { return int(v), int(v) == m.current })
		}
	case b.at == applied && s.updating():
		m.written = l.current().Written
		m.named = m.written
	}
	if l.Next.Length > 0 && !l.Switched {
		l.drawNext(c, r.CutBottom(20))
	}
	l.drawArray(s, c, r, m)
}

// drawNext shows how far the next array has come.
func (l *cellsLook) drawNext(c *stage.Canvas, r render.Rect) {
	th, t := c.Theme, render.Regular.At(11.5)
	r = r.Inset(1, 1)
	c.AddKeyed("next", 0, render.Box(r, 0, th.Stage))
	c.AddKeyed("next share", 0, render.Box(render.XYWH(r.X, r.Y, r.W*float64(l.shares)/float64(l.shares+l.Due), r.H), 0, th.Tint(th.Hue(1), 0.3)))
	c.AddKeyed("next edge", 0, render.Box(r, 0, render.Color{}).Outlined(th.NodeEdge, 1))
	phrase := fmt.Sprintf("next array: %s received, due in %s", words.Count(l.arrived, "cell"), words.Count(l.Due, "update"))
	if t.Width(phrase) > r.W-8 {
		phrase = t.Elide("next array: "+words.Count(l.arrived, "cell"), r.W-8)
	}
	c.Write(render.Text(phrase, r.Centre(), t, render.Middle, th.Text))
}

// drawArray draws the first cells and, if those that matter are further on, those in
// place of the last.
func (l *cellsLook) drawArray(s *scene, c *stage.Canvas, r render.Rect, m cellMarks) {
	length, digits := l.current().Length, len(strconv.Itoa(slices.Max(append([]int{l.current().Used, 10}, m.named...))))
	w, h := 28+13*float64(digits), 33.0
	if s.Dims > 1 {
		w += 7 * float64(digits+1)
	}
	fit := func(zoom float64) int { return int(r.W/(w*zoom)) * int(r.H/(h*zoom)) }
	zoom := 1.5
	for zoom > 1 && fit(zoom) < min(length, l.reach()/8*8+8) {
		zoom -= 0.125
	}
	room := min(fit(zoom), length, mostCells)
	if room < length && r.H >= 2*h+16 {
		foot := r.CutBottom(16)
		room = min(room, fit(zoom))
		c.Footnotes([]string{"node: left · right" + map[bool]string{true: " ↓tree"}[s.Dims > 1], fmt.Sprintf("%d of %s shown", room, words.Count(length, "cell"))}, foot)
	}
	var shown []int
	for _, i := range m.named {
		if len(shown) < room && !slices.Contains(shown, i) {
			shown = append(shown, i)
		}
	}
	for i := 1; len(shown) < room; i++ {
		if !slices.Contains(shown, i) {
			shown = append(shown, i)
		}
	}
	slices.Sort(shown)
	across := max(int(r.W/(w*zoom)), 1)
	w, h = r.W/float64(across), h*zoom
	for k, i := range shown {
		l.drawCell(s, c, i, render.XYWH(r.X+float64(k%across)*w, r.Y+float64(k/across)*h, w, h).Inset(1.5, 1.5), zoom, m)
	}
}

func (l *cellsLook) drawCell(s *scene, c *stage.Canvas, i int, r render.Rect, zoom float64, m cellMarks) {
	th, cell := c.Theme, l.cells[i]
	fill, edge, ink := m.shades[i].Colours(th)
	small, large := render.Regular.At(10*min(zoom, 1.2)), render.Bold.At(12*zoom)
	top, line := r.Inset(4, 0), render.Pt(r.Centre().X, r.Y+0.7*r.H)
	y, index := r.Y+0.26*r.H, strconv.Itoa(i)
	if i <= mostCells && !l.inUse[0][i] {
		c.AddKeyed("cell", i, render.Box(r, 2, render.Fade(th.Node, 0)).Outlined(th.Border, 1))
		c.AddKeyed("index", i, render.Text(index, render.Pt(top.X, y), small, render.Start, th.Muted))
		return
	}
	corner := 2.0
	var key, words string
	if cell.Left == 0 {
		var parts []string
		for dim, v := range cell.Point {
			brief, _ := s.Brief(dim, v, 3)
			parts = append(parts, brief)
		}
		words = strings.Join(parts, ", ")
	} else {
		corner, key, words, large = 8, fmt.Sprint("key #", cell.Key), fmt.Sprint(cell.Left, " · ", cell.Right), render.Regular.At(12*zoom)
		if cell.Tree != 0 {
			words += fmt.Sprint(" ↓", cell.Tree)
		}
	}
	width := 1.0
	if slices.Contains(m.written, i) {
		fill, edge, width = render.Mix(fill, th.Accent, 0.2), th.Accent, 2.2
	} else if i == m.current {
		edge, width = th.Accent, 3
	}
	c.AddKeyed("cell", i, render.Box(r, corner, fill).Outlined(edge, width))
	c.AddKeyed("index", i, render.Text(index, render.Pt(top.X, y), render.Bold.At(small.Size), render.Start, ink))
	room := top.W - render.Bold.At(small.Size).Width(index) - 2
	if small.Width(key) > room {
		key = strings.Replace(key, "key ", "k", 1)
	}
	if small.Width(key) <= room {
		c.AddKeyed("cell key", i, render.Text(key, render.Pt(top.Right(), y), small, render.End, ink))
	}
	large = large.Shrink(words, r.W-4, 10)
	c.AddKeyed("cell words", i, render.Text(large.Elide(words, r.W-4), line, large, render.Middle, ink))
	c.Reserve(r)
}

// tagCells writes their cells at the nodes of the tree that was drawn last: first those
// that are lit, and the others if the tree is small. A number that would stand nearer
// another node is left out.
func tagCells(c *stage.Canvas, cellOf func(trace.Ref) (cell int, lit bool)) {
	tree := c.Trees[len(c.Trees)-1]
	for _, first := range []bool{true, false} {
		for _, it := range tree.Items {
			cell, lit := cellOf(it.Ref)
			if cell == 0 || lit != first || !lit && float64(len(tree.Items)) > tree.Area.W/20 {
				continue
			}
			l := stage.Label{Key: render.Key{Name: "cell tag", ID: cell}, Text: "#" + strconv.Itoa(cell), Type: render.Regular.At(11.5), Colour: c.Theme.Muted, Within: c.Area}
			if lit {
				l.Type, l.Colour = render.Bold.At(12), c.Theme.Accent
			}
			at, dx, dy := it.Rect.Centre(), l.Type.Width(l.Text)/2+3, it.Rect.H/2+9
			if it.IsLeaf() {
				c.Place(l, at.Add(render.Pt(0, dy+4)))
			} else {
				c.Place(l, at.Add(render.Pt(0, -dy)), at.Add(render.Pt(dx, -dy)), at.Add(render.Pt(-dx, -dy)))
			}
		}
	}
}

// drawCellsCentre shows the main tree, with the cell of each node.
func drawCellsCentre(s *scene, c *stage.Canvas, r render.Rect, b *protocolStep) {
	n, view := s.cellsNotes(), s.World.Index.(trees.View)
	notes := []string{"#: the node's cell"}
	if s.Dims > 1 {
		notes = append(notes, "main tree only")
	}
	c.Footnotes(notes, r.CutBottom(18))
	if s.drawTree(c, r.Inset(8, 20), view, nil, s.updated()); view.Root() == trace.Nil {
		return
	}
	tagCells(c, func(v trace.Ref) (int, bool) {
		return n.cellOf[v], s.updating() && b.at != onSheet && slices.Contains(n.current().Written, n.cellOf[v])
	})
}
