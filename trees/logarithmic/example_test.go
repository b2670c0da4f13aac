package logarithmic_test

import (
	"fmt"
	"log"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/kd"
	"rangelab/trees/logarithmic"
)

func Example() {
	points, err := geom.NewPoints(2, []float64{3, 61, 10, 14, 19, 83, 23, 40, 30, 72})
	if err != nil {
		log.Fatal(err)
	}
	ofKD := func(p *geom.Points, memory int64, progress trees.Progress) (trees.Index, error) {
		return kd.New(p, kd.Options{Memory: memory, Progress: progress})
	}
	tree, err := logarithmic.New(points, logarithmic.Options{Build: ofKD})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := tree.Insert([]float64{12, 50}); err != nil {
		log.Fatal(err)
	}
	tree.Delete(0)

	stored, ghosts := tree.Blocks()
	fmt.Println(stored[2].IDs, stored[1].IDs, stored[0].IDs, ghosts[0].IDs)
	fmt.Println(tree.Count(geom.Box{Min: []float64{0, 30}, Max: []float64{25, 70}}))
	// Output:
	// [0 1 2 3] [4 5] [] [0]
	// 2
}
