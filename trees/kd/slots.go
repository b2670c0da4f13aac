package kd

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"rangelab/geom"
)

// slots hold copies of the points in the order of the leaves, so that a leaf is
// scanned, and a subtree reported, in one sweep through memory. An update writes
// new slots at the end and abandons the old.
type slots struct {
	dims   int
	ids    []geom.ID
	coords []float64 // row after row
}

func slotsOf(p *geom.Points) slots {
	s := slots{p.Dim(), p.IDs(), make([]float64, 0, p.Len()*p.Dim())}
	for _, id := range s.ids {
		s.coords = append(s.coords, p.At(id)...)
	}
	return s
}

func (s *slots) len() int { return len(s.ids) }

func (s *slots) bytes() int64 { return 4*int64(cap(s.ids)) + 8*int64(cap(s.coords)) }

func (s *slots) at(i int) []float64 { return s.coords[i*s.dims : (i+1)*s.dims] }

func (s *slots) add(id geom.ID, point []float64) {
	s.ids, s.coords = append(s.ids, id), append(s.coords, point...)
}

func (s *slots) swap(i, j int) {
	s.ids[i], s.ids[j] = s.ids[j], s.ids[i]
	a, b := s.at(i), s.at(j)
	for k := range a {
		a[k], b[k] = b[k], a[k]
	}
}

// tieBefore orders two slots that are equal in the coordinate being cut.
func (s *slots) tieBefore(i, j int) bool {
	return cmp.Or(slices.Compare(s.at(i), s.at(j)), cmp.Compare(s.ids[i], s.ids[j])) < 0
}

// sampled is the least number of slots for which choosing a pivot with care pays.
const sampled = 48

// choose permutes the slots from low up to before high, so that slot k has the
// point of that rank by coordinate dim, and smaller points are before it. It
// takes expected linear time; the method is Floyd and Rivest's.
func (s *slots) choose(low, high, k, dim int, random *rand.PCG) {
	for high-low > 1 {
		n := high - low
		anywhere := func() int { return low + int(random.Uint64()>>32*uint64(n)>>32) }
		pivot := anywhere()
		if n >= sampled {
			// The pivot is the point of a sample that should fall just beside k, on
			// the side that leaves k in the smaller part.
			size := 2 * int(math.Sqrt(float64(n)))
			for i := range size {
				s.swap(low+i, max(anywhere(), low+i))
			}
			share := float64(k-low) / float64(n)
			rank := share*float64(size) + (0.5-share)*math.Sqrt(float64(size))
			pivot = low + min(max(int(rank), 0), size-1)
			s.choose(low, low+size, pivot, dim, random)
		}
		switch place := s.partition(low, high, pivot, dim); {
		case place < k:
			low = place + 1
		case place > k:
			high = place
		default:
			return
		}
	}
}

// partition moves the pivot to its place among the slots from low up to before
// high, with smaller points before it, and returns that place.
func (s *slots) partition(low, high, pivot, dim int) int {
	s.swap(low, pivot)
	column, dims := s.coords[dim:], s.dims
	at := column[low*dims]
	i, j := low+1, high-1
	for {
		for ; i <= j; i++ {
			if c := column[i*dims]; c > at || c == at && s.tieBefore(low, i) {
				break
			}
		}
		for ; i < j; j-- {
			if c := column[j*dims]; c < at || c == at && s.tieBefore(j, low) {
				break
			}
		}
		if i >= j {
			s.swap(low, i-1)
			return i - 1
		}
		s.swap(i, j)
		i, j = i+1, j-1
	}
}

// has reports whether a slot from low up to before high has a given coordinate.
func (s *slots) has(low, high, dim int, c float64) bool {
	for i := low; i < high; i++ {
		if s.coords[i*s.dims+dim] == c {
			return true
		}
	}
	return false
}
