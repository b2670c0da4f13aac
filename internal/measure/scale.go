package measure

import (
	"math"
	"strconv"
	"strings"

	"rangelab/internal/words"
)

// A scale maps values to one direction of a chart.
type scale struct {
	low, high float64
	log       bool
	ticks     []float64
	from, to  float64 // where low and high are drawn
}

func (s scale) place(v float64) float64 {
	share := 0.5
	switch {
	case s.low == s.high:
	case s.log:
		share = math.Log(max(v, s.low)/s.low) / math.Log(s.high/s.low)
	default:
		share = (v - s.low) / (s.high - s.low)
	}
	return s.from + share*(s.to-s.from)
}

// costScale returns a scale with round ticks for measured costs from least to
// measured, under bounds that reach most. It starts at zero, unless that would
// press the measured costs, or the small ones, flat.
func costScale(least, measured, most float64) scale {
	if least = max(least, 1); most > 100*least || most > 5*max(measured, 1) {
		return logScale(least, most)
	}
	step := 1.0
	for i := 0; most > 8*step; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	s := scale{high: step * (math.Floor(most/step) + 1)}
	for v := 0.0; v <= s.high; v += step {
		s.ticks = append(s.ticks, v)
	}
	return s
}

// logScale returns a logarithmic scale that holds least, which is at least 1, and most.
func logScale(least, most float64) scale {
	first, last := int(math.Floor(math.Log10(least))), int(math.Floor(math.Log10(most)))
	s, multiples := scale{low: math.Pow10(first), high: 1.2 * most, log: true}, []float64{1}
	if last-first < 3 {
		multiples = []float64{1, 2, 5}
	}
	for power := first; power <= last; power += (last-first)/10 + 1 {
		for _, multiple := range multiples {
			if v := multiple * math.Pow10(power); v <= s.high {
				s.ticks = append(s.ticks, v)
			}
		}
	}
	return s
}

// tickLabel writes a value on an axis.
func tickLabel(v float64) string {
	switch {
	case v >= 1e10:
		return strings.Replace(strconv.FormatFloat(v, 'g', 2, 64), "e+", "e", 1)
	case v >= 1:
		return words.Int(int(v))
	case v == 1.0/3:
		return "1/3"
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}
