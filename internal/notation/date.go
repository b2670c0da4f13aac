package notation

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"rangelab/internal/words"
)

// Dates is the set of the coordinates that are dates. A date is the number of
// days since 1970-01-01 UTC, and a time of day is its fraction.
type Dates uint8

// Has reports whether a coordinate is a date.
func (d Dates) Has(dim int) bool { return d>>dim&1 == 1 }

// Format returns a coordinate as text that ParseCoordinate reads back as v.
func (d Dates) Format(dim int, v float64) string {
	if d.Has(dim) {
		if t, ok := Moment(v); ok && Days(t) == v {
			return ISO(t)
		}
	}
	return Number(v)
}

const microsADay = 86400e6

// Days returns the coordinate of a moment, to the microsecond.
func Days(t time.Time) float64 { return float64(t.UnixMicro()) / microsADay }

// The coordinates of the years 1 to 9999.
const firstDay, endOfDays = -719162, 2932897

// Moment returns the roundest moment that has a coordinate or, if none has it,
// the nearest. It reports whether that is in the years 1 to 9999.
func Moment(days float64) (t time.Time, ok bool) {
	if inRange := days >= firstDay && days < endOfDays; !inRange {
		return t, false
	}
	whole := math.Floor(days)
	for _, micros := range []float64{1e6, 1e3, 1} {
		t = time.UnixMicro(int64(whole)*microsADay + int64(math.Round((days-whole)*microsADay/micros)*micros)).UTC()
		if Days(t) == days {
			break
		}
	}
	return t, true
}

// ISO writes a moment in UTC, and midnight as the date alone.
func ISO(t time.Time) string {
	return strings.TrimSuffix(t.Format("2006-01-02T15:04:05.999999"), "T00:00:00")
}

var (
	yearFirst = regexp.MustCompile(`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[Tt ](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(?:[Zz]|UTC|([-+])(\d\d)(?::?(\d\d))?)?)?$`)
	anyOrder  = regexp.MustCompile(`^(\d{4}-\d\d?-\d\d?|\d{4}/\d\d?/\d\d?|\d\d?/\d\d?/\d{2,4}|\d\d?-\d\d?-\d{2,4}|\d\d?\. ?\d\d?\. ?\d{4}|\d\d?[- ]\pL{3,9}\.?[- ]\d{2,4}|\pL{3,9}\.? \d\d?, \d{4})($|[Tt, ]+\d)`)
)

// ParseDate reads a date that starts with its year, such as 2024-03-09 or
// 2024-03-09T14:30:00+01:00. A time with no zone is in UTC.
func ParseDate(s string) (days float64, ok bool) {
	if len(s) < len("2024-3-9") || s[4] < '-' || s[4] > '/' {
		return 0, false
	}
	t, ok := strictDate(s)
	if !ok {
		t, ok = looseDate(s)
	}
	days = Days(t)
	return days, ok && days >= firstDay && days < endOfDays
}

// strictDate reads the commonest forms faster than looseDate does.
func strictDate(s string) (time.Time, bool) {
	layout := time.RFC3339
	switch len(s) {
	case len(time.DateOnly):
		layout = time.DateOnly
	case len(time.DateTime):
		layout = time.DateTime
	}
	t, err := time.Parse(layout, s)
	return t, err == nil
}

func looseDate(s string) (time.Time, bool) {
	parts := yearFirst.FindStringSubmatch(s)
	if parts == nil || !strings.Contains(s[5:8], s[4:5]) {
		return time.Time{}, false
	}
	parts[7] = (parts[7] + "000000000")[:9]
	var n [11]int
	for i, part := range parts {
		n[i], _ = strconv.Atoi(part) // a part left out is 0
	}
	t := time.Date(n[1], time.Month(n[2]), n[3], n[4], n[5], n[6], n[7], time.UTC)
	exists := int(t.Month()) == n[2] && t.Day() == n[3] && n[4] < 24 && n[5] < 60 && n[6] < 60 && n[9] < 24 && n[10] < 60
	offset := time.Duration(60*n[9]+n[10]) * time.Minute
	if parts[8] == "+" {
		offset = -offset
	}
	return t.Add(offset), exists
}

// LooksLikeDate reports whether s was probably meant as a date, in any order.
func LooksLikeDate(s string) bool {
	_, ok := ParseDate(s)
	return ok || len(s) >= len("1/1/24") && strings.ContainsAny(s, "0123456789") && anyOrder.MatchString(s)
}

// NotADate is the error for text that looks like a date, and that ParseDate refuses.
func NotADate(s string) error {
	return fmt.Errorf("%s is not an ISO date; write a day that exists as year-month-day, such as 2024-03-09 or 2024-03-09T14:30", words.Quote(s))
}

// ParseCoordinate reads a number or a date.
func ParseCoordinate(s string) (v float64, date bool, err error) {
	if v, err = ParseNumber(s); err == nil {
		return v, false, nil
	}
	if v, date = ParseDate(s); date {
		return v, true, nil
	}
	if LooksLikeDate(s) {
		err = NotADate(s)
	}
	return 0, false, err
}
