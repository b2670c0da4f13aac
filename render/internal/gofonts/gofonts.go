// Package gofonts holds the built-in Go fonts, which all have the same characters,
// and sets text in them. Each function takes a font as its render.Font.
package gofonts

import (
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"rangelab/render/internal/typeset"
)

// styles are in the order of the render.Font constants.
var styles = [...]typeset.Style{{TTF: goregular.TTF}, {TTF: gobold.TTF, Bold: true}, {TTF: gomono.TTF, Mono: true}}

type face struct {
	font    *sfnt.Font
	advance []float32
}

// glyphsEnd is past the last character that the product uses from the fonts.
const glyphsEnd = 0x2700

var faces = sync.OnceValue(func() (all [len(styles)]face) {
	var buffer sfnt.Buffer
	for i := range all {
		f, err := sfnt.Parse(styles[i].TTF)
		if err != nil {
			panic(err) // the fonts are compiled in
		}
		all[i] = face{f, make([]float32, glyphsEnd)}
		em := fixed.I(int(f.UnitsPerEm()))
		for r := range rune(glyphsEnd) {
			if glyph, _ := f.GlyphIndex(&buffer, r); glyph != 0 && !unicode.IsControl(r) {
				advance, _ := f.GlyphAdvance(&buffer, glyph, em, font.HintingNone)
				all[i].advance[r] = float32(advance) / float32(em)
			}
		}
	}
	return all
})

var setter = typeset.New(styles[:], Has, typeset.SystemFonts)

// TTF returns a font's file.
func TTF[F ~uint8](f F) []byte { return styles[f].TTF }

// Parsed returns a font's outlines.
func Parsed[F ~uint8](f F) *sfnt.Font { return faces()[f].font }

// Advances returns each character's advance at size 1, which is 0 if it has no glyph.
func Advances[F ~uint8](f F) []float32 { return faces()[f].advance }

// Has reports whether the fonts have a character.
func Has(r rune) bool { return r < glyphsEnd && faces()[0].advance[r] > 0 }

// Covers reports whether these fonts or the system's can draw a grapheme.
func Covers(grapheme string) bool { return setter.Covers(grapheme) }

// Set returns the outlines of s at size 1. What the font lacks comes from the system's.
func Set[F ~uint8](f F, s string) *typeset.Line { return setter.Set(s, int(f)) }
