package shadow

import (
	"cmp"
	"slices"

	"rangelab/geom"
	"rangelab/trees/deferred"
	"rangelab/trees/internal/image"
)

// sortedList is the administration of a deferred tree (11.3): one list, in the order of
// the last coordinate, which goes to the disk as in 9.3.3. The tree starts again as that
// list, so a recovery builds nothing. Searches change the tree and not the list.
type sortedList struct {
	*lists
	guide *guide
}

var listOfDeferred = administrator{
	start: func(s *Shadow) administration {
		t := s.structure.(*deferred.Tree)
		l := newLists(s, nil, t.Points(), 1, image.AppendOptions(nil, t.Options()))
		return guided(l, t, l.chains[0].unwind(l.held))
	},
	restore: func(s *Shadow, d image.Dump, setting Setting) (administration, error) {
		l, p, sorted, err := readLists(s, d)
		if err != nil {
			return nil, err
		}
		r := &image.Reader{Rest: l.options}
		o := image.ReadOptions[deferred.Options](r)
		if !r.Require(len(sorted) == 1 && len(sorted[0]) == p.Len()) {
			return nil, r.Err()
		}
		o.Memory, o.Tracer, o.Progress = cmp.Or(setting.Memory, o.Memory), setting.Tracer, setting.Progress
		t, err := deferred.FromSorted(p, sorted[0], o)
		if err != nil {
			return nil, err
		}
		s.structure = t
		return guided(l, t, sorted[0]), nil
	},
}

func (l sortedList) follow(u update) ([]int, error) {
	changed, err := l.lists.follow(u)
	if err == nil {
		l.guide.follow(u)
	}
	return changed, err
}

func (l sortedList) Bytes() int64 { return l.lists.Bytes() + 8*int64(len(l.guide.children)) }

// A guide is the source's INF: a search tree that finds a point's place in the list,
// which the deferred tree cannot. It is a treap, so that takes O(log n) expected time.
type guide struct {
	*deferred.Tree
	root     geom.ID
	children [][2]geom.ID // by ID
}

// priority scrambles an ID, one to one.
func priority(id geom.ID) uint32 {
	x := uint32(id)
	for range 3 {
		x = (x ^ x>>16) * 0x9e3779b1
	}
	return x
}

// guided gives lists their guide, in linear time.
func guided(l *lists, t *deferred.Tree, sorted []geom.ID) sortedList {
	g := &guide{t, noPoint, make([][2]geom.ID, len(l.held))}
	var spine []geom.ID // from the root to the last point
	for _, id := range sorted {
		left := noPoint
		for len(spine) > 0 && priority(spine[len(spine)-1]) < priority(id) {
			left, spine = spine[len(spine)-1], spine[:len(spine)-1]
		}
		if g.children[id] = [2]geom.ID{left, noPoint}; len(spine) > 0 {
			g.children[spine[len(spine)-1]][1] = id
		}
		spine = append(spine, id)
		g.root = spine[0]
	}
	l.index = g
	return sortedList{l, g}
}

// side returns 1 if a point comes after that of the node v, and otherwise 0.
func (g *guide) side(v, id geom.ID) int {
	p, q := g.Point(v), g.Point(id)
	if cmp.Or(cmp.Compare(p[len(p)-1], q[len(q)-1]), slices.Compare(p, q), cmp.Compare(v, id)) < 0 {
		return 1
	}
	return 0
}

func (g *guide) before(_ int, id geom.ID) geom.ID {
	found := noPoint
	for v := g.root; v != noPoint; {
		side := g.side(v, id)
		if side == 1 {
			found = v
		}
		v = g.children[v][side]
	}
	return found
}

func (g *guide) follow(u update) {
	if u.kind == insertion {
		g.children = append(g.children, [2]geom.ID{})
	}
	link := &g.root
	for *link != noPoint && priority(*link) > priority(u.id) {
		link = &g.children[*link][g.side(*link, u.id)]
	}
	if u.kind == insertion {
		g.children[u.id], *link = g.split(*link, u.id), u.id
	} else {
		*link = g.join(g.children[u.id][0], g.children[u.id][1])
	}
}

// split parts a subtree into the points before an ID and those after it.
func (g *guide) split(v, id geom.ID) [2]geom.ID {
	if v == noPoint {
		return [2]geom.ID{noPoint, noPoint}
	}
	side := g.side(v, id)
	parts := g.split(g.children[v][side], id)
	g.children[v][side], parts[1-side] = parts[1-side], v
	return parts
}

func (g *guide) join(left, right geom.ID) geom.ID {
	switch {
	case left == noPoint || right == noPoint:
		return max(left, right)
	case priority(left) > priority(right):
		g.children[left][1] = g.join(g.children[left][1], right)
		return left
	}
	g.children[right][0] = g.join(left, g.children[right][0])
	return right
}
