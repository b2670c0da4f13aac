package tikz

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"rangelab/internal/render"
)

var fonts = [...]string{render.Regular: `\rlsans`, render.Bold: `\rlbold`, render.Mono: `\rlmono`}

func (d *Document) text(s *render.Shape) string {
	macro, at := "rltext", s.Anchor().Add(render.Pt(0, s.Type.Drop()))
	if s.Turned {
		macro, at = "rlturned", s.Anchor().Add(render.Pt(s.Type.Drop(), 0))
	}
	align := [...]string{render.Start: "l", render.Middle: "c", render.End: "r"}[s.Align]
	return call(macro, colour(s.Fill), fonts[s.Type.Font], num(s.Type.Size), align,
		length(at.X), length(at.Y), length(s.Type.Width(s.Text)), d.escape(s.Text, s.Type.Font))
}

// commands spells the characters that TeX would take for something else.
var commands = map[rune]string{
	'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`,
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '|': `\textbar{}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '"': `\textquotedbl{}`, '\'': `\textquotesingle{}`, '`': `\textasciigrave{}`,
	'\u00a0': `\ `,
}

// typeset reports whether LaTeX can set a character in each Latin Modern font,
// in such a way that it can be copied from the PDF.
func typeset(r rune) bool {
	return r < 0x7f || strings.ContainsRune("‘’“”„–—«»¡¿", r) ||
		0xc0 <= r && r <= 0x17e && unicode.IsLetter(r) && !strings.ContainsRune("ĐĢģĦħĩīĭĮįĲĳĵĶķĸĻļĿŀŅņŉŖŗŦŧŲų", r)
}

// escape returns s as LaTeX, and defines the characters that it has to draw.
func (d *Document) escape(s string, font render.Font) string {
	var b strings.Builder
	before := ' '
	for _, r := range s {
		switch {
		case commands[r] != "":
			b.WriteString(commands[r])
		case r == ' ' && before == ' ':
			b.WriteString(`\ `)
		case !typeset(r):
			b.WriteString(`\rlchar{` + d.define(r, font) + "}")
		case unicode.IsPunct(before) && strings.ContainsRune("-,‘’", r):
			b.WriteString("{}" + string(r)) // the two could join, as -- does
		default:
			b.WriteRune(r)
		}
		before = r
	}
	return b.String()
}

// define writes the outline that a character has in a Go font, unless the
// frame has it already, and returns its name.
func (d *Document) define(r rune, font render.Font) string {
	name := [...]string{render.Bold: "bold ", render.Mono: "mono "}[font] + string(r)
	if d.glyphs[name] {
		return name
	}
	d.glyphs[name] = true
	const em = 2048 // the units of the outline, which \rlglyph scales
	var buffer sfnt.Buffer
	glyph, _ := font.Parsed().GlyphIndex(&buffer, r) // the text is Printable, so the font has it
	segments, _ := font.Parsed().LoadGlyph(&buffer, glyph, fixed.I(em), nil)
	var path strings.Builder
	var pen render.Point
	put := func(operator string, points ...render.Point) {
		for _, pen = range points {
			fmt.Fprintf(&path, "%.0f %.0f ", pen.X, pen.Y)
		}
		path.WriteString(operator + " ")
	}
	point := func(p fixed.Point26_6) render.Point { return render.Pt(float64(p.X)/64, float64(-p.Y)/64) }
	for _, segment := range segments {
		switch p := point(segment.Args[0]); segment.Op {
		case sfnt.SegmentOpMoveTo:
			put("m", p)
		case sfnt.SegmentOpLineTo:
			put("l", p)
		default: // TrueType's only curve is the quadratic, and PDF's the cubic
			end := point(segment.Args[1])
			put("c", pen.Toward(p, 2.0/3), end.Toward(p, 2.0/3), end)
		}
	}
	if len(segments) == 0 {
		put("m", pen)
	}
	const size = 10 / 1.05 // see \rl@write
	definition := fmt.Sprintf("\\rlglyph{%s}{%04X}{%s}{%s}%%\n", name, r, num(font.At(size).Width(string(r))), &path)
	d.bytes += len(definition)
	fmt.Fprint(d.out, definition)
	return name
}
