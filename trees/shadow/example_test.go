package shadow_test

import (
	"fmt"

	"rangelab/geom"
	"rangelab/trees/disk"
	"rangelab/trees/rangetree"
	"rangelab/trees/shadow"
)

func Example() {
	points, _ := geom.NewPoints(2, []float64{10.7, 59.9, 10.4, 63.4})
	tree, _ := rangetree.New(points, rangetree.Options{})
	device, _ := disk.NewMemory(disk.Options{}) // or disk.OpenFile
	s, _ := shadow.New(tree, shadow.Blocks, device, shadow.Options{Labels: []string{"Oslo", "Trondheim"}})

	id, _ := tree.Insert([]float64{5.3, 60.4})
	if err := s.Inserted(id, "Bergen"); err != nil {
		fmt.Println(err)
	}

	// After a crash there is only the device.
	before := device.Counts().Seeks
	s, _ = shadow.Recover(device, shadow.Setting{})
	tree = s.Structure().(*rangetree.Tree)
	west := tree.Report(nil, geom.Box{Min: []float64{0, 0}, Max: []float64{8, 90}})
	fmt.Println(west, s.Label(west[0]), device.Counts().Seeks-before)
	// Output: [2] Bergen 1
}
