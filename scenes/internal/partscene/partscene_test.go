package partscene_test

import (
	"fmt"
	"strings"
	"testing"

	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
)

var view = stagetest.Window(1440, 810)

func TestTheLessonsNotesHaveTheRunsNumbers(t *testing.T) {
	for name, want := range map[string]string{
		"modified": "6 5 3 2 4", "kfold": "5 3 3 3 7", "reduced": "3 2", "gh": "3 5 5", "divided": "6 9",
		"partitions": "6:3 5:2 7:7 5:5 7:3 5:2 7:5 5:3 7:15 5:6",
	} {
		var parts []string
		for _, e := range stagetest.Open(t, name).Entries() {
			if e.Kind.Asked() && e.Counts.Seeks > 0 {
				if parts = append(parts, fmt.Sprint(len(e.Counts.Parts))); e.Rival != nil {
					parts[len(parts)-1] += fmt.Sprint(":", len(e.Rival.Counts.Parts))
				}
			}
		}
		if got := strings.Join(parts, " "); got != want {
			t.Errorf("%s passes through %s parts, and its notes are for %s", name, got, want)
		}
	}
	stagetest.Expect(t, stagetest.Captions(stagetest.Open(t, "kfold"), view),
		"This group would have 8 points, twice its size m = 4. So its upper tree is built again", "That is over 3, but the bound is amortized", "allows 2k − 1 = 5")
	stagetest.Expect(t, stagetest.Captions(stagetest.Open(t, "gh"), view), "It is in P5, which holds one row", "It is in P6, which holds one row", "passes over this node's associated tree")
}

func TestEachKindOfRebuildIsShown(t *testing.T) {
	for source, want := range map[string]string{
		"random 8\ntree reduced g=2\ninsert 0 0\ninsert 0 1":                      "So the whole tree is built again",
		"random 4\ntree paged\ndelete id=0\ndelete id=1":                          "laid out for 4 points, and now there will be 2",
		"random 8\ntree gh g=8 h=2\ninsert 1 0\ninsert 99 0":                      "A group of the trees by y would have 4 points",
		"random 8\ntree divided g=8 h=2\ninsert 1 0\ninsert 99 0\nquery : :":      "its upper tree is built again",
		"random 3000\ntree divided k=3\nquery 5:95 5:95\ncount 5:95 5:95\nstats":  "parts more, each fetched",
		"random 40 dims=4\ntree reduced\nquery 5:95 : : :\ninsert 1 2 3 4\nstats": "Theorem 5.2.2 allows 4",
	} {
		tl := stagetest.Play(t, source)
		stagetest.Expect(t, stagetest.Captions(tl, view), want)
		for _, e := range tl.Entries() {
			f := tl.Frame(e.Last(), stagetest.Window(1024, 640))
			if err := testkit.Legible(f.Picture); err != nil {
				t.Errorf("%q: %v", source, err)
			}
			if c := f.Said.Counters[0]; c.Name == "parts" && c.Value != len(e.Counts.Parts) {
				t.Errorf("%q: the screen has %d parts, and the run %d", source, c.Value, len(e.Counts.Parts))
			}
		}
	}
}
