package stage

import (
	"math"
	"time"

	"rangelab/geom"
	"rangelab/internal/notation"
)

// A period is a round step along an axis of dates: so many months, or a fixed length.
type period struct {
	months int
	length time.Duration
}

const secondsADay = 24 * 60 * 60

// periods ascend.
var periods = func() (all []period) {
	for unit := time.Microsecond; unit < time.Second; unit *= 10 {
		all = append(all, period{length: unit}, period{length: 2 * unit}, period{length: 5 * unit})
	}
	const minute, hour, day = 60, 60 * 60, secondsADay
	for _, seconds := range []int{1, 2, 5, 15, 30, minute, 2 * minute, 5 * minute, 15 * minute, 30 * minute, hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour, day, 2 * day, 7 * day, 14 * day} {
		all = append(all, period{length: time.Duration(seconds) * time.Second})
	}
	for _, months := range []int{1, 2, 3, 6} {
		all = append(all, period{months: months})
	}
	for _, years := range []int{1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000} {
		all = append(all, period{months: 12 * years})
	}
	return all
}()

// days returns about how long the period is.
func (p period) days() float64 { return float64(p.months)*365.25/12 + p.length.Seconds()/secondsADay }

// periodFor returns the shortest period of at least so many days.
func periodFor(days float64) period {
	for _, p := range periods {
		if p.days() >= days {
			return p
		}
	}
	return periods[len(periods)-1]
}

// start returns when a period begins, counting from the one that holds t.
func (p period) start(t time.Time, k int) time.Time {
	if p.months == 0 {
		return t.Truncate(p.length).Add(time.Duration(k) * p.length) // weeks start on Mondays
	}
	month := (12*t.Year()+int(t.Month())-1)/p.months*p.months + k*p.months
	return time.Date(month/12, time.Month(month%12+1), 1, 0, 0, 0, 0, time.UTC)
}

// label names a tick. Among times of day, midnight gives the date, and so does
// a tick that must stand alone.
func (p period) label(t time.Time, alone bool) string {
	layout := "15:04"
	switch {
	case p.months >= 12:
		return t.Format("2006")
	case p.months > 0:
		return t.Format("Jan 2006")
	case t.Unix()%secondsADay == 0 && t.Nanosecond() == 0:
		return t.Format(time.DateOnly)
	case p.length < time.Millisecond:
		layout = time.TimeOnly + ".000000"
	case p.length < time.Second:
		layout = time.TimeOnly + ".000"
	case p.length < time.Minute:
		layout = time.TimeOnly
	}
	if alone {
		layout = time.DateOnly + " " + layout
	}
	return t.Format(layout)
}

// inCalendar reports whether a span of dates keeps to the years that have four digits.
func inCalendar(r geom.Interval) bool {
	_, starts := notation.Moment(r.Min)
	_, ends := notation.Moment(r.Max)
	return starts && ends
}

// dateTicks returns round dates in r, at most one more than parts.
func dateTicks(r geom.Interval, parts float64) (all []Tick) {
	first, _ := notation.Moment(r.Min)
	p := periodFor(max((r.Max-r.Min)/max(parts, 2), 2*ulp(r)))
	showsDay := p.days() >= 1 || math.Ceil(r.Min) <= r.Max
	for k := range int(parts) + 4 {
		if t := p.start(first, k); r.Contains(notation.Days(t)) {
			all = append(all, Tick{notation.Days(t), p.label(t, !showsDay && all == nil)})
		}
	}
	return all
}

// RoundDate returns the nearest whole day, hour, minute and so on down to a
// microsecond: the longest of those that is within so many days.
func RoundDate(v, days float64) float64 {
	t, ok := notation.Moment(v)
	if !ok {
		return v
	}
	for _, unit := range []time.Duration{24 * time.Hour, time.Hour, 10 * time.Minute, time.Minute, time.Second, time.Millisecond} {
		if unit.Hours()/24 <= days {
			return notation.Days(t.Round(unit))
		}
	}
	return notation.Days(t.Round(time.Microsecond))
}

// aroundDates returns a span with round ends around r, which is in the calendar.
func aroundDates(r geom.Interval) geom.Interval {
	first, _ := notation.Moment(r.Min)
	last, _ := notation.Moment(r.Max)
	p := periodFor((r.Max - r.Min) / 20)
	end := p.start(last, 0)
	if end.Before(last) {
		end = p.start(last, 1)
	}
	return geom.Interval{Min: min(r.Min, notation.Days(p.start(first, 0))), Max: max(r.Max, notation.Days(end))}
}
