package hullscene

import (
	"fmt"
	"slices"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
)

// A building is the script of a build. A build is a single event, so the steps
// uncover the finished tree from the buckets up.
type building struct {
	subject
	buckets int
	from    int // the first step; a recovery starts with the buckets solved
}

const (
	slowBuckets = 8 // the most for which each merge is a step, and not each level
	shownDepth  = 5 // the hulls below this are too many to draw
)

// The steps before the first merge.
const (
	atOpening = iota
	atBuckets
	atSolved
	atMerges
)

func newBuilding(s subject) stage.Script {
	if s.Op.Kind == run.Crash {
		s.World.Rewind()
		return building{s, s.tree.Buckets(), atSolved}
	}
	return building{s, max(s.Op.N-1, 0)/BucketFor(s.World.Tree.Options, s.Op.N) + 1, atOpening}
}

func (b building) Len() int {
	switch {
	case b.Op.N == 0:
		return 1
	case b.buckets <= slowBuckets:
		return atMerges + b.buckets - b.from
	}
	return atMerges + min(stage.PerfectHeight(b.buckets), shownDepth) + 1 - b.from
}

// rounds returns the merges of each step, lowest first.
func (b building) rounds() (rounds [][]part) {
	for depth := min(stage.PerfectHeight(b.buckets), shownDepth) - 1; depth >= 0; depth-- {
		level := slices.DeleteFunc(b.cut(b.whole(), func(p part) bool { return p.depth == depth }), part.isBucket)
		if b.buckets > slowBuckets {
			rounds = append(rounds, level)
		} else {
			rounds = slices.AppendSeq(rounds, slices.Chunk(level, 1))
		}
	}
	return rounds
}

func (b building) Draw(c *stage.Canvas, step int) stage.Narration {
	s := b.newStepState(c, b.World.Version())
	s.table = stage.Table{Title: "Hulls", Empty: "None yet."}
	var caption string
	active, merges := stage.Finish, 0
	switch step += b.from; {
	case b.Op.N == 0:
		caption = "There are no points yet, so there is one empty bucket, and its hull has no corner."
	case step == atOpening:
		s.uncut = true
		caption, active = fmt.Sprintf("Build a structure that keeps the convex hull of %s. Its order is by %s, and by %s where that ties.", stage.Points(b.Op.N), b.Axis(0), b.Axis(1)), stage.Start
	case step == atBuckets:
		caption, active = s.tellBuckets(), cutBuckets
	case step == atSolved:
		caption, active = s.tellSolved(), solve
		merges = b.buckets - len(s.figures)
	case step < b.from+b.Len()-1:
		caption, merges = b.tellRound(s, step-atMerges)
		active = merge
	default:
		merges = b.buckets - 1
		known := s.showAnswer()
		caption = fmt.Sprintf("The structure is ready, after %s. The root holds the hull of all: %s. Every other node keeps its own hull, for the updates.", words.Count(merges, "merge"), corners(known))
		if merges == 0 {
			caption = fmt.Sprintf("The structure is ready. Its one bucket is the root, so nothing is merged: the hull has %s.", corners(known))
		}
	}
	buckets := b.buckets
	if s.uncut {
		buckets = 0
	}
	s.draw(c)
	return stage.Narration{Caption: caption, Code: b.code(active), Counters: []stage.Counter{
		{Name: "points", Value: b.Op.N}, {Name: "buckets", Value: buckets}, {Name: "merges", Value: merges},
	}}
}

// showAnswer draws the root's hull, and returns its corners.
func (s *stepState) showAnswer() int {
	s.showCounted(s.whole(), s.theme.Accent)
	if len(s.table.Rows) == 0 {
		s.list(s.whole(), true)
	}
	return s.hullOf(s.whole()).Len()
}

// list adds a part's hull to the table.
func (s *stepState) list(p part, active bool) {
	n := s.hullOf(p).Len()
	row := stage.Row{Text: p.name(), Detail: corners(n), Brief: p.name() + ": " + words.Int(n), Hue: s.theme.NodeEdge, Active: active}
	if ring := s.Looks[p.ref].Ring; ring.A > 0 {
		row.Hue = ring
	}
	s.table.Rows = append(s.table.Rows, row)
}

// tellBuckets shows the buckets of a new tree, and returns the caption.
func (s *stepState) tellBuckets() string {
	s.loose = true
	n, f, buckets := s.tree.Len(), s.tree.BucketSize(), s.tree.Buckets()
	size := "The option sets f = " + words.Int(f) + "."
	if o, _ := options(s.World.Tree.Options); o.Bucket == 0 && n < 2 {
		size = "With so few points, f = 1."
	} else if o.Bucket == 0 {
		size = fmt.Sprintf("With n = %s, f is n / log₂ n rounded up, which is %s.", words.Int(n), words.Int(f))
	}
	switch rest := n % f; {
	case buckets == 1:
		return fmt.Sprintf("%s One bucket is enough for %s.", size, stage.Points(n))
	case rest > 0:
		return fmt.Sprintf("%s The sorted points are cut into %s buckets of that size, but for the last, which gets %s.", size, words.Int(buckets), words.Int(rest))
	}
	return fmt.Sprintf("%s The sorted points are cut into %s buckets of that size.", size, words.Int(buckets))
}

// tellSolved shows the lowest hulls of a new tree, and returns the caption.
func (s *stepState) tellSolved() string {
	lowest := s.cut(s.whole(), func(p part) bool { return p.depth == shownDepth })
	for i, p := range lowest {
		s.show(p, s.theme.Hue(i))
		s.list(p, false)
	}
	source := "Each bucket gets its hull by one scan of its sorted points."
	if s.Op.Kind == run.Crash {
		source = "Each bucket comes back with its hull, so no point is sorted and no bucket is scanned."
	}
	if len(lowest) < s.tree.Buckets() {
		return fmt.Sprintf("%s These are too many to draw, so here they are merged up to depth %d, into %d hulls.", source, shownDepth, len(lowest))
	}
	return source + " The buckets lie side by side, so no hull cuts into another."
}

// tellRound shows one round of merges. It returns the caption, and the merges so far.
func (b building) tellRound(s *stepState, round int) (caption string, merges int) {
	rounds := b.rounds()
	now, done := rounds[round], slices.Concat(rounds[:round+1]...)
	standing := b.cut(b.whole(), func(p part) bool { return p.depth == shownDepth || slices.Contains(done, p) })
	before, after := 0, 0
	for _, p := range standing {
		switch merging := slices.Contains(now, p); {
		case !merging:
			s.figures = append(s.figures, figure{p, s.theme.NodeEdge, true})
		case len(now) == 1:
			s.showMerge(p)
			caption = b.sayMerge(p)
		default:
			s.merges = append(s.merges, p)
			s.Ring(p.ref, s.theme.Split)
			for i, half := range b.halves(p) {
				s.figures = append(s.figures, figure{half, s.theme.Hue(i), true})
				before += b.hullOf(half).Len()
			}
			after += b.hullOf(p).Len()
		}
		s.list(p, slices.Contains(now, p))
	}
	if len(now) > 1 {
		caption = fmt.Sprintf("Each of %d nodes at depth %d bridges the hulls of its two children. Of their %s, %s remain.", len(now), now[0].depth, corners(before), words.Int(after))
	}
	return caption, b.buckets - len(standing)
}

// sayMerge says how a part's hull comes from those of its halves.
func (s subject) sayMerge(p part) string {
	h := s.halves(p)
	left, right, merged := s.hullOf(h[0]).Len(), s.hullOf(h[1]).Len(), s.hullOf(p).Len()
	switch {
	case right == 0:
		return fmt.Sprintf("%s is empty, so %s gets a copy of the hull of %s, with %s.", h[1].name(), p.name(), h[0].name(), corners(merged))
	case len(s.bridges(p)) == 0:
		return fmt.Sprintf("%s only repeats a corner of %s, so no bridge is needed. The hull of %s has %s.", h[1].name(), h[0].name(), p.name(), corners(merged))
	case merged == 2:
		return fmt.Sprintf("All the points of %s lie on one line, so the two bridges coincide, and the hull is a segment with 2 corners.", p.name())
	}
	dropped := "no corner lies between them"
	if n := left + right - merged; n > 0 {
		dropped = fmt.Sprintf("%s between them %s out", corners(n), stage.Agree(n, "drops", "drop"))
	}
	return fmt.Sprintf("An upper and a lower bridge join the hulls of %s and %s, and %s. So of %s + %s corners, %s keeps %s.",
		h[0].name(), h[1].name(), dropped, words.Int(left), words.Int(right), p.name(), words.Int(merged))
}
