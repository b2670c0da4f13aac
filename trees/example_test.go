package trees_test

import (
	"errors"
	"fmt"
	"log"
	"slices"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/kd"
	"rangelab/trees/rangetree"
	"rangelab/trees/trace"
)

// Every structure is an Index, so one can take the place of another.
func Example() {
	points, err := geom.NewPoints(2, []float64{3, 61, 23, 40, 30, 72, 62, 8})
	if err != nil {
		log.Fatal(err)
	}
	ranges, errRange := rangetree.New(points, rangetree.Options{})
	cells, errKD := kd.New(points, kd.Options{})
	if err := errors.Join(errRange, errKD); err != nil {
		log.Fatal(err)
	}
	box := geom.Box{Min: []float64{15, 25}, Max: []float64{90, 75}}
	for _, index := range []trees.Index{ranges, cells} {
		ids := index.Report(nil, box)
		slices.Sort(ids)
		fmt.Println(ids, index.Count(box), "of", index.Len())
	}
	// Output:
	// [1 2] 2 of 4
	// [1 2] 2 of 4
}

func ExampleRewinder() {
	points, err := geom.NewPoints(1, []float64{3, 10, 19})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := rangetree.New(points, rangetree.Options{})
	if err != nil {
		log.Fatal(err)
	}
	before := tree.Mark()
	tree.Delete(1)
	after := tree.Mark()
	for _, version := range []trees.Version{before, after} {
		tree.Seek(version)
		fmt.Println(tree.Has(1))
	}
	// Output:
	// true
	// false
}

func ExampleView() {
	points, err := geom.NewPoints(1, []float64{3, 10, 19, 23, 30})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := rangetree.New(points, rangetree.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for v := tree.Root(); v != trace.Nil; v = tree.Node(v).Left {
		fmt.Println("key", points.Coord(tree.Node(v).Key, 0), "size", tree.Node(v).Size)
	}
	// Output:
	// key 19 size 5
	// key 10 size 3
	// key 3 size 2
	// key 3 size 1
}

func ExampleSizeError() {
	points, err := geom.Random(10_000, 6, geom.Uniform, 1)
	if err != nil {
		log.Fatal(err)
	}
	_, err = rangetree.New(points, rangetree.Options{})
	if tooLarge, ok := errors.AsType[*trees.SizeError](err); ok {
		fmt.Println(tooLarge.Advice)
	}
	// Output: use more slack, as in slack=2, or use kd
}
