package logscene

import (
	"math/bits"
	"slices"
	"strconv"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees"
	"rangelab/trees/logarithmic"
	"rangelab/trees/trace"
)

// The two counters.
const (
	stored = iota
	ghosts
)

// A place is one digit of one counter. Its structure has 2^digit points.
type place struct{ row, digit int }

var nowhere = place{row: -1}

func placeOf(e trace.Event) place {
	if e.Ghost {
		return place{ghosts, int(e.Node) - 1}
	}
	return place{stored, int(e.Node) - 1}
}

// A row is a counter's digits, the lowest first. Steps share rows, so none is changed.
type row []logarithmic.Block

func (r row) at(digit int) []geom.ID {
	if digit < len(r) {
		return r[digit].IDs
	}
	return nil
}

// from returns the row with its digits below one cleared.
func (r row) from(digit int) row {
	r = slices.Clone(r)
	clear(r[:min(digit, len(r))])
	return r
}

func (r row) points() (n int) {
	for _, b := range r {
		n += len(b.IDs)
	}
	return n
}

func (r row) structures() int { return bits.OnesCount(uint(r.points())) }

// rowsAt reads both counters at a version.
func (s subject) rowsAt(v trees.Version) (rows [2]row) {
	defer s.World.Rewind()
	s.World.Seek(v)
	rows[stored], rows[ghosts] = s.tree.Blocks()
	return rows
}

// A step is a stepState and what is said about it.
type step struct {
	stepState
	active   stage.Line
	caption  string
	counters []stage.Counter
}

// A script is the steps of one operation.
type script struct {
	subject
	steps        []step
	ownQuestions []stage.Question
	// What any step needs, so that the stage stays put.
	digits  int
	haunted bool
}

func (s subject) newScript() *script { return &script{subject: s, digits: 4} }

func (s *script) add(sh stepState, active stage.Line, caption string, counters []stage.Counter) {
	s.steps = append(s.steps, step{sh, active, caption, counters})
	s.digits = max(s.digits, len(sh.rows[stored]), len(sh.rows[ghosts]))
	s.haunted = s.haunted || len(sh.rows[ghosts]) > 0
}

// ask adds a question on the latest step, whose answer shows so many steps on.
func (s *script) ask(ahead int, r stage.Question) {
	r.Step = len(s.steps) - 1
	r.Reveal = r.Step + ahead
	s.ownQuestions = append(s.ownQuestions, r)
}

func (s *script) Len() int { return len(s.steps) }

func (s *script) Questions() []stage.Question { return s.ownQuestions }

func (s *script) Draw(c *stage.Canvas, i int) stage.Narration {
	st := &s.steps[i]
	s.draw(c, &st.stepState)
	return stage.Narration{Caption: st.caption, Code: s.code(st.active), Counters: st.counters}
}

func binary(n int) string { return strconv.FormatInt(int64(n), 2) }

func structures(n int) string { return words.Count(n, "structure") }

// The lines of pseudocode.
const (
	writeBinary = stage.FirstLine + iota
	buildDigit
	callAdd
	takePoint
	passOne
	buildZero
	testGhosts
	rebuildAll
	askStored
	askGhosts
	sumStored
	sumGhosts
)

func (s *script) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	switch s.Op.Kind {
	case run.Query:
		l.Add(stage.Start, "Query(box)")
		l.Add(askStored, "for each stored structure D:")
		l.Add(askStored, "  answer ← answer + Query(D, box)")
		l.Add(stage.Finish, "return the answer")
	case run.Count:
		l.Add(stage.Start, "Count(box)")
		l.Add(askStored, "for each stored structure D:")
		l.Add(askStored, "  total ← total + Count(D, box)")
		l.Add(askGhosts, "for each ghost structure G:")
		l.Add(askGhosts, "  total ← total − Count(G, box)")
		l.Add(stage.Finish, "return the total")
	case run.Insert:
		l.Add(stage.Start, "Insert(p)")
		l.Add(callAdd, "Add(stored, p)")
		l.Add(stage.Finish, "return")
		addCode(&l)
	case run.Delete:
		l.Add(stage.Start, "Delete(p)")
		l.Add(callAdd, "Add(ghosts, p)")
		l.Add(testGhosts, "if ghosts outnumber points held:")
		l.Add(rebuildAll, "  Build(points held); no ghosts")
		addCode(&l)
	case run.Stats:
		l.Add(stage.Start, "Size()")
		l.Add(sumStored, "add up the stored structures")
		l.Add(sumGhosts, "add the ghost structures")
	case run.Crash:
		l.Add(stage.Start, "Restore(sets)")
		l.Add(writeBinary, "a set of 2^i points is digit i")
		l.Add(buildDigit, "for each set, stored or of ghosts:")
		l.Add(buildDigit, "  build its static structure")
	default:
		l.Add(stage.Start, "Build(points)")
		l.Add(writeBinary, "write their number in binary")
		l.Add(buildDigit, "for each digit i that is 1:")
		l.Add(buildDigit, "  build D[i] on 2^i of the points")
	}
	return l.Lines
}

func addCode(l *stage.Listing) {
	l.Add(stage.Heading, "Add(D, p)")
	l.Add(takePoint, "carry ← {p}; i ← 0")
	l.Add(passOne, "while digit i is 1:")
	l.Add(passOne, "  move D[i] into carry; i ← i + 1")
	l.Add(buildZero, "build D[i] on carry")
}
