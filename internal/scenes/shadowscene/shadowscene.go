// Package shadowscene shows a structure with its shadow on a disk, and its recovery from a crash.
package shadowscene

import "rangelab/internal/scenes/stage"

// Methods are its entries in the catalogue.
var Methods []*stage.Method
