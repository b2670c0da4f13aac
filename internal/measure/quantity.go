package measure

import (
	"slices"

	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/scenes"
)

// A Quantity is a cost that is measured.
type Quantity string

// The quantities.
const (
	Size   Quantity = "size"   // nodes
	Query  Quantity = "query"  // grey nodes
	Update Quantity = "update" // nodes touched

	Tradeoff    Quantity = "tradeoff" // Largest against UpdateParts, over the lower bounds
	Largest     Quantity = "largest"  // nodes in a part
	QueryParts  Quantity = "query-parts"
	UpdateParts Quantity = "update-parts"
	QueryBytes  Quantity = "query-bytes"
	UpdateBytes Quantity = "update-bytes"

	answers Quantity = "answers" // of a query, for the bounds that depend on them
)

// Quantities lists those that every structure has.
func Quantities() []Quantity { return []Quantity{Size, Query, Update} }

// AllQuantities adds those of a structure on a disk.
func AllQuantities() []Quantity {
	return append(Quantities(), Tradeoff, Largest, QueryParts, UpdateParts, QueryBytes, UpdateBytes)
}

// OnDisk reports whether only a structure on a disk has the quantity.
func (q Quantity) OnDisk() bool { return !slices.Contains(Quantities(), q) }

// OnDisk reports whether a tree is kept on a disk.
func OnDisk(tree lesson.Tree) bool { return scenes.SceneOf(tree).OnDisk }

// Usual returns what is measured of some trees, and what is charted, unless the user chooses.
func Usual(trees []lesson.Tree) (measured, charted []Quantity) {
	switch {
	case !slices.ContainsFunc(trees, OnDisk):
		return Quantities(), Quantities()
	case slices.ContainsFunc(trees, func(t lesson.Tree) bool { return !OnDisk(t) }):
		return AllQuantities(), Quantities()
	}
	return AllQuantities(), []Quantity{Tradeoff, QueryParts, UpdateParts}
}

// step returns which step of a sample yields the quantity: Size, Query or Update.
func (q Quantity) step() Quantity {
	switch q {
	case Size, Largest:
		return Size
	case Query, QueryParts, QueryBytes, answers:
		return Query
	default:
		return Update
	}
}

// needs reports whether any of the quantities comes from a step.
func needs(quantities []Quantity, step Quantity) bool {
	return slices.ContainsFunc(quantities, func(q Quantity) bool { return q.step() == step })
}

func (q Quantity) bound(b run.Bounds) run.Bound {
	return map[Quantity]run.Bound{
		Size: b.Size, Query: b.Query, Update: b.Update, Largest: b.Largest, QueryParts: b.QueryParts, UpdateParts: b.UpdateParts,
		QueryBytes: moved(b.Largest, b.QueryParts), UpdateBytes: moved(b.Largest, b.UpdateParts),
	}[q]
}

// moved bounds the bytes of an operation, which reads and writes whole parts.
func moved(size, parts run.Bound) run.Bound {
	if size.At == nil || parts.At == nil {
		return parts
	}
	return run.Bound{Formula: size.Formula + " × parts", At: func(p run.Parameters) float64 { return size.At(p) * parts.At(p) }}
}
