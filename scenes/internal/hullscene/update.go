package hullscene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/notation"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// An update is the script of an insertion or a deletion.
type update struct {
	subject
	steps []stage.Step
	depth int // of the bucket
}

func newUpdate(s subject) stage.Script {
	u := &update{subject: s, steps: []stage.Step{{Event: stage.Opening}}}
	for i, e := range s.Op.Events {
		phases := 1
		switch {
		case e.Kind == trace.Reach:
			u.depth = e.Depth
		case e.Kind == trace.Grow: // the buckets, their hulls, the merges
			phases = 3
		case e.Kind == trace.Merge && e.Depth < u.depth: // the two hulls, their bridges
			phases = 2
		}
		u.steps = stage.AppendPhases(u.steps, i, phases)
	}
	u.steps = append(u.steps, stage.Step{Event: stage.Closing})
	return u
}

func (u *update) Len() int { return len(u.steps) }

// before returns the way from the root to the bucket, and the hull of all, as the
// update found them. It leaves the tree in that state.
func (u *update) before() (path []part, all geom.Hull) {
	u.World.Seek(u.Op.Start)
	path = []part{u.whole()}
	for _, e := range u.Op.Events[:u.depth] {
		path = append(path, u.halves(path[e.Depth])[e.Side])
	}
	return path, u.hullOf(path[0])
}

func (u *update) Draw(c *stage.Canvas, i int) stage.Narration {
	st := u.steps[i]
	path, old := u.before()
	done, version := st.Done(u.Op)
	s := u.newStepState(c, version)
	if st.Phase < st.Phases-1 {
		done = done[:len(done)-1] // it counts once it is complete
	}
	var counts trace.Counts
	merges, changed := 0, false
	for _, e := range done {
		counts.Add(e.Event)
		changed = changed || !e.Grey()
		if e.Kind == trace.Merge && e.Depth < u.depth {
			merges++
		} else if e.Kind == trace.Grow {
			merges = u.tree.Buckets() - 1
		}
	}
	if !changed && !u.Inserting() {
		s.held = u.Op.Start
	}
	s.followed = []geom.ID{u.Op.Point}

	var e trace.Event
	if st.Event >= 0 {
		e = u.Op.Events[st.Event].Event
	}
	var caption string
	var active stage.Line
	s.table = stage.Table{Title: "Hulls", Empty: "None yet."}
	switch {
	case e.Kind == trace.Grow:
		caption, active = u.tellRebuild(s, st.Phase), rebuild
	case st.Event == stage.Closing && len(counts.Rebuilt) > 0:
		s.stale = old
		s.showAnswer()
		caption, active = u.summary(old, "a rebuild of everything"), stage.Finish
	default:
		for _, p := range path[:counts.Grey] {
			s.Looks[p.ref] = stage.Look{Shade: stage.Grey, OnPath: true}
		}
		for _, p := range path {
			s.Wanted[p.ref] = true
		}
		s.stale, s.current = old, e.Node
		caption, active = u.tell(s, st, e, path)
		u.listPath(s, path[:max(counts.Grey, 1)], changed, done)
	}
	points := u.tree.Len()
	s.draw(c)
	return stage.Narration{Caption: caption, Code: u.code(active), Counters: []stage.Counter{
		{Name: "points", Value: points}, {Name: "grey", Value: counts.Grey, Shade: stage.Grey},
		{Name: "merges", Value: merges}, {Name: "work", Value: counts.Touched()},
	}}
}

// tell shows a step in the tree that the update found, and returns its caption and line.
func (u *update) tell(s *stepState, st stage.Step, e trace.Event, path []part) (string, stage.Line) {
	th, bucket, old := s.theme, path[u.depth], s.stale
	switch st.Event {
	case stage.Opening:
		s.stale = geom.Hull{}
		s.showCounted(path[0], th.Accent)
		verb := "Delete"
		if u.Inserting() {
			verb = "Insert"
		}
		return fmt.Sprintf("%s %s. The hull has %s now. The keys lead from the root to the point's bucket.", verb, u.Name(u.Op.Point), corners(old.Len())), stage.Start
	case stage.Closing:
		s.showCounted(path[0], th.Accent)
		return u.summary(old, "one bucket's scan and "+words.Count(u.depth, "merge")), stage.Finish
	}
	s.lit = &bucket
	switch e.Kind {
	case trace.Turn:
		s.lit = &path[e.Depth+1]
		return u.SayPointTurn(e), descend
	case trace.Reach:
		s.showCounted(bucket, th.Hue(0))
		return fmt.Sprintf("The search ends at the bucket %s, which has %s, and a hull with %s.", bucket.name(), stage.Points(e.Size), corners(u.hullOf(bucket).Len())), descend
	case trace.Attach, trace.Detach:
		s.figures = append(s.figures, figure{bucket, th.NodeEdge, true})
		verb := "leaves"
		if u.Inserting() {
			verb = "joins"
		}
		return fmt.Sprintf("The point %s %s, which now has %s. The hulls on the path are out of date, but all the others still hold.", verb, bucket.name(), stage.Points(e.Size)), change
	case trace.Balanced:
		s.figures = append(s.figures, figure{bucket, th.NodeEdge, true})
		return u.sayLimit(bucket, true), weigh
	case trace.Unbalanced:
		s.current, s.alert = bucket.ref, true
		s.Ring(bucket.ref, th.Alert)
		s.Tag(bucket.ref, "at its limit", th.Alert)
		return u.sayLimit(bucket, false), weigh
	default:
	}
	p := path[e.Depth]
	switch s.lit = nil; {
	case p.isBucket():
		s.showCounted(p, th.Hue(0))
		return fmt.Sprintf("The hull of %s is found anew, by a scan of its %s. It has %s.", p.name(), stage.Points(e.Size), corners(e.Hits)), solve
	case st.Phase == 0:
		s.showHalves(p)
		side := u.Op.Events[e.Depth].Side
		return fmt.Sprintf("Up to %s. Its child %s has a new hull. The hull of %s is taken as it is stored, with no look at its %s.",
			p.name(), path[e.Depth+1].name(), u.halves(p)[1-side].name(), stage.Points(u.Node(u.halves(p)[1-side].ref).Size)), climb
	}
	s.stale = geom.Hull{}
	s.showMerge(p)
	return u.sayMerge(p), merge
}

// listPath fills the table with the hulls on the path, and says which are out of date.
func (u *update) listPath(s *stepState, path []part, changed bool, done []run.Event) {
	s.table.Title = "Hulls on the path"
	for _, p := range path {
		s.list(p, p.ref == s.current)
		if changed && !slices.ContainsFunc(done, func(e run.Event) bool { return e.Kind == trace.Merge && e.Node == p.ref }) {
			row := &s.table.Rows[p.depth]
			row.Detail, row.Brief = "out of date", p.name()+": ?"
		}
	}
}

// sayLimit says whether a bucket's size forces a rebuild.
func (u *update) sayLimit(bucket part, fits bool) string {
	f, size := u.tree.BucketSize(), u.Node(bucket.ref).Size
	has, half := bucket.name()+" has "+stage.Points(size), notation.Number(float64(f)/2)
	switch {
	case u.Inserting() && fits:
		return fmt.Sprintf("%s, fewer than 2f = %s, so the buckets stay as they are.", has, words.Int(2*f))
	case u.Inserting():
		return fmt.Sprintf("%s, which is 2f. A bucket that went on growing would make its scans slow, so the entire structure is rebuilt.", has)
	case !fits:
		return fmt.Sprintf("%s, no more than f/2 = %s. Buckets that went on shrinking would be too many for their points, so the entire structure is rebuilt.", has, half)
	case 2*size <= f:
		return fmt.Sprintf("%s, no more than f/2 = %s. But it is the last bucket, which may be that small, so nothing is rebuilt.", has, half)
	}
	return fmt.Sprintf("%s, more than f/2 = %s, so the buckets stay as they are.", has, half)
}

func (u *update) tellRebuild(s *stepState, phase int) string {
	switch phase {
	case 0:
		return s.tellBuckets()
	case 1:
		return s.tellSolved()
	}
	merges := u.tree.Buckets() - 1
	s.showAnswer()
	return fmt.Sprintf("The hulls go up the new tree in %s. The cost is shared by the updates since the last build, of which there were at least f/2.", words.Count(merges, "merge"))
}

func (u *update) summary(old geom.Hull, took string) string {
	was, is := old.Corners(nil), u.hullOf(u.whole()).Corners(nil)
	var outcome string
	switch {
	case slices.Equal(was, is) && u.Inserting():
		outcome = "The new point is no corner, so the hull is as it was, with " + corners(len(is))
	case slices.Equal(was, is):
		outcome = "The point was no corner, so the hull is as it was, with " + corners(len(is))
	case u.Inserting():
		outcome = fmt.Sprintf("The new point is a corner, and hides %s of the old ones, so the hull has %s", some(len(was)+1-len(is)), corners(len(is)))
	default:
		outcome = fmt.Sprintf("The point was a corner, and without it the hull has %s, %s of them new", corners(len(is)), some(len(is)+1-len(was)))
	}
	return outcome + ". That took " + took + "."
}

func some(n int) string {
	if n == 0 {
		return "none"
	}
	return words.Int(n)
}
