// Package trace is the vocabulary in which a structure reports what it does,
// and the counters summed from those reports.
//
// An event names nodes and sizes, never colours, positions or words. Work on a
// whole subtree is one event, so a trace is as long as the search, however
// large the answer.
package trace

import "rangelab/geom"

// A Ref names a node within its structure. An update may free a node and give
// its Ref to another.
type Ref int32

// Nil is the Ref of no node.
const Nil Ref = 0

// A Kind says what happened.
type Kind uint8

// The events of a search. [Event.Grey] says which turn their node grey.
const (
	Turn      Kind = iota + 1 // the search for Goal left Node towards Side
	Split                     // the searches for the two bounds parted at Node
	Reach                     // the search for Goal ended at the leaf Node
	Test                      // the leaf Node was compared with the query; see Hit
	Pass                      // Node has no associated tree, so its children stand in
	Stop                      // a walk ended at the leaf Node, which is past the range
	Visit                     // Node was looked at, in a search that is not along one path
	Retest                    // like Test, on a leaf that is grey already
	Canonical                 // Node, with Size leaves, was picked by the search for Goal
	Report                    // the Size leaves under Node were reported, turning it all black
	Tally                     // the Size leaves under Node were counted without a visit
	Walk                      // Size linked leaves, from Node on, were reported, turning them black
	Enter                     // work moved into the associated tree of Node
	Leave                     // work came back from the associated tree of Node
	Probe                     // a binary search for Goal compared entry From of Node's array, which counts as grey
	Bridge                    // the entries in range in Node's array are those from From up to before To
	Take                      // Size points that Node holds itself were reported, and each counts as black
	Scan                      // Size points were tested one by one, each counting as grey, and Hits were in the box
	Prune                     // Node was not entered, since nothing under it can be part of the answer
	Closer                    // Point is the nearest so far
)

// The events of a build or an update.
const (
	Sort       Kind = iota + 32 // Size points were sorted by coordinate Dim
	Grow                        // Node was built on Size leaves, making Nodes new nodes in all trees
	Attach                      // Node was added: the new leaf's parent, or the leaf in an empty tree
	Detach                      // a leaf went; its sibling Node, if any, moved up to Depth
	Rekey                       // Node got a new key
	Relevel                     // the associated trees under Node were made anew to suit its new Depth
	Balanced                    // every node on the update's path is in balance
	Unbalanced                  // Node, with Size leaves at Depth, is the highest out of balance
	Expire                      // after Size updates, the whole structure under Node is due for a rebuild
	Gather                      // the sorted lists of the Size points under Node were collected
	Rotate                      // Node moved up above its parent, which went down towards Side
	Recolour                    // the balance information of Node changed
	Sift                        // Point moved into Node, to keep a heap in order
)

// The events of structures that are kept current in other ways.
const (
	Compare Kind = iota + 64 // keys were compared at Node, and nothing else happened
	Divide                   // the list at Node, of Size points, was parted in two
	Merge                    // what Node holds was made from its parts, which have Size points
	Relink                   // Node got another parent, or another name
	Drop                     // Node, with Size points, was given up
	Remake                   // the static structure Node was built anew on Size points, making Nodes nodes
)

// The events of a disk. Each is one access, which moved Size bytes: the blocks
// from From up to before To.
const (
	Read  Kind = iota + 96 // blocks came into main memory; in a partition, Part for the sake of Node
	Write                  // blocks went to the disk; in a partition, Part
)

// A Goal is what a search is looking for.
type Goal uint8

// The goals.
const (
	NoGoal Goal = iota // the event is not on a search path
	Both               // both bounds of a range, before their paths part
	Low                // the low bound
	High               // the high bound
	Point              // the place of one point
)

// A Side is the way that a search turns.
type Side uint8

// The sides.
const (
	Left Side = iota
	Right
)

// An Event is one thing that an algorithm did. Its Kind says which fields count.
type Event struct {
	Kind        Kind
	Goal        Goal
	Side        Side
	Hit         bool // whether a tested leaf is part of the answer
	Ghost       bool // whether Node is in a structure of deleted points, whose answers are subtracted
	Node        Ref
	Point       geom.ID // the point that an update inserts or deletes
	Dim         int     // the coordinate that orders Node's tree; 0 is the main tree
	Depth       int     // of Node, from the root of its own tree
	Size        int
	Nodes       int
	Hits        int
	From, To    int // places in an array
	Comparisons int // of keys, in a structure that counts them; any Kind may have some
	Part        int // the number of a part on a disk, from 0
}

// Grey reports whether the event turns its node grey. A Retest does not, since its
// leaf is grey already. A Probe and a Scan count as grey, but what they look at
// are entries and not nodes.
func (e Event) Grey() bool {
	switch e.Kind {
	case Turn, Split, Reach, Test, Pass, Stop, Visit:
		return true
	default:
		return false
	}
}

// Found returns how many points the event adds to the answer. Among ghosts it
// is zero or less.
func (e Event) Found() int {
	if e.Ghost {
		return -e.found()
	}
	return e.found()
}

func (e Event) found() int {
	switch {
	case e.Kind == Report, e.Kind == Tally, e.Kind == Walk, e.Kind == Take:
		return e.Size
	case e.Kind == Scan:
		return e.Hits
	case e.Hit:
		return 1
	}
	return 0
}

// A Tracer receives events as they happen. The structure is in a state that
// can be viewed during the call.
type Tracer func(Event)

// Emit passes e to the tracer, if there is one.
func (t Tracer) Emit(e Event) {
	if t != nil {
		t(e)
	}
}
