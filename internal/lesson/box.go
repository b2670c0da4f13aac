package lesson

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"rangelab/geom"
	"rangelab/internal/notation"
)

// ParseBox reads one range for each coordinate: 15:90, 15:, :90, : or 15.
func ParseBox(ranges []string) (geom.Box, error) {
	q, err := ParseQuery(ranges)
	return q.Box, err
}

// ParseQuery is ParseBox, and also tells which ranges have a date as an end.
func ParseQuery(ranges []string) (Query, error) {
	q := Query{Box: geom.Everything(len(ranges))}
	for i, r := range ranges {
		if r = strings.TrimSpace(r); r == "" {
			return q, fmt.Errorf("range %d is empty; write : for one that is open at both ends", i+1)
		}
		low, high := cutRange(r)
		if err := cmp.Or(q.parseEnd(low, i, q.Box.Min), q.parseEnd(high, i, q.Box.Max)); err != nil {
			return q, fmt.Errorf("in range %d, %w; a range looks like 15:90, 15: or :90", i+1, err)
		}
		if q.Dates.Has(i) && q.Box.Min[i] > q.Box.Max[i] {
			return q, fmt.Errorf("in range %d the low end %s is after the high end %s; swap them", i+1, low, high)
		}
	}
	return q, q.Box.Check(q.Box.Dim())
}

// cutRange parts a range's ends. A time of day has colons of its own, so the
// low end is the longest start that is a date, if any is.
func cutRange(r string) (low, high string) {
	const longest = len("2024-03-09T14:30:00.123456789 +01:00")
	if _, date := notation.ParseDate(r); date || !strings.Contains(r, ":") {
		return r, r
	}
	for i := min(len(r)-1, longest); i > 0; i-- {
		if r[i] == ':' {
			if _, date := notation.ParseDate(r[:i]); date {
				return r[:i], r[i+1:]
			}
		}
	}
	low, high, _ = strings.Cut(r, ":")
	return low, high
}

// parseEnd sets ends[dim], unless s leaves it open.
func (q *Query) parseEnd(s string, dim int, ends []float64) (err error) {
	if s = strings.TrimSpace(s); s != "" {
		ends[dim], err = coordinate(s, dim, &q.Dates)
	}
	return err
}

// coordinate reads a number, or a date, which it notes in dates.
func coordinate(s string, dim int, dates *notation.Dates) (float64, error) {
	v, date, err := notation.ParseCoordinate(s)
	if date {
		*dates |= 1 << dim
	}
	return v, err
}

func ranges(b geom.Box, dates notation.Dates) string {
	var s strings.Builder
	end := func(dim int, v float64) string {
		if math.IsInf(v, 0) {
			return ""
		}
		return dates.Format(dim, v)
	}
	for i := range b.Dim() {
		s.WriteString(" " + end(i, b.Min[i]) + ":" + end(i, b.Max[i]))
	}
	return s.String()
}
