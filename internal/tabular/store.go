package tabular

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"rangelab/geom"
)

// doubts has a bit for each coordinate and mark that made a point's value unsure.
type doubts uint16

func doubt(dim int, mark byte) doubts { return 1 << (2*dim + markIndex(mark)) }

// thousandfold turns 1.234 into 1234.
func thousandfold(v float64) float64 { return math.Round(1000 * v) }

// A store keeps every point, or a uniform sample by Algorithm R (Vitter, 1985).
// Saved lessons rely on the sample that a seed gives, so it must never change.
type store struct {
	dim      int
	labelled bool
	sample   int // 0 keeps all
	random   *rand.PCG
	seen     int
	done     func() float64 // the share of the file that is read, or 0

	coords []float64
	unsure []doubts
	labels []string
	order  []int           // of arrival, in a sample
	text   strings.Builder // a block that many labels share
}

func newStore(rd *reading) store {
	return store{dim: len(rd.layout.coords), labelled: rd.layout.label >= 0, sample: rd.Sample, random: rand.NewPCG(rd.Seed, 0), done: rd.done}
}

func (s *store) add(point []float64, unsure doubts, label string) {
	s.seen++
	if s.sample > 0 && s.seen > s.sample {
		if drawn, _ := bits.Mul64(s.random.Uint64(), uint64(s.seen)); drawn < uint64(s.sample) {
			i := int(drawn)
			copy(s.coords[i*s.dim:], point)
			if s.unsure[i], s.order[i] = unsure, s.seen; s.labelled {
				s.labels[i] = strings.Clone(label)
			}
		}
		return
	}
	if len(s.unsure) == cap(s.unsure) {
		s.grow()
	}
	for _, c := range point { // faster than a copy, for so few
		s.coords = append(s.coords, c)
	}
	if s.unsure = append(s.unsure, unsure); s.labelled {
		s.labels = append(s.labels, s.keep(label))
	}
	if s.sample > 0 {
		s.order = append(s.order, s.seen)
	}
}

// grow makes room for the points that the rest of the file promises, since
// copying them again and again would take a good part of the time.
func (s *store) grow() {
	n := len(s.unsure)
	room := 2*n + 16
	if done := s.done(); done > 0 && n > 10_000 {
		room = int(min(1.1*float64(n)/done, 64*float64(n)))
	}
	room = min(max(room, n+n/4), cmp.Or(s.sample, geom.MaxPoints))
	s.coords, s.unsure = append(make([]float64, 0, room*s.dim), s.coords...), append(make([]doubts, 0, room), s.unsure...)
	if s.labelled {
		s.labels = append(make([]string, 0, room), s.labels...)
	}
}

// keep copies a label, so that it does not hold its whole row in memory.
func (s *store) keep(label string) string {
	if s.text.Len()+len(label) > s.text.Cap() {
		size := min(2*s.text.Cap(), 64<<10)
		s.text.Reset()
		s.text.Grow(size + len(label))
	}
	s.text.WriteString(label)
	return s.text.String()[s.text.Len()-len(label):]
}

// scale corrects the values of a coordinate in which a mark parted thousands.
func (s *store) scale(dim int, mark byte) {
	for i, unsure := range s.unsure {
		if unsure&doubt(dim, mark) != 0 {
			s.coords[i*s.dim+dim] = thousandfold(s.coords[i*s.dim+dim])
		}
	}
}

// inOrder returns what is kept, in the file's order.
func (s *store) inOrder() (coords []float64, labels []string) {
	if s.sample == 0 {
		return s.coords, s.labels
	}
	slots := make([]int, len(s.order))
	for i := range slots {
		slots[i] = i
	}
	slices.SortFunc(slots, func(a, b int) int { return cmp.Compare(s.order[a], s.order[b]) })
	for _, i := range slots {
		if coords = append(coords, s.coords[i*s.dim:(i+1)*s.dim]...); s.labelled {
			labels = append(labels, s.labels[i])
		}
	}
	return coords, labels
}
