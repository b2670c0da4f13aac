package layout_test

import (
	"slices"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render"
	"rangelab/trees/trace"
)

const eight = "point 10 50\npoint 20 80\npoint 30 10\npoint 40 60\npoint 50 30\npoint 60 90\npoint 70 20\npoint 80 70\n"

func TestPointingAtANodeLinesItsTreeUpWithThePlane(t *testing.T) {
	for _, ending := range []string{"tree range", "query 15:75 25:85", "insert 90 40"} {
		tl, v := stagetest.Play(t, eight+ending), projector
		before := tl.Frame(tl.Len()-1, v).Main()
		v.Hover = tl.Frame(tl.Len()-1, v).TargetAt(before.Nodes[1].Rect.Centre())
		f := tl.Frame(tl.Len()-1, v)
		stagetest.Expect(t, testkit.Words(f.Picture)+strings.Join(f.Tip, "\n"), "20’s tree, by y", "depth 1, over 4 points")
		if !slices.EqualFunc(before.Nodes, f.Main().Nodes, func(a, b stage.DrawnNode) bool { return a.Rect == b.Rect }) {
			t.Errorf("after %s, the main tree moves under the pointer", ending)
		}
		beside := f.Trees[1]
		low, high := beside.Nodes[1].Rect, beside.Nodes[2].Rect
		if len(f.Trees) != 2 || low.Y <= high.Y || low.X >= beside.Nodes[0].Rect.X || low.X < f.Plane.Rect.Right() {
			t.Errorf("after %s, the tree does not lie beside the plane with its least keys down", ending)
		}
	}
}

func TestPointingAtAPointMarksEachCopy(t *testing.T) {
	tl, v := stagetest.Play(t, eight+"tree range"), projector
	v.Hover = stage.Target{Kind: stage.PointTarget, ID: 4}
	f, marked := tl.Frame(tl.Len()-1, v), 0
	for _, s := range f.Picture.Shapes {
		if s.Group != nil && s.Group.Class == "node" && s.Stroke == v.Theme.Accent {
			marked++
		}
	}
	if stagetest.Expect(t, strings.Join(f.Tip, "\n"), "stored in 4 trees"); marked != 4 {
		t.Errorf("%d leaves are marked, want 4", marked)
	}
}

func TestTheWholeStructureIsOnOfferAtEachStep(t *testing.T) {
	tl, v := stagetest.Play(t, eight+"quietly tree range slack=2\nquery 15:75 25:85\ninsert 90 40\ndelete id=0"), projector
	v.Whole = true
	for step := 1; step < tl.Len(); step++ {
		f := tl.Frame(step, v)
		if err := stagetest.Legible(f); err != nil || !f.Offers.Whole {
			t.Fatalf("step %d: offered %v, and %v", step+1, f.Offers.Whole, err)
		}
		stagetest.Expect(t, testkit.Words(f.Picture), "depth 0", "no trees")
	}
	stagetest.Expect(t, testkit.Words(tl.Frame(1, v).Picture), "1 × 8 = 8", "4 × 2 = 8", "3 × 8 = 24")
}

func TestSpaceTurnsAndFlattens(t *testing.T) {
	for _, tree := range []string{"range", "kd"} {
		tl, v := stagetest.Play(t, "random 12 dims=3\ntree "+tree+"\nquery 10:90 10:90 10:90"), projector
		places := func() (at []render.Point) {
			for _, s := range tl.Frame(tl.Len()-1, v).Spots() {
				if s.Target.Kind == stage.PointTarget {
					at = append(at, s.Rect.Centre())
				}
			}
			return at
		}
		f, before := tl.Frame(tl.Len()-1, v), places()
		if v.Turn.X = 1; f.Space.W == 0 || f.Plane != nil || !f.Offers.Flat || slices.Equal(before, places()) {
			t.Errorf("%s has no picture in space that turns", tree)
		}
		if v.Flat = true; tl.Frame(tl.Len()-1, v).Plane == nil {
			t.Errorf("%s cannot be seen flat", tree)
		}
	}
}

func TestViewsStayPutAndKeysAreDistinct(t *testing.T) {
	tl := stagetest.Play(t, "random 16 seed=5\nquietly tree range\nquery 5:95 10:90")
	first := tl.Frame(1, projector)
	for step := 1; step < tl.Len(); step++ {
		f, seen := tl.Frame(step, projector), map[render.Key]bool{}
		if f.Plane.Rect != first.Plane.Rect || f.Main().Nodes[5].Rect != first.Main().Nodes[5].Rect {
			t.Errorf("step %d moves the plane or the main tree", step+1)
		}
		for _, s := range f.Picture.Shapes {
			if s.Key != (render.Key{}) && seen[s.Key] {
				t.Fatalf("step %d has two shapes that move as %v", step+1, s.Key)
			}
			seen[s.Key] = true
		}
	}
}

func TestOperationsHaveFewIdeas(t *testing.T) {
	for i, tree := range structures {
		for _, n := range []int{16, 5000} {
			tl := stagetest.Play(t, seeded(uint64(3*i), tree, n, 2))
			for _, e := range tl.Entries() {
				least, most := 2, 9
				if e.Kind == run.Insert || e.Kind == run.Delete {
					most = 3 + 3*len(slices.DeleteFunc(slices.Clone(e.Events), func(e run.Event) bool { return e.Kind != trace.Grow }))
				} else if e.Kind == run.Query && e.Counts.Found > 3 {
					least = 5
				}
				if ideas := tl.IdeaAt(e.Last()) + 1 - e.FirstIdea; ideas < least || ideas > most {
					t.Errorf("%s on %d points: %s has %d ideas", tree, n, e.Summary(), ideas)
				}
			}
		}
	}
}

func TestThePlaneStaysWhereItIsKept(t *testing.T) {
	for _, source := range []string{"random 16\ntree range", "random 300\nquery 10:20 10:20", "random 12\ninsert 5 5", "random 60\ntree kd"} {
		tl, v := stagetest.Play(t, source), projector
		before, last := tl.Frame(tl.Len()-1, v), len(tl.Entries())-1
		v.Keep = before.Places
		for _, high := range []float64{12, 40, 95} {
			preview := tl.Preview(last, lesson.Query{Box: geom.Box{Min: []float64{10, 10}, Max: []float64{high, high}}})
			f := tl.PreviewFrame(preview, last, v)
			if err := testkit.Legible(f.Picture); err != nil || f.Plane.Rect != before.Plane.Rect {
				t.Errorf("%q, up to %v: the plane goes from %v to %v, and %v", source, high, before.Plane.Rect, f.Plane.Rect, err)
			}
			if got := count(t, f.Picture, v.Theme); got.grey != preview.Counts.Grey || got.black != preview.Counts.Black {
				t.Errorf("%q, up to %v: the picture has %+v", source, high, got)
			}
		}
	}
}
