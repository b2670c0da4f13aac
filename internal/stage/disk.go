package stage

import (
	"cmp"
	"fmt"
	"time"

	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/disk"
	"rangelab/trees/trace"
)

// A Disk is a device as it is drawn: a strip of slots, under what the accesses so far have cost.
type Disk struct {
	Title string
	Slots []Slot
	Cost  *trace.Counts // nil leaves the cost out
}

// A Slot is a run of blocks.
type Slot struct {
	Label  string
	Hue    render.Color
	Width  float64    // against the others; 0 is 1
	Used   float64    // the share of it that is in use
	Lit    bool       // whether this operation has moved it
	Access trace.Kind // Read or Write, if this step moves it

	Brief   string       // stands in for a Label that does not fit
	Address string       // goes under its left end, in AddressRoom below the strip
	Marks   [][2]float64 // the stretches of it that have been moved, from 0 to 1, if not all has
}

// AddressRoom is the height of the line of addresses under a Disk.
const AddressRoom = 18

// DiskRoom is the height that a Disk takes.
const DiskRoom = 62

// CutDisk takes the room for a Disk from the bottom of the stage.
func (c *Canvas) CutDisk() render.Rect {
	r := c.Area.CutBottom(DiskRoom).Inset(18, 0)
	r.CutBottom(8)
	return r
}

// DrawDisk draws a disk in r. Where its slots are too many to tell apart, it shows only those that are lit.
func (c *Canvas) DrawDisk(d Disk, r render.Rect) {
	th, top := c.Theme, r.CutTop(24)
	c.Heading(d.Title, top.CutLeft(min(top.W*0.4, render.Regular.At(15).Width(d.Title)+8)))
	if d.Cost != nil && d.Cost.Seeks > 0 {
		t := render.Regular.At(13)
		words := fmt.Sprintf("%s: %s on a disk of 1989, %s on an SSD", Size(d.Cost.Bytes), ModelTime(disk.HardDisk(), d.Cost), ModelTime(disk.SSD(), d.Cost))
		t = t.Shrink(words, top.W, 10)
		c.Write(render.Text(t.Elide(words, top.W), render.Pt(top.Right(), top.Centre().Y), t, render.End, th.Text))
	}
	total := 0.0
	for i := range d.Slots {
		d.Slots[i].Width = cmp.Or(d.Slots[i].Width, 1)
		total += d.Slots[i].Width
	}
	c.AddKeyed("disk", 0, render.Box(r, 4, th.Panel).Outlined(th.Border, 1))
	r = r.Inset(3, 3)
	unit, x, drawnTo := min(r.W/max(total, 1), 150), r.X, r.X
	for i, s := range d.Slots {
		cell := render.XYWH(x, r.Y, unit*s.Width, r.H)
		switch x += cell.W; {
		case cell.W >= 5:
			c.drawSlot(i, s, cell.Inset(min(2, cell.W/8), 0))
		case s.Lit && cell.Right() > drawnTo:
			cell.W = max(cell.W, 2)
			drawnTo = cell.Right()
			c.AddKeyed("slot", i, render.Box(cell, 0, s.Hue))
		}
	}
}

func (c *Canvas) drawSlot(i int, s Slot, r render.Rect) {
	th := c.Theme
	strength, edge, width := 0.16, render.Mix(s.Hue, th.Stage, 0.3), 1.0
	if s.Lit {
		strength, edge, width = 0.38, th.Text, 1.4
	}
	if s.Access != 0 {
		edge, width = th.Accent, min(3, r.W/4)
	}
	c.AddKeyed("slot", i, render.Box(r, 0, th.Stage))
	c.AddKeyed("slot use", i, render.Box(render.XYWH(r.X, r.Y, r.W*min(s.Used, 1), r.H), 0, th.Tint(s.Hue, strength)))
	c.AddKeyed("slot edge", i, render.Box(r, 0, render.Color{}).Outlined(edge, width))
	for _, m := range s.Marks {
		w := max((m[1]-m[0])*r.W, 2.5)
		c.Add(render.Box(render.XYWH(min(r.X+m[0]*r.W, r.Right()-w), r.Bottom()-4, w, 7), 0, th.Accent))
	}
	if t := render.Regular.At(11); s.Address != "" && t.Width(s.Address) <= r.W {
		c.Write(render.Text(s.Address, render.Pt(r.X, r.Bottom()+AddressRoom/2+2), t, render.Start, th.Muted))
	}
	t := render.Regular.At(13)
	if s.Lit {
		t = render.Bold.At(13)
	}
	for _, label := range []string{s.Label + map[trace.Kind]string{trace.Read: " ↑", trace.Write: " ↓"}[s.Access], s.Label, s.Brief} {
		if t := t.Shrink(label, r.W-4, 10); label != "" && t.Width(label) <= r.W-4 {
			shape := render.Text(label, r.Centre(), t, render.Middle, th.Text)
			shape.Key = render.Key{Name: "slot label", ID: i}
			c.Write(shape)
			return
		}
	}
}

// Size writes a number of bytes, in powers of 1,000 once it is long.
func Size(bytes int) string {
	switch {
	case bytes < 100_000:
		return words.Count(bytes, "byte")
	case bytes < 1_000_000:
		return fmt.Sprintf("%.0f kB", float64(bytes)/1e3)
	}
	return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
}

// ModelTime writes how long a drive would take for some accesses.
func ModelTime(m disk.Model, c *trace.Counts) string {
	switch t := m.Time(disk.Counts{Seeks: c.Seeks, Bytes: int64(c.Bytes)}); {
	case t < 10*time.Millisecond:
		return fmt.Sprintf("%.2f ms", 1e3*t.Seconds())
	case t < time.Second:
		return fmt.Sprintf("%.0f ms", 1e3*t.Seconds())
	default:
		return fmt.Sprintf("%.1f s", t.Seconds())
	}
}
