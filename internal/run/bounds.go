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
}

// A Bound is a formula, and its value.
type Bound struct {
	Formula string
	At      func(Parameters) float64
}

// Parameters are what a bound depends on.
type Parameters struct {
	N, D    float64        // points, at least 2, and their coordinates
	Tree    string         // the structure's name, for a method that fits several
	M       float64        // the slack; 1 for a structure that has none
	Options lesson.Options // for any others
	Alpha   float64        // the balance; 0.25 for a structure that has none
	Queries float64        // how many were asked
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
