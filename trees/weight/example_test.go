package weight_test

import (
	"fmt"
	"log"

	"rangelab/geom"
	"rangelab/trees/trace"
	"rangelab/trees/weight"
)

func Example() {
	points, err := geom.NewPoints(1, []float64{10, 20})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := weight.New(points, weight.Options{Alpha: 0.29})
	if err != nil {
		log.Fatal(err)
	}
	var counts trace.Counts
	tree.SetTracer(counts.Add)
	for _, x := range []float64{30, 40} {
		if _, err := tree.Insert([]float64{x}); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println("rotations:", counts.Rotations, "height:", tree.Stats().Height)
	fmt.Println(tree.Member(30), tree.Count(geom.Box{Min: []float64{15}, Max: []float64{35}}))
	// Output:
	// rotations: 1 height: 2
	// true 2
}
