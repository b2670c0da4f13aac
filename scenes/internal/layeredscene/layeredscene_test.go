package layeredscene_test

import (
	"testing"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
)

var usual = stagetest.Window(1440, 810)

func TestLessonShowsWhatItsNotesPromise(t *testing.T) {
	stagetest.Expect(t, stagetest.Captions(stagetest.Open(t, "layered"), usual),
		"55 leads to 55 in the left child, and to 66 in the right",
		"the first entry at least 25 is 27", "the first entry above 75 is 78",
		"node 80. One takes the run's first entry, 27, to 33; the other takes the first past the run, 78, to 78",
		"subset C. One takes the run's first entry, 27, to 27; the other takes the first past the run, 83, to the end",
		"Of the 19 grey, 8 are comparisons", "the run in 8 arrays", "subset D adds 3 − 1 = 2",
		"58 points lie in [2, 98] × [40, 45]. Counting took 134 grey nodes",
		"58 points lie in [2, 98] × [40, 45]. Of the 43 grey",
	)
}

func TestLongArraysAreLegible(t *testing.T) {
	small := stagetest.Window(1024, 640)
	for _, source := range []string{
		"random 20000\ntree layered\nquery 12:87 30:60\ncount 40:41 :",
		"random 900 shape=grid\ntree layered cutoff=40\nquery 12:87 30:60",
		"random 200 dims=3\ntree layered cutoff=4\nquery 20:60 30:60 10:90",
	} {
		tl := stagetest.Play(t, source)
		for step := range tl.Len() {
			for _, v := range []stage.View{usual, small} {
				picture := tl.Frame(step, v).Picture
				if err := testkit.Legible(picture); err != nil {
					t.Fatalf("%q, step %d at %v×%v: %v", source, step+1, v.W, v.H, err)
				}
				if len(picture.Shapes) > 4000 {
					t.Fatalf("%q, step %d has %d shapes", source, step+1, len(picture.Shapes))
				}
			}
		}
	}
}

// Pointing at a node turns the cards to other trees than those the step is in.
func TestCaptionsDoNotFollowThePointer(t *testing.T) {
	tl := stagetest.Play(t, "random 12 dims=3\ntree layered\nquery 20:80 20:80 20:")
	want := stagetest.Captions(tl, usual)
	for id := range geom.ID(12) {
		v := usual
		v.Hover = stage.Target{Kind: stage.NodeTarget, ID: id}
		if stagetest.Captions(tl, v) != want {
			t.Errorf("pointing at the node with key %d changes a caption", id)
		}
	}
}
