package scenes

import (
	"sort"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/scenes/stage"
	"rangelab/internal/tabular"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A Timeline is a lesson that has run to its end, cut into steps. It always has
// at least one. It is not safe for use from several goroutines, since drawing a
// step moves the structures to their state at that step.
type Timeline struct {
	lesson     lesson.Lesson
	machine    *run.Machine
	entries    []Entry
	home       []geom.Interval
	cache      stage.Cache
	updated    bool // whether the last replay changed a structure or its copies, which ends its earlier future
	unfinished bool // whether the last replay stopped short
	altered    int  // the index of the first line by which the user changed the structure
}

// An Entry is one operation of a Timeline.
type Entry struct {
	*run.Op
	First int     // the number of its first step, from 0
	line  int     // the index of the line that caused it
	sides []*side // its structure and, in a comparison, the rival
}

// A side is one structure's part in an entry.
type side struct {
	op     *run.Op
	script stage.Script
	sizes  map[trees.Version]int // nodes, once they have been counted
}

// Last returns the number of the entry's last step.
func (e Entry) Last() int {
	steps := 0
	for _, s := range e.sides {
		steps = max(steps, s.script.Len())
	}
	return e.First + steps - 1
}

// Shows returns the event that one of the entry's steps is the first to show. It
// is the zero Event if there is none, or the scene does not tell.
func (e Entry) Shows(step int) trace.Event {
	if script, ok := e.sides[0].script.(stage.Traced); ok && step-e.First < e.sides[0].script.Len() {
		return script.Shows(step - e.First)
	}
	return trace.Event{}
}

// Riddles returns the questions that the entry's own scene asks, with their
// steps counted from the entry's first.
func (e Entry) Riddles() []stage.Riddle {
	if script, ok := e.sides[0].script.(stage.Riddler); ok {
		return script.Riddles()
	}
	return nil
}

// newEntry writes the scripts of an operation that follows previous, which may be empty.
func newEntry(op *run.Op, previous Entry, altered bool) Entry {
	e := Entry{Op: op}
	if previous.Op != nil {
		e.First = previous.Last() + 1
	}
	for i, own := range []*run.Op{op, op.Rival} {
		if own == nil {
			break
		}
		s := &side{op: own, sizes: map[trees.Version]int{}}
		var behind stage.Script
		switch {
		case own.Kind == run.Build && op.Kind != run.Build:
			behind = scriptOf(own)
		case own.Kind == run.Note || own.Kind == run.Compare:
			if own.World.Built() && i < len(previous.sides) {
				behind = previous.sides[i].script
			}
		default:
			s.script = scriptOf(own)
		}
		if s.script == nil {
			s.script = newStill(own, behind, sayStill(op, own, previous, altered))
		}
		e.sides = append(e.sides, s)
	}
	return e
}

// Implied reports whether the entry is a build that no tree statement asked for.
func (e Entry) Implied() bool { return e.Line.Statement == nil }

// NewTimeline runs a lesson. Of the setting it uses Memory, and Progress for this run.
func NewTimeline(l *lesson.Lesson, s run.Setting) (*Timeline, error) {
	t := &Timeline{lesson: lesson.Lesson{Name: l.Name, Dir: l.Dir}, machine: NewMachine(s.Memory)}
	t.machine.Record, t.machine.Dir, t.machine.Tables = true, l.Dir, map[string]*tabular.Table{}
	t.Watch(s.Progress)
	defer t.Watch(nil)
	if _, err := t.replay(l.Lines, 0); err != nil {
		return nil, err
	}
	return t, nil
}

// Watch lets progress follow, and cancel, the edits from now on. It may be nil.
func (t *Timeline) Watch(progress trees.Progress) { t.machine.Progress = progress }

// Lesson returns the lesson as it stands. The caller must not change its lines.
func (t *Timeline) Lesson() lesson.Lesson { return t.lesson }

// Entries returns the operations in order.
func (t *Timeline) Entries() []Entry { return t.entries }

// Len returns the number of steps.
func (t *Timeline) Len() int { return t.entries[len(t.entries)-1].Last() + 1 }

// EntryAt returns the index of the operation that a step belongs to.
func (t *Timeline) EntryAt(step int) int {
	return max(sort.Search(len(t.entries), func(i int) bool { return t.entries[i].First > step })-1, 0)
}

// Held returns the number of points at a step. An update counts once it is over.
func (t *Timeline) Held(step int) int {
	i := t.EntryAt(step)
	if e := t.entries[i]; step < e.Last() && e.Kind != run.Build && i > 0 {
		i--
	}
	return t.entries[i].N
}

// Opening returns the step at which the lesson opens: its first note, or the
// finished tree if an operation comes before any note.
func (t *Timeline) Opening() int {
	i := 0
	for t.entries[i].Kind != run.Note && i+1 < len(t.entries) && (t.entries[i+1].Kind == run.Note || t.entries[i+1].Kind == run.Compare || t.entries[i+1].Kind == run.Shadow || t.entries[i+1].Kind == run.Clients) {
		i++
	}
	return t.entries[i].Last()
}

// Extent returns a round span around the lesson's points in each coordinate.
func (t *Timeline) Extent() []geom.Interval { return t.home }

// Notices returns what reading the lesson's files had to say.
func (t *Timeline) Notices() []string {
	var all []string
	for _, e := range t.entries {
		all = append(all, e.Notices...)
	}
	return all
}
