package unionfindscene

import (
	"fmt"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
	"rangelab/trees/unionfind"
)

var scripts = stage.Scripts[*script]{
	Subject: func(op *run.Op) *script {
		o := checked(op.World.Tree.Options)
		return &script{op: op, forest: op.World.Index.(index).Forest, k: o.K, improved: o.Variant == unionfind.IUF}
	},
	Build: (*script).build, Stats: (*script).stats,
	Other: map[run.Kind]func(*script) stage.Script{run.Find: (*script).find, run.Union: (*script).union},
}

// A script is the steps of one operation on a forest.
type script struct {
	op           *run.Op
	forest       *unionfind.Forest
	k            int
	improved     bool
	steps        []step
	ownQuestions func() []stage.Question // may be nil
	roles        []role
}

// A step shows the forest after so many events. Its caption is written when it
// is needed, since that takes a look at another state of the forest.
type step struct {
	done    int
	line    stage.Line
	caption func() string
}

// A role is a node's name in the pseudocode, from a step on.
type role struct {
	name string
	node trace.Ref
	from int
}

// add appends a step, and returns its number.
func (s *script) add(done int, line stage.Line, caption func() string) int {
	s.steps = append(s.steps, step{done, line, caption})
	return len(s.steps) - 1
}

func (s *script) Len() int { return len(s.steps) }

func (s *script) Questions() []stage.Question {
	if s.ownQuestions == nil {
		return nil
	}
	return s.ownQuestions()
}

// before returns a node as the operation found it.
func (s *script) before(v trace.Ref) unionfind.Node {
	s.op.World.Seek(s.op.Start)
	return s.node(v)
}

// after returns a node as the operation left it.
func (s *script) after(v trace.Ref) unionfind.Node {
	s.op.World.Rewind()
	return s.node(v)
}

func (s *script) node(v trace.Ref) unionfind.Node {
	n, _ := s.forest.Node(v)
	return n
}

func (s *script) Draw(c *stage.Canvas, i int) stage.Narration {
	now := s.steps[i]
	said := stage.Narration{Caption: now.caption(), Code: s.code(now.line)}
	table := s.table(c, i)
	done := s.op.Events[:now.done]
	switch now.done {
	case len(s.op.Events):
		s.op.World.Rewind()
	case 0:
		s.op.World.Seek(s.op.Start)
	default:
		s.op.World.Seek(done[now.done-1].Version)
	}
	s.draw(c, i, table)
	said.Counters = s.counters(done)
	return said
}

func (s *script) counters(done []run.Event) []stage.Counter {
	var c trace.Counts
	for _, e := range done {
		c.Add(e.Event)
	}
	size := s.forest.Stats()
	sets, height := stage.Counter{Name: "sets", Value: s.forest.Sets()}, stage.Counter{Name: "height", Value: size.Height}
	grey := stage.Counter{Name: "grey", Value: c.Grey, Shade: stage.Grey}
	switch s.op.Kind {
	case run.Find:
		return []stage.Counter{grey, {Name: "changes"}, sets, height}
	case run.Union:
		return []stage.Counter{grey, {Name: "changes", Value: c.Built + c.Mended}, sets, height}
	}
	return []stage.Counter{{Name: "elements", Value: s.forest.Len()}, {Name: "nodes", Value: size.Nodes}, sets, height}
}

// The lines of pseudocode.
const (
	makeSets = stage.FirstLine + iota
	atLeaf
	goUp
	findRoots
	sameSet
	case1
	pourIntoRoot
	case2
	makeRoot
	case3
	findHost
	pourIntoHost
	countNodes
	boundHeight
)

func (s *script) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	switch s.op.Kind {
	case run.Find:
		l.Add(stage.Start, "Find(a)")
		l.Add(atLeaf, "v ← the leaf of a")
		l.Add(goUp, "while v has a parent: v ← it")
		l.Add(stage.Finish, "return the name in v")
	case run.Union:
		l.Add(stage.Start, "Union(a, b)")
		l.Add(findRoots, "find the roots of a and b")
		l.Add(sameSet, "if they are one, return its name")
		l.Add(stage.Heading, "r is the higher or fuller, s the other")
		l.Add(case1, "1: equal heights, ≤ k children:")
		l.Add(pourIntoRoot, "   move the children of s to r")
		l.Add(case2, "2: equal heights, > k children:")
		l.Add(makeRoot, "   hang r and s under a new root t")
		l.Add(case3, "3: unequal heights:")
		l.AddIf(!s.improved, findHost, "   v ← node under r, as high as s")
		l.AddIf(s.improved, findHost, "   v ← any child of r")
		l.Add(pourIntoHost, "   move the children of s to v")
		l.Add(stage.Finish, "drop s if empty; name the root")
	case run.Stats:
		l.Add(stage.Start, "Size(forest)")
		l.Add(countNodes, "count the nodes of all trees")
		l.Add(boundHeight, "take the height of the tallest")
	default:
		l.Add(stage.Start, "Build(n)")
		l.Add(makeSets, "give each element a leaf and a root")
	}
	return l.Lines
}

func (s *script) build() stage.Script {
	s.add(len(s.op.Events), makeSets, func() string {
		return fmt.Sprintf("Each element starts in a set of its own: a leaf, under a root that holds the set's name. That is %s for %s.",
			words.Count(s.op.Counts.Built, "node"), elements(s.op.N))
	})
	return s
}

func (s *script) stats() stage.Script {
	s.add(0, countNodes, func() string {
		s.op.World.Rewind()
		return fmt.Sprintf("The forest has %s for %s in %s. A node with grandchildren has more than k of them, so the levels thin out upwards and the size is O(n).",
			words.Count(s.op.Stats.Nodes, "node"), elements(s.op.N), words.Count(s.forest.Sets(), "set"))
	})
	s.add(0, boundHeight, func() string {
		rounds := 0
		for power := int64(1); power < int64(s.op.N); power *= int64(s.k) {
			rounds++
		}
		return fmt.Sprintf("The tallest tree has height %d. Every two levels multiply the nodes by more than k = %s, and log n / log k rounds up to %d. So no height can pass 1 + 2·%d = %d.",
			s.op.Stats.Height, words.Int(s.k), rounds, rounds, 1+2*rounds)
	})
	return s
}

func (s *script) find() stage.Script {
	a, path := s.op.Elements[0], s.op.Events
	s.add(0, stage.Start, func() string { return fmt.Sprintf("Which set is %d in? Only the root of its tree holds the name.", a) })
	s.add(1, atLeaf, func() string {
		return fmt.Sprintf("A table leads straight to the leaf of %d. From there the only way is up.", a)
	})
	for i := 1; i < len(path); i++ {
		s.add(i+1, goUp, func() string {
			if i < len(path)-1 {
				return fmt.Sprintf("Pointer %d leads to an inner node. It has a parent too, so the climb goes on.", i)
			}
			return fmt.Sprintf("Pointer %d leads to a node with no parent, so this is the root.", i)
		})
	}
	end := s.add(len(path), stage.Finish, func() string {
		return fmt.Sprintf("%d is in set %d. That took %s, in a tree of height %d. A find changes nothing: no path is compressed.",
			a, s.op.Set, pointers(len(path)-1), s.before(path[len(path)-1].Node).Height)
	})
	s.ownQuestions = func() []stage.Question {
		follows := fmt.Sprintf("How many parent pointers does the find of %d follow?", a)
		return []stage.Question{
			{Reveal: end, Prompt: follows, Written: follows, Right: len(path) - 1},
			{Reveal: end, Written: "Which name does it return?", Right: s.op.Set},
		}
	}
	return s
}

func elements(n int) string { return words.Count(n, "element") }
func pointers(n int) string { return words.Count(n, "pointer") }
func children(n int) string { return words.Int(n) + stage.Agree(n, " child", " children") }
