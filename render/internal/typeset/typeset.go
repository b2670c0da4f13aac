// Package typeset turns a line of text in any script into outlines. It takes
// what the built-in fonts lack from the system's, which it does not look for
// until a character needs them.
package typeset

import (
	"slices"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/segmenter"
	"github.com/go-text/typesetting/shaping"
)

// A Style is a built-in font, and says which system fonts go with it.
type Style struct {
	TTF        []byte
	Bold, Mono bool
}

// A Line is text that has been set. Its unit is the size of the type, and it
// starts at the origin, on the baseline. It never changes.
type Line struct {
	Width    float64
	Clusters []Cluster // from left to right
}

// A Cluster is characters that are drawn as one, such as a letter with its
// marks or a ligature. No text may be cut inside one.
type Cluster struct {
	Text     string
	Start    int // of Text in the line's, in bytes
	X, Width float64
	Leftward bool // whether it is read from right to left
	Plain    bool // whether it looks as Text does in the built-in font
	Glyphs   []Glyph
}

// A Glyph is an outline at a place in a line.
type Glyph struct {
	*Outline
	At Point
}

// Visual returns the cluster's characters from left to right, which is the
// order that readers of PDF expect.
func (c Cluster) Visual() string {
	runes := []rune(c.Text)
	if c.Leftward {
		slices.Reverse(runes)
	}
	return string(runes)
}

// Pieces returns the line's clusters, with plain neighbours joined into one that
// runs from left to right. A plain piece lists no glyphs.
func (l *Line) Pieces() (pieces []Cluster) {
	for _, c := range l.Clusters {
		switch last := len(pieces) - 1; {
		case !c.Plain:
			pieces = append(pieces, c)
		case last >= 0 && pieces[last].Plain:
			pieces[last].Text += c.Text
			pieces[last].Width += c.Width
		default:
			pieces = append(pieces, Cluster{Text: c.Text, Start: c.Start, X: c.X, Width: c.Width, Plain: true})
		}
	}
	return pieces
}

// A Setter sets lines, and remembers the recent ones. It is safe for concurrent use.
type Setter struct {
	styles  []Style
	builtIn func(rune) bool
	sources func() []Source

	mu       sync.Mutex // guards the rest, and all faces
	own      map[int]*font.Face
	shaper   shaping.HarfbuzzShaper
	ranks    map[preference][]*Source
	faces    cache[faceKey, *font.Face]
	covered  cache[string, bool]
	outlines cache[outlineKey, *Outline]
	lines    cache[lineKey, *Line]
}

type lineKey struct {
	text  string
	style int
}

// New returns a Setter for built-in fonts that have the characters for which
// builtIn holds. It calls sources at most once, when it needs another.
func New(styles []Style, builtIn func(rune) bool, sources func() []Source) *Setter {
	return &Setter{
		styles: styles, builtIn: builtIn, sources: sync.OnceValue(sources),
		own: map[int]*font.Face{}, ranks: map[preference][]*Source{},
		faces:    cache[faceKey, *font.Face]{budget: 192 << 20},
		covered:  cache[string, bool]{budget: 2 << 20},
		outlines: cache[outlineKey, *Outline]{budget: 16 << 20},
		lines:    cache[lineKey, *Line]{budget: 16 << 20},
	}
}

// Covers reports whether a system font can draw all of a grapheme.
func (s *Setter) Covers(grapheme string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.covered.get(grapheme, func() (bool, int) {
		return s.choose([]rune(grapheme), preference{}) != nil, 64 + len(grapheme)
	})
}

// Set returns text as a line in one of the styles. A grapheme that no font
// covers is the built-in font's mark for a missing glyph.
func (s *Setter) Set(text string, style int) *Line {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.lines.get(lineKey{text, style}, func() (*Line, int) { return s.set(text, style), 128 * (1 + len(text)) })
}

// Graphemes splits s into what a reader takes for single characters.
func Graphemes(s string) (all []string) {
	var seg segmenter.Segmenter
	seg.Init([]rune(s))
	for each := seg.GraphemeIterator(); each.Next(); {
		all = append(all, string(each.Grapheme().Text))
	}
	return all
}

// Breaks returns the places in s, in bytes, where Unicode lets a line end.
func Breaks(s string) (places []int) {
	var seg segmenter.Segmenter
	seg.Init([]rune(s))
	for each, at := seg.LineIterator(), 0; each.Next(); {
		at += len(string(each.Line().Text))
		places = append(places, at)
	}
	return places
}
