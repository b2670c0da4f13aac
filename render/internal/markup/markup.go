// Package markup turns pictures into SVG elements, for the back ends svg and html.
package markup

import (
	"fmt"
	"strings"

	"rangelab/render"
	"rangelab/render/internal/typeset"
	"rangelab/render/internal/vector"
)

var num = vector.Number

// A Series is pictures that share a style sheet and definitions. The zero value has none yet.
type Series struct {
	used   [len(faces)]map[rune]bool   // the characters of each font
	glyphs map[string]*typeset.Outline // by name
	clouds vector.Memo[string]
}

// An Element is a shape, or the start of a group. The elements that follow a
// group at a greater depth are in it.
type Element struct {
	Markup string // of a group, only the opening tag
	Group  bool
	Depth  int // how many groups it is in
}

// Elements adds a picture, and returns its background and shapes, back to front.
func (e *Series) Elements(p *render.Picture) []Element {
	e.clouds.Turn()
	all := []Element{{Markup: fmt.Sprintf(`<rect width="%s" height="%s"%s/>`, num(p.W), num(p.H), paint("fill", p.Background))}}
	groups := nesting{written: map[*render.Group]bool{}, ids: map[string]int{}}
	for i := range p.Shapes {
		s := &p.Shapes[i]
		all = groups.enter(all, s.Group)
		all = append(all, Element{Markup: e.shape(s), Depth: len(groups.open)})
	}
	return all
}

func (e *Series) shape(s *render.Shape) string {
	switch {
	case s.Kind == render.KindCloud:
		return e.clouds.Get(s, element)
	case !render.BuiltIn(s.Text):
		return e.lettering(s)
	}
	e.cover(s)
	return element(s)
}

// Join returns the elements one to a line, with each group closed.
func Join(elements []Element) string {
	var b strings.Builder
	open := 0
	for _, e := range elements {
		b.WriteString(strings.Repeat("</g>\n", open-e.Depth))
		b.WriteString(e.Markup)
		b.WriteByte('\n')
		open = e.Depth
		if e.Group {
			open++
		}
	}
	b.WriteString(strings.Repeat("</g>\n", open))
	return b.String()
}

func element(s *render.Shape) string {
	style := paint("fill", s.Fill)
	if s.Stroke.A > 0 {
		style += paint("stroke", s.Stroke) + ` stroke-width="` + num(s.Width) + `"`
	}
	if s.Dashed {
		style += fmt.Sprintf(` stroke-dasharray="%d %d"`, render.DashLength, render.DashGap)
	}
	switch r := s.Rect; s.Kind {
	case render.KindBox:
		if centre := r.Centre(); s.Radius > 0 && r.W == r.H && r.W == 2*s.Radius {
			return fmt.Sprintf(`<circle cx="%s" cy="%s" r="%s"%s/>`, num(centre.X), num(centre.Y), num(s.Radius), style)
		}
		// SVG draws nothing for a rectangle with no width, not even its stroke.
		return fmt.Sprintf(`<rect x="%s" y="%s" width="%s" height="%s" rx="%s"%s/>`,
			num(r.X), num(r.Y), num(max(r.W, 0.01)), num(max(r.H, 0.01)), num(max(s.Radius, 0)), style)
	case render.KindLine:
		if len(s.Points) > 2 {
			style += ` stroke-linejoin="bevel"`
		}
		return `<polyline points="` + list(s.Points) + `"` + style + "/>"
	case render.KindPolygon:
		return `<polygon stroke-linejoin="bevel" points="` + list(s.Points) + `"` + style + "/>"
	case render.KindCloud:
		var dots strings.Builder
		for _, run := range vector.Runs(s) {
			dots.WriteString("M" + num(run.From.X) + "," + num(run.From.Y) + "h" + strings.TrimPrefix(num(run.Length), "0"))
		}
		return fmt.Sprintf(`<path fill="none" stroke-linecap="round" stroke-width="%s"%s d="%s"/>`, num(2*s.Radius), paint("stroke", s.Fill), &dots)
	default:
		return text(s, style)
	}
}

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

func text(s *render.Shape, style string) string {
	at, f := s.Anchor(), faces[s.Type.Font]
	if s.Align != render.Start {
		style += ` text-anchor="` + [...]string{render.Middle: "middle", render.End: "end"}[s.Align] + `"`
	}
	if s.Turned {
		style += fmt.Sprintf(` transform="rotate(-90 %s %s)"`, num(at.X), num(at.Y))
	}
	return fmt.Sprintf(`<text x="%s" y="%s" class="%s" font-size="%s"%s>%s</text>`,
		num(at.X), num(at.Y+s.Type.Drop()), f.class, num(s.Type.Size*f.shrink), style, escape.Replace(s.Text))
}

func paint(property string, c render.Color) string {
	switch c.A {
	case 0:
		return fmt.Sprintf(` %s="none"`, property)
	case 255:
		return fmt.Sprintf(` %s="#%02x%02x%02x"`, property, c.R, c.G, c.B)
	}
	return fmt.Sprintf(` %s="#%02x%02x%02x" %[1]s-opacity="%[5]s"`, property, c.R, c.G, c.B, num(float64(c.A)/255))
}

func list(points []render.Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = num(p.X) + "," + num(p.Y)
	}
	return strings.Join(pairs, " ")
}
