package partition

import (
	"cmp"
	"math"

	"rangelab/geom"
)

// A shape is all that tells one scheme from another: how large the groups are,
// which nodes have associated structures, and which part a structure goes in.
// It is stored in the header, so its fields and their order are fixed.
type shape struct {
	Scheme       Scheme
	Dim, K       uint8
	Alpha        float64
	G, H         [geom.MaxDim - 1]int32
	Bundle, Page int32
}

// A layer says what kind of structure hangs from a link. With k = 1 it is a
// bottom: a BB[α] range tree. Otherwise it is a perfectly balanced upper tree,
// whose leaves are gates to groups of layer k − 1.
type layer struct {
	dim, k int
	bare   bool // its root has no associated structure, since the gate above it has
	home   home
}

// A home says which part a structure's root is in.
type home uint8

const (
	beside    home = iota // that of the link to it
	apart                 // one of its own, which its copies share
	withGroup             // that of the group behind the gate that it is associated with
)

func (s *shape) top() layer { return layer{k: int(s.K)} }

func (s *shape) isLast(dim int) bool { return dim == int(s.Dim)-1 }

// shared reports whether the associated structures of an upper tree are a family:
// copies of one upper part, each with the points of its own node.
func (s *shape) shared() bool { return s.Scheme == GH || s.Scheme == Divided }

// group returns the layer behind the gates of an upper tree.
func (s *shape) group(l layer) layer {
	below := layer{dim: l.dim, k: l.k - 1, bare: !s.shared(), home: apart}
	if s.Scheme == Reduced && below.k > 1 {
		below.home = beside
	}
	return below
}

// owns reports whether a node of an upper tree has an associated structure.
func (s *shape) owns(l layer, root, gate bool) bool {
	if s.Scheme == Reduced {
		return gate
	}
	return !s.isLast(l.dim) && (!l.bare || !root)
}

// associated returns the layer of the associated structures of an upper tree.
func (s *shape) associated(l layer) layer {
	next := layer{dim: l.dim + 1, k: 1}
	switch {
	case s.shared():
		next.k = l.k
	case s.Scheme != Reduced:
	case l.k > 3:
		next.k = l.k - 2
	case l.k == 3:
		next.home = apart
	case s.Dim > 2:
		next.home = withGroup
	}
	return next
}

// cutsAbove reports whether the nodes at a depth of the top tree are in other
// parts than their parents.
func (s *shape) cutsAbove(depth int) bool {
	// Each cut of LogStar is at a + 2^a, where a is the one before.
	return s.Scheme == Levels && depth > 0 || s.Scheme == LogStar && (depth == 1 || depth == 3 || depth == 11)
}

// log is the logarithm to base 2, and at least 1, so that it can be repeated.
func log(x float64) float64 { return math.Log2(max(x, 2)) }

// ceil keeps a power such as 8^(2/3) from being rounded up past 4.
func ceil(x float64) int { return int(math.Ceil(x - 1e-9)) }

func divideUp(a, b int) int { return (a + b - 1) / b }

// groupSize returns m, the points in each group but the last of an upper tree on n.
func (s *shape) groupSize(l layer, points int) int {
	byHand := s.G
	if l.dim > 0 {
		byHand = s.H
	}
	above := int(s.K) - l.k
	if s.Scheme == Reduced && l.dim > 0 {
		above -= 2
	}
	if m := byHand[above]; m > 0 {
		return int(m)
	}
	n, k, d := float64(points), float64(l.k), float64(s.Dim)
	m := n / log(n)
	switch {
	case s.Scheme == KFold:
		repeated := n
		for range l.k - 1 {
			repeated = log(repeated)
		}
		m = min(n*log(repeated)/repeated, n/2)
	case s.shared():
		m = math.Pow(n, (k+d-2)/(k+d-1)) / math.Pow(log(n), (d-1)/(k+d-1))
		// The copies of G groups take (2G − 1)^d nodes, which is o(n) only for huge n.
		m = max(m, n/max(math.Floor((1+math.Pow(64*n*log(n), 1/d))/2), 1))
	}
	return max(ceil(m), 2)
}

func (s *shape) bundle(n int) int {
	if s.Scheme != Grouped {
		return 1
	}
	return cmp.Or(int(s.Bundle), ceil(log(log(float64(n)))))
}

// A plan is an estimate of a perfectly balanced structure.
type plan struct {
	*shape
	growth  float64 // by which the points of each bottom are multiplied
	nodes   float64
	largest float64 // of its parts
}

// plan estimates a structure on n points, after each group has grown by a factor.
func (s *shape) plan(n int, growth float64) plan {
	p := plan{shape: s, growth: growth}
	p.part(p.add(s.top(), n, 1, 1, 1))
	return p
}

func (p *plan) part(nodes float64) { p.largest = max(p.largest, nodes) }

// add counts so many families on n points. Each has some copies, which together
// hold each point some times. It returns what one family puts in its own home.
func (p *plan) add(l layer, n int, families, copies, times float64) (atHome float64) {
	if l.k == 1 {
		atHome = times * perfect(float64(n)*p.growth, int(p.Dim)-l.dim)
		p.nodes += families * atHome
		return atHome
	}
	m := min(p.groupSize(l, n), max(n, 1))
	groups := float64(max(divideUp(n, m), 1))
	upper, levels := copies*(2*groups-1), math.Log2(groups)+1
	p.nodes += families * upper
	settle := func(l layer, nodes, count float64) float64 {
		if l.home == beside {
			return count * nodes
		}
		p.part(nodes * float64(p.bundle(n)))
		return 0
	}
	group, next := p.group(l), p.associated(l)
	atHome = upper + settle(group, p.add(group, m, families*groups, copies, times), groups)
	switch {
	case p.isLast(l.dim):
	case p.Scheme == Reduced:
		atHome += settle(next, p.add(next, m, families*groups, 1, 1), groups)
	case p.Scheme == Levels, p.Scheme == LogStar:
		atHome += p.add(next, n, families*levels, 1, 1)
	default:
		atHome += p.add(next, n, families, upper, times*levels)
	}
	return atHome
}

// perfect returns the nodes of a perfectly balanced range tree: exactly if n is a
// power of two, and otherwise nearly.
func perfect(n float64, dims int) float64 {
	if n <= 1 || dims == 1 {
		return max(2*n-1, 0)
	}
	// A level with trees of 2^i points adds n/2^i trees of one coordinate fewer.
	height := int(math.Ceil(math.Log2(n)))
	size := make([]float64, height+1)
	for i := range size {
		size[i] = math.Exp2(float64(i+1)) - 1
	}
	for range dims - 1 {
		for i := 1; i <= height; i++ {
			size[i] += 1 + 2*size[i-1]
		}
	}
	low := math.Exp2(float64(height - 1))
	return size[height-1] + (size[height]-size[height-1])*(n-low)/low
}
