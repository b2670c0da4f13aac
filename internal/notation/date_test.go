package notation_test

import (
	"testing"
	"time"

	"pgregory.net/rapid"

	"rangelab/internal/notation"
)

func TestADateIsItsDaysSince1970(t *testing.T) {
	for date, want := range map[string]float64{"1970-01-01": 0, "1969-12-31T18:00": -0.25, "2000-03-01": 11017, "1970-01-02T12:00-12:00": 2} {
		if got, ok := notation.ParseDate(date); !ok || got != want {
			t.Errorf("%s: got %v, want %v", date, got, want)
		}
	}
	for _, wrong := range []string{"2023-02-29", "2024-13-01", "2024-01/02", "2024-01-01T24:00", "0000-01-01", "2024-01", "2024.5"} {
		if got, ok := notation.ParseDate(wrong); ok {
			t.Errorf("%s is read as %v", wrong, got)
		}
	}
}

func TestDatesPrintAsTheyWereRead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		moment := time.UnixMilli(rapid.Int64Range(-62135596800000, 253402300799999).Draw(t, "ms")).UTC()
		days, ok := notation.ParseDate(notation.ISO(moment))
		if got := notation.Dates(1).Format(0, days); !ok || got != notation.ISO(moment) {
			t.Errorf("%v prints as %s", moment, got)
		}
	})
}
