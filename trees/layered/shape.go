package layered

import (
	"iter"
	"math"
	"math/bits"

	"rangelab/trees"
)

// A shape is the perfectly balanced tree on n leaves, with ⌈n/2⌉ on the left.
// It is never stored. An associated tree has as many leaves as its owner, so it
// has the shape of its owner's subtree, and one shape serves all the trees.
type shape struct{ n, height int }

func newShape(n int) shape { return shape{n, bits.Len(uint(max(n, 1) - 1))} }

// A node of a shape stands over the leaves from lo up to before hi. The root
// has index 1, and the children of index i have 2i and 2i+1.
type node struct{ lo, hi, index, depth int }

func (v node) size() int    { return v.hi - v.lo }
func (v node) isLeaf() bool { return v.hi-v.lo == 1 }
func (v node) mid() int     { return (v.lo + v.hi + 1) >> 1 }
func (v node) left() node   { return node{v.lo, v.mid(), 2 * v.index, v.depth + 1} }
func (v node) right() node  { return node{v.mid(), v.hi, 2*v.index + 1, v.depth + 1} }

func (s shape) root() node { return node{0, s.n, 1, 0} }

// indexes returns a number above that of any node.
func (s shape) indexes() int { return 2 << s.height }

// node returns the node with an index, whose bits spell the way to it.
func (s shape) node(index int) (node, bool) {
	v := s.root()
	for bit := bits.Len(uint(index)) - 2; bit >= 0 && v.size() > 1; bit-- {
		if index>>bit&1 == 0 {
			v = v.left()
		} else {
			v = v.right()
		}
	}
	return v, v.index == index
}

// row returns the nodes under v at a depth less than the height, from left to
// right. All leaves are at the last two depths, so these cover all v's places.
func (v node) row(depth int) iter.Seq[node] {
	return func(yield func(node) bool) { v.descend(depth, yield) }
}

func (v node) descend(depth int, yield func(node) bool) bool {
	if v.depth == depth {
		return yield(v)
	}
	return v.left().descend(depth, yield) && v.right().descend(depth, yield)
}

// rightBefore returns how many of the leaves left of v are under right children
// of the nodes in v's row. Those nodes have only two sizes, small and small+1.
func (s shape) rightBefore(v node) int {
	depth := uint(v.depth) % 64
	nodes, small := v.index-1<<depth, s.n>>depth
	large := v.lo - nodes*small
	return nodes*(small>>1) + large*(small&1)
}

// internal returns the number of internal nodes in a row, and of their leaves.
func (s shape) internal(depth int) (nodes, leaves int) {
	if depth < s.height-1 {
		return 1 << depth, s.n
	}
	return s.n - 1<<depth, 2 * (s.n - 1<<depth)
}

// A measure is the size of a layer with all that hangs from it.
type measure struct{ nodes, layers, levels float64 }

// measure returns the size of the whole structure, with no need to build it.
func (s shape) measure(dims int) measure {
	if dims == 1 || s.n <= 1 {
		return measure{nodes: float64(max(2*s.n-1, 0)), layers: 1}
	}
	// byTop[depth] measures what the nodes of one row own: arrays at first, and
	// then trees on each earlier coordinate in turn.
	byTop := make([]measure, s.height)
	for depth := range byTop {
		_, leaves := s.internal(depth)
		byTop[depth] = measure{nodes: float64(leaves), levels: 1}
	}
	for range dims - 1 {
		var owned measure
		for top := s.height - 1; top >= 0; top-- {
			m := byTop[top]
			owned = measure{owned.nodes + m.nodes, owned.layers + m.layers, owned.levels + m.levels}
			roots, leaves := s.internal(top)
			byTop[top] = measure{owned.nodes + float64(2*leaves-roots), owned.layers + 1, owned.levels}
		}
	}
	return byTop[0]
}

const (
	layerBytes  = 4 + 8 + 8 + 0.5 // for each point: a leaf, its key, a value, and a share of the pivots
	rulerBytes  = 2
	levelBytes  = 4 + 16.0/64    // an entry, and its share of a block of bridges
	headerBytes = 160            // of a layer or a level
	refBytes    = layerBytes / 4 // a layer has up to 4n Refs, which must fit in 32 bits
)

func (m measure) bytes(n float64) float64 {
	return n*rulerBytes + m.layers*(n*layerBytes+headerBytes) + m.levels*(n*levelBytes+headerBytes)
}

// Bytes implements [trees.Sizer].
func (t *Tree) Bytes() int64 { return int64(t.measure(t.points.Dim()).bytes(float64(t.n))) }

func (t *Tree) checkSize() error {
	m := t.measure(t.points.Dim())
	need := m.bytes(float64(t.n))
	limit := float64(t.options.Memory)
	if m.layers*float64(t.indexes()) > math.MaxInt32 {
		limit = min(limit, refBytes*math.MaxInt32)
	}
	if need > limit {
		return &trees.SizeError{Need: need, Limit: limit, Advice: "use kd, or range with more slack"}
	}
	return nil
}
