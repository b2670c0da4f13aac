package rangetree

import (
	"rangelab/geom"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/trace"
)

// Insert adds a point and returns its ID.
func (t *Tree) Insert(point []float64) (geom.ID, error) {
	if err := t.options.checkSize(float64(t.forest.Len()+2), "use more slack or a larger alpha, or use kd"); err != nil {
		return 0, err
	}
	id, err := t.points.Add(point)
	if err != nil {
		return 0, err
	}
	update{t, id, true}.run()
	return id, nil
}

// Delete removes a point and reports whether it was there.
func (t *Tree) Delete(id geom.ID) bool {
	if !t.Has(id) {
		return false
	}
	update{t, id, false}.run()
	return true
}

// Has reports whether the tree holds a point. It takes O(log n) time.
func (t *Tree) Has(id geom.ID) bool {
	return t.order(0).Has(t.Root(), id)
}

// An update is the insertion or the deletion of one point.
type update struct {
	*Tree
	point     geom.ID
	inserting bool
}

func (u update) emit(e trace.Event) {
	e.Point = u.point
	u.Tree.emit(e)
}

func (u update) run() {
	u.history.Branch(u.forest)
	if u.Len() == 0 {
		u.forest.SetTree(trace.Nil, u.forest.Build([]geom.ID{u.point}))
		u.emit(trace.Event{Kind: trace.Attach, Node: u.Root(), Size: 1, Nodes: 1})
	} else {
		u.apply(trace.Nil, 0)
	}
	u.updates++
	if u.options.Growth != Fixed && 2*u.updates >= u.built {
		u.rebuildAll()
	}
}

// apply updates the tree that hangs from owner, and the associated trees on
// the way down it.
func (u update) apply(owner ref, dim int) {
	f, path := u.forest, &u.paths[dim]
	u.order(dim).Locate(path, owner, u.point, u.options.Tracer, func(next ref) {
		depth := len(path.Nodes) - 1
		v := path.Nodes[depth]
		// The parent of a deleted leaf goes too, with its associated tree.
		if doomed := !u.inserting && f.IsLeaf(next); f.Tree(v) != trace.Nil && !doomed {
			u.emit(trace.Event{Kind: trace.Enter, Node: v, Dim: dim, Depth: depth, Size: f.Size(v)})
			u.apply(v, dim+1)
			u.emit(trace.Event{Kind: trace.Leave, Node: v, Dim: dim, Depth: depth})
		}
	})
	if u.halved(dim) {
		u.recolouring(path, dim)
		return
	}
	if u.inserting {
		u.attach(path, dim)
	} else {
		u.detach(path, dim)
	}
	if u.Rotates() {
		u.reweigh(path, dim)
	} else {
		u.rebalance(path, dim)
	}
}

func (u update) attach(path *leaftree.Path, dim int) {
	depth, before := len(path.Nodes)-1, u.forest.Len()
	side := u.order(dim).Side(path.Nodes[depth], u.point)
	parent := u.forest.Attach(path, u.point, side)
	if u.associates(dim, depth) {
		u.associate(parent, dim, depth, u.gather(parent, dim))
	}
	u.emit(trace.Event{Kind: trace.Attach, Side: side, Node: parent, Dim: dim, Depth: depth, Size: 2, Nodes: u.forest.Len() - before})
}

func (u update) detach(path *leaftree.Path, dim int) {
	sibling, depth := u.order(dim).Remove(path, u.point, u.options.Tracer)
	size := u.forest.Size(sibling)
	// With slack, the associated trees under the sibling are now a level too
	// high. A leaf's sibling has under 1/α leaves, so making them anew is cheap.
	if u.slack > 1 && size > 1 && !u.isLast(dim) {
		sorted := u.gather(sibling, dim)
		u.dissociate(sibling)
		bare := u.forest.Len()
		u.associate(sibling, dim, depth, sorted)
		u.emit(trace.Event{Kind: trace.Relevel, Node: sibling, Dim: dim, Depth: depth, Size: size, Nodes: u.forest.Len() - bare})
	}
}

// rebalance rebuilds the highest node of the path that is out of balance.
func (u update) rebalance(path *leaftree.Path, dim int) {
	depth := u.forest.Unbalanced(path, u.options.Alpha)
	if depth < 0 {
		u.emit(trace.Event{Kind: trace.Balanced, Dim: dim})
		return
	}
	v := path.Nodes[depth]
	u.emit(trace.Event{Kind: trace.Unbalanced, Node: v, Dim: dim, Depth: depth, Size: u.forest.Size(v)})
	u.rebuild(path, dim, depth, u.slack)
}

// rebuild makes the subtree at a depth of the path perfectly balanced.
func (u update) rebuild(path *leaftree.Path, dim, depth, slack int) {
	f, old := u.forest, path.Nodes[depth]
	size := f.Size(old)
	sorted := u.gather(old, dim)
	u.emit(trace.Event{Kind: trace.Gather, Node: old, Dim: dim, Depth: depth, Size: size})
	u.slack = slack
	root := f.Rebuild(path, depth)
	u.colour(root, dim)
	bare := f.Len()
	u.associate(root, dim, depth, sorted)
	u.emit(trace.Event{Kind: trace.Grow, Node: root, Dim: dim, Depth: depth, Size: size, Nodes: size - 1 + f.Len() - bare})
}

// rebuildAll starts afresh with the slack that suits the present size.
func (u update) rebuildAll() {
	// Less slack can multiply the size, and a deletion has no way to refuse.
	n, dim := u.Len(), u.points.Dim()
	slack, _ := u.options.slackThatFits(n, dim, u.options.slackFor(n, dim))
	if root := u.Root(); root != trace.Nil {
		u.emit(trace.Event{Kind: trace.Expire, Node: root, Size: u.updates})
		u.rebuild(&leaftree.Path{Nodes: []ref{root}}, 0, 0, slack)
	}
	u.slack, u.built, u.updates = slack, u.Len(), 0
}
