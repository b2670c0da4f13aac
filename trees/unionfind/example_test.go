package unionfind_test

import (
	"fmt"
	"log"

	"rangelab/trees/unionfind"
)

func Example() {
	f, err := unionfind.New(6, unionfind.Options{K: 3, Variant: unionfind.IUF})
	if err != nil {
		log.Fatal(err)
	}
	f.Union(4, 2)
	f.Union(5, 4)
	fmt.Println(f.Find(5), f.Find(2) == f.Find(4), f.Find(0) == f.Find(4), f.Sets())
	// Output: 2 true false 4
}
