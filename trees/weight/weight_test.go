package weight

import (
	"testing"

	"rangelab/geom"
	"rangelab/trees/trace"
)

func TestTheInnerGrandchildDecidesBetweenSingleAndDouble(t *testing.T) {
	for _, c := range []struct {
		inserted  []float64
		rotations int
	}{{[]float64{30, 40}, 1}, {[]float64{30, 15}, 2}, {[]float64{5, 2}, 1}, {[]float64{5, 7}, 2}} {
		p, _ := geom.NewPoints(1, []float64{10, 20})
		var counts trace.Counts
		tree, err := New(p, Options{Alpha: 0.29, Tracer: counts.Add})
		for _, x := range c.inserted {
			if err == nil {
				_, err = tree.Insert([]float64{x})
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		if counts.Rotations != c.rotations || len(counts.Rebuilt) > 0 || tree.Stats().Height != 2 {
			t.Errorf("%v: %+v and height %d, want %d rotations and height 2", c.inserted, counts, tree.Stats().Height, c.rotations)
		}
	}
}

func TestCheckSeesImbalance(t *testing.T) {
	p, _ := geom.NewPoints(1, []float64{1, 2, 3})
	tree, err := New(p, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if tree.alpha = 0.4; tree.Check() == nil {
		t.Error("a share of 1/3 passed for 0.4")
	}
}
