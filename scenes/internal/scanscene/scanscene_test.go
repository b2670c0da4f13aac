package scanscene_test

import (
	"slices"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render"
)

// shown returns all the words of all steps but the notes, on a small stage.
func shown(t *testing.T, l *lesson.Lesson, err error) string {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	tl, err := catalogue.All.NewTimeline(l, run.Setting{})
	if err != nil {
		t.Fatal(err)
	}
	var words strings.Builder
	for step := range tl.Len() {
		f := tl.Frame(step, stage.View{W: 700, H: 544, Mode: stage.Present, Theme: render.Themes()[0]})
		f.Picture.Shapes = slices.DeleteFunc(f.Picture.Shapes, func(s render.Shape) bool { return s.Rect.Y > f.Layout.Stage.Bottom() })
		if err := testkit.Legible(f.Picture); err != nil {
			t.Fatalf("step %d: %v", step+1, err)
		}
		if tl.Entries()[tl.EntryAt(step)].Kind != run.Note {
			words.WriteString(f.Said.Caption + "\n" + testkit.Words(f.Picture))
		}
	}
	return words.String()
}

func TestLessonsShowWhatTheirNotesSay(t *testing.T) {
	l, err := library.OpenLesson("canonical-subsets")
	stagetest.Expect(t, shown(t, l, err), "1 + 8 + 28 = 37. These points have exactly that many", "6 subsets of the 8 stored",
		"4 subsets of the 15 stored", "The price is 36 subsets", "6 subsets of the 31 stored", "14 subsets of the 16 stored", "The price is 136 subsets")
	l, err = library.OpenLesson("ranges-in-the-plane")
	stagetest.Expect(t, shown(t, l, err), "= 163. These points have 93", "= 2,517. These points have 920")
}

func TestManyPoints(t *testing.T) {
	l, err := lesson.Parse(strings.NewReader("random 32\ntree scan subsets=show\nstats\nquery 10:90 10:90\ninsert 1 1\ndelete id=3\n"+
		"random 49968\nstats\nquery 10:90 10:90\nnearest 5 5\ndelete id=777\ninsert 2 2"), "many.lab")
	stagetest.Expect(t, shown(t, l, err), "4,294,967,296", "50,000 points have too many subsets to list", "That cost 50,000 tests")
}
