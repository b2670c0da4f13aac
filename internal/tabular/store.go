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
	// Labels stand end to end in text, which spares the garbage collector a
	// pointer for each. A sample must replace them, and keeps them apart.
	text  strings.Builder
	ends  []uint32 // within maxLabels
	drawn []member
}

// maxLabels limits the labels together, in bytes. A workbook or a MultiPoint
// can give one long label to many points.
const maxLabels = 1 << 30

// A member is a point of a sample.
type member struct {
	slot, arrival int
	label         string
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
			s.unsure[i], s.drawn[i] = unsure, member{i, s.seen, strings.Clone(label)}
		}
		return
	}
	if len(s.unsure) == cap(s.unsure) {
		s.grow()
	}
	s.coords = append(s.coords, point...)
	if s.unsure = append(s.unsure, unsure); s.sample > 0 {
		s.drawn = append(s.drawn, member{len(s.drawn), s.seen, strings.Clone(label)})
	} else if s.labelled {
		s.text.WriteString(label)
		s.ends = append(s.ends, uint32(s.text.Len()))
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
	if s.labelled && s.sample == 0 {
		s.ends = append(make([]uint32, 0, room), s.ends...)
		s.text.Grow(int(min(int64(s.text.Len())*int64(room-n)/int64(n+1), 64<<20)))
	}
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
		labels = slices.Grow(labels, len(s.ends))
		all, start := s.text.String(), uint32(0)
		for _, end := range s.ends {
			labels, start = append(labels, all[start:end]), end
		}
		return s.coords, labels
	}
	slices.SortFunc(s.drawn, func(a, b member) int { return cmp.Compare(a.arrival, b.arrival) })
	for _, m := range s.drawn {
		if coords = append(coords, s.coords[m.slot*s.dim:][:s.dim]...); s.labelled {
			labels = append(labels, m.label)
		}
	}
	return coords, labels
}
