// Package export writes a picture to a file, in the format that the file's
// extension names.
package export

import (
	"fmt"
	"image/png"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"rangelab/internal/render"
	"rangelab/internal/render/pdf"
	"rangelab/internal/render/raster"
	"rangelab/internal/render/svg"
	"rangelab/internal/safefile"
	"rangelab/internal/text"
)

// The size of an exported picture, in its own units.
const (
	Width  = 1440
	Height = 810
)

var formats = map[string]func(w io.Writer, p *render.Picture, scale float64) error{
	".png": func(w io.Writer, p *render.Picture, scale float64) error { return png.Encode(w, raster.Draw(p, scale)) },
	".pdf": func(w io.Writer, p *render.Picture, _ float64) error { return pdf.Write(w, "rangelab", pdf.Slide, p) },
	".svg": func(w io.Writer, p *render.Picture, _ float64) error { return svg.Write(w, p) },
}

// Extensions lists the formats.
func Extensions() []string { return slices.Sorted(maps.Keys(formats)) }

// Check returns an error if path has the extension of no format.
func Check(path string) error {
	if formats[strings.ToLower(filepath.Ext(path))] == nil {
		return fmt.Errorf("%s: the name must end in %s", path, text.List(Extensions(), "or"))
	}
	return nil
}

// Write writes the picture to path. A PNG has scale pixels to each unit.
func Write(path string, p *render.Picture, scale float64) error {
	if err := Check(path); err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error { return formats[strings.ToLower(filepath.Ext(path))](w, p, scale) })
}
