package geom_test

import (
	"fmt"
	"log"
	"math"

	"rangelab/geom"
)

func Example() {
	points, err := geom.NewPoints(2, []float64{3, 61, 23, 40, 30, 72})
	if err != nil {
		log.Fatal(err)
	}
	// A box holds its boundary, and an infinite end leaves a side open.
	box := geom.Box{Min: []float64{23, 40}, Max: []float64{math.Inf(1), 75}}
	for _, id := range points.IDs() {
		fmt.Println(id, points.At(id), box.Contains(points.At(id)))
	}
	// Output:
	// 0 [3 61] false
	// 1 [23 40] true
	// 2 [30 72] true
}

func ExampleBox_Check() {
	fmt.Println(geom.Box{Min: []float64{0, 9}, Max: []float64{5, 2}}.Check(2))
	// Output: in range 2 the low end 9 is above the high end 2; swap them
}

// Ties are broken by the whole point, and then by ID.
func ExamplePoints_Sorted() {
	points, err := geom.NewPoints(2, []float64{5, 9, 5, 1, 2, 7, 5, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(points.Sorted(0))
	// Output: [2 1 3 0]
}

func ExampleRandom() {
	points, err := geom.Random(4, 2, geom.Grid, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(points.At(0), points.At(1), points.At(2), points.At(3))
	// Output: [33 33] [67 33] [33 67] [67 67]
}
