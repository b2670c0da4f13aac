// Package notation reads and writes numbers and dates as people type them.
package notation

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"rangelab/internal/words"
)

// ErrInfinite is why ParseNumber refuses inf and 1e999.
var ErrInfinite = errors.New("infinite or too large; a coordinate must be finite")

// ParseNumber reads a finite decimal number, such as 12, +0.5 or −1e-3.
func ParseNumber(s string) (float64, error) {
	v, err := strconv.ParseFloat(strings.ReplaceAll(strings.ReplaceAll(s, "−", "-"), "–", "-"), 64)
	switch {
	case errors.Is(err, strconv.ErrRange), math.IsInf(v, 0):
		return 0, fmt.Errorf("%s is %w", words.Quote(s), ErrInfinite)
	case err == nil && !math.IsNaN(v) && !strings.ContainsAny(s, "xX_"):
		return v, nil
	case strings.Contains(s, ",") && LooksNumeric(s):
		return 0, fmt.Errorf("%s is not a number; write a point for the decimals and no commas", words.Quote(s))
	}
	return 0, fmt.Errorf("%s is not a number", words.Quote(s))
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
