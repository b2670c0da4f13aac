package conformance

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/trees"
)

// randomPair builds a structure on seeded points, and updates it if it can.
func randomPair(t *testing.T, v variant, dim int) *pair {
	random := rand.New(rand.NewPCG(1, uint64(dim)))
	numbers := func(n int) []float64 {
		all := make([]float64, n)
		for i := range all {
			all[i] = float64(random.IntN(100))
		}
		return all
	}
	p := v.build(t, dim, numbers(60*dim))
	if p.dynamic() {
		for id := range geom.ID(4) {
			p.insert(numbers(dim)...)
			p.delete(id)
		}
	}
	return p
}

// answers asks all that a structure can be asked without changing it.
func (p *pair) answers() (all []int) {
	for _, corner := range p.all[:12] {
		b := geom.Everything(p.dim)
		for dim, c := range corner {
			b.Min[dim], b.Max[dim] = c-30, c+30
		}
		for _, id := range p.index.Report(nil, b) {
			all = append(all, int(id))
		}
		if !p.Restless && !p.lacks(lesson.Query{Box: b, Counting: true}) {
			all = append(all, p.index.Count(b))
		}
		if n, ok := p.index.(trees.Nearester); ok {
			id, _ := n.Nearest(b.Min)
			all = append(all, int(id))
		}
		if s, ok := p.index.(run.Searcher); ok && !p.Restless && p.dim == 1 && s.Member(corner[0]+1) {
			all = append(all, -1)
		}
	}
	return all
}

// The variants run in parallel too, so that the race detector also sees any
// state that separate structures share.
func TestConcurrentQueriesAgreeWithQueriesInTurn(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		t.Parallel()
		for dim := 1; dim <= 3; dim++ {
			if !v.Takes(dim) {
				continue
			}
			// The answers come from a twin, so that anything which a first query
			// sets up is set up by many goroutines at once.
			p, want := randomPair(t, v, dim), randomPair(t, v, dim).answers()
			var readers sync.WaitGroup
			for range 4 {
				readers.Go(func() {
					if got := p.answers(); !slices.Equal(got, want) {
						t.Errorf("%d coordinates: got %v, want %v", dim, got, want)
					}
				})
			}
			readers.Wait()
			p.check()
		}
	})
}
