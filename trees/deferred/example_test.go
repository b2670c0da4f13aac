package deferred_test

import (
	"fmt"
	"log"

	"rangelab/geom"
	"rangelab/trees/deferred"
)

func Example() {
	points, err := geom.NewPoints(1, []float64{62, 10, 89, 37, 3, 70, 23})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := deferred.New(points, deferred.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Stats().Nodes)
	fmt.Println(tree.Member(23), tree.Stats().Nodes)
	fmt.Println(tree.Member(20), tree.Stats().Nodes)
	// Output:
	// 1
	// true 5
	// false 5
}

func ExampleTree_Count() {
	points, err := geom.NewPoints(2, []float64{3, 61, 10, 14, 19, 83, 23, 40, 30, 72})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := deferred.New(points, deferred.Options{Update: deferred.Dismantle})
	if err != nil {
		log.Fatal(err)
	}
	dominated := geom.Everything(2)
	dominated.Max = []float64{25, 70}
	fmt.Println(tree.Count(dominated))
	// Output: 3
}
