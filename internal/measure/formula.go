package measure

import (
	"strings"

	"rangelab/render"
)

// pieces cuts a formula at its exponents, which are the pieces of odd index. An
// exponent follows ^, and is a word, a word with arguments, or all within brackets.
func pieces(formula string) (all []string) {
	for {
		base, rest, raised := strings.Cut(formula, "^")
		if all = append(all, base); !raised {
			return all
		}
		end, depth := len(rest), 0
		for i, r := range rest {
			if depth == 0 && (r == ' ' || r == ')') {
				end = i
				break
			}
			switch r {
			case '(':
				depth++
			case ')':
				depth--
			}
		}
		exponent := rest[:end]
		if strings.HasPrefix(exponent, "(") {
			exponent = strings.TrimSuffix(exponent[1:], ")")
		}
		all, formula = append(all, exponent), rest[end:]
	}
}

// formula fits a line of text into r, from its left, with its exponents raised. The
// fonts have too few raised characters, so an exponent is small type of its own.
func (c chart) formula(s string, r render.Rect, t render.Type, colour render.Color) {
	const small, rise, least = 0.76, 0.34, 9
	all, width := pieces(s), 0.0
	for i, piece := range all {
		width += t.Width(piece) * [...]float64{1, small}[i%2]
	}
	if t.Size *= min(1, r.W/width); t.Size < least || len(all) == 1 {
		c.write(s, r, t.Font.At(max(t.Size, least)), colour)
		return
	}
	at := render.Pt(r.X, r.Centre().Y)
	for i, piece := range all {
		own, up := t, 0.0
		if i%2 == 1 {
			own, up = t.Font.At(small*t.Size), rise*t.Size
		}
		// The screen's text may run a little short of its width, so a base's last word
		// is placed by itself, against its exponent.
		last := 0
		if i%2 == 0 && i+1 < len(all) {
			last = max(strings.LastIndex(piece, " "), 0)
		}
		for _, run := range []string{piece[:last], piece[last:]} {
			if words := strings.TrimLeft(run, " "); words != "" { // SVG drops a leading space
				c.Add(render.Text(words, at.Add(render.Pt(own.Width(run)-own.Width(words), -up)), own, render.Start, colour))
			}
			at.X += own.Width(run)
		}
	}
}
