package render

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"rangelab/render/internal/gofonts"
	"rangelab/render/internal/typeset"
)

// Missing stands for a character that no font has.
const Missing = '□'

// BuiltIn reports whether the Go fonts have every character of s. Such text is
// drawn a character at a time, and any other as outlines.
func BuiltIn(s string) bool {
	for _, r := range s {
		if !gofonts.Has(r) {
			return false
		}
	}
	return true
}

// Reduced returns s with only characters that the Go fonts have. A letter whose
// accents they lack loses the accents, and anything else becomes Missing.
func Reduced(s string) string {
	return strings.Map(func(r rune) rune {
		if gofonts.Has(r) {
			return r
		}
		switch base, _ := utf8.DecodeRuneInString(norm.NFD.String(string(r))); {
		case unicode.IsSpace(r):
			return ' '
		case unicode.In(r, unicode.Mn, unicode.Cf):
			return -1
		case gofonts.Has(base):
			return base
		}
		return Missing
	}, norm.NFC.String(s))
}

// needsFont reports whether r has ink that the Go fonts cannot give it.
func needsFont(r rune) bool {
	return !gofonts.Has(r) && !unicode.IsSpace(r) && !unicode.In(r, unicode.Cc, unicode.Cf, unicode.Variation_Selector, unicode.Noncharacter_Code_Point)
}

// Printable returns s with only characters that can be drawn. What neither the
// Go fonts nor the system's have is Reduced.
func Printable(s string) string {
	if BuiltIn(s) {
		return s
	}
	if s = norm.NFC.String(strings.ToValidUTF8(s, string(Missing))); !strings.ContainsFunc(s, needsFont) {
		return Reduced(s)
	}
	var b strings.Builder
	mark, s := cutMark(s)
	for _, grapheme := range typeset.Graphemes(s) {
		if !strings.ContainsFunc(grapheme, needsFont) || !gofonts.Covers(grapheme) {
			grapheme = Reduced(grapheme)
		}
		b.WriteString(grapheme)
	}
	if mark != "" && typeset.HasLeftward(b.String()) {
		return mark + b.String()
	}
	return b.String()
}

// cutMark parts s from the mark of direction that it may start with.
func cutMark(s string) (mark, rest string) {
	for _, mark := range []string{typeset.RightwardMark, typeset.LeftwardMark} {
		if rest, found := strings.CutPrefix(s, mark); found {
			return mark, rest
		}
	}
	return "", s
}

// PartOf returns a part of a text, marked if by itself it would be read in the
// other direction than the whole.
func PartOf(whole, part string) string {
	if BuiltIn(part) || !typeset.HasLeftward(part) {
		return part
	}
	switch leftward := typeset.Leftward(whole); {
	case leftward == typeset.Leftward(part):
		return part
	case leftward:
		return typeset.LeftwardMark + part
	}
	return typeset.RightwardMark + part
}

// fittingClusters is fitting for text that is not BuiltIn.
func (t Type) fittingClusters(s string, width float64) int {
	fits := func(w float64) bool { return w*t.Size <= width+1e-6 }
	// Of a long text, only a start that is too wide is set.
	end := 0
	for end < len(s) && (end == 0 || fits(gofonts.Set(t.Font, s[:end]).Width)) {
		for end = min(2*end+256, len(s)); end < len(s) && !utf8.RuneStart(s[end]); {
			end++
		}
	}
	line := gofonts.Set(t.Font, s[:end])
	if fits(line.Width) {
		return end
	}
	clusters := slices.SortedFunc(slices.Values(line.Clusters), func(a, b typeset.Cluster) int { return a.Start - b.Start })
	n := 0
	for sum := 0.0; n < len(clusters)-1 && fits(sum+clusters[n].Width); n++ {
		sum += clusters[n].Width
	}
	for ; n > 0; n-- {
		// A letter can take a wider form once it ends the text, and some vowels of
		// Thai and Lao belong to the consonant after them.
		start := s[:clusters[n].Start]
		if last, _ := utf8.DecodeLastRuneInString(start); fits(gofonts.Set(t.Font, start).Width) && !unicode.Is(unicode.Logical_Order_Exception, last) {
			return len(start)
		}
	}
	return 0
}

// breakUnspaced returns where to end a line of which s[:end] fits, in a script
// that has no spaces between its words. It returns 0 if a space will serve.
func breakUnspaced(s string, end int) (at int) {
	const longestName = 24 // in bytes; a name is better kept whole
	from := strings.LastIndexByte(s[:end], ' ') + 1
	if end == len(s) || s[end] == ' ' || BuiltIn(s[from:end]) || from > 0 && end-from <= longestName {
		return 0
	}
	_, size := utf8.DecodeRuneInString(s[end:])
	for _, place := range typeset.Breaks(s[from : end+size]) {
		if from+place <= end {
			at = from + place
		}
	}
	return at
}

// Caret returns how far from the left end of s the caret is when it follows
// s[:at], which ends with a whole grapheme.
func (t Type) Caret(s string, at int) float64 {
	s, before := Printable(s), Printable(s[:at])
	if BuiltIn(s) {
		return t.Width(before)
	}
	mark, _ := cutMark(s)
	_, before = cutMark(before)
	at = len(mark) + len(before)
	// It is at the far edge of the cluster before it, or part of the way through a ligature.
	inside := max(at-1, len(mark))
	for _, c := range gofonts.Set(t.Font, s).Clusters {
		if c.Start <= inside && inside < c.Start+len(c.Text) {
			share := float64(at-c.Start) / float64(len(c.Text))
			if c.Leftward {
				share = 1 - share
			}
			return (c.X + share*c.Width) * t.Size
		}
	}
	return t.Width(s)
}
