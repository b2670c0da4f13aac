package ordered_test

import (
	"fmt"
	"log"
	"slices"

	"rangelab/geom"
	"rangelab/trees/ordered"
)

// A staircase is the points that are higher than all to their right. A merge
// keeps the right staircase, and the steps of the left one that are above it.
func Example() {
	merge := func(p *geom.Points, left, right []geom.ID) []geom.ID {
		for len(left) > 0 && len(right) > 0 && p.Coord(left[len(left)-1], 1) <= p.Coord(right[0], 1) {
			left = left[:len(left)-1]
		}
		return slices.Concat(left, right)
	}
	solve := func(p *geom.Points, sorted []geom.ID) (steps []geom.ID) {
		for _, id := range slices.Backward(sorted) {
			if len(steps) == 0 || p.Coord(id, 1) > p.Coord(steps[len(steps)-1], 1) {
				steps = append(steps, id)
			}
		}
		slices.Reverse(steps)
		return steps
	}
	points, err := geom.NewPoints(2, []float64{1, 9, 2, 3, 3, 4, 4, 7, 5, 2})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := ordered.New(points, ordered.Problem[[]geom.ID]{Solve: solve, Merge: merge}, ordered.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Answer())
	tree.Delete(3)
	fmt.Println(tree.Answer())
	// Output:
	// [0 3 4]
	// [0 2 4]
}
