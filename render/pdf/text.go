package pdf

import (
	"fmt"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"

	"rangelab/render"
	"rangelab/render/internal/gofonts"
	"rangelab/render/internal/typeset"
	"rangelab/render/internal/vector"
)

// use makes t the present type.
func (d *Document) use(t render.Type) {
	name := [...]string{render.Regular: "go", render.Bold: "go-bold", render.Mono: "go-mono"}[t.Font]
	if !d.fonts[t.Font] {
		d.fonts[t.Font] = true
		d.file.AddUTF8FontFromBytes(name, "", slices.Clone(t.Font.TTF())) // fpdf writes into it
	}
	if t != d.style {
		d.style = t
		d.file.SetFont(name, "", t.Size)
	}
}

func (d *Document) text(s *render.Shape) {
	if s.Text == "" || s.Fill.A == 0 {
		return
	}
	d.use(s.Type)
	d.ink(s.Fill, "rg", &d.fill)
	upright := "q 1 0 0 -1 "
	if s.Turned {
		upright = "q 0 -1 -1 0 "
	}
	d.put(upright + pair(s.Origin()) + "cm")
	if render.BuiltIn(s.Text) {
		d.write(s.Text)
	} else {
		d.lettering(s)
	}
	d.put("Q")
}

// write puts text at the origin.
func (d *Document) write(s string) {
	d.file.Text(0, d.size.H, s) // fpdf measures down from the top of the page
	d.bytes += 2 * len(s)
}

// lettering draws text that needs the system's fonts, with y growing upwards.
func (d *Document) lettering(s *render.Shape) {
	size := s.Type.Size
	for _, piece := range gofonts.Set(s.Type.Font, s.Text).Pieces() {
		if piece.Plain {
			d.put("q 1 0 0 1 " + vector.Number(piece.X*size) + " 0 cm")
			d.write(piece.Text)
			d.put("Q")
			continue
		}
		for _, g := range piece.Glyphs {
			d.glyph(g, size, s.Fill)
		}
		d.unseen(piece.Visual(), piece.X*size, piece.Width*size)
	}
}

// glyph draws an outline, which the document holds once for each colour, since
// fpdf's forms do not take the page's.
func (d *Document) glyph(g typeset.Glyph, size float64, fill render.Color) {
	const em, margin = 1000, 100 // a form is clipped to its box, which starts at the origin
	box := fpdf.SizeType{Wd: (g.High.X-g.Low.X)*em + 2*margin, Ht: (g.High.Y-g.Low.Y)*em + 2*margin}
	key := g.Name + rgb(fill)
	if d.glyphs[key] == nil {
		path := g.Operators(func(p typeset.Point) typeset.Point {
			return typeset.Point{X: (p.X-g.Low.X)*em + margin, Y: (g.High.Y-p.Y)*em + margin}
		})
		d.glyphs[key] = fpdf.CreateTpl(fpdf.PointType{}, box, "P", "pt", "", func(t *fpdf.Tpl) { t.RawWriteStr(rgb(fill) + "rg " + path + "f") })
		d.bytes += 2 * len(path)
	}
	k := size / em
	d.put(fmt.Sprintf("q %.5f 0 0 %[1]f %s cm", k, pair(render.Pt((g.At.X+g.Low.X)*size-margin*k, -(g.At.Y+g.High.Y)*size-margin*k))))
	d.file.UseTemplateScaled(d.glyphs[key], fpdf.PointType{Y: d.size.H - box.Ht}, box)
	d.put("Q")
	d.bytes += 100
}

// unseen writes text that a search finds, over a width. It is in the present
// font, which need not have its characters.
func (d *Document) unseen(s string, x, width float64) {
	if width <= 0 {
		return
	}
	d.put("q 3 Tr")
	defer d.put("Q")
	if strings.ContainsFunc(s, isWide) {
		d.put("/Span<</ActualText<FEFF" + vector.UTF16(s) + ">>>BDC")
		defer d.put("EMC")
		s = string(render.Missing)
	}
	d.put(fmt.Sprintf("%.4f 0 0 1 %s 0 cm", width/max(d.file.GetStringWidth(s), 1), vector.Number(x)))
	d.write(s)
}

// fpdf garbles the characters that take more than 16 bits.
func isWide(r rune) bool { return r > 0xffff }

// forFpdf returns s as a title or a bookmark, which the reader draws in its own fonts.
func forFpdf(s string) string {
	return strings.Map(func(r rune) rune {
		if isWide(r) {
			return render.Missing
		}
		return r
	}, render.Printable(s))
}
