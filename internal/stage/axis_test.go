package stage_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/internal/notation"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
)

func axis(low, high float64) stage.Axis {
	return stage.Axis{Span: geom.Interval{Min: low, Max: high}, From: 100, To: 900}
}

func labels(ticks []stage.Tick) string {
	var all []string
	for _, tick := range ticks {
		all = append(all, tick.Label)
	}
	return strings.Join(all, " ")
}

func TestPlacesAreInProportionAtAnyScale(t *testing.T) {
	for _, c := range []struct{ low, quarter, high float64 }{
		{0, 25, 100},
		{-0x1p-1000, 0, 0x3p-1000},
		{0, 5e-324, 2e-323},
		{1, 1 + 0x1p-52, 1 + 0x4p-52},
		{1e15, 1e15 + 1, 1e15 + 4},
		{-0x1p1023, -0x1p1022, 0x1p1023},
	} {
		a := axis(c.low, c.high)
		if got := [...]float64{a.Place(c.low), a.Place(c.quarter), a.Place(c.high)}; got != [...]float64{100, 300, 900} {
			t.Errorf("%v are drawn at %v, want 100, 300 and 900", c, got)
		}
		if got := a.Value(300); got != c.quarter {
			t.Errorf("%v: the value at 300 is %v", c, got)
		}
	}
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		low, high, parts float64
		want             string
	}{
		{0, 100, 5, "0 20 40 60 80 100"},
		{-0.35, 0.1, 5, "−0.3 −0.2 −0.1 0 0.1"},
		{11, 19, 1, "12 18"},
		{-2e-300, 4e-300, 3, "−2e−300 0 2e−300 4e−300"},
		{0, 4e-320, 4, "0 1e−320 2e−320 3e−320 4e−320"},
		{-5e-324, 1e-323, 10, "−5e−324 0 5e−324 1e−323"},
		{1 - 0x2p-53, 1, 10, "0.9999999999999998 0.9999999999999999 1"},
		{1, 1.00000000000002, 2, "1 1.00000000000001 1.00000000000002"},
		{-math.MaxFloat64, math.MaxFloat64, 4, "−1e308 0 1e308"},
	} {
		if got := labels(axis(c.low, c.high).Ticks(c.parts)); got != c.want {
			t.Errorf("%v to %v in %v parts: got %s, want %s", c.low, c.high, c.parts, got, c.want)
		}
	}
}

// Floats are twice as dense below a power of two as above it, so some spans straddle one.
func TestZoomingInAndOutKeepsAnAxisReadable(t *testing.T) {
	for _, around := range []float64{0, 1, -1, 0.1, -73.963, 1e-300, 0x1p-1022, 1.7e18, 0x1p53, math.MaxFloat64} {
		a := axis(-math.MaxFloat64, math.MaxFloat64)
		for range 2200 {
			a.Span = a.Zoomed(a.Visible(around), 2)
			for _, parts := range []float64{1, 3.5, 12, 30} {
				ticks := a.Ticks(parts)
				sound := len(ticks) >= 2 && len(ticks) <= int(max(parts, 2))+1
				for i, tick := range ticks {
					sound = sound && a.Span.Contains(tick.At) && (i == 0 || ticks[i-1].At < tick.At)
				}
				if !sound {
					t.Fatalf("%v in %v parts has the ticks %s", a.Span, parts, labels(ticks))
				}
			}
		}
		beside := math.Nextafter(a.Span.Min, a.Span.Max)
		if apart := a.Place(beside) - a.From; apart < 40 || apart > 200 {
			t.Errorf("zoomed into %v, neighbouring floats are %v apart", a.Span, apart)
		}
		if wider := a.Zoomed(500, 1/1.25); wider.Max-wider.Min <= a.Span.Max-a.Span.Min {
			t.Errorf("zooming out of %v gives %v", a.Span, wider)
		}
	}
}

func TestThePointerGivesRoundNumbersAtAnyScale(t *testing.T) {
	for _, c := range []struct{ low, high, snapped, shifted float64 }{
		{0, 80, 23, 10},
		{0, 8e-300, 2.3e-300, 1e-300},
		{0, 8e-315, 2.3e-315, 1e-315},
		{1e15, 1e15 + 80, 1e15 + 23, 1e15 + 10},
		{1, 1 + 0x8p-52, 1 + 0x2p-52, 1 + 0x1p-52},
	} {
		a := axis(c.low, c.high)
		if snapped, shifted := a.Snap(332), a.Shift(c.low, 102); snapped != c.snapped || shifted != c.shifted {
			t.Errorf("%+v: got %v and %v", c, snapped, shifted)
		}
	}
}

func TestDatesLessThanASecondApart(t *testing.T) {
	date := func(s string) float64 {
		days, ok := notation.ParseDate(s)
		if !ok {
			t.Fatalf("%s is no date", s)
		}
		return days
	}
	for _, c := range []struct{ low, high, ticks, middle string }{
		{"2024-03-09T14:30:00.09", "2024-03-09T14:30:00.41", "2024-03-09 14:30:00.100 14:30:00.200 14:30:00.300 14:30:00.400", "2024-03-09T14:30:00.25"},
		{"2024-03-09T23:59:59.99989", "2024-03-10T00:00:00.00021", "23:59:59.999900 2024-03-10 00:00:00.000100 00:00:00.000200", "2024-03-10T00:00:00.00005"},
	} {
		a := axis(date(c.low), date(c.high))
		a.Dates = true
		if got := labels(a.Ticks(4)); got != c.ticks {
			t.Errorf("from %s: got %s, want %s", c.low, got, c.ticks)
		}
		if got := a.Snap(500); got != date(c.middle) {
			t.Errorf("from %s: the middle is %v, want %v", c.low, got, date(c.middle))
		}
	}
}

func TestPointsFillThePlaneAtAnyScale(t *testing.T) {
	for _, values := range [][4]float64{
		{-2e-300, 1e-300, 3e-300, 4e-300},
		{0, 5e-324, 1e-323, 1.5e-323},
		{1, 1 + 0x1p-52, 1 + 0x2p-52, 1 + 0x3p-52},
		{1.7e18, 1.7e18 + 1024, 1.7e18 + 2048, 1.7e18 + 4096},
		{-1.7e308, -1e308, 1e308, math.MaxFloat64},
	} {
		source := ""
		for i, x := range values {
			source += fmt.Sprintf("point %v %v\n", x, values[3-i])
		}
		timeline := stagetest.Play(t, source+"tree scan\nstats")
		plane := timeline.Frame(timeline.Len()-1, stagetest.Window(1440, 810)).Plane
		var found []geom.ID
		for i, x := range values {
			at := plane.At([]float64{x, values[3-i]})
			if i > 0 && at.X-plane.X.Place(values[i-1]) < plane.Rect.W/10 {
				t.Errorf("%v: point %d is drawn close to the one before, on the span %v", values, i, plane.X.Span)
			}
			if id, ok := plane.PointAt(at); ok {
				found = append(found, id)
			}
		}
		if !slices.Equal(found, []geom.ID{0, 1, 2, 3}) {
			t.Errorf("%v: the dots are those of the points %v", values, found)
		}
	}
}
