// Rangelab shows how range-searching structures work, one step at a time.
package main

import (
	"log"
	"runtime/debug"

	"rangelab/internal/app"
)

// WebAssembly can address 4 GiB, so the collector must not let the heap double
// as it likes, and a structure has less room than on a desktop.
const (
	heap      = 2 << 30
	structure = 1 << 30
)

func main() {
	debug.SetMemoryLimit(heap)
	if err := app.Run(structure); err != nil {
		log.Fatal(err)
	}
}
