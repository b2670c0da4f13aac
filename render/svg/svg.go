// Package svg writes a Picture as SVG, with real text and the fonts embedded.
// Each [render.Group] is a <g> with its classes, its key as the id, and its data.
package svg

import (
	"fmt"
	"io"

	"rangelab/render"
	"rangelab/render/internal/markup"
	"rangelab/render/internal/vector"
)

const document = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" xml:space="preserve">
<style>
%[3]s</style>
%[4]s%[5]s</svg>
`

// Write writes the picture to w.
func Write(w io.Writer, p *render.Picture) error {
	var series markup.Series
	body := markup.Join(series.Elements(p))
	_, err := fmt.Fprintf(w, document, vector.Number(p.W), vector.Number(p.H), series.Style(), series.Definitions(), body)
	return err
}
