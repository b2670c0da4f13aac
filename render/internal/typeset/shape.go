package typeset

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// A word is graphemes of one script and direction, or else signs and spaces. It
// is set in one font where one has all of it, so that no letter stands out.
type word struct {
	stops   []int // where its graphemes start, and where the last ends, in runes
	level   int
	script  language.Script
	foreign bool // whether the built-in fonts lack any of it
	face    *chosen
}

func (w word) of(text []rune) []rune { return text[w.stops[0]:w.stops[len(w.stops)-1]] }

func (s *Setter) lacks(r rune) bool { return !s.builtIn(r) && !harfbuzz.IsDefaultIgnorable(r) }

func isKana(r rune) bool { return unicode.In(r, unicode.Hiragana, unicode.Katakana) }

// isAlphabet reports whether the built-in fonts have most of a script.
func isAlphabet(s language.Script) bool {
	return s == language.Latin || s == language.Greek || s == language.Cyrillic
}

func (s *Setter) words(text []rune) (words []word) {
	level, at := levels(text), 0
	for _, grapheme := range Graphemes(string(text)) {
		end := at + utf8.RuneCountInString(grapheme)
		next := word{stops: []int{at, end}, level: level[at], script: language.LookupScript(text[at]), foreign: slices.ContainsFunc(text[at:end], s.lacks)}
		var last *word
		if len(words) > 0 && words[len(words)-1].level == next.level {
			last = &words[len(words)-1]
		}
		switch {
		case isKana(text[at]):
			next.script = language.Han
		case next.script.Strong():
		case next.foreign && last != nil && last.foreign && !isAlphabet(last.script):
			next.script = last.script // its own punctuation
		default:
			next.script = language.Common
		}
		if last != nil && last.script == next.script && (last.foreign == next.foreign || next.script.Strong()) {
			last.stops, last.foreign = append(last.stops, end), last.foreign || next.foreign
		} else {
			words = append(words, next)
		}
		at = end
	}
	return words
}

// dress gives a word a font, or splits it into parts that each have one.
func (s *Setter) dress(w word, text []rune, style int, t preference) (parts []word) {
	if t.mono = t.mono && isAlphabet(w.script); w.foreign {
		w.face = s.choose(w.of(text), t)
	}
	switch {
	case w.face != nil:
	case !w.foreign || len(w.stops) == 2:
		w.face = s.ownFace(style)
	default:
		for i := range len(w.stops) - 1 {
			one := word{stops: slices.Clone(w.stops[i : i+2]), level: w.level, script: w.script}
			one.foreign = slices.ContainsFunc(one.of(text), s.lacks)
			one = s.dress(one, text, style, t)[0]
			if last := len(parts) - 1; last >= 0 && parts[last].face.key == one.face.key {
				parts[last].stops = append(parts[last].stops, one.stops[1])
			} else {
				parts = append(parts, one)
			}
		}
		return parts
	}
	return []word{w}
}

func (s *Setter) set(line string, style int) *Line {
	text := []rune(line)
	hasKana := slices.ContainsFunc(text, isKana)
	var words []word
	for _, w := range s.words(text) {
		words = append(words, s.dress(w, text, style, preference{s.styles[style].Bold, s.styles[style].Mono, hasKana && w.script == language.Han})...)
	}
	reorder(words)
	var starts []int
	for i := range line {
		starts = append(starts, i)
	}
	l := &Line{}
	for _, w := range words {
		shaped := false
		shape := func() { *l, shaped = s.extend(*l, w, text, starts), true }
		if source := w.face.key.source; source != nil {
			source.try(shape)
		}
		if !shaped {
			w.face = s.ownFace(style)
			shape()
		}
	}
	return l
}

// extend returns l with a word at its right end. Each rune of text is at starts in the line.
func (s *Setter) extend(l Line, w word, text []rune, starts []int) Line {
	const size = 2048 // that of the built-in fonts' grid, so that their widths stay exact
	unit := func(v fixed.Int26_6) float64 { return float64(v) / (64 * size) }
	in := shaping.Input{Text: text, RunStart: w.stops[0], RunEnd: w.stops[len(w.stops)-1], Face: w.face.Face, Size: fixed.I(size), Script: w.script}
	leftward := w.level%2 == 1
	if leftward {
		in.Direction = di.DirectionRTL
	}
	glyphs := s.shaper.ShapeNoExtents(in).Glyphs
	// A cluster starts where both a grapheme and one of the shaper's clusters do.
	cuts := []int{in.RunStart, in.RunEnd}
	for _, g := range glyphs {
		if _, isStop := slices.BinarySearch(w.stops, g.TextIndex()); isStop {
			cuts = append(cuts, g.TextIndex())
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	open := -1
	for _, g := range glyphs {
		if after, _ := slices.BinarySearch(cuts, g.TextIndex()+1); after != open {
			open = after
			runes := text[cuts[after-1]:cuts[after]]
			own, _ := w.face.NominalGlyph(runes[0]) // which a mirrored bracket is not
			l.Clusters = append(l.Clusters, Cluster{
				Text: string(runes), Start: starts[cuts[after-1]], X: l.Width, Leftward: leftward,
				Plain: w.face.key.source == nil && len(runes) == 1 && s.builtIn(runes[0]) && g.GlyphID == own,
			})
		}
		c := &l.Clusters[len(l.Clusters)-1]
		if o := s.outline(w.face, g.GlyphID); o != nil {
			c.Glyphs = append(c.Glyphs, Glyph{o, Point{l.Width + unit(g.XOffset), -unit(g.YOffset)}})
		}
		c.Width += unit(g.Advance)
		l.Width += unit(g.Advance)
	}
	return l
}
