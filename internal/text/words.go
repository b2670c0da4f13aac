package text

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// ErrInfinite is why ParseNumber refuses inf and 1e999.
var ErrInfinite = errors.New("infinite or too large; a coordinate must be finite")

// ParseNumber reads a finite decimal number, such as 12, +0.5 or −1e-3.
func ParseNumber(s string) (float64, error) {
	v, err := strconv.ParseFloat(strings.ReplaceAll(strings.ReplaceAll(s, "−", "-"), "–", "-"), 64)
	switch {
	case errors.Is(err, strconv.ErrRange), math.IsInf(v, 0):
		return 0, fmt.Errorf("%s is %w", Quote(s), ErrInfinite)
	case err == nil && !math.IsNaN(v) && !strings.ContainsAny(s, "xX_"):
		return v, nil
	case strings.Contains(s, ",") && LooksNumeric(s):
		return 0, fmt.Errorf("%s is not a number; write a point for the decimals and no commas", Quote(s))
	}
	return 0, fmt.Errorf("%s is not a number", Quote(s))
}

// ParseFraction reads a number, or one number over another as in 1/3.
func ParseFraction(s string) (float64, error) {
	above, below, fraction := strings.Cut(s, "/")
	a, err := ParseNumber(above)
	if err != nil || !fraction {
		return a, err
	}
	b, err := ParseNumber(below)
	return a / b, err
}

// LooksNumeric reports whether s was probably meant as a number, in any locale.
func LooksNumeric(s string) bool {
	_, err := strconv.ParseFloat(ungroup.Replace(s), 64)
	return err == nil || errors.Is(err, strconv.ErrRange)
}

var ungroup = strings.NewReplacer("−", "-", ",", "", ".", "", "'", "", "’", "", " ", "", "\u00a0", "", "\u202f", "")

// Number returns the shortest text that ParseNumber reads back as v.
func Number(v float64) string {
	if size := math.Abs(v); size != 0 && (size < 1e-6 || size >= 1e16) {
		return strings.Replace(strconv.FormatFloat(v, 'e', -1, 64), "e+", "e", 1)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// Int returns n with commas between its thousands.
func Int(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Count returns n and a noun in the right number, as in "1 leaf" or "3 leaves".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "leaf"):
		noun = strings.TrimSuffix(noun, "f") + "ves"
	case strings.HasSuffix(noun, "y") && !strings.HasSuffix(noun, "ey") && !strings.HasSuffix(noun, "ay"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return Int(n) + " " + noun
}

// CountOrNo is Count, but says "no leaf" for 0.
func CountOrNo(n int, noun string) string {
	if n == 0 {
		return "no " + noun
	}
	return Count(n, noun)
}

// Capital opens a sentence with words that start with a plain letter.
func Capital(words string) string { return strings.ToUpper(words[:1]) + words[1:] }

// Quote puts a user's text in quotes for a message, shortened if it is long.
func Quote(s string) string {
	const most = 40
	s = UTF8(s)
	if runes := []rune(s); len(runes) > most {
		s = string(runes[:most]) + "…"
	}
	return strconv.Quote(s)
}

// List joins words as a sentence does: "a, b or c".
func List(words []string, conjunction string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}

// Unknown returns the error for a word that is none of the known ones. It
// suggests the nearest, or lists them all if none is near.
func Unknown(kind, word string, known []string) error {
	nearest, least := "", min(len(word)/2+1, 4)
	for _, k := range known {
		if len(word) > 2*len(k)+4 {
			continue
		}
		if d := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(k)); d < least {
			nearest, least = k, d
		}
	}
	switch {
	case nearest != "":
		return fmt.Errorf("no %s %s; did you mean %q?", kind, Quote(word), nearest)
	case len(known) == 0:
		return fmt.Errorf("no %s %s; there are none here", kind, Quote(word))
	}
	if most := 40; len(known) > most {
		known = append(known[:most:most], "one of "+Int(len(known)-most)+" more")
	}
	return fmt.Errorf("no %s %s; choose %s", kind, Quote(word), Printable(List(known, "or")))
}

// Printable returns s with nothing that could steer a terminal. Tabs and line
// ends become spaces, and other control characters become U+FFFD.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= '\t' && r <= '\r':
			return ' '
		case unicode.IsControl(r), r >= '\u202a' && r <= '\u202e', r >= '\u2066' && r <= '\u2069': // the last two reorder text
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
