package deferred

import (
	"math"
	"math/rand/v2"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// inOrder reports whether the lists in trees on a coordinate are sorted by it.
func (t *Tree) inOrder(dim int) bool { return t.sorted && dim == t.last }

// split turns a list into a node whose key is its lower median, and whose
// children are the smaller and the larger points, each in the order that they
// had. It leaves any other node as it is.
func (t *Tree) split(at place, goal trace.Goal) {
	n, before := t.Node(at.v), t.live
	if n.List == nil {
		return
	}
	parted, middle := n.List, (len(n.List)-1)/2
	if n.tied = t.inOrder(at.dim); !n.tied {
		parted, n.tied = t.part(n.List, at.dim, middle)
	}
	if at.dim < t.last && n.Assoc == trace.Nil {
		n.Assoc = t.plant(n.List)
	}
	n.List, n.Key, n.Left, n.Right = nil, parted[middle], t.plant(parted[:middle]), t.plant(parted[middle+1:])
	t.set(at.v, n)
	e := t.about(trace.Divide, at, n.Key)
	e.Goal, e.Nodes = goal, t.live-before
	t.emit(e)
}

// part returns a list's points with the one of rank k in place k and the
// smaller ones before it, and whether another has that one's coordinate.
func (t *Tree) part(list []geom.ID, dim, k int) (parted []geom.ID, tied bool) {
	entries := make([]entry, len(list))
	for i, id := range list {
		entries[i] = entry{c: t.points.Coord(id, dim), id: id, from: int32(i)}
	}
	s := selection{points: &t.points, dim: dim, patience: patience * len(list)}
	s.random.Seed(uint64(len(list)), uint64(list[0])) // the same list always costs the same
	s.choose(entries, k)
	t.compared += s.compared

	smaller := make([]bool, len(list))
	for _, e := range entries[:k] {
		smaller[e.from] = true
	}
	parted = make([]geom.ID, len(list))
	low, high := 0, k+1
	for i, id := range list {
		switch {
		case smaller[i]:
			parted[low], low = id, low+1
		case id != entries[k].id:
			parted[high], high = id, high+1
		}
	}
	parted[k] = entries[k].id
	return parted, entries[k].tied
}

type entry struct {
	c    float64
	id   geom.ID
	from int32 // its place in the list
	// tied says that it met an equal coordinate. No selection can place a point
	// without comparing it with both its neighbours in the order.
	tied bool
}

const (
	sampled  = 40 // the least number of entries for which a sample pays
	patience = 4  // comparisons for each entry, after which pivots are no longer left to chance
)

// A selection finds a point by its rank. It takes pivots from random samples
// (Floyd and Rivest, 1975), for about 1.5 comparisons a point on long lists.
// After bad luck it takes medians of medians, so it is linear at worst.
type selection struct {
	points   *geom.Points
	dim      int
	random   rand.PCG
	compared int
	patience int
}

func (s *selection) less(a, b *entry) bool {
	if s.compared++; a.c != b.c {
		return a.c < b.c
	}
	a.tied, b.tied = true, true
	return s.points.Compare(s.dim, a.id, b.id) < 0
}

// choose moves the entry of rank k to place k, and the smaller ones before it.
func (s *selection) choose(es []entry, k int) {
	for len(es) > 1 {
		pivot, end := s.pivot(es, k), len(es)-1
		es[pivot], es[end] = es[end], es[pivot]
		rank := 0
		for i := range end {
			if s.less(&es[i], &es[end]) {
				es[i], es[rank] = es[rank], es[i]
				rank++
			}
		}
		es[rank], es[end] = es[end], es[rank]
		switch {
		case k == rank:
			return
		case k < rank:
			es = es[:rank]
		default:
			es, k = es[rank+1:], k-rank-1
		}
	}
}

func (s *selection) below(n int) int { return int(s.random.Uint64() % uint64(n)) }

// pivot returns the place of an entry that should leave rank k in a small part.
func (s *selection) pivot(es []entry, k int) int {
	n := len(es)
	switch {
	case s.compared > s.patience && n >= 10:
		groups := n / 5
		for g := range groups {
			s.choose(es[5*g:5*g+5], 2)
			es[g], es[5*g+2] = es[5*g+2], es[g]
		}
		s.choose(es[:groups], groups/2)
		return groups / 2
	case n < sampled:
		return s.below(n)
	}
	size := int(math.Sqrt(float64(2 * n)))
	for i := range size {
		j := i + s.below(n-i)
		es[i], es[j] = es[j], es[i]
	}
	// The aim is a little past k, towards the middle.
	margin := int(math.Sqrt(float64(size))) * (n - 2*k) / (2 * n)
	rank := min(max(int(int64(k)*int64(size)/int64(n))+margin, 0), size-1)
	s.choose(es[:size], rank)
	return rank
}
