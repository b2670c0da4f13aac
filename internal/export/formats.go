package export

import (
	"fmt"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render/html"
	"rangelab/render/pdf"
	"rangelab/render/raster"
	"rangelab/render/svg"
	"rangelab/render/tikz"
)

// A Format is a kind of file.
type Format struct {
	Name, Extension string
	Summary         string  // a sentence for whoever chooses
	Paged           bool    // whether one file holds many steps
	Scale           float64 // the usual pixels to each unit; 0 if it has no pixels
	MostSteps       int

	pixelBytes float64 // the memory that drawing takes
	open       func(io.Writer, setting) document
}

// A setting is what all slides of one file share.
type setting struct {
	title string
	view  stage.View
	unit  string // what a slide's number counts
	steps int
	scale float64
}

// A document is a file in the making. It gets at least one slide.
type document struct {
	add   func(slide) error
	close func() error
}

const mostSteps = 10_000

// Formats lists the formats.
var Formats = []*Format{{
	Name: "PNG", Extension: ".png", Summary: "An image for each idea or step.", Scale: 2, MostSteps: mostSteps, pixelBytes: 9,
	open: func(w io.Writer, o setting) document {
		return single(func(s slide) error { return png.Encode(w, raster.Draw(s.picture, o.scale)) })
	},
}, {
	Name: "SVG", Extension: ".svg", Summary: "A drawing for each idea or step, with text that can be edited.", MostSteps: mostSteps,
	open: func(w io.Writer, _ setting) document {
		return single(func(s slide) error { return svg.Write(w, s.picture) })
	},
}, {
	Name: "PDF", Extension: ".pdf", Summary: "A vector page for each idea or step.", Paged: true, MostSteps: mostSteps,
	open: func(w io.Writer, o setting) document {
		d := pdf.New(w, o.title, pdf.Slide)
		return document{func(s slide) error { return d.Add(s.picture, s.heading) }, d.Close}
	},
}, {
	Name: "TikZ", Extension: ".tex", Summary: "LaTeX to compile or to \\input: a picture, or a Beamer frame with an overlay for each.", Paged: true, MostSteps: 1000,
	open: func(w io.Writer, o setting) document {
		d := tikz.New(w, o.title, o.steps > 1)
		d.Unit = words.Capital(o.unit)
		return document{func(s slide) error { return d.Add(s.picture, s.number, s.caption) }, d.Close}
	},
}, {
	Name: "GIF", Extension: ".gif", Summary: "An animation that holds each picture long enough to read.", Paged: true, Scale: 1, MostSteps: 1000, pixelBytes: 16 + 9*drawnAtOnce,
	open: newFilm,
}, {
	Name: "HTML", Extension: ".html", Summary: "One web page that steps with the arrow keys, and works offline.", Paged: true, MostSteps: mostSteps,
	open: func(w io.Writer, o setting) document {
		d := html.New(w, html.Options{Title: o.title, Theme: o.view.Theme, Unit: o.unit, ShowCaptions: o.view.Mode == stage.Bare})
		return document{func(s slide) error {
			return d.Add(html.Step{Picture: s.picture, Number: s.number, Caption: s.caption, Heading: s.heading})
		}, d.Close}
	},
}}

// single returns a document that its one slide completes.
func single(write func(slide) error) document { return document{write, func() error { return nil }} }

// FormatOf returns the format that path's extension names.
func FormatOf(path string) (*Format, error) {
	var known []string
	for _, f := range Formats {
		if known = append(known, f.Extension); strings.EqualFold(filepath.Ext(path), f.Extension) {
			return f, nil
		}
	}
	return nil, NameError(path, known)
}

// NameError returns the error for a path that has none of some extensions.
func NameError(path string, extensions []string) error {
	return fmt.Errorf("%s: the name must end in %s", path, words.List(extensions, "or"))
}
