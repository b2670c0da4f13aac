package deferredscene

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/trees"
	"rangelab/trees/deferred"
	"rangelab/trees/trace"
)

// A script is the steps of any operation: an opening, its events, and a closing.
type script struct {
	stage.Subject
	tree  *deferred.Tree
	steps []stage.Step
	keys  []geom.ID // of each event's node as it then was; filled when first drawn
}

func newScript(op *run.Op) stage.Script {
	s := &script{Subject: stage.NewSubject(op, nil), tree: op.World.Index.(*deferred.Tree)}
	if op.Kind.Asked() && op.Kind != run.Stats {
		s.steps = append(s.steps, stage.Step{Event: stage.Opening})
		for i, e := range op.Events {
			if e.Kind != trace.Leave && e.Kind != trace.Balanced && !s.freeSplit(i) {
				s.steps = stage.AppendPhases(s.steps, i, 1)
			}
		}
	}
	s.steps = append(s.steps, stage.Step{Event: stage.Closing})
	return s
}

// inOrder reports whether the lists of the trees on a coordinate are sorted by it.
func (s *script) inOrder(dim int) bool { return s.tree.Sorted() && s.IsLast(dim) }

// freeSplit reports whether an event splits a sorted list on a search's way,
// which the next step mentions.
func (s *script) freeSplit(i int) bool {
	return i >= 0 && s.Op.Events[i].Kind == trace.Divide && s.Op.Events[i].Goal != trace.NoGoal && s.inOrder(s.Op.Events[i].Dim)
}

func (s *script) Len() int { return len(s.steps) }

func (s *script) way() deferred.Update { return s.tree.Options().Update }

// A visit is what an operation has done so far in one tree.
type visit struct {
	owner   trace.Ref        // the node whose associated tree it is
	current trace.Ref        // the node that the latest event is about
	grey    map[geom.ID]bool // by key, since rotations move keys among the nodes
	wanted  map[trace.Ref]bool
	parts   []part
}

func newVisit(owner trace.Ref) *visit {
	return &visit{owner: owner, grey: map[geom.ID]bool{}, wanted: map[trace.Ref]bool{}}
}

// A part is a subtree that a count takes whole in its tree's coordinate.
type part struct {
	node        trace.Ref
	size, found int
}

// A moment is the state after a step.
type moment struct {
	*script
	stage.Step
	event   trace.Event // the zero Event in the opening and the closing
	done    []run.Event
	version trees.Version
	visits  []*visit // the main tree's, and those of the associated trees that the work is in
	counts  trace.Counts
	splits  int
}

// at replays an operation up to a step, and leaves the tree as it then was.
func (s *script) at(step int) *moment {
	for _, e := range s.Op.Events[len(s.keys):] {
		if s.Op.Kind != run.Build {
			s.World.Seek(e.Version)
		}
		s.keys = append(s.keys, s.tree.Node(e.Node).Key)
	}
	m := &moment{script: s, Step: s.steps[step], event: s.steps[step].Of(s.Op), visits: []*visit{newVisit(trace.Nil)}}
	m.done, m.version = m.Done(s.Op)
	s.World.Seek(m.version)
	for i, e := range m.done {
		m.add(e.Event, s.keys[i])
	}
	if m.Event < 0 {
		m.visits[0].current = trace.Nil
	}
	return m
}

func (m *moment) add(e trace.Event, key geom.ID) {
	m.counts.Add(e)
	if e.Kind == trace.Leave {
		m.visits = m.visits[:len(m.visits)-1]
	}
	v := m.visits[len(m.visits)-1]
	v.current = e.Node
	if e.Grey() {
		v.grey[key], v.wanted[e.Node] = true, true
	}
	if m.Counting() && slices.Contains([]trace.Kind{trace.Enter, trace.Tally, trace.Test}, e.Kind) {
		v.parts = append(v.parts, part{node: e.Node, size: e.Size})
	}
	for _, outer := range m.visits {
		if last := len(outer.parts) - 1; last >= 0 && (outer != v || e.Kind != trace.Turn) {
			outer.parts[last].found += e.Found()
		}
	}
	switch e.Kind {
	case trace.Enter:
		m.visits = append(m.visits, newVisit(e.Node))
	case trace.Divide:
		m.splits++
	default:
	}
}

// before returns a node as it was before the step's event.
func (m *moment) before(v trace.Ref) deferred.Node {
	defer m.World.Seek(m.version)
	if m.Event > 0 {
		m.World.Seek(m.Op.Events[m.Event-1].Version)
	} else {
		m.World.Seek(m.Op.Start)
	}
	return m.tree.Node(v)
}

// pathTo returns the nodes from root down to v, or nil if v is not in that tree.
func (s *script) pathTo(root trace.Ref, dim int, v trace.Ref) []trace.Ref {
	target := s.tree.Node(v)
	if target.List != nil {
		target.Key = target.List[0]
	}
	var path []trace.Ref
	for at := root; at != trace.Nil && v != trace.Nil; {
		if path = append(path, at); at == v {
			return path
		}
		if n := s.tree.Node(at); s.Points.Compare(dim, target.Key, n.Key) < 0 {
			at = n.Left
		} else {
			at = n.Right
		}
	}
	return nil
}

// treeCounts says what a tree is made of.
type treeCounts struct{ keys, crossed, lists, listed int }

func (s *script) survey(v trace.Ref, c *treeCounts) {
	switch n := s.tree.Node(v); {
	case v == trace.Nil:
	case n.List != nil:
		c.lists, c.listed = c.lists+1, c.listed+n.Size
	default:
		if c.keys++; n.Crossed {
			c.crossed++
		}
		s.survey(n.Left, c)
		s.survey(n.Right, c)
	}
}

// treeCounts counts the main tree. It costs what has been built, so few steps take one.
func (s *script) treeCounts() (c treeCounts) {
	main, _ := s.tree.Roots()
	s.survey(main, &c)
	return c
}

func (s *script) Draw(c *stage.Canvas, step int) stage.Narration {
	m := s.at(step)
	m.draw(c)
	caption, active := m.say()
	return stage.Narration{Caption: caption, Code: s.code(active), Counters: m.counters()}
}

func (m *moment) counters() []stage.Counter {
	all := []stage.Counter{{Name: "compared", Value: m.counts.Comparisons}, {Name: "splits", Value: m.splits}, {Name: "grey", Value: m.counts.Grey, Shade: stage.Grey}}
	switch m.Op.Kind {
	case run.Member, run.Count:
		return append(all, stage.Counter{Name: "found", Value: m.counts.Found})
	case run.Insert, run.Delete:
		if m.way() == deferred.Dismantle {
			return append(all, stage.Counter{Name: "dismantled", Value: len(m.counts.Rebuilt)})
		}
		return append(all, stage.Counter{Name: "rotations", Value: m.counts.Rotations})
	default:
		c := m.treeCounts()
		return []stage.Counter{{Name: "points", Value: m.Op.N}, {Name: "keys", Value: c.keys}, {Name: "lists", Value: c.lists}}
	}
}
