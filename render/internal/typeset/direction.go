package typeset

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/bidi"
	classes "golang.org/x/text/unicode/bidi"
)

// A line that starts with one of these marks has its direction.
const (
	RightwardMark = "\u200e"
	LeftwardMark  = "\u200f"
)

// sketch returns a byte for each character: R or L for a letter that is read
// leftward or not, 0 for an ASCII digit, ASCII's signs as they are, and else ?.
func sketch(text []rune) []byte {
	out := make([]byte, len(text))
	for i, r := range text {
		switch p, _ := classes.LookupRune(r); {
		case p.Class() == classes.R || p.Class() == classes.AL:
			out[i] = 'R'
		case p.Class() == classes.L:
			out[i] = 'L'
		case i > 0 && (p.Class() == classes.NSM || p.Class() == classes.BN):
			out[i] = out[i-1]
		case '0' <= r && r <= '9' || r == '∞':
			out[i] = '0'
		case r == '−':
			out[i] = '-'
		case r <= unicode.MaxASCII:
			out[i] = byte(r)
		default:
			out[i] = '?'
		}
	}
	return out
}

// HasLeftward reports whether any of s is read from right to left.
func HasLeftward(s string) bool { return slices.Contains(sketch([]rune(s)), 'R') }

// Leftward reports whether s as a whole is read from right to left: whether its
// first word and most of its words are. The first word alone will not do, since
// an English caption may start with a label.
func Leftward(s string) bool {
	if strings.HasPrefix(s, RightwardMark) || strings.HasPrefix(s, LeftwardMark) {
		return strings.HasPrefix(s, LeftwardMark)
	}
	words, lead := bytes.FieldsFunc(sketch([]rune(s)), func(r rune) bool { return r != 'R' && r != 'L' }), 0
	for _, word := range words {
		if lead--; word[0] == 'R' {
			lead += 2
		}
	}
	return lead > 0 && words[0][0] == 'R'
}

var (
	// A point, an interval or a number with its sign.
	formula = regexp.MustCompile(`[(\[][^R()\[\]]*0[^R()\[\]]*[)\]]|-?0([-0.,: ?<>=+*/]*0)?`)
	// A number that is part of a name.
	numberInName = regexp.MustCompile(`R *0+ *R`)
)

// levels returns each character's level in Unicode's bidirectional algorithm,
// where odd is leftward. That algorithm alone would show (3, 5) beside an Arabic
// label as (5 ,3), and a list of such labels backwards. So formulas, and the
// commas of a rightward line, count as Latin letters.
func levels(text []rune) []int {
	out, shape := make([]int, len(text)), sketch(text)
	if !slices.Contains(shape, 'R') {
		return out
	}
	leftward, masked := Leftward(string(text)), slices.Clone(text)
	for _, span := range formula.FindAllIndex(shape, -1) {
		for i := span[0]; i < span[1]; i++ {
			masked[i] = 'a'
		}
	}
	for _, span := range numberInName.FindAllIndex(shape, -1) {
		copy(masked[span[0]:span[1]], text[span[0]:])
	}
	base := bidi.RightToLeft
	if !leftward {
		base = bidi.LeftToRight
		for i, c := range shape {
			if c == ',' || c == ';' || c == '"' {
				masked[i] = 'a'
			}
		}
	}
	var paragraph bidi.Paragraph
	runs := paragraph.Segment(masked, base)
	for n := range runs.NumRuns() {
		// A run has one direction, but may go on from a number in leftward text,
		// at level 2, to the line's own text, at level 0.
		run := runs.Run(n)
		level := int(run.Level)
		for i := run.Start; i < run.End; i++ {
			if !leftward && level == 2 && !unicode.IsDigit(masked[i]) && (i+1 == run.End || !unicode.IsDigit(masked[i+1])) {
				level = 0
			}
			out[i] = level
		}
	}
	return out
}

// reorder puts words in their order from left to right.
func reorder(words []word) {
	for level := 2; level > 0; level-- {
		for from := 0; from < len(words); from++ {
			to := from
			for to < len(words) && words[to].level >= level {
				to++
			}
			slices.Reverse(words[from:to])
			from = to
		}
	}
}
