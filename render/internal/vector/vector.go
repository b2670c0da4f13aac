// Package vector holds what the back ends that write paths have in common:
// short numbers, and clouds of a size that their readers can take.
package vector

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"

	"rangelab/render"
)

// Number returns a length to a hundredth of a unit, with no exponent.
func Number(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100+0, 'f', -1, 64) }

// UTF16 returns s in hexadecimal, as PDF spells a string.
func UTF16(s string) string {
	var b strings.Builder
	for _, unit := range utf16.Encode([]rune(s)) {
		fmt.Fprintf(&b, "%04X", unit)
	}
	return b.String()
}

// Bend is how far a cubic curve's control points lie from its ends, for a
// quarter of the unit circle.
const Bend = 0.5523

// MostRuns is the most runs that a cloud is written as.
const MostRuns = 20_000

// A Run is a level line with round ends, as wide as a dot: one dot, or a row of
// dots that touch.
type Run struct {
	From   render.Point
	Length float64 // above 0, since some readers drop a line of no length
}

const speck = 0.01

// Runs returns the dots that a cloud shows. Up to MostRuns keep their places.
// More move to the nearest place of a grid, and neighbours in a row join. The
// grid is the finest, from 2 units up, that gives few enough runs.
func Runs(s *render.Shape) []Run {
	dots := s.Cloud.Points
	if s.Rect != (render.Rect{}) {
		dots = nil
		for _, p := range s.Cloud.Points {
			if s.Rect.Contains(p) {
				dots = append(dots, p)
			}
		}
	}
	if len(dots) <= MostRuns {
		runs := make([]Run, len(dots))
		for i, p := range dots {
			runs[i] = Run{p, speck}
		}
		return runs
	}
	for side := 2.0; ; side += 0.25 {
		if runs := join(dots, s.Radius, side); len(runs) <= MostRuns {
			return runs
		}
	}
}

// join returns the runs of the cells that hold a dot, or whose middle one covers.
func join(dots []render.Point, radius, side float64) (runs []Run) {
	low, high := dots[0], dots[0]
	for _, p := range dots {
		low, high = render.Pt(min(low.X, p.X), min(low.Y, p.Y)), render.Pt(max(high.X, p.X), max(high.Y, p.Y))
	}
	// Each row ends in an empty cell, so that no run goes on into the next.
	columns, rows := int((high.X-low.X)/side)+2, int((high.Y-low.Y)/side)+1
	taken := make([]bool, columns*rows)
	for _, p := range dots {
		p = p.Sub(low).Mul(1 / side)
		column, row := min(int(p.X), columns-2), min(int(p.Y), rows-1)
		taken[row*columns+column] = true
		for y := max(row-1, 0); y <= min(row+1, rows-1); y++ {
			for x := max(column-1, 0); x <= min(column+1, columns-2); x++ {
				if !taken[y*columns+x] && p.Sub(render.Pt(float64(x)+0.5, float64(y)+0.5)).Len()*side <= radius {
					taken[y*columns+x] = true
				}
			}
		}
	}
	for i := range taken {
		switch {
		case !taken[i]:
		case i > 0 && taken[i-1]:
			runs[len(runs)-1].Length += side
		default:
			runs = append(runs, Run{low.Add(render.Pt(float64(i%columns)+0.5, float64(i/columns)+0.5).Mul(side)), speck})
		}
	}
	return runs
}

// Operators returns a cloud's runs as a path in the operators of PDF, a line for each.
func Operators(s *render.Shape) string {
	var b strings.Builder
	for _, r := range Runs(s) {
		x, y := math.Round(r.From.X*100)/100, Number(r.From.Y)
		b.WriteString(Number(x) + " " + y + " m " + Number(x+r.Length) + " " + y + " l\n")
	}
	return b.String()
}

// A Memo keeps what a back end made of the clouds of one picture, since the next
// has most of them again. The zero value is empty.
type Memo[T any] struct{ last, now map[cloud]T }

type cloud struct {
	*render.Cloud
	within render.Rect
	radius float64
	fill   render.Color
}

// Turn starts a picture.
func (m *Memo[T]) Turn() { m.last, m.now = m.now, map[cloud]T{} }

// Get returns what convert makes of a cloud, or made of it for the last picture.
func (m *Memo[T]) Get(s *render.Shape, convert func(*render.Shape) T) T {
	key := cloud{s.Cloud, s.Rect, s.Radius, s.Fill}
	made, known := m.last[key]
	if !known {
		made = convert(s)
	}
	m.now[key] = made
	return made
}
