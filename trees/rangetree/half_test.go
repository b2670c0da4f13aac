package rangetree_test

import (
	"math/rand/v2"
	"testing"

	"rangelab/geom"
	"rangelab/trees/rangetree"
	"rangelab/trees/trace"
)

func TestRotationsKeepEveryTreeInBalance(t *testing.T) {
	for dims := 1; dims <= 3; dims++ {
		tree, r := random(t, 40, dims, rangetree.Options{Last: rangetree.Half}), rand.New(rand.NewPCG(1, 2))
		inTree, most, rebuilds := 0, 0, 0
		tree.SetTracer(func(e trace.Event) {
			switch last := e.Dim == dims-1; {
			case e.Kind == trace.Unbalanced:
				t.Fatalf("%d coordinates: %+v", dims, e)
			case e.Kind == trace.Rotate && last:
				inTree++
			case e.Kind == trace.Balanced:
				inTree, most = 0, max(most, inTree)
			case e.Kind == trace.Remake:
				rebuilds++
			}
		})
		for i := range 400 {
			if !tree.Delete(geom.ID(r.IntN(40 + i))) {
				insert(t, tree, []float64{float64(i), float64(r.IntN(50)), float64(-i)}[:dims]...)
			}
			if err := tree.Check(); err != nil {
				t.Fatalf("%d coordinates, update %d: %v", dims, i, err)
			}
		}
		if most < 2 || most > 3 || (rebuilds > 0) != (dims > 1) {
			t.Errorf("%d coordinates: up to %d rotations in a tree, and %d rebuilds", dims, most, rebuilds)
		}
	}
}
