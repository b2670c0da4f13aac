package lesson

import (
	"fmt"
	"math"
	"strings"

	"rangelab/geom"
	"rangelab/internal/words"
)

func parseView(a arguments) (Statement, error) {
	if len(a.words) > geom.MaxDim {
		return nil, fmt.Errorf("the limit is %d coordinates, and this line has %d; leave some out", geom.MaxDim, len(a.words))
	}
	q, err := ParseQuery(a.texts())
	if err != nil {
		return nil, err
	}
	zoom := q.Box
	for i := range zoom.Dim() {
		if math.IsInf(zoom.Min[i], 0) != math.IsInf(zoom.Max[i], 0) || zoom.Min[i] == zoom.Max[i] {
			return nil, fmt.Errorf("range %d of a view needs no ends, as in \":\", or two different ones, as in 15:90", i+1)
		}
	}
	s := View{Zoom: zoom, Dates: q.Dates}
	if plot := a.options.Get("plot"); plot != "" {
		across, up, _ := strings.Cut(plot, ",")
		x, errX := Whole("", across, 1, geom.MaxDim)
		y, errY := Whole("", up, 1, geom.MaxDim)
		if errX != nil || errY != nil || x == y {
			return nil, fmt.Errorf("plot must be two different coordinates from 1 to %d, as in plot=1,3, not %s", geom.MaxDim, words.Quote(plot))
		}
		s.Plot = [2]int{x - 1, y - 1}
	}
	return s, nil
}
