// Package html writes pictures as one web page that steps through them. The
// page holds all that it needs, and its policy forbids it to fetch anything.
package html

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"

	"rangelab/render"
	"rangelab/render/internal/markup"
	"rangelab/render/internal/vector"
)

var (
	//go:embed player.js
	script string
	//go:embed player.css
	style string
)

// A Step is one picture of the page, and what is said about it.
type Step struct {
	Picture *render.Picture
	Number  int    // in the lesson, from 1
	Caption string // for screen readers, and for the list of steps
	Heading string // of the operation that starts here, or ""
}

// Options are what all steps of a page share.
type Options struct {
	Title string
	Theme *render.Theme // nil is the first of render.Themes
	Unit  string        // what a step's Number counts; "" is "step"
	// ShowCaptions puts the caption under the picture, for pictures that lack it.
	ShowCaptions bool
}

// A Document is a page in the making. Steps share most of their shapes, so each
// shape and each group is written once, and a step lists the numbers of its own. The
// page's script nests them by their depths.
type Document struct {
	Options
	out    *bufio.Writer // keeps the first error for Flush
	shapes map[markup.Element]int
	depths []string // of the shapes, in the order of their numbers
	series markup.Series
	steps  []listed
	size   render.Point
	first  string // the first picture's shapes
}

type listed struct {
	Step   // without its picture
	shapes string
}

// New starts a page on w.
func New(w io.Writer, o Options) *Document {
	o.Theme, o.Unit = cmp.Or(o.Theme, render.Themes()[0]), cmp.Or(o.Unit, "step")
	d := &Document{Options: o, out: bufio.NewWriter(w), shapes: map[markup.Element]int{}}
	digest := sha256.Sum256([]byte(strings.ReplaceAll(script, "\r\n", "\n"))) // as a browser reads it
	colour := func(c render.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
	th := o.Theme
	fmt.Fprintf(d.out, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-%s'; style-src 'unsafe-inline'; font-src data:; img-src data:; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<link rel="icon" href="data:,">
<style>
:root{--panel:%s;--card:%s;--border:%s;--text:%s;--muted:%s;--accent:%s}
%s</style>
</head>
<body>
<template id="shapes"><svg>
`, base64.StdEncoding.EncodeToString(digest[:]), escape(o.Title),
		colour(th.Panel), colour(th.Card), colour(th.Border), colour(th.Text), colour(th.Muted), colour(th.Accent), style)
	return d
}

func escape(s string) string {
	return html.EscapeString(strings.ToValidUTF8(s, string(render.Missing)))
}

// Add adds a step.
func (d *Document) Add(s Step) error {
	elements := d.series.Elements(s.Picture)
	if len(d.steps) == 0 {
		d.size, d.first = render.Pt(s.Picture.W, s.Picture.H), markup.Join(elements)
	}
	var numbers []int
	for _, e := range elements {
		n, known := d.shapes[e]
		if !known {
			n, d.shapes[e] = len(d.shapes), len(d.shapes)
			d.depths = append(d.depths, strconv.Itoa(e.Depth))
			e.Depth = 0
			fmt.Fprint(d.out, markup.Join([]markup.Element{e}))
		}
		numbers = append(numbers, n)
	}
	s.Picture = nil
	d.steps = append(d.steps, listed{s, spans(numbers)})
	return d.out.Flush()
}

// spans writes 3 4 5 9 as "3-5 9".
func spans(numbers []int) string {
	var parts []string
	for len(numbers) > 0 {
		n := 1
		for n < len(numbers) && numbers[n] == numbers[0]+n {
			n++
		}
		part := strconv.Itoa(numbers[0])
		if n > 1 {
			part += "-" + strconv.Itoa(numbers[n-1])
		}
		parts, numbers = append(parts, part), numbers[n:]
	}
	return strings.Join(parts, " ")
}

// Close ends a page that has at least one step. Without scripts it shows the
// first picture and the list of captions.
func (d *Document) Close() error {
	class := "unseen"
	if d.ShowCaptions {
		class = "seen"
	}
	fmt.Fprintln(d.out, "</svg></template>")
	if glyphs := d.series.Definitions(); glyphs != "" {
		fmt.Fprintf(d.out, `<svg class="unseen" aria-hidden="true">%s</svg>`+"\n", glyphs)
	}
	fmt.Fprintf(d.out, `<style>
%s</style>
<main>
<h1 class="unseen">%s</h1>
<svg id="picture" viewBox="0 0 %s %s" role="img" aria-labelledby="caption" data-depths="%s">%s</svg>
<p id="caption" class="%s" aria-live="polite" aria-atomic="true">%s</p>
<nav aria-label="Steps" hidden>
<button id="first" title="Home">First</button>
<button id="back" title="Left arrow">Back</button>
<button id="next" title="Right arrow">Next</button>
<button id="last" title="End">Last</button>
<input id="slider" type="range" min="1" max="%d" value="1" aria-label="Step" autocomplete="off">
<span id="place" data-unit="%s"></span>
</nav>
</main>
<details>
<summary>All captions</summary>
`, d.series.Style(), escape(d.Title), vector.Number(d.size.X), vector.Number(d.size.Y), strings.Join(d.depths, " "), d.first,
		class, escape(d.steps[0].Caption), len(d.steps), escape(d.Unit))
	for i, s := range d.steps {
		if i > 0 && s.Heading != "" {
			fmt.Fprintln(d.out, "</ol>")
		}
		if s.Heading != "" {
			fmt.Fprintf(d.out, "<h2>%s</h2>\n", escape(s.Heading))
		}
		if i == 0 || s.Heading != "" {
			fmt.Fprintln(d.out, "<ol>")
		}
		fmt.Fprintf(d.out, `<li value="%d" data-shapes="%s"><a href="#%[1]d">%[3]s</a></li>`+"\n", s.Number, s.shapes, escape(s.Caption))
	}
	fmt.Fprintf(d.out, "</ol>\n</details>\n<script>%s</script>\n</body>\n</html>\n", script)
	return d.out.Flush()
}
