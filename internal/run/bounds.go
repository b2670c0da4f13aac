package run

import (
	"math/rand/v2"

	"rangelab/internal/lesson"
	"rangelab/trees/trace"
)

// Bounds are a structure's proved costs, each up to a constant factor. One that
// does not apply has no At.
type Bounds struct {
	Size   Bound // nodes, as Stats counts them
	Query  Bound // grey nodes
	Update Bound // nodes touched, amortized

	// The rest are for a structure on a disk.
	QueryParts  Bound
	UpdateParts Bound // amortized
	Largest     Bound // nodes in a part
	Partition   Cut

	// Given, if not nil, returns the bounds in place of these, where the options
	// or the coordinates decide which theorem applies.
	Given func(Parameters) Bounds
}

// A Cut says which lower bounds hold for a structure on a disk.
type Cut uint8

// The kinds of partition.
const (
	Unbound    Cut = iota // not of a range tree
	General               // of a range tree
	Restricted            // and each node of the main tree is in one part with its associated structure
)

// A Bound is a formula, and its value.
type Bound struct {
	// Formula writes a power as n^2 or n^(1/d). Without At, it may say why there is no bound.
	Formula string
	At      func(Parameters) float64
	Exact   bool // it holds as it is, with no constant factor
}

// Parameters are what a bound depends on.
type Parameters struct {
	Structure string         // its name, for a method that fits several
	N, D      float64        // points, at least 2, and their coordinates
	M         float64        // the slack; 1 for a structure that has none
	Options   lesson.Options // for any others
	Alpha     float64        // the balance; 0.25 for a structure that has none
	Queries   float64        // how many were asked
	Answers   float64        // the mean of a query, in a structure on a disk
}

// A Workload says how a structure is measured. What is nil is done the usual way.
type Workload struct {
	// AsGiven says that its default options are the textbook's, and no shortcuts to turn off.
	AsGiven bool
	// Sized returns the options for a size of n, in a structure that has no points.
	Sized func(o lesson.Options, n int) lesson.Options
	// Query and Update do one random operation. Points lie from 0 to 100.
	Query, Update func(Index, *rand.Rand)
	// QueryCost reads what a question cost, which is usually its grey count.
	// QueryUnit then names that for the chart.
	QueryCost func(*trace.Counts) int
	QueryUnit string
}
