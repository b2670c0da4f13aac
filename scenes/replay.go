package scenes

import (
	"reflect"
	"slices"
	"sort"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/trees"
)

// replay runs lines, of which those before index same have run already. If one
// fails, it returns that line's index, and the timeline is unfinished.
func (t *timeline) replay(lines []lesson.Line, same int) (failed int, err error) {
	keep, from := t.resume(lines, same)
	later, resumeAt := t.unaffected(lines, keep, from)
	if resumeAt > len(lines) {
		keep, from = t.unstale(keep, from)
	}
	shift := len(lines) - len(t.lesson.Lines)
	var world run.World
	if keep > 0 {
		world = *t.entries[keep-1].After()
	}
	t.lesson.Lines, t.entries, t.updated, t.unfinished = lines, t.entries[:keep:keep], false, true
	t.altered = firstAlteration(lines)
	t.machine.Branch(world)
	for i := from; i < resumeAt; i++ {
		if (i-from)%256 == 255 && !t.machine.Progress.Continue(float64(i-from)/float64(len(lines)-from)) {
			return i, trees.ErrCancelled
		}
		if now := t.machine.World(); i < len(lines) && (isUpdate(lines[i]) || isQuestion(lines[i]) && now.Restless()) {
			t.updated, t.cache = true, stage.Cache{}
		}
		t.updated = t.updated || i < len(lines) && isOfCopies(lines[i]) // no point changes, so the cache holds
		ops, err := t.machine.DoLine(&t.lesson, i)
		if err != nil {
			return i, err
		}
		for _, op := range ops {
			t.add(op, i)
		}
		t.machine.Restore(t.machine.World()) // a script may have looked at an earlier state
	}
	for _, e := range later {
		t.add(e.Op, e.LineIndex+shift)
	}
	var boxes []geom.Box
	for _, e := range t.entries {
		if e.Box.Dim() > 0 {
			boxes = append(boxes, e.Box)
		}
	}
	t.home, t.unfinished = stage.Extent(&t.entries[len(t.entries)-1].World, boxes), false
	return 0, nil
}

// resume returns how many entries still hold when the lines change from index
// same on, and the line to run next.
func (t *timeline) resume(lines []lesson.Line, same int) (keep, from int) {
	keep = sort.Search(len(t.entries), func(i int) bool { return t.entries[i].LineIndex >= same })
	// A build that the old line implied holds too, if the new one implies it in as many steps.
	implies := func(l []lesson.Line) bool { return same == len(l) || isUpdate(l[same]) || isQuestion(l[same]) }
	quiet := func(l []lesson.Line) bool { return same < len(l) && l[same].Quiet }
	if keep < len(t.entries) && t.entries[keep].Implied() && t.entries[keep].LineIndex == same && t.entries[keep].N > 0 &&
		implies(t.lesson.Lines) && implies(lines) && quiet(t.lesson.Lines) == quiet(lines) {
		return keep + 1, same
	}
	if keep > 0 {
		from = t.entries[keep-1].LineIndex + 1
	}
	return keep, from
}

// unstale goes back from where resume would start, to before any follower that has gone on.
func (t *timeline) unstale(keep, from int) (int, int) {
	// An operation and the build that it implied have one line, and go together.
	for keep > 0 && t.entries[keep-1].After().Stale() {
		line := t.entries[keep-1].LineIndex
		for from = 0; keep > 0 && t.entries[keep-1].LineIndex == line; {
			keep--
		}
		if keep > 0 {
			from = t.entries[keep-1].LineIndex + 1
		}
	}
	return keep, from
}

// unaffected returns the last entries, which need not run again when all that
// changed is questions, and the index of the new line at which they begin. So
// dragging a box never waits for a later build.
func (t *timeline) unaffected(lines []lesson.Line, keep, from int) (later []stage.Entry, at int) {
	old, at := t.lesson.Lines, len(lines)
	end := len(old)
	for at > from && end > from && reflect.DeepEqual(old[end-1], lines[at-1]) {
		at, end = at-1, end-1
	}
	changesMore := func(l lesson.Line) bool {
		_, atClient := l.Statement.(lesson.AtClient)
		return atClient || !isQuestion(l)
	}
	if keep == 0 || t.unfinished || !t.entries[keep-1].After().Built() || t.entries[keep-1].N == 0 || t.entries[keep-1].After().Restless() ||
		slices.ContainsFunc(old[from:end], changesMore) || slices.ContainsFunc(lines[from:at], changesMore) {
		return nil, len(lines) + 1
	}
	later = t.entries[keep:]
	for len(later) > 0 && later[0].LineIndex < end {
		later = later[1:]
	}
	return later, at
}

func (t *timeline) add(op *run.Op, line int) {
	var previous stage.Entry
	if len(t.entries) > 0 {
		previous = t.entries[len(t.entries)-1]
	}
	e := newEntry(op, previous, t.altered < line || op.Kind == run.Note && lostItsSubject(t.lesson.Lines, line))
	e.LineIndex = line
	t.entries = append(t.entries, e)
}

func isUpdate(l lesson.Line) bool   { return lesson.IsUpdate(l.Statement) }
func isQuestion(l lesson.Line) bool { return lesson.IsQuestion(l.Statement) }

// isOfCopies reports whether a line starts or moves on a shadow or clients. One that
// starts takes over the structure's journal or its watch from any earlier one.
func isOfCopies(l lesson.Line) bool {
	switch l.Statement.(type) {
	case lesson.Shadow, lesson.Clients, lesson.AtClient:
		return true
	}
	return false
}
