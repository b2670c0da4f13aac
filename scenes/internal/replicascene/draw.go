package replicascene

import (
	"fmt"
	"math"
	"strconv"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

// The IDs of cards, which are clear of those of a structure's own panels. A chip has
// the key of its card, so the one grows into the other.
const (
	centreCard = 100 + iota
	messageCard
	firstClientCard
)

func centreHue(th *render.Theme) render.Color { return th.Hue(0) }
func clientHue(th *render.Theme) render.Color { return th.Hue(2) }

// asks reports whether the operation is a question to client i.
func (s *scene) asks(i int) bool { return s.Op.Client != nil && *s.Op.Client == i }

func drawChip(c *stage.Canvas, id int, r render.Rect, hue render.Color, label string, lit bool) {
	box, t := render.Box(r, 5, c.Theme.Tint(hue, 0.07)).Outlined(render.Mix(hue, c.Theme.Stage, 0.25), 1), render.Regular.At(12)
	if lit {
		box, t = render.Box(r, 5, c.Theme.Tint(hue, 0.3)).Outlined(c.Theme.Text, 1.4), render.Bold.At(12)
	}
	c.AddKeyed("panel", id, box)
	c.Write(render.Text(label, r.Centre(), t, render.Middle, c.Theme.Text))
}

// drawStrip takes the top of the stage, to say whose structure is under it.
func (s *scene) drawStrip(c *stage.Canvas) {
	const pitch = 28
	th, r := c.Theme, c.Area.CutTop(30).Inset(18, 0)
	r.CutTop(7)
	phrase := "The centre's structure"
	if s.Op.Client != nil {
		phrase = fmt.Sprintf("Client %d's own copy", *s.Op.Client)
	}
	c.Write(render.Text(phrase, render.Pt(r.X, r.Centre().Y), render.Bold.At(15), render.Start, th.Text))
	r.CutLeft(190)
	shown := min(s.clients, render.Clamp(int((r.W-212)/pitch), 1, 12))
	if shown < s.clients {
		c.Footnotes([]string{"of " + words.Count(s.clients, "client")}, r.CutRight(76))
	}
	row := r.CutRight(float64(shown) * pitch)
	wire := r.CutRight(74)
	drawChip(c, centreCard, r.CutRight(62), centreHue(th), "centre", s.Op.Client == nil)
	c.Add(render.Line(th.NodeEdge, 1.2, render.Pt(wire.X, r.Centre().Y), render.Pt(wire.X+24, r.Centre().Y)))
	c.Write(render.Text(stage.Agree(s.clients, "client", "clients"), render.Pt(wire.Right()-5, r.Centre().Y), render.Regular.At(12), render.End, th.Muted))
	for slot := range shown {
		i := s.inSlot(slot, shown)
		drawChip(c, firstClientCard+i, row.CutLeft(pitch).Inset(1.5, 0), clientHue(th), strconv.Itoa(i), s.asks(i))
	}
}

// inSlot returns the client in one of a few places: the first ones, and any that is asked.
func (s *scene) inSlot(slot, slots int) int {
	if slot == slots-1 && s.Op.Client != nil {
		return max(slot, *s.Op.Client)
	}
	return slot
}

func (s *scene) drawNetwork(c *stage.Canvas, b *protocolStep) {
	th, r := c.Theme, c.Area.Inset(14, 12)
	gap := render.Clamp(r.W*0.035, 24, 44)
	middle := render.Clamp(r.W*0.22, 176, 250)
	side := (r.W - middle - 2.5*gap) / 2
	left, right := r.CutLeft(side), r.CutRight(side)
	left = render.Around(left.Centre(), side, min(left.H, 1.15*side+stage.CardHeader))
	column := render.XYWH(r.X+gap, r.Y, middle, r.H)
	y, bus := r.Centre().Y, right.X-0.75*gap

	cards, rest := s.arrangeClients(right)
	wire := func(id int, points ...render.Point) {
		line := render.Line(th.Accent, 2, points...)
		if b.at == asking || b.at == unsent {
			line = render.Line(th.NodeEdge, 1.2, points...).Dash()
		}
		c.AddKeyed("wire", id, line)
	}
	wire(-1, render.Pt(left.Right(), y), render.Pt(bus, y))
	ends := cards
	if rest.H > 0 {
		ends = append(ends, rest)
	}
	for i, end := range ends {
		to := render.Pt(end.X, end.Centre().Y)
		wire(i, render.Pt(bus, y), render.Pt(bus, to.Y), to)
	}

	s.drawCentre(c, left, b)
	if b.at == asking || b.at == unsent {
		s.drawSilence(c, column)
	} else {
		s.drawMessage(c, column, b)
	}
	for slot, card := range cards {
		s.drawClient(c, s.inSlot(slot, len(cards)), card, b)
	}
	s.drawOthers(c, rest, len(cards), b)
	for i, end := range ends {
		switch b.at {
		case sent:
			drawEnvelope(c, i, render.Pt(left.Right()+gap/2, y))
		case arrived, applied:
			drawEnvelope(c, i, render.Pt(end.X-6, end.Centre().Y))
		default:
		}
	}
}

func drawEnvelope(c *stage.Canvas, id int, at render.Point) {
	r := render.Around(at, 20, 14)
	c.AddKeyed("envelope", id, render.Box(r, 2, c.Theme.Accent),
		render.Line(c.Theme.OnAccent, 1.3, render.Pt(r.X+2, r.Y+2.5), render.Pt(at.X, at.Y+1.5), render.Pt(r.Right()-2, r.Y+2.5)))
}

// The room of a client that has no card.
const chipW, chipH = 25, 19

// arrangeClients returns as many cards as can be read, and the room for the other clients.
func (s *scene) arrangeClients(r render.Rect) (cards []render.Rect, rest render.Rect) {
	const least, gap = 132, 10
	across := math.Floor((r.W - 16) / chipW)
	n := min(s.clients, mostCards)
	for ; ; n-- {
		if rest.H = 0; n < s.clients {
			rest.H = 34 + chipH*math.Ceil(float64(s.clients-n)/across) + gap
		}
		if n == 1 || r.H+gap-rest.H >= float64(n)*(least+gap) {
			break
		}
	}
	pitch := min((r.H+gap-rest.H)/float64(n), r.W+gap)
	top := r.Centre().Y - (pitch*float64(n)+rest.H-gap)/2
	for i := range n {
		cards = append(cards, render.XYWH(r.X, top+float64(i)*pitch, r.W, pitch-gap))
	}
	return cards, render.XYWH(r.X, top+float64(n)*pitch, r.W, max(rest.H-gap, 0))
}

// drawOthers draws a chip for each client that has no card.
func (s *scene) drawOthers(c *stage.Canvas, r render.Rect, cards int, b *protocolStep) {
	if cards == s.clients {
		return
	}
	c.AddKeyed("others", 0, render.Box(r, 8, c.Theme.Stage).Outlined(c.Theme.Border, 1.2))
	r = r.Inset(8, 4)
	c.Heading(words.Count(s.clients-cards, "more client"), r.CutTop(24).Inset(2, 0))
	across, k := int(r.W/chipW), 0
	for i := cards - 1; i < s.clients; i++ {
		if i != s.inSlot(cards-1, cards) {
			cell := render.XYWH(r.X+float64(k%across)*chipW, r.Y+float64(k/across)*chipH, chipW, chipH)
			drawChip(c, firstClientCard+i, cell.Inset(1.5, 1.5), clientHue(c.Theme), strconv.Itoa(i), b.at == applied)
			k++
		}
	}
}

// lookAt returns client i as a step shows it, or nil if it has nothing yet.
func (s *scene) lookAt(i int, b *protocolStep) look {
	switch {
	case s.asks(i):
		return s.asked
	case b.at >= applied:
		return s.looks[i]
	case s.before != nil:
		return s.before[i]
	}
	return nil
}

func (s *scene) drawClient(c *stage.Canvas, i int, card render.Rect, b *protocolStep) {
	l, title := s.lookAt(i, b), fmt.Sprint("Client ", i)
	if l == nil {
		c.DrawCard(firstClientCard+i, card, clientHue(c.Theme), title, "holds nothing yet")
		return
	}
	c.DrawCard(firstClientCard+i, card, clientHue(c.Theme), title, l.summary())
	if b.at == asking && s.asks(i) {
		c.AddKeyed("asked", 0, render.Box(card, 8, render.Color{}).Outlined(c.Theme.Accent, 3))
	}
	apart(c, "client "+strconv.Itoa(i), card, func() { l.draw(s, c, stage.CardBody(card).Inset(2, 2), b) })
}

// apart draws inside a card, with keys of its own, and leaves nothing for the pointer.
func apart(c *stage.Canvas, name string, card render.Rect, draw func()) {
	first, area, plane, trees, spots := len(c.Shapes), c.Area, c.Plane, c.Trees, c.Spots
	c.Area = card
	draw()
	c.Area, c.Plane, c.Trees, c.Spots = area, plane, trees, spots
	for i := first; i < len(c.Shapes); i++ {
		if key := &c.Shapes[i].Key; key.Name != "" {
			key.Name = name + " " + key.Name
		}
	}
}

// drawSheet shows a question being answered: the client's copy, and its points.
func (s *scene) drawSheet(c *stage.Canvas, b *protocolStep) {
	s.drawStrip(c)
	op, r := s.Op, c.Area.Inset(14, 10)
	var card render.Rect
	switch {
	case s.Dims == 1:
		card = r.CutTop(r.H-stage.AxisRoom-84).Inset(4, 0)
		r.CutTop(14)
	case op.Client != nil || s.own == nil:
		card = r.CutRight(max(0.4*r.W, 230))
	}
	if r.CutRight(18); op.Client != nil {
		s.drawClient(c, *op.Client, card, b)
	} else if card.W > 0 {
		s.drawCentre(c, card, b)
	}
	plane := s.newPlane(c, r)
	plane.DrawAxes(c)
	if own, ok := s.asked.(sparse); ok && op.Client != nil {
		own.drawPlane(c, plane)
		return
	}
	s.drawHeld(c, plane, b)
	if op.Kind == run.Query || op.Kind == run.Count {
		plane.DrawBox(c, op.Box)
	}
	if op.Place != nil && plane.Shows(op.Place) {
		at := plane.At(op.Place)
		c.AddKeyed("place", 0, render.Line(c.Theme.Accent, 2, at.Add(render.Pt(-6, -6)), at.Add(render.Pt(6, 6))),
			render.Line(c.Theme.Accent, 2, at.Add(render.Pt(-6, 6)), at.Add(render.Pt(6, -6))))
	}
	if b.final {
		plane.DrawFound(c, s.answer())
	}
	if plane.Box != nil {
		plane.LabelBox(c)
	}
	plane.LabelPoints(c)
}
