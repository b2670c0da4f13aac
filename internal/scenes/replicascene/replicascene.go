// Package replicascene shows a centre, its clients, and the messages between them.
package replicascene

import "rangelab/internal/scenes/stage"

// Methods are its entries in the catalogue.
var Methods []*stage.Method
