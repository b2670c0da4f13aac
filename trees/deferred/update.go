package deferred

import (
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Insert implements [trees.Dynamic].
func (t *Tree) Insert(point []float64) (geom.ID, error) {
	if err := t.checkSize(t.Len() + 1); err != nil {
		return 0, err
	}
	points := t.points
	id, err := points.Add(point)
	if err != nil {
		return 0, err
	}
	t.begin()
	t.points, *t.held.edit(int(id)) = points, true
	root := &t.main
	if t.options.Update == CrossOut {
		root = &t.fresh
	}
	if *root == trace.Nil {
		*root = t.plant([]geom.ID{id})
		t.attached(place{v: *root}, id)
	} else {
		t.insert(place{v: *root}, id)
	}
	return id, nil
}

func (t *Tree) attached(at place, id geom.ID) {
	e := t.about(trace.Attach, at, id)
	e.Nodes = 1
	t.emit(e)
}

// open returns the node that an update has come to. A list in order is split at
// once, which is cheaper than to copy it.
func (t *Tree) open(at place) Node {
	if t.inOrder(at.dim) {
		t.split(at, trace.Point)
	}
	return t.Node(at.v)
}

// follow repeats an update in a node's associated tree, if it has one.
func (t *Tree) follow(at place, id geom.ID, update func(*Tree, place, geom.ID)) {
	if assoc := t.assoc(at); assoc.v != trace.Nil {
		t.emit(t.about(trace.Enter, at, id))
		update(t, assoc, id)
		t.emit(t.about(trace.Leave, at, id))
	}
}

// insert adds a point to a tree that is not empty. The root keeps its Ref.
func (t *Tree) insert(at place, id geom.ID) {
	var path []place
	for {
		n := t.open(at)
		if n.IsLeaf() && at.dim < t.last {
			assoc := t.plant([]geom.ID{n.Key})
			t.edit(at.v).Assoc = assoc
		}
		t.follow(at, id, (*Tree).insert)
		if n.List != nil {
			i := len(n.List)
			if t.last > 0 {
				i, _ = slices.BinarySearchFunc(n.List, id, func(a, b geom.ID) int { return t.order(t.last, a, b) })
			}
			t.relist(at, id, slices.Concat(n.List[:i], []geom.ID{id}, n.List[i:]))
			break
		}
		t.edit(at.v).Size++
		path = append(path, at)
		order := t.order(at.dim, id, n.Key)
		next := t.turn(at, id, order)
		if next.v == trace.Nil {
			next.v = t.plant([]geom.ID{id})
			*t.edit(at.v).link(sideOf(order)) = next.v
			t.attached(next, id)
			break
		}
		at = next
	}
	t.rebalance(path)
}

// relist gives a node a list that a point has joined or left, and splits it, so
// that the next update here has half as much to read.
func (t *Tree) relist(at place, id geom.ID, list []geom.ID) {
	n := holding(list)
	n.Assoc = t.Node(at.v).Assoc
	t.set(at.v, n)
	t.emit(t.about(trace.Sift, at, id))
	t.split(at, trace.Point)
}

// Delete implements [trees.Dynamic].
func (t *Tree) Delete(id geom.ID) bool {
	if !t.Has(id) {
		return false
	}
	t.begin()
	*t.held.edit(int(id)) = false
	root := &t.main
	if t.options.Update == CrossOut {
		root = &t.fresh
	}
	switch at := (place{v: *root}); {
	case root == &t.fresh && id < t.firstFresh:
		t.crossed++
		t.crossOut(place{v: t.main}, id)
	case t.Node(at.v).IsLeaf():
		t.emit(t.about(trace.Reach, at, id))
		t.release(at.v)
		*root = trace.Nil
		t.emit(t.about(trace.Detach, place{}, id))
	default:
		t.remove(at, id)
	}
	if t.crossed > t.Len() {
		t.startAgain()
	}
	return true
}

// remove takes a point from a tree that has it and more. The root keeps its Ref.
// A key that has points on its left gives way to the largest of those, its heir,
// which the search then goes on to remove.
func (t *Tree) remove(at place, id geom.ID) {
	var path []place
	var vacant place // the node that waits for an heir
	for {
		n := t.open(at)
		if n.Size == 2 && n.Assoc != trace.Nil { // it will be a leaf
			t.discard(n.Assoc)
			t.edit(at.v).Assoc = trace.Nil
		}
		t.follow(at, id, (*Tree).remove)
		if n.List != nil {
			i := slices.Index(n.List, id)
			if vacant.v == trace.Nil {
				t.compared += i + 1
			} else {
				t.compared += len(n.List) - 1 // those of largest
			}
			t.relist(at, id, slices.Concat(n.List[:i], n.List[i+1:]))
			break
		}
		order := 0
		if vacant.v == trace.Nil {
			order = t.order(at.dim, id, n.Key)
		} else if n.Key != id {
			order = 1
		}
		if order == 0 {
			t.emit(t.about(trace.Reach, at, id))
			if n.Left == trace.Nil || vacant.v != trace.Nil {
				t.unlink(at, path, id)
				break
			}
		}
		t.edit(at.v).Size--
		if path = append(path, at); order != 0 {
			at = t.turn(at, id, order)
			continue
		}
		vacant, at = at, t.child(at, trace.Left)
		id = t.largest(at)
	}
	if vacant.v != trace.Nil {
		t.edit(vacant.v).Key = id
		t.emit(t.about(trace.Rekey, vacant, id))
	}
	t.rebalance(path)
}

// unlink removes a node at the end of a path. Its only child, if any, takes its place.
func (t *Tree) unlink(at place, path []place, id geom.ID) {
	n := t.Node(at.v)
	if only := max(n.Left, n.Right); only != trace.Nil {
		t.discard(n.Assoc)
		t.set(at.v, t.Node(only))
		t.release(only)
	} else {
		if parent := t.edit(path[len(path)-1].v); parent.Left == at.v {
			parent.Left = trace.Nil
		} else {
			parent.Right = trace.Nil
		}
		t.release(at.v)
		at.v = trace.Nil
	}
	t.emit(t.about(trace.Detach, at, id))
}

// largest returns the last point under a node. The associated trees on the way
// need it early, so its comparisons are counted when the search reaches the list.
func (t *Tree) largest(at place) geom.ID {
	n := t.Node(at.v)
	for n.Right != trace.Nil {
		n = t.Node(n.Right)
	}
	switch {
	case n.List == nil:
		return n.Key
	case t.inOrder(at.dim):
		return n.List[len(n.List)-1]
	}
	return slices.MaxFunc(n.List, func(a, b geom.ID) int { return t.points.Compare(at.dim, a, b) })
}

// crossOut splits lists until a point is a key, so no list has a deleted point.
func (t *Tree) crossOut(at place, id geom.ID) {
	for {
		t.split(at, trace.Point)
		t.follow(at, id, (*Tree).crossOut)
		order := t.order(at.dim, id, t.Node(at.v).Key)
		if t.edit(at.v).Size--; order == 0 {
			t.emit(t.about(trace.Reach, at, id))
			t.edit(at.v).Crossed = true
			t.emit(t.about(trace.Drop, at, id))
			return
		}
		at = t.turn(at, id, order)
	}
}
