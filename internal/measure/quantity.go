package measure

import (
	"slices"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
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

	CopyBytes Quantity = "copy-bytes" // of an update, to and from the shadow or to one client
	CopySeeks Quantity = "copy-seeks" // of an update, on the shadow's disk
	CopySize  Quantity = "copy-size"  // the bytes that start a shadow or a client
	Recovery  Quantity = "recovery"   // the bytes moved after a crash

	answers Quantity = "answers" // of a query, for the bounds that depend on them
)

// Quantities lists those that every structure has.
func Quantities() []Quantity { return []Quantity{Size, Query, Update} }

// DiskQuantities lists those of a structure on a disk.
func DiskQuantities() []Quantity {
	return []Quantity{Tradeoff, Largest, QueryParts, UpdateParts, QueryBytes, UpdateBytes}
}

// CopyQuantities lists those of a structure with a shadow or clients.
func CopyQuantities() []Quantity { return []Quantity{CopyBytes, CopySeeks, CopySize, Recovery} }

// AllQuantities lists the three kinds.
func AllQuantities() []Quantity {
	return slices.Concat(Quantities(), DiskQuantities(), CopyQuantities())
}

// OnDisk reports whether only a structure on a disk has the quantity.
func (q Quantity) OnDisk() bool { return slices.Contains(DiskQuantities(), q) }

// OfCopies reports whether only a structure with a shadow or clients has the quantity.
func (q Quantity) OfCopies() bool { return slices.Contains(CopyQuantities(), q) }

func shadowed(tree lesson.Tree) bool { return tree.Options.Get("shadow") != "" }

// Copied reports whether a tree's options ask for a shadow or clients.
func Copied(tree lesson.Tree) bool { return shadowed(tree) || tree.Options.Get("protocol") != "" }

// OnDisk reports whether a tree is kept on a disk.
func OnDisk(tree lesson.Tree) bool { return catalogue.All.SceneOf(tree).OnDisk }

// Usual returns what is measured of some trees, and what is charted, unless the user chooses.
func Usual(trees []lesson.Tree) (measured, charted []Quantity) {
	all := func(are func(lesson.Tree) bool) bool {
		return len(trees) > 0 && !slices.ContainsFunc(trees, func(t lesson.Tree) bool { return !are(t) })
	}
	measured, charted = Quantities(), Quantities()
	if slices.ContainsFunc(trees, OnDisk) {
		measured = append(measured, DiskQuantities()...)
	}
	copies := []Quantity{CopyBytes, CopySize}
	if slices.ContainsFunc(trees, shadowed) {
		measured, copies = append(measured, CopyQuantities()...), []Quantity{CopyBytes, CopySeeks, Recovery}
	} else if slices.ContainsFunc(trees, Copied) {
		measured = append(measured, copies...)
	}
	if all(Copied) {
		charted = copies
	} else if all(OnDisk) {
		charted = []Quantity{Tradeoff, QueryParts, UpdateParts}
	}
	return measured, charted
}

// step returns which step of a sample yields the quantity: Size, Query or Update.
func (q Quantity) step() Quantity {
	switch q {
	case Size, Largest, CopySize:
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
		CopyBytes: b.Update, CopySize: b.Size,
	}[q]
}

// moved bounds the bytes of an operation, which reads and writes whole parts.
func moved(size, parts run.Bound) run.Bound {
	if size.At == nil || parts.At == nil {
		return parts
	}
	return run.Bound{Formula: size.Formula + " × parts", At: func(p run.Parameters) float64 { return size.At(p) * parts.At(p) }}
}
