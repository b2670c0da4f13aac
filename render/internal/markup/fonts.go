package markup

import (
	"encoding/base64"
	"fmt"
	"maps"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"

	"rangelab/render"
)

// Many readers, such as rsvg and Inkscape, ignore an embedded font and take a
// wider one. So text is given a size at which the usual substitutes fit, and the
// embedded font, where it is used, makes up for that.
var faces = [...]struct {
	class, family, weight, substitutes string
	shrink                             float64
}{
	render.Regular: {"go", "Go", "normal", "'DejaVu Sans',Verdana,sans-serif", 0.86},
	render.Bold:    {"go-bold", "Go", "bold", "'DejaVu Sans',Verdana,sans-serif", 0.8},
	render.Mono:    {"go-mono", "Go Mono", "normal", "'DejaVu Sans Mono',monospace", 1},
}

// cover notes the characters of a shape.
func (e *Series) cover(s *render.Shape) {
	used := &e.used[s.Type.Font]
	for _, r := range s.Text {
		if *used == nil {
			*used = map[rune]bool{}
		}
		(*used)[r] = true
	}
}

// Style returns the style sheet, with the fonts cut down to the characters of
// the pictures so far.
func (e *Series) Style() string {
	var b strings.Builder
	b.WriteString("text{white-space:pre;font-kerning:none;font-variant-ligatures:none;text-rendering:geometricPrecision}\n")
	for i, face := range faces {
		if len(e.used[i]) == 0 {
			continue
		}
		// fpdf writes into the font that it is given.
		cut := fpdf.UTF8CutFont(slices.Clone(render.Font(i).TTF()), string(slices.Sorted(maps.Keys(e.used[i]))))
		fmt.Fprintf(&b, ".%s{font-family:'%s',%s;font-weight:%s}\n", face.class, face.family, face.substitutes, face.weight)
		fmt.Fprintf(&b, "@font-face{font-family:'%s';font-weight:%s;size-adjust:%s%%;src:url(data:font/ttf;base64,%s)}\n",
			face.family, face.weight, num(100/face.shrink), base64.StdEncoding.EncodeToString(cut))
	}
	return b.String()
}
