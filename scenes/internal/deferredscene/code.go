package deferredscene

import (
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/trees/deferred"
)

const (
	split = stage.FirstLine + iota
	meet
	descend
	takeKey
	takeLeft
	follow
	relist
	change
	inherit
	weigh
	mend
	restart
)

func (s *script) code(active stage.Line) []stage.CodeLine {
	l := &stage.Listing{Active: active}
	switch s.Op.Kind {
	case run.Member:
		l.Add(stage.Start, "Member(x)")
		l.Add(split, "v is a list: split it at its median")
		l.Add(meet, "x = key: found")
		l.AddIf(s.way() == deferred.CrossOut, meet, "  unless it is crossed out")
		l.Add(descend, "else go on in the child on x's side")
		l.AddIf(s.way() == deferred.CrossOut, stage.Finish, "not found: search the second tree")
		l.Add(stage.Finish, "no child: x is absent")
	case run.Count:
		l.Add(stage.Start, "Count(v, corner q)")
		l.Add(split, "v is a list: split it at its median")
		l.Add(descend, "q < key: go left")
		l.Add(takeKey, "else test the key, and go right after")
		l.Add(takeLeft, "  adding the left child's size")
		l.AddIf(s.Dims > 1, follow, "  or Count in its associated tree")
		l.Add(stage.Finish, "return the sum")
	case run.Insert, run.Delete:
		s.updateCode(l)
	default:
		l.Add(stage.Start, "Build(points)")
		l.AddIf(s.Dims > 1, stage.Finish, "order them by the last coordinate")
		l.Add(stage.Finish, "keep them as one list")
		l.Add(split, "leave all splitting to the searches")
	}
	l.AddIf(active == restart, restart, "too wasteful: start again as one list")
	return l.Lines
}

func (s *script) updateCode(l *stage.Listing) {
	name, verb := "Delete(p)", "remove p"
	if s.Inserting() {
		name, verb = "Insert(p)", "add p"
	}
	crossing := s.way() == deferred.CrossOut
	l.Add(stage.Start, name)
	if crossing && s.Inserting() {
		l.Add(descend, "search for p in the second tree")
	} else {
		l.Add(descend, "search for p, changing the sizes")
	}
	l.AddIf(s.Dims > 1, follow, "  and the associated trees")
	l.AddIf(!crossing || l.Active == relist, relist, "at a list: "+verb)
	l.Add(split, "split a list at its median")
	switch {
	case s.Inserting():
		l.Add(change, "at a missing child: p is a new leaf")
	case crossing:
		l.Add(change, "an old key: cross it out")
		l.Add(inherit, "a new key: remove it as usual")
	default:
		l.Add(change, "a key with no left child: remove it")
		l.Add(inherit, "else the largest on its left moves in")
	}
	l.Add(weigh, "a node on the path is out of balance:")
	if s.way() == deferred.Dismantle {
		l.Add(mend, "  make the highest one a list")
	} else {
		l.Add(mend, "  split lists in the way, and rotate")
	}
	l.Add(stage.Finish, "done")
}
