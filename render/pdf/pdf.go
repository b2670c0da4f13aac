// Package pdf writes pictures as the pages of a PDF file: shapes as paths, and
// text as text in the embedded Go fonts, or else as outlines over unseen text.
package pdf

import (
	"fmt"
	"io"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"rangelab/render"
	"rangelab/render/internal/vector"
)

// A Size is that of a page, in points.
type Size struct{ W, H float64 }

// The usual sizes.
var (
	A4    = Size{595.28, 841.89}
	Slide = Size{960, 540}
)

// MostBytes is the limit on a document before it is compressed, since it is held in memory.
const MostBytes = 512 << 20

// Write writes one page for each picture.
func Write(w io.Writer, title string, size Size, pictures ...*render.Picture) error {
	d := New(w, title, size)
	for _, p := range pictures {
		if err := d.Add(p, ""); err != nil {
			return err
		}
	}
	return d.Close()
}

// A Document is a PDF file in the making. The same pages give the same bytes.
type Document struct {
	out    io.Writer
	file   *fpdf.Fpdf
	size   Size
	bytes  int
	clouds map[string]fpdf.Template // by path, so that pages share them
	glyphs map[string]fpdf.Template // by name and colour
	recent vector.Memo[fpdf.Template]
	fonts  [render.Mono + 1]bool // which are embedded

	// The state of the page, which is not set again to what it is.
	opacity      uint8
	fill, stroke string
	style        render.Type
}

// New starts a document, which Close writes to w.
func New(w io.Writer, title string, size Size) *Document {
	f := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.W, Ht: size.H}})
	f.SetTitle(forFpdf(title), true)
	f.SetCreator("rangelab", false)
	f.SetDisplayMode("fullpage", "single")
	f.SetCatalogSort(true)
	f.SetCreationDate(time.Unix(0, 0).UTC())
	f.SetModificationDate(time.Unix(0, 0).UTC())
	return &Document{out: w, file: f, size: size, clouds: map[string]fpdf.Template{}, glyphs: map[string]fpdf.Template{}}
}

// Add adds a page with the picture in its middle, as large as fits. Unless
// bookmark is empty, the page is listed by it in the reader's outline.
func (d *Document) Add(p *render.Picture, bookmark string) error {
	d.file.AddPage()
	d.recent.Turn()
	d.opacity, d.fill, d.stroke, d.style = 255, "", "", render.Type{}
	if bookmark != "" {
		d.use(render.Regular.At(12)) // fpdf encodes a bookmark as the present font says
		d.file.Bookmark(forFpdf(bookmark), 0, 0)
	}
	d.paint(fmt.Sprintf("0 0 %.2f %.2f re", d.size.W, d.size.H), &render.Shape{Fill: p.Background})
	// From here on the units are the picture's, and y grows downwards.
	k := min(d.size.W/p.W, d.size.H/p.H)
	d.put(fmt.Sprintf("q %.5f 0 0 %.5f %.2f %.2f cm 0 0 %.2f %.2f re W n 2 j", k, -k, (d.size.W-k*p.W)/2, (d.size.H+k*p.H)/2, p.W, p.H))
	for i := range p.Shapes {
		switch s := &p.Shapes[i]; s.Kind {
		case render.KindBox:
			d.box(s)
		case render.KindLine:
			d.line(s)
		case render.KindPolygon:
			if len(s.Points) > 1 {
				d.paint(path(s.Points)+"h", s)
			}
		case render.KindText:
			d.text(s)
		case render.KindCloud:
			d.cloud(s, p)
		}
	}
	if d.put("Q"); d.bytes > MostBytes {
		return fmt.Errorf("a PDF may take %d MiB before it is compressed, and page %d passes that; export fewer steps", MostBytes>>20, d.file.PageNo())
	}
	return d.file.Error()
}

// Close writes the document.
func (d *Document) Close() error { return d.file.Output(d.out) }

func (d *Document) put(operators string) {
	d.bytes += len(operators)
	d.file.RawWriteStr(operators)
}

func (d *Document) fade(opacity uint8) {
	if opacity != d.opacity {
		d.opacity = opacity
		d.file.SetAlpha(float64(opacity)/255, "Normal")
	}
}

func rgb(c render.Color) string {
	return fmt.Sprintf("%.4f %.4f %.4f ", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
}

// ink sets a colour with an operator, whose last use is in *state.
func (d *Document) ink(c render.Color, operator string, state *string) {
	d.fade(c.A)
	if set := rgb(c) + operator; set != *state {
		*state = set
		d.put(set)
	}
}

// paint fills and strokes a path in the colours of s. These are two operations,
// since each has its own opacity.
func (d *Document) paint(path string, s *render.Shape) {
	if s.Fill.A > 0 && s.Kind != render.KindLine {
		d.ink(s.Fill, "rg", &d.fill)
		d.put(path + " f")
	}
	if s.Stroke.A > 0 && s.Width > 0 {
		d.ink(s.Stroke, "RG", &d.stroke)
		d.put(vector.Number(s.Width) + " w " + path + " S")
	}
}

func pair(p render.Point) string { return vector.Number(p.X) + " " + vector.Number(p.Y) + " " }

func path(points []render.Point) string {
	var b strings.Builder
	operator := "m "
	for _, p := range points {
		b.WriteString(pair(p) + operator)
		operator = "l "
	}
	return b.String()
}

func (d *Document) line(s *render.Shape) {
	if len(s.Points) < 2 {
		return
	}
	if s.Dashed {
		d.put(fmt.Sprintf("[%d %d] 0 d", render.DashLength, render.DashGap))
		defer d.put("[] 0 d")
	}
	d.paint(path(s.Points), s)
}

func (d *Document) box(s *render.Shape) {
	r := s.Rect
	if s.Radius <= 0 {
		d.paint("0 j "+pair(render.Pt(r.X, r.Y))+pair(render.Pt(r.W, r.H))+"re", s)
		d.put("2 j")
		return
	}
	var b strings.Builder
	in, arm, operator := r.Inset(s.Radius, s.Radius), render.Pt(s.Radius, 0), "m "
	for _, centre := range [...]render.Point{{X: in.Right(), Y: in.Bottom()}, {X: in.X, Y: in.Bottom()}, {X: in.X, Y: in.Y}, {X: in.Right(), Y: in.Y}} {
		next := render.Pt(-arm.Y, arm.X)
		from, to := centre.Add(arm), centre.Add(next)
		b.WriteString(pair(from) + operator + pair(from.Add(next.Mul(vector.Bend))) + pair(to.Add(arm.Mul(vector.Bend))) + pair(to) + "c ")
		arm, operator = next, "l "
	}
	d.paint(b.String()+"h", s)
}

func (d *Document) cloud(s *render.Shape, p *render.Picture) {
	size := fpdf.SizeType{Wd: p.W, Ht: p.H}
	if form := d.recent.Get(s, func(s *render.Shape) fpdf.Template { return d.form(s, size) }); form != nil {
		d.fade(s.Fill.A)
		d.file.UseTemplateScaled(form, fpdf.PointType{Y: d.size.H - p.H}, size)
	}
}

// form returns the drawing of a cloud, or nil if it shows no dots. All are
// stroked as one path, so that they do not darken each other.
func (d *Document) form(s *render.Shape, size fpdf.SizeType) fpdf.Template {
	dots := vector.Operators(s)
	if dots == "" {
		return nil
	}
	dots = rgb(s.Fill) + "RG 1 J " + vector.Number(2*s.Radius) + " w " + dots + "S"
	if d.clouds[dots] == nil {
		d.clouds[dots] = fpdf.CreateTpl(fpdf.PointType{}, size, "P", "pt", "", func(t *fpdf.Tpl) { t.RawWriteStr(dots) })
		d.bytes += 2 * len(dots)
	}
	return d.clouds[dots]
}
