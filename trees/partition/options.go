package partition

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/disk"
	"rangelab/trees/trace"
)

// A Scheme is a kind of range tree together with its partition. The numbers are
// those of the theorems in Smid (1989), for two coordinates and for more.
type Scheme uint8

// The schemes. The first three partition the modified range tree.
const (
	Levels  Scheme = iota // 4.1.2, 5.1.2: each level of the top tree is a part, and so is each group
	Grouped               // 4.1.3: the top tree is a part, and so is each bundle of groups
	LogStar               // 4.1.4, 5.1.3: the top tree is cut above the depths 1, 3 and 11
	KFold                 // 4.1.6, 5.1.5: each group is a modified range tree again, K deep
	Reduced               // 4.2.2, 5.2.2: only the top tree's leaves have associated trees
	GH                    // 4.3.2: the top tree's associated trees are cut into rows; two coordinates only
	Divided               // 4.4.2, 5.3.2: every tree is cut into K layers
	Paged                 // a plain range tree, whose nodes fill parts in the order that they are made
)

// MaxK is the largest K.
const MaxK = 6

// Options choose a variant. The zero value is the modified range tree cut by
// levels, with α = 0.25 and the theorem's group size, on a new disk in memory.
type Options struct {
	Scheme Scheme
	// K is the number of layers of KFold and Divided, from 1 to MaxK. Zero means 2.
	K int
	// G sets by hand how many points are in a group of the main tree: G[0] under
	// the top tree, G[1] one layer down, and so on. A size that is zero or left out
	// is the theorem's.
	G []int
	// H does the same for the trees on later coordinates, in GH, Divided and Reduced.
	H []int
	// Bundle is how many groups share a part in Grouped. Zero means ⌈log log n⌉.
	Bundle int
	// Page is how many nodes are in a part of Paged. Zero means 2n, and at least 8.
	Page int
	// Alpha is the balance of the trees within a group: 0 < α ≤ 1/3. Zero means 0.25.
	Alpha float64
	// Device is where the tree is kept, from block 0 on, in place of all that it
	// held. The tree takes over its tracer. Nil means a new disk in memory.
	Device *disk.Device
	// Memory is the limit on the size of the tree's nodes in bytes. It holds on any
	// device, since a build is made in main memory. Zero means [trees.DefaultMemory].
	Memory int64
	// Tracer, if not nil, gets the events of the build and of later operations.
	Tracer trace.Tracer
	// Progress, if not nil, follows the build and can cancel it.
	Progress trees.Progress
}

// shape checks the options for points with so many coordinates.
func (o Options) shape(dim int) (shape, error) {
	s := shape{Scheme: o.Scheme, Dim: uint8(dim), K: 2, Alpha: cmp.Or(o.Alpha, 0.25), Bundle: int32(o.Bundle), Page: int32(o.Page)}
	switch o.Scheme {
	case KFold, Divided:
		s.K = uint8(cmp.Or(o.K, 2))
	case Reduced:
		s.K = uint8(dim)
	case Paged:
		s.K = 1
	default:
	}
	layers := int(s.K) - 1
	outside := func(n int) bool { return n < 0 || n > geom.MaxPoints }
	switch {
	case o.K != 0 && o.Scheme != KFold && o.Scheme != Divided:
		return s, errors.New("k goes with the k-fold and the k-divided tree")
	case o.K < 0 || o.K > MaxK:
		return s, fmt.Errorf("k must be from 1 to %d, not %d", MaxK, o.K)
	case len(o.H) > 0 && !s.shared() && (o.Scheme != Reduced || dim < 4):
		return s, errors.New("h has no use here, since this tree does not cut its associated trees into groups")
	case max(len(o.G), len(o.H)) > layers:
		return s, fmt.Errorf("give no more group sizes than this tree has layers of groups, which is %d", layers)
	case slices.ContainsFunc(slices.Concat(o.G, o.H, []int{o.Bundle, o.Page}), outside):
		return s, fmt.Errorf("the size of a group, a bundle or a page must be from 1 to %d", geom.MaxPoints)
	case o.Bundle != 0 && o.Scheme != Grouped:
		return s, errors.New("bundle goes with the grouped scheme")
	case o.Page != 0 && o.Scheme != Paged:
		return s, errors.New("page goes with the paged tree")
	case o.Memory < 0:
		return s, fmt.Errorf("the memory limit must be above 0, not %d", o.Memory)
	}
	for i, g := range o.G {
		s.G[i] = int32(g)
	}
	for i, h := range o.H {
		s.H[i] = int32(h)
	}
	return s, s.check(dim)
}

// check is for what a disk may hold too.
func (s *shape) check(dim int) error {
	switch {
	case s.Scheme > Paged:
		return fmt.Errorf("no scheme %d", s.Scheme)
	case dim < 2 || dim > geom.MaxDim || s.Scheme == GH && dim != 2:
		return fmt.Errorf("a partitioned tree takes 2 to %d coordinates, and the (g, h)-tree 2, but these points have %d", geom.MaxDim, dim)
	case s.K < 1 || s.K > geom.MaxDim:
		return fmt.Errorf("a tree cannot have %d layers", s.K)
	case math.IsNaN(s.Alpha) || s.Alpha <= 0 || s.Alpha > 1.0/3:
		return fmt.Errorf("alpha must be above 0 and at most 1/3, not %v", s.Alpha)
	}
	return nil
}
