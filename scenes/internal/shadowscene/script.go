package shadowscene

import (
	"cmp"
	"fmt"
	"slices"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/trees/shadow"
	"rangelab/trees/trace"
)

// A script is the structure's own steps and the shadow's, each above the strip.
type script struct {
	subject
	turnText turnText
	own      stage.Script // of the structure; for a start or a recovery it may be a still
	steps    []step
	asked    int  // the step of the shadow's question, or −1
	ownQuiz  bool // whether the steps begin with all of own's
}

// A step says what is above the strip, and how far the accesses have come.
type step struct {
	own      int // a step of the structure's script, or one of the pictures of main memory
	disk     *turn
	from, to int    // the accesses that this step shows; those before from are over
	remark   remark // with no caption, the structure's script does the talking
}

// The pictures of main memory in a recovery.
const (
	blank = -1 - iota
	loaded
	arranged
)

// singly is the most accesses that have a step each.
const singly = 4

func newScript(op *run.Op, own func(*run.Op) stage.Script) stage.Script {
	c := op.World.Follower().(*follower)
	s := &script{subject: subject{op, c.turns[op.World.Turn()], new(turn), c.method}, asked: -1}
	switch op.Kind {
	case run.Shadow:
		s.own, s.turnText = still(op, own), s.method.start(s.subject)
		s.addWrites()
	case run.Build:
		s.own, s.turnText = own(op), s.method.start(s.subject)
		s.addOwn(s.before, 0)
		s.addWrites()
	case run.Insert, run.Delete, run.Union:
		s.before = c.turns[op.World.Turn()-1]
		s.own, s.turnText, s.ownQuiz = own(op), s.method.update(s.subject), c.allSteps
		if s.addOwn(s.before, 0); !c.allSteps && len(s.steps) > 2 {
			s.steps = slices.Delete(s.steps, 1, len(s.steps)-1)
		}
		s.asked = len(s.steps) - 1
		s.addWrites()
	case run.Crash:
		s.before = c.turns[op.World.Turn()-1]
		s.turnText, s.asked = s.method.recover(s.subject), 0
		s.addRecovery(own)
	default:
		s.own, s.ownQuiz = own(op), true
		s.addOwn(s.turn, 0)
	}
	return s
}

// still returns a script whose last step shows the structure as it stands.
func still(op *run.Op, own func(*run.Op) stage.Script) stage.Script {
	op.World.Rewind()
	stats := &run.Op{Kind: run.Stats, World: op.World, Start: op.World.Version(), N: op.N, Stats: op.World.Index.Stats()}
	if p, ok := op.World.Index.(run.Partitioned); ok {
		stats.LargestPart = p.Layout().Largest()
	}
	return own(stats)
}

func (s *script) addOwn(disk *turn, done int) {
	for i := range s.own.Len() {
		s.steps = append(s.steps, step{own: i, disk: disk, from: done, to: done})
	}
}

// addAccesses adds the steps of some accesses.
func (s *script) addAccesses(own int, disk *turn, from, to int) {
	for i := from; i < to; i++ {
		e, end := s.accesses[i], i+1
		verb, opening := map[trace.Kind]string{trace.Read: "read", trace.Write: "write"}[e.Kind], "One access"
		if len(s.accesses) > 1 {
			opening = fmt.Sprintf("Access %d of %d", end, len(s.accesses))
		}
		r := s.turnText.access(e, disk.regionAt(e.From))
		if to-from > singly {
			r.caption = fmt.Sprintf("It takes %s to %s them, one for each run of neighbouring blocks.", sayAccesses(to-from), verb)
			s.steps = append(s.steps, step{own, disk, from, to, r})
			return
		}
		r.caption = fmt.Sprintf("%s %ss %s. %s", opening, verb, sayBlocks(e.From, e.To), r.caption)
		s.steps = append(s.steps, step{own, disk, i, end, r})
		if e.Kind == trace.Write && end < to {
			s.steps[len(s.steps)-1].disk = s.midway(s.accesses[from:end])
		}
	}
}

// midway returns the disk when only some of a turn's writes have been made.
func (s subject) midway(writes []trace.Event) *turn {
	regions := slices.DeleteFunc(slices.Clone(s.regions), func(r region) bool { return !r.movedBy(writes) })
	written := len(regions)
	for _, old := range s.before.regions {
		if !slices.ContainsFunc(regions[:written], func(r region) bool { return r.From < old.To && old.From < r.To }) {
			regions = append(regions, old)
		}
	}
	slices.SortFunc(regions, func(a, b region) int { return a.From - b.From })
	t := &turn{blockSize: s.blockSize}
	for _, r := range regions {
		if end := t.blocks(); end < r.From {
			t.regions = append(t.regions, region{Region: shadow.Region{Role: shadow.Spent, From: end, To: r.From}})
		}
		t.regions = append(t.regions, r)
	}
	return t
}

func (s *script) addWrites() {
	last := s.own.Len() - 1
	s.steps = append(s.steps, step{own: last, disk: s.before, remark: s.turnText.plan})
	if s.addAccesses(last, s.turn, 0, len(s.accesses)); s.turnText.outcome != "" {
		s.steps[len(s.steps)-1].remark.caption += " " + s.turnText.outcome
	}
}

func (s *script) addRecovery(own func(*run.Op) stage.Script) {
	all := len(s.accesses)
	reads := slices.IndexFunc(s.accesses, func(e trace.Event) bool { return e.Kind == trace.Write })
	if reads < 0 {
		reads = all
	}
	s.steps = []step{{own: blank, disk: s.before, remark: say(0, "Crash! Main memory is lost, and with it the %s on %s. All that is left is the disk.", s.noun(), s.World.Holding(s.N))}}
	s.addAccesses(loaded, s.before, 0, reads)
	s.steps = append(s.steps, step{arranged, s.before, reads, reads, s.turnText.plan})
	if s.turnText.rebuilds {
		s.own = own(s.Op)
		s.addOwn(s.before, reads)
	} else {
		s.own = still(s.Op, own)
	}
	s.addAccesses(s.own.Len()-1, s.turn, reads, all)
	s.steps = append(s.steps, step{s.own.Len() - 1, s.turn, all, all, say(len(s.turnText.code)-1,
		"The %s is back with its %s, after %s and %s. %s", s.noun(), s.World.Holding(s.N), sayAccesses(all), stage.Size(s.Second.Bytes), cmp.Or(s.turnText.outcome, "Updates can go on."))})
}

func (s *script) Len() int { return len(s.steps) }

func (s *script) Draw(c *stage.Canvas, i int) (said stage.Narration) {
	st, strip := s.steps[i], cutStrip(c)
	var cost trace.Counts
	for _, e := range s.accesses[:st.to] {
		cost.Seeks, cost.Bytes = cost.Seeks+1, cost.Bytes+e.Size
	}
	if st.own >= 0 {
		said = s.own.Draw(c, st.own)
	} else {
		s.drawMemory(c, st)
	}
	s.drawStrip(c, st, &cost, strip)
	if st.remark.caption == "" {
		return said
	}
	said = stage.Narration{Caption: st.remark.caption, Counters: []stage.Counter{
		{Name: "seeks", Value: cost.Seeks}, {Name: "bytes", Value: cost.Bytes}, {Name: "blocks", Value: st.disk.blocks()},
	}}
	if s.turnText.counter.Name != "" && st.own != blank {
		said.Counters = append(said.Counters, s.turnText.counter)
	}
	for line, words := range s.turnText.code {
		said.Code = append(said.Code, stage.CodeLine{Text: words, Heading: line == 0, Active: line == st.remark.line})
	}
	return said
}

// Shows implements [stage.Traced].
func (s *script) Shows(i int) trace.Event {
	if own, ok := s.own.(stage.Traced); ok && s.ownQuiz && i < s.own.Len() {
		return own.Shows(i)
	}
	return trace.Event{}
}

// Questions implements [stage.Questioner]. It has none where they would keep the quiz from the structure's traced steps.
func (s *script) Questions() (all []stage.Question) {
	if own, ok := s.own.(stage.Questioner); ok && s.ownQuiz {
		all = own.Questions()
	}
	if _, traced := s.own.(stage.Traced); s.asked < 0 || traced && s.ownQuiz && all == nil {
		return all
	}
	r := stage.Question{Prompt: "How many disk accesses will the shadow take for this update?", Right: len(s.accesses), Reveal: s.Len() - 1}
	switch {
	case s.turnText.question != nil:
		r = *s.turnText.question
		r.Reveal = s.asked + 1
	case len(s.accesses) > singly:
		return append([]stage.Question{}, all...) // too many to foresee
	case s.Kind == run.Crash:
		r.Prompt = "How many disk accesses will the recovery take?"
	}
	r.Step = s.asked
	return append(slices.Clip(all), r)
}
