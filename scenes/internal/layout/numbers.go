package layout

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
)

// A speller writes one coordinate in as few characters as it can. A number is cut
// short and never rounded, so that it stays on its side of a bound.
type speller struct {
	notation stage.Notation
	dim      int
	dates    bool
	power    int    // numbers are written in units of 10^power
	decimals int    // at precision 0
	prefix   string // that all the numbers share, and that is written once
}

// Up to precision plainSteps each step adds a decimal. After that numbers are
// written with an exponent, and at exactly they have all their digits.
const (
	plainSteps = 7
	exactly    = 22
)

// shortLabel is the most characters of a number that is never cut, and
// shortPrefix the fewest that are worth writing once.
const (
	shortLabel  = 5
	shortPrefix = 4
)

func newSpeller(w *run.World, dim int) speller {
	s := speller{notation: stage.NotationOf(w), dim: dim, dates: w.Dates.Has(dim)}
	if s.dates || w.Points.NextID() == 0 {
		return s
	}
	extent := w.Extent(dim)
	largest, half := max(-extent.Min, extent.Max), extent.Max/2-extent.Min/2
	if largest == 0 {
		return s
	}
	spread := magnitude(largest)
	if half > 0 {
		spread = magnitude(min(2*half, math.MaxFloat64))
	}
	switch {
	case magnitude(largest) >= 6 && spread >= 4:
		s.power = spread / 3 * 3
	case magnitude(largest) < -2:
		s.power = (magnitude(largest) - 2) / 3 * 3
	}
	s.decimals = max(0, 2-spread+s.power)
	if decimals, longest := s.exactDecimals(&w.Points); decimals < s.decimals || longest <= shortLabel {
		s.decimals = decimals
	}
	low, _ := s.cut(extent.Min, s.decimals)
	high, _ := s.cut(extent.Max, s.decimals)
	if half > 0 && len(low) == len(high) {
		shared := 0
		for shared < len(low)-1 && low[shared] == high[shared] {
			shared++
		}
		if utf8.RuneCountInString(low[:shared]) >= shortPrefix {
			s.prefix = low[:shared]
		}
	}
	return s
}

// magnitude returns the power of ten of a number's first digit.
func magnitude(v float64) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return power
}

// exactDecimals returns the decimals that write the first points exactly, and the
// most characters that one of them then takes.
func (s speller) exactDecimals(points *geom.Points) (decimals, longest int) {
	const most = 20
	for id := range min(points.NextID(), fewKeys) {
		text, exact := s.cut(math.Abs(points.Coord(id, s.dim)), most)
		if !exact {
			return most, most
		}
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
		_, fraction, _ := strings.Cut(text, ".")
		decimals, longest = max(decimals, len(fraction)), max(longest, len(text))
	}
	return decimals, longest
}

// cut returns v with just so many decimals, and whether that is all of it.
func (s speller) cut(v float64, decimals int) (text string, exact bool) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(v), 'e', -1, 64), "e")
	digits := strings.Replace(mantissa, ".", "", 1)
	whole, _ := strconv.Atoi(exponent)
	if whole += 1 - s.power; v == 0 {
		whole = 1
	}
	if whole < 1 {
		digits, whole = strings.Repeat("0", 1-whole)+digits, 1
	}
	exact = len(digits) <= whole+decimals
	digits += strings.Repeat("0", max(0, whole+decimals-len(digits)))
	if text = digits[:whole]; decimals > 0 {
		text += "." + digits[whole:whole+decimals]
	}
	if v < 0 {
		text = "−" + text
	}
	return text, exact
}

// full returns v at a precision, with its prefix and its last zeros. Two numbers
// can be told apart if these differ.
func (s speller) full(v float64, precision int) (text string, exact bool) {
	switch {
	case s.dates && precision < 2:
		text, rounded := s.notation.Brief(s.dim, v, 4+2*precision)
		return text, !rounded
	case s.dates && precision == 2:
		return s.notation.Exact(s.dim, v), true
	case s.dates || precision >= exactly:
		return stage.Exact(v), true
	case precision > plainSteps:
		text, rounded := stage.Brief(v, precision-plainSteps+3)
		return text, !rounded
	}
	return s.cut(v, s.decimals+precision)
}

// label returns what is written in a node.
func (s speller) label(v float64, precision int) (text string, exact bool) {
	text, exact = s.full(v, precision)
	if s.dates || precision > plainSteps {
		return text, exact
	}
	if rest, shares := strings.CutPrefix(text, s.prefix); shares && s.prefix != "" {
		return "…" + rest, exact
	}
	if exact && strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text, exact
}

// precisionFor returns the least precision, from one on, at which the different
// ones among some ascending numbers look different.
func (s speller) precisionFor(values []float64, precision int) int {
	for i := 1; i < len(values) && precision < exactly; i++ {
		a, _ := s.full(values[i-1], precision)
		if b, _ := s.full(values[i], precision); a == b && values[i-1] != values[i] {
			precision, i = precision+1, 0
		}
	}
	return precision
}

// note says how the labels of this coordinate are to be read, or returns "".
func (s speller) note(axis string) string {
	var parts []string
	if s.prefix != "" {
		parts = append(parts, "… stands for "+s.prefix)
	}
	if s.power != 0 {
		parts = append(parts, "in units of "+strings.Replace("1e"+strconv.Itoa(s.power), "-", "−", 1))
	}
	if parts == nil {
		return ""
	}
	return axis + ": " + strings.Join(parts, ", ")
}
