package trace

import "slices"

// Counts are the sums over a trace. The zero value is ready for use, and the
// method value c.Add is a Tracer.
type Counts struct {
	Grey        int       // nodes on search paths, tested alone or passed through
	Black       int       // nodes of subtrees reported whole
	Found       int       // points in the answer
	Entered     int       // associated trees searched or updated
	Built       int       // nodes made by builds and rebuilds
	Rotations   int       // single rotations
	Mended      int       // nodes recoloured or relinked, and points moved within a heap
	Comparisons int       // of keys, in a structure that counts them
	Canonical   []int     // the sizes of the main tree's canonical subsets, left to right
	Rebuilt     []Rebuild // the rebuilds that balance or a carry forced, in the order they happened
	Seeks       int       // disk accesses
	Bytes       int       // moved by them
	Parts       []int     // the blocks at which they began, ascending and each once
}

// A Rebuild is one partial rebuilding.
type Rebuild struct {
	Dim    int `json:"dim"` // 0 is the main tree
	Depth  int `json:"depth"`
	Points int `json:"points"`
}

// Add counts one event.
func (c *Counts) Add(e Event) {
	if e.Grey() {
		c.Grey++
	}
	c.Found += e.Found()
	c.Built += e.Nodes
	c.Comparisons += e.Comparisons
	switch e.Kind {
	case Report:
		c.Black += 2*e.Size - 1
	case Probe:
		c.Grey++
	case Scan:
		c.Grey += e.Size
	case Rotate:
		c.Rotations++
	case Recolour, Sift, Relink:
		c.Mended++
	case Walk, Take:
		c.Black += e.Size
	case Enter:
		c.Entered++
	case Unbalanced, Remake:
		c.Rebuilt = append(c.Rebuilt, Rebuild{e.Dim, e.Depth, e.Size})
	case Read, Write:
		c.Seeks, c.Bytes = c.Seeks+1, c.Bytes+e.Size
		if i, seen := slices.BinarySearch(c.Parts, e.From); !seen {
			c.Parts = slices.Insert(c.Parts, i, e.From)
		}
	case Canonical:
		if e.Dim == 0 {
			c.Canonical = slices.Insert(c.Canonical, e.Place(len(c.Canonical)), e.Size)
		}
	default:
	}
}

// Touched returns the work of an update: the nodes that it visited, made or changed.
func (c *Counts) Touched() int { return c.Grey + c.Built + c.Rotations + c.Mended }

// Place returns where a Canonical event's subset stands, from the left, among
// the n found before it in the same search. The path to the low bound finds
// its subsets from right to left.
func (e Event) Place(n int) int {
	if e.Goal == Low {
		return 0
	}
	return n
}
