package markup

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"rangelab/render"
	"rangelab/render/internal/gofonts"
	"rangelab/render/internal/typeset"
)

// em is the size of the type that glyphs are defined in.
const em = 1000

// lettering returns text that needs the system's fonts, which the file's reader
// may lack: its outlines, under unseen text that can be searched and selected.
func (e *Series) lettering(s *render.Shape) string {
	line, origin := gofonts.Set(s.Type.Font, s.Text), s.Origin()
	var b strings.Builder
	fmt.Fprintf(&b, `<g transform="translate(%s %s)`, num(origin.X), num(origin.Y))
	if s.Turned {
		b.WriteString(" rotate(-90)")
	}
	fmt.Fprintf(&b, `"><g transform="scale(%.5f)"%s>`, s.Type.Size/em, paint("fill", s.Fill))
	for _, c := range line.Clusters {
		for _, g := range c.Glyphs {
			if e.glyphs == nil {
				e.glyphs = map[string]*typeset.Outline{}
			}
			e.glyphs[g.Name] = g.Outline
			fmt.Fprintf(&b, `<use href="#%s" x="%.0f" y="%.0f"/>`, g.Name, g.At.X*em, g.At.Y*em)
		}
	}
	direction := ""
	if typeset.Leftward(s.Text) {
		direction = ` direction="rtl" text-anchor="end"`
	}
	fmt.Fprintf(&b, `</g><text font-family="sans-serif" font-size="%s" textLength="%s" lengthAdjust="spacingAndGlyphs" fill-opacity="0"%s>%s</text></g>`,
		num(s.Type.Size), num(line.Width*s.Type.Size), direction, escape.Replace(s.Text))
	return b.String()
}

// Definitions returns the outlines that the pictures so far refer to, as one
// element, or "" if there are none.
func (e *Series) Definitions() string {
	if len(e.glyphs) == 0 {
		return ""
	}
	var b strings.Builder
	for _, name := range slices.Sorted(maps.Keys(e.glyphs)) {
		fmt.Fprintf(&b, `<path id="%s" d="`, name)
		for _, segment := range e.glyphs[name].Segments {
			before := [...]string{typeset.Move: "M", typeset.Straight: "L", typeset.Curve: "C"}[segment.Op]
			for _, p := range segment.Points {
				fmt.Fprintf(&b, "%s%.0f %.0f", before, p.X*em, p.Y*em)
				before = " "
			}
		}
		b.WriteString("\"/>\n")
	}
	return "<defs>\n" + b.String() + "</defs>\n"
}
