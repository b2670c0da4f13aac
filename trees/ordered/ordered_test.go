package ordered_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/ordered"
	"rangelab/trees/trace"
)

// listing has all the points in order as its answer, so it shows any merge that
// is missed, repeated or the wrong way round.
var listing = ordered.Problem[[]geom.ID]{
	Solve: func(_ *geom.Points, sorted []geom.ID) []geom.ID { return append([]geom.ID{}, sorted...) },
	Merge: func(_ *geom.Points, left, right []geom.ID) []geom.ID { return slices.Concat(left, right) },
	Size:  func(ids []geom.ID) int { return len(ids) },
}

// line returns the points 0, 1, … n − 1.
func line(n int) *geom.Points {
	p, _ := geom.NewPoints(1, nil)
	for i := range n {
		_, _ = p.Add([]float64{float64(i)})
	}
	return p
}

func build(t *testing.T, n int, o ordered.Options) *ordered.Tree[[]geom.ID] {
	t.Helper()
	tree, err := ordered.New(line(n), listing, o)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func TestUpdatesAndHistoryAgreeWithASortedList(t *testing.T) {
	for _, bucket := range []int{0, 1, 2, 5, 100} {
		random, tree := rand.New(rand.NewPCG(1, uint64(bucket))), build(t, 30, ordered.Options{Bucket: bucket})
		model := line(30)
		held := model.IDs()
		past := map[trees.Version][]geom.ID{}
		for step := range 600 {
			if len(held) > 0 && random.IntN(10) < [...]int{8, 2}[step/100%2] {
				i := random.IntN(len(held))
				if !tree.Delete(held[i]) || tree.Delete(held[i]) {
					t.Fatalf("point %d was not deleted exactly once", held[i])
				}
				held = slices.Delete(held, i, i+1)
			} else {
				point := []float64{float64(random.IntN(40))}
				id, _ := model.Add(point)
				if got, err := tree.Insert(point); got != id || err != nil {
					t.Fatal(got, err)
				}
				held = append(held, id)
				slices.SortFunc(held, func(a, b geom.ID) int { return model.Compare(0, a, b) })
			}
			past[tree.Mark()] = slices.Clone(held)
		}
		for _, v := range random.Perm(len(past)) {
			tree.Seek(trees.Version(v))
			if want, err := past[trees.Version(v)], tree.Check(); err != nil || !slices.Equal(tree.Answer(), want) {
				t.Fatalf("bucket=%d, version %d: got %v, want %v: %v", bucket, v, tree.Answer(), want, err)
			}
		}
	}
}

func TestABucketForcesARebuildAtHalfAndAtTwice(t *testing.T) {
	var counts trace.Counts
	for name, c := range map[string]struct {
		update func(tree *ordered.Tree[[]geom.ID], i int)
		want   int
	}{
		"growing":   {func(tree *ordered.Tree[[]geom.ID], _ int) { _, _ = tree.Insert([]float64{3}) }, 8},
		"shrinking": {func(tree *ordered.Tree[[]geom.ID], i int) { tree.Delete(geom.ID(i)) }, 4},
		// The last bucket's one point goes for nothing.
		"from the end": {func(tree *ordered.Tree[[]geom.ID], i int) { tree.Delete(geom.ID(32 - i)) }, 5},
	} {
		counts = trace.Counts{}
		tree, updates := build(t, 33, ordered.Options{Bucket: 8, Tracer: counts.Add}), 0
		for ; len(counts.Rebuilt) == 0 && updates < 20; updates++ {
			c.update(tree, updates)
		}
		if updates != c.want {
			t.Errorf("%s: the rebuild came with update %d, want %d", name, updates, c.want)
		}
	}
}

func TestHistoryDoesNotCopyBuckets(t *testing.T) {
	count := ordered.Problem[int]{
		Solve: func(_ *geom.Points, sorted []geom.ID) int { return len(sorted) },
		Merge: func(_ *geom.Points, left, right int) int { return left + right },
	}
	tree, _ := ordered.New(line(50_000), count, ordered.Options{})
	tree.Mark()
	before := tree.Bytes()
	tree.Delete(7)
	if kept := tree.Bytes() - before; kept <= 0 || kept > 1000 || tree.Answer() != 49_999 {
		t.Errorf("a deletion kept %d bytes, and left %d points", kept, tree.Answer())
	}
}

func TestLimitsAndBadOptions(t *testing.T) {
	var tooLarge *trees.SizeError
	for _, memory := range []int64{1000, 100_000} { // too little for the points, and for the answers
		if _, err := ordered.New(line(5000), listing, ordered.Options{Memory: memory}); !errors.As(err, &tooLarge) {
			t.Errorf("with %d bytes: %v", memory, err)
		}
	}
	tree := build(t, 0, ordered.Options{Memory: 4000})
	var err error
	for i := 0; err == nil && i < 1000; i++ {
		_, err = tree.Insert([]float64{1})
	}
	if !errors.As(err, &tooLarge) || tree.Check() != nil {
		t.Errorf("a full tree: %v, %v", err, tree.Check())
	}
	if _, err := ordered.New(line(9), listing, ordered.Options{Progress: func(float64) bool { return false }}); !errors.Is(err, trees.ErrCancelled) {
		t.Errorf("a cancelled build: %v", err)
	}
	for _, o := range []ordered.Options{{Bucket: -1}, {Memory: -1}} {
		if _, err := ordered.New(line(9), listing, o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
	if _, err := ordered.New(line(9), ordered.Problem[int]{}, ordered.Options{}); err == nil {
		t.Error("a problem with no functions is accepted")
	}
}
