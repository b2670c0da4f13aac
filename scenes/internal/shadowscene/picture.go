package shadowscene

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/shadow"
	"rangelab/trees/trace"
)

// cutStrip takes the room for the disk, and for the addresses under it.
func cutStrip(c *stage.Canvas) render.Rect {
	c.Area.CutBottom(stage.AddressRoom - 6)
	return c.CutDisk()
}

func hueOf(th *render.Theme, r region) render.Color {
	switch r.Role {
	case shadow.Head, shadow.Spent:
		return th.NodeEdge
	case shadow.Log:
		return th.Hue(3)
	case shadow.Next:
		return th.Hue(1)
	case shadow.Points:
		return th.Hue(4)
	case shadow.Set:
		return th.Hue(bits.Len(uint(r.Items)) - 1) // that of its digit
	case shadow.Ghosts:
		return th.Muted
	default:
		return th.Hue(0)
	}
}

// names returns what a region is called, in full and in brief.
func (s subject) names(r region) (full, brief string) {
	if s.method.name != nil {
		if full, brief = s.method.name(s, r); full != "" {
			return full, brief
		}
	}
	switch r.Role {
	case shadow.Head:
		return "head", "h"
	case shadow.Spent:
		return "free", ""
	case shadow.Points:
		return "points", "p"
	case shadow.Cells:
		return "copy: " + words.Count(r.Items, "cell"), "copy"
	case shadow.Log, shadow.Next:
		if r.update != "" {
			return r.update, string([]rune(r.update)[:1])
		}
		return words.Count(r.Items, "update"), words.Int(r.Items)
	default:
		return stage.Points(r.Items), words.Int(r.Items)
	}
}

// drawStrip draws the disk. A region's width grows only with the root of its length, so
// that one record shows beside a copy.
func (s *script) drawStrip(c *stage.Canvas, st step, cost *trace.Counts, r render.Rect) {
	d := stage.Disk{Title: "Shadow: nothing yet", Cost: cost}
	if st.disk.blocks() > 0 {
		d.Title = fmt.Sprintf("Shadow: %s of %s B", words.Count(st.disk.blocks(), "block"), words.Int(st.disk.blockSize))
	}
	for _, region := range st.disk.regions {
		length := float64(region.To - region.From)
		slot := stage.Slot{Hue: hueOf(c.Theme, region), Width: min(math.Sqrt(length), 24), Used: 1, Address: words.Int(region.From)}
		slot.Label, slot.Brief = s.names(region)
		switch region.Role {
		case shadow.Head:
			slot.Width = 0.5
		case shadow.Spent:
			slot.Used = 0
		case shadow.Cells:
			slot.Used = float64(min(region.Items, 1))
		default:
		}
		for i, e := range s.accesses[:st.to] {
			from, to := max(e.From, region.From), min(e.To, region.To)
			switch {
			case from >= to, e.Kind == trace.Read && st.disk != s.before && s.accesses[len(s.accesses)-1].Kind == trace.Write:
			case to-from < region.To-region.From && (!s.partitioned() || region.Items > 1): // a part need not fill its slot
				slot.Marks = append(slot.Marks, [2]float64{float64(from-region.From) / length, float64(to-region.From) / length})
			case i >= st.from:
				slot.Lit, slot.Access = true, e.Kind
			default:
				slot.Lit = true
			}
		}
		d.Slots = append(d.Slots, slot)
	}
	first := len(c.Shapes)
	c.DrawDisk(d, r)
	for i := first; i < len(c.Shapes); i++ {
		if key := &c.Shapes[i].Key; key.Name != "" {
			key.Name = "shadow " + key.Name // the structure may have a strip of its own
		}
	}
}

// drawMemory draws main memory during a recovery, with a card for each region that has been read.
func (s *script) drawMemory(c *stage.Canvas, st step) {
	th, r := c.Theme, c.Area.Inset(18, 6)
	c.Heading("Main memory", r.CutTop(28))
	c.AddKeyed("memory", 0, render.Box(r, 8, render.Color{}).Outlined(th.Border, 1.5).Dash())
	read := slices.DeleteFunc(slices.Clone(st.disk.regions), func(r region) bool {
		return r.Role == shadow.Spent || !r.movedBy(s.accesses[:st.to])
	})
	if len(read) == 0 {
		c.Write(render.Text("empty", r.Centre(), render.Regular.At(28), render.Middle, th.Muted))
		return
	}
	linked := st.own == arranged && s.turnText.order != nil
	if linked {
		slices.SortStableFunc(read, s.turnText.order)
	}
	const gap = 22
	r = r.Inset(14, 14)
	columns := min(len(read), max(int(r.W/170), int(math.Ceil(math.Sqrt(float64(len(read))*r.W/r.H/2)))))
	rows := (len(read) + columns - 1) / columns
	w, h := min((r.W+gap)/float64(columns), 260), min((r.H+gap/2)/float64(rows), 110)
	r = render.Around(r.Centre(), w*float64(columns)-gap, h*float64(rows)-gap/2)
	for i, region := range read {
		card := render.XYWH(r.X+w*float64(i%columns), r.Y+h*float64(i/columns), w-gap, h-gap/2)
		s.drawCard(c, region, card)
		if linked && i > 0 && read[i-1].Role != shadow.Head {
			c.Add(render.Text("→", render.Pt(card.X-gap/2, card.Centre().Y), render.Bold.At(15), render.Middle, th.Text))
		}
	}
}

func (s *script) drawCard(c *stage.Canvas, r region, card render.Rect) {
	th, hue := c.Theme, hueOf(c.Theme, r)
	c.AddKeyed("read", r.From, render.Box(card, 8, th.Tint(hue, 0.16)).Outlined(render.Mix(hue, th.Stage, 0.25), 1.2))
	write := func(name, words string, t render.Type, y float64) {
		t = t.Shrink(words, card.W-10, 10)
		shape := render.Text(t.Elide(words, card.W-10), render.Pt(card.Centre().X, card.Y+y*card.H), t, render.Middle, th.Text)
		shape.Key = render.Key{Name: name, ID: r.From}
		c.Write(shape)
	}
	full, brief := s.names(r)
	if render.Bold.At(10).Width(full) > card.W-10 {
		full = cmp.Or(brief, full)
	}
	write("read at", sayBlocks(r.From, r.To), render.Regular.At(min(14, card.H/3.4)), 0.27)
	write("read what", full, render.Bold.At(min(19, card.H/3)), 0.66)
}
