package rotatescene

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// An update is the script of an insertion or a deletion.
type update struct {
	subject
	steps   []step
	repairs []*repair
}

// A repair is the events that mend one fault.
type repair struct {
	events []trace.Event
	before trees.Version
	step   int // the one that shows the fault
}

// A step shows the state after an event. The two that open a repair show the
// state before it once more.
type step struct {
	stage.Step
	repair *repair
	part   part
}

type part uint8

const (
	plainly part = iota // outside a repair
	fault
	remedy
	rotation
	recolouring
)

func newUpdate(s subject) stage.Script {
	u := &update{subject: s, steps: []step{{Step: stage.Step{Event: stage.Opening}}}}
	var events []trace.Event
	for _, e := range s.Op.Events {
		events = append(events, e.Event)
	}
	for i := 0; i < len(events); i++ {
		if kind := events[i].Kind; kind != trace.Rotate && kind != trace.Recolour {
			u.steps = append(u.steps, step{Step: stage.Step{Event: i}})
			continue
		}
		r := &repair{events[i : i+s.rule.length(events[i:])], s.Op.Events[i-1].Version, len(u.steps)}
		add := func(p part, event int) { u.steps = append(u.steps, step{stage.Step{Event: event}, r, p}) }
		add(fault, i-1)
		add(remedy, i-1)
		for k := range rotations(r.events) {
			add(rotation, i+k)
		}
		if i += len(r.events) - 1; events[i].Kind == trace.Recolour {
			add(recolouring, i)
		}
		u.repairs = append(u.repairs, r)
	}
	u.steps = append(u.steps, step{Step: stage.Step{Event: stage.Closing}})
	return u
}

func (u *update) Len() int { return len(u.steps) }

// diagnose leaves the tree as it was before the repair.
func (u *update) diagnose(r *repair) diagnosis {
	u.seek(r.before)
	return u.rule.diagnose(r.events)
}

// moved returns the nodes that a repair rotates, from the highest, and the subtrees
// that hang from them, from the left. The tree must be as it was before the repair.
func (u *update) moved(r *repair) (nodes, subtrees []trace.Ref) {
	turns := len(rotations(r.events))
	if turns == 0 {
		return nil, nil
	}
	path := u.PathToNode(u.Root(), 0, r.events[0].Node)
	nodes = path[len(path)-turns-1:]
	var collect func(v trace.Ref)
	collect = func(v trace.Ref) {
		if !slices.Contains(nodes, v) {
			subtrees = append(subtrees, v)
			return
		}
		collect(u.Node(v).Left)
		collect(u.Node(v).Right)
	}
	collect(nodes[0])
	return nodes, subtrees
}

func (u *update) Draw(c *stage.Canvas, i int) stage.Narration {
	st := u.steps[i]
	var d diagnosis
	var nodes, subtrees []trace.Ref
	if st.repair != nil {
		d = u.diagnose(st.repair)
		nodes, subtrees = u.moved(st.repair)
	}
	events, version := st.Done(u.Op)
	s := u.newStepState(version, u.Op.Start)
	var counts trace.Counts
	var searched []trace.Ref // those that still stand
	changed := trace.Nil     // the new node, or the sibling that moved up
	for _, e := range events {
		counts.Add(e.Event)
		switch s.current = e.Node; {
		case e.Grey():
			searched = append(searched, e.Node)
		case e.Kind == trace.Attach, e.Kind == trace.Detach:
			searched, changed, s.held = searched[:min(e.Depth, len(searched))], e.Node, u.World.Version()
		}
	}
	u.markWay(s, searched, changed, nodes)
	switch {
	case st.Event == stage.Opening:
		s.current = u.Root()
	case st.Event == stage.Closing:
		u.close(s)
	case st.repair != nil:
		u.highlight(c, s, st, d, subtrees)
		for _, v := range nodes {
			s.openTo(v)
		}
	case s.current != trace.Nil && !events[st.Event].Grey():
		s.openTo(s.current)
	}
	caption, active := u.caption(s, st, d, subtrees)
	s.draw(c)
	counters := []stage.Counter{{Name: "grey", Value: counts.Grey, Shade: stage.Grey}, {Name: "rotations", Value: counts.Rotations}, {Name: "new nodes", Value: counts.Built}}
	if u.coloured() {
		counters[2] = stage.Counter{Name: "recoloured", Value: counts.Mended}
	}
	return stage.Narration{Caption: caption, Code: u.code(active), Counters: counters}
}

// markWay marks and lists the nodes searched so far and, once the tree has changed,
// the way to the change, which rotations take nodes off and put others on.
func (u *update) markWay(s *stepState, searched []trace.Ref, changed trace.Ref, rotated []trace.Ref) {
	s.followed = []geom.ID{u.Op.Point}
	way := u.PathTo(u.Root(), 0, u.Op.Point)
	if changed != trace.Nil && !u.Inserting() {
		way = u.PathToNode(u.Root(), 0, changed)
	}
	for _, v := range way {
		s.Open[v] = true
	}
	if changed == trace.Nil {
		way = searched
	}
	for _, v := range slices.Concat(way, searched) {
		look := stage.Look{OnPath: slices.Contains(way, v)}
		if slices.Contains(searched, v) {
			look.Shade = stage.Grey
		}
		s.Looks[v] = look
	}
	s.listed = u.inOrderOfDepth(slices.Concat(searched, way, rotated))
}

// inOrderOfDepth sorts nodes from the root down, and drops repeats.
func (u *update) inOrderOfDepth(nodes []trace.Ref) []trace.Ref {
	depths := map[trace.Ref]int{}
	nodes = slices.DeleteFunc(nodes, func(v trace.Ref) bool {
		_, seen := depths[v]
		depths[v] = len(u.PathToNode(u.Root(), 0, v))
		return seen
	})
	slices.SortStableFunc(nodes, func(v, w trace.Ref) int { return depths[v] - depths[w] })
	return nodes
}

func (u *update) close(s *stepState) {
	if s.current = trace.Nil; !u.Inserting() {
		s.followed = nil
	}
	if u.coloured() {
		s.showRoutes(u.Root(), shortest, longest)
	}
}

// highlight marks what a step of a repair is about.
func (u *update) highlight(c *stage.Canvas, s *stepState, st step, d diagnosis, subtrees []trace.Ref) {
	s.openTo(d.node)
	for _, t := range d.tags {
		if t.node != u.Root() {
			s.openTo(parent(u.Subject, t.node))
		}
		s.Wanted[t.node] = u.coloured() // the colours of its children matter too
		if st.part == fault || st.part == remedy {
			s.Tag(t.node, t.words, c.Theme.Alert)
		}
	}
	if st.part == fault || st.part == remedy {
		if s.current = d.node; !u.coloured() {
			s.Ring(d.node, c.Theme.Alert)
		}
	}
	if st.part == recolouring {
		s.current = trace.Nil
		for _, e := range st.repair.events[len(rotations(st.repair.events)):] {
			s.openTo(e.Node)
			s.Tag(e.Node, "now "+u.colour(e.Node), c.Theme.Text)
		}
	}
	if st.part == remedy || st.part == rotation {
		for i, v := range subtrees {
			s.bands = append(s.bands, stage.Band{Node: v, Hue: c.Theme.Hue(i), Letter: stage.Letter(i)})
		}
	}
}

func (u *update) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	l.AddIf(u.Inserting(), stage.Start, "Insert(tree, p)")
	l.AddIf(!u.Inserting(), stage.Start, "Delete(tree, p)")
	l.Add(search, "search for p from the root")
	l.AddIf(u.Inserting(), change, "put a new node over that leaf and p")
	l.AddIf(!u.Inserting(), change, "remove its leaf; the sibling moves up")
	l.AddIf(!u.Inserting(), rekey, "mend the key that p was, if any")
	u.rule.list(&l)
	l.Add(stage.Finish, "done")
	return l.Lines
}
