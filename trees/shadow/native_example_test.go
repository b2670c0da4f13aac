package shadow_test

import (
	"fmt"
	"log"

	"rangelab/geom"
	"rangelab/trees/disk"
	"rangelab/trees/hull"
	"rangelab/trees/shadow"
)

func Example_native() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	points, err := geom.NewPoints(2, []float64{0, 0, 2, 8, 4, 3, 6, 4, 8, 0})
	check(err)
	tree, err := hull.New(points, hull.Options{})
	check(err)
	device, err := disk.NewMemory(disk.Options{})
	check(err)
	sh, err := shadow.New(tree, shadow.Native, device, shadow.Options{})
	check(err)

	id, err := tree.Insert([]float64{7, 9})
	check(err)
	check(sh.Inserted(id, "summit"))

	// After a crash only the device is left.
	sh, err = shadow.Recover(device, shadow.Setting{})
	check(err)
	fmt.Println(sh.Structure().(*hull.Tree).Hull(nil), sh.Label(id))
	fmt.Println(device.Counts().Seeks, "accesses: the start, the insertion and the recovery")
	// Output:
	// [0 4 5 1] summit
	// 3 accesses: the start, the insertion and the recovery
}
