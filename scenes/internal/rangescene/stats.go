package rangescene

import (
	"fmt"
	"sync"

	"rangelab/internal/stage"
	"rangelab/internal/words"
)

// stats is the script that adds up the tree's storage, by level and by point.
type stats struct {
	subject
	depths []int // that have associated trees
	levels func() []level
}

func newStats(s subject) stage.Script {
	s.World.Rewind()
	return &stats{s, s.associatedDepths(s.Op.Stats.Height), sync.OnceValue(s.census)}
}

// The steps are the main tree, each level, one point if there are levels, and the sum.
func (s *stats) Len() int { return 2 + len(s.depths) + min(len(s.depths), 1) }

func (s *stats) Draw(c *stage.Canvas, i int) stage.Narration {
	sh := s.newShot(c, s.Op.Start, s.Op.Start)
	var t told
	switch n := s.Op.N; {
	case i == s.Len()-1:
		t = s.sum(c, sh)
	case i == 0:
		t = told{active: sumMain, total: sh.listLevels(c, nil, 0, false)}
		t.caption = fmt.Sprintf("The main tree has %s and %s, which makes %s.", stage.Leaves(n), words.Count(max(n-1, 0), "internal node"), words.Int(t.total.nodes))
	case i <= len(s.depths):
		t = s.byLevel(c, sh, s.depths[i-1])
	default:
		t = s.byPoint(c, sh)
	}
	sh.draw(c)
	return stage.Narration{Caption: t.caption, Code: s.code(t.active), Counters: s.sizeCounters(t.total, s.Op.Stats.Height)}
}

func (s *stats) byLevel(c *stage.Canvas, sh *shot, depth int) told {
	sh.showLevel(c, depth)
	l := s.levels()[depth]
	return told{active: sumLevel, total: sh.listLevels(c, s.levels(), depth+1, true), caption: fmt.Sprintf(
		"By level: at depth %d, %s %s %s of the %s, none of them twice. That is %s.%s",
		depth, words.Count(l.internal, "associated tree"), stage.Agree(l.internal, "holds", "hold"), words.Int(l.copies), stage.Points(s.Op.N), words.Count(l.nodes, "node"), s.sayDeeper(l))}
}

func (s *stats) byPoint(c *stage.Canvas, sh *shot) told {
	t := told{active: sumPoint, total: sh.listLevels(c, s.levels(), len(s.levels()), false)}
	id := s.Leaf(s.Root(), s.Op.N/3)
	copies := sh.follow(c, id)
	above := len(sh.ledger.Rows) - 1
	t.caption = fmt.Sprintf("By point: %s is in the main tree, and in the associated %s of %s above its leaf",
		s.Name(id), stage.Agree(above, "tree", "trees"), words.Count(above, "node"))
	if s.Dims > 2 {
		t.caption += ", and so on down the chain"
	}
	t.caption += fmt.Sprintf(". That is %s of it.", words.Count(copies, "copy"))
	return t
}

func (s *stats) sum(c *stage.Canvas, sh *shot) told {
	t := told{active: stage.Finish, total: sh.listLevels(c, s.levels(), len(s.levels()), false)}
	t.caption = fmt.Sprintf("In all, %s for %s, at height %d.", words.Count(s.Op.Stats.Nodes, "node"), stage.Points(s.Op.N), s.Op.Stats.Height)
	if s.Dims == 2 && len(s.depths) > 0 {
		t.caption += fmt.Sprintf(" Besides the main tree there %s %s of associated trees, each with fewer than 2n = %s nodes.",
			stage.Agree(len(s.depths), "is", "are"), words.Count(len(s.depths), "level"), words.Int(2*s.Op.N))
	}
	return t
}
