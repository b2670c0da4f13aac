package hull_test

import (
	"fmt"
	"log"

	"rangelab/geom"
	"rangelab/trees/hull"
)

func Example() {
	// A square, its centre, and the middle of its lowest side.
	points, err := geom.NewPoints(2, []float64{0, 0, 4, 0, 4, 4, 0, 4, 2, 2, 2, 0})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := hull.New(points, hull.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Hull(nil))
	tree.Delete(0)
	fmt.Println(tree.Hull(nil))
	// Output:
	// [0 1 2 3]
	// [3 5 1 2]
}
