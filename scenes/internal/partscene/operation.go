package partscene

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/trees/trace"
)

// An operation is the script of a query or an update. Its steps are the accesses and
// the walk through the main tree. An update shows the tree as it was until all its
// changes in main memory are made, and then the writes.
type operation struct {
	subject
	steps []step
}

// A step shows the events from from up to before to, and is about the last of them.
type step struct {
	kind     trace.Kind // of that event, or one of those below
	from, to int
	accesses int
}

const (
	opening trace.Kind = 200 + iota
	changed
	closing
)

// longRun is the most accesses in a row that get a step each.
const longRun = 8

func newOperation(s subject) stage.Script {
	s.World.Seek(s.Op.Start)
	o := &operation{s, []step{{kind: opening}}}
	for i, e := range s.Op.Events {
		last := o.steps[len(o.steps)-1]
		if e.Kind == trace.Write && last.kind != trace.Write {
			o.steps = append(o.steps, step{changed, last.to, i, 0})
			last.to = i
		}
		if e.Kind == trace.Read || e.Kind == trace.Write {
			o.steps = append(o.steps, step{e.Kind, last.to, i + 1, 1})
		} else if o.worthAStep(e.Event) {
			o.steps = append(o.steps, step{e.Kind, last.to, i + 1, 0})
		}
	}
	o.steps = append(joinRuns(o.steps), step{closing, len(s.Op.Events), len(s.Op.Events), 0})
	return o
}

func (o *operation) asking() bool { return o.Op.Kind == run.Query || o.Op.Kind == run.Count }

func (o *operation) worthAStep(e trace.Event) bool {
	switch e.Kind {
	case trace.Remake, trace.Expire:
		return true
	case trace.Turn, trace.Split, trace.Pass:
		return e.Dim == 0 && o.drawn(e)
	case trace.Test, trace.Reach, trace.Unbalanced:
		return e.Dim == 0
	case trace.Enter:
		return e.Dim == 0 && (o.asking() || o.tree.Site(e.Node).Upper) && o.Node(e.Node).Size > 0
	case trace.Leave:
		return e.Dim == 0 && o.asking()
	default:
		return false
	}
}

// drawn reports whether an event's node is in the picture, as one with an empty group on one side is not.
func (o *operation) drawn(e trace.Event) bool {
	return o.tree.Shown(e.Node) == e.Node && o.tree.Site(e.Node).Forks
}

// joinRuns makes one step of each long run of reads or of writes.
func joinRuns(steps []step) (joined []step) {
	for len(steps) > 0 {
		n := 1
		for steps[0].accesses > 0 && n < len(steps) && steps[n].kind == steps[0].kind {
			n++
		}
		if n > longRun {
			joined = append(joined, step{steps[0].kind, steps[0].from, steps[n-1].to, n})
		} else {
			joined = append(joined, steps[:n]...)
		}
		steps = steps[n:]
	}
	return joined
}

func (o *operation) Len() int { return len(o.steps) }

func (o *operation) Draw(c *stage.Canvas, i int) stage.Narration {
	st := o.steps[i]
	var s *stepState
	if o.asking() || st.kind != changed && st.kind != trace.Write && st.kind != closing {
		s = o.searching(c, st)
	} else {
		s = o.writing(st)
	}
	for _, e := range o.Op.Events[st.from:st.to] {
		if e.Kind == st.kind && st.accesses > 0 {
			s.moving[e.Part] = e.Kind
		}
	}
	caption, line := o.say(s, st)
	counters := o.counters(&s.counts)
	s.draw(c)
	return stage.Narration{Caption: caption, Code: o.code(line), Counters: counters}
}

// searching returns the stepState of a step that shows the tree as the operation found it.
func (o *operation) searching(c *stage.Canvas, st step) *stepState {
	held := o.Op.Start
	if o.Inserting() {
		held = o.Op.World.Version()
	}
	s := o.newStepState(o.Op.Start, held, "In main memory")
	if o.asking() {
		s.box = &o.Op.Box
	} else {
		s.followed = []geom.ID{o.Op.Point}
	}
	for _, e := range o.Op.Events {
		if e.Kind == trace.Turn || e.Kind == trace.Split {
			s.Wanted[e.Node] = true
		}
	}
	for _, e := range o.Op.Events[:st.to] {
		o.apply(c, s, e.Event)
	}
	if st.kind == closing {
		s.current = trace.Nil
	}
	return s
}

func (o *operation) apply(c *stage.Canvas, s *stepState, e trace.Event) {
	s.counts.Add(e)
	if e.Grey() {
		look := s.Looks[e.Node]
		look.OnPath = e.Goal != trace.NoGoal
		if s.Looks[e.Node] = look; e.Dim < 2 {
			s.current, s.dim = e.Node, e.Dim
		}
	}
	switch main := e.Dim == 0; {
	case e.Kind == trace.Read:
		s.light(e.Part, "")
	case e.Kind == trace.Split && main:
		s.MarkSplit(c.Theme, e)
	case e.Kind == trace.Canonical && main:
		s.Ring(o.tree.Shown(e.Node), c.Theme.Text)
	case (e.Kind == trace.Enter || e.Kind == trace.Leave) && main && o.Node(e.Node).Size > 0:
		s.owner, s.current, s.dim = e.Node, e.Node, 0
	case (e.Kind == trace.Unbalanced && main || e.Kind == trace.Remake && e.From == 0) && o.tree.Shown(e.Node) != trace.Nil:
		s.Ring(e.Node, c.Theme.Alert)
		s.current, s.dim = e.Node, 0
	case e.Kind == trace.Test && e.Hit:
		s.found.Add(o.Node(e.Node).Key)
	case e.Kind == trace.Report || e.Kind == trace.Tally:
		s.Looks[o.tree.Shown(e.Node)] = stage.Look{Ring: c.Theme.Text}
		bounds, across, up := geom.Everything(o.Dims), o.Extent(s.owner, 0), o.Extent(e.Node, e.Dim)
		bounds.Min[0], bounds.Max[0], bounds.Min[e.Dim], bounds.Max[e.Dim] = across.Min, across.Max, up.Min, up.Max
		s.found.AddGroup(e.Size, bounds, func(dst []geom.ID) []geom.ID { return o.Leaves(dst, e.Node, 0, e.Size) })
	}
}

// writing returns the stepState of a step that shows the tree after an update.
func (o *operation) writing(st step) *stepState {
	after := o.Op.World.Version()
	s, anew := o.newStepState(after, after, "In main memory"), o.rebuiltAll()
	for i, e := range o.Op.Events {
		if i < st.to {
			s.counts.Add(e.Event)
		}
		switch {
		case e.Kind == trace.Read && !anew && e.Part < len(s.layout.Parts) && s.layout.Parts[e.Part].Nodes > 0:
			s.light(e.Part, "unchanged")
		case e.Kind == trace.Write && i < st.to:
			s.light(e.Part, "written")
		case e.Kind == trace.Write:
			s.light(e.Part, "changed")
		}
	}
	if o.Inserting() {
		s.followed = []geom.ID{o.Op.Point}
	}
	for _, v := range o.PathTo(o.Root(), 0, o.Op.Point) {
		s.Wanted[v], s.Looks[v] = true, stage.Look{OnPath: !anew}
	}
	return s
}

// rebuiltAll reports whether the update laid the whole disk out anew.
func (o *operation) rebuiltAll() bool {
	return slices.ContainsFunc(o.Op.Events, func(e run.Event) bool {
		return e.Kind == trace.Expire || e.Kind == trace.Remake && e.Dim == 0 && e.Size == o.Op.N && e.Depth == 0
	})
}

// bound returns the theorem's bound for the tree as the operation found it.
func (o *operation) bound() (parts int, ok bool) {
	o.World.Seek(o.Op.Start)
	switch o.Op.Kind {
	case run.Query:
		return o.tree.QueryBound(o.Op.Box, o.Op.Count)
	case run.Count:
		return o.tree.QueryBound(o.Op.Box, 0)
	default:
		return o.tree.UpdateBound()
	}
}

func (o *operation) counters(c *trace.Counts) []stage.Counter {
	counters := []stage.Counter{{Name: "parts", Value: len(c.Parts)}}
	if most, ok := o.bound(); ok {
		counters = append(counters, stage.Counter{Name: "bound", Value: most})
	}
	if counters = append(counters, stage.Counter{Name: "seeks", Value: c.Seeks}); o.asking() {
		return append(counters, stage.Counter{Name: "found", Value: c.Found})
	}
	return append(counters, stage.Counter{Name: "rebuilds", Value: len(c.Rebuilt)})
}

// Questions asks for the parts of the whole operation, and then which one each turn leads to.
func (o *operation) Questions() []stage.Question {
	if o.Op.Counts.Seeks == 0 || o.rebuiltAll() {
		return nil
	}
	prompt := "Through how many parts does this " + string(o.Op.Kind) + " pass?"
	if !o.asking() {
		prompt = "Through how many parts does this update pass?"
	}
	var ownQuestions []stage.Question
	for i, st := range o.steps[1:] {
		if before := o.steps[i]; st.kind == trace.Read && st.accesses == 1 && (before.kind == trace.Turn || before.kind == trace.Enter) {
			ownQuestions = append(ownQuestions, stage.Question{
				Step: i, Reveal: i + 1, Right: o.Op.Events[st.to-1].Part,
				Prompt: "The next part to be fetched is P followed by which number?",
			})
		}
	}
	// The sum can be asked only where no later question has been answered.
	const mostSingle = 3
	if len(ownQuestions) == 0 || len(ownQuestions) > mostSingle || !o.asking() {
		return []stage.Question{{Reveal: len(o.steps) - 1, Prompt: prompt, Written: prompt, Right: len(o.Op.Counts.Parts)}}
	}
	return ownQuestions
}
