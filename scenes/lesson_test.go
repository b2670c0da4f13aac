package scenes_test

import (
	"errors"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"rangelab/geom/pointfile"
	"rangelab/internal/catalogue"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render/svg"
	"rangelab/scenes"
	"rangelab/trees"
)

func readLesson(t *testing.T, source string) *scenes.Lesson {
	t.Helper()
	l, err := scenes.Read(strings.NewReader(source), "a.lab", scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// wordsAt returns the words of a step's picture, with no spaces, since lines may break anywhere.
func wordsAt(t *testing.T, l *scenes.Lesson, step int, v scenes.View) string {
	t.Helper()
	p, err := l.Picture(step, v)
	if err != nil {
		t.Fatal(err)
	}
	return unspaced(testkit.Words(p))
}

func unspaced(s string) string { return strings.Join(strings.Fields(s), "") }

func TestALessonsIdeasCoverItsSteps(t *testing.T) {
	l := readLesson(t, "random 16\ntree range\nquery 20:80 20:80")
	var steps []scenes.Step
	for i, step := range l.Steps() {
		if !strings.Contains(wordsAt(t, l, i, scenes.View{}), unspaced(step.Caption)) || step.Caption == "" {
			t.Errorf("step %d does not show %q", i, step.Caption)
		}
		steps = append(steps, step)
	}
	next := 0
	for i, idea := range l.Ideas() {
		if idea.First != next || steps[idea.First].Idea != i || steps[idea.Last].Idea != i {
			t.Errorf("idea %d is %+v, and should start at step %d", i, idea, next)
		}
		if !strings.Contains(wordsAt(t, l, idea.Last, scenes.View{ByIdeas: true}), unspaced(idea.Summary)) || idea.Summary == "" {
			t.Errorf("idea %d does not show %q", i, idea.Summary)
		}
		next = idea.Last + 1
	}
	if next != l.Len() || len(steps) != l.Len() {
		t.Errorf("of %d steps, the ideas cover %d and Steps gives %d", l.Len(), next, len(steps))
	}
}

func TestPanelsChooseWhatSurroundsTheStage(t *testing.T) {
	l := readLesson(t, "title Mine\nrandom 8\nnote Early\nquery 20:80 20:80")
	for panels, want := range map[scenes.Panels][2]bool{scenes.NoPanels: {}, scenes.CountsPanel: {true}, scenes.AllPanels: {true, true}} {
		shown := wordsAt(t, l, l.Len()-1, scenes.View{Panels: panels})
		if got := [2]bool{strings.Contains(shown, "Mine"), strings.Contains(shown, "Early")}; got != want {
			t.Errorf("panels %d: the title and the outline show as %v, want %v", panels, got, want)
		}
	}
}

func TestOptionsReachTheLesson(t *testing.T) {
	dir := t.TempDir()
	file := testkit.WriteFile(t, dir, "p.csv", "x,y,depth\n1,2,3\n4,5,6\n7,8,\n")
	l, err := scenes.Open(file, scenes.Options{Tree: "kd", Points: pointfile.Options{Columns: []string{"x", "depth"}}})
	if err != nil {
		t.Fatal(err)
	}
	if shown := wordsAt(t, l, l.Len()-1, scenes.View{Panels: scenes.AllPanels}); !strings.Contains(shown, "depth") || !strings.Contains(shown, "kd") || len(l.Notices()) == 0 {
		t.Errorf("the notices are %q, and the picture says %s", l.Notices(), shown)
	}
	if _, err := scenes.Read(strings.NewReader("load p.csv"), filepath.Join(dir, "a.lab"), scenes.Options{}); err != nil {
		t.Errorf("beside its point file: %v", err)
	}
	if _, err := scenes.Read(strings.NewReader("random 8"), "a.lab", scenes.Options{Tree: "kd"}); err == nil {
		t.Error("a lesson takes an option for point files")
	}
	const large = "random 50000\ntree range"
	if _, err := scenes.Read(strings.NewReader(large), "a.lab", scenes.Options{Memory: 2 << 20}); err == nil {
		t.Error("the limit on memory is ignored")
	}
	if _, err := scenes.Read(strings.NewReader(large), "a.lab", scenes.Options{Progress: func(float64) bool { return false }}); !errors.Is(err, trees.ErrCancelled) {
		t.Errorf("a cancelled lesson gives %v", err)
	}
}

func TestPictureRefusesWhatItCannotDraw(t *testing.T) {
	l := readLesson(t, "random 8")
	for _, c := range []struct {
		step int
		view scenes.View
	}{{step: -1}, {step: l.Len()}, {view: scenes.View{W: 1023}}, {view: scenes.View{H: math.NaN()}}, {view: scenes.View{H: math.Inf(1)}}} {
		if _, err := l.Picture(c.step, c.view); err == nil {
			t.Errorf("%+v is drawn", c)
		}
	}
}

func TestEveryStructureIsDrawnAtTheLimitsOfAView(t *testing.T) {
	for _, s := range catalogue.All.Scenes {
		points, box := "random 12 dims=1", "20:80"
		if s.Takes(2) {
			points, box = "random 12", "20:80 20:80"
		}
		l := readLesson(t, points+"\ntree "+s.Name+"\n"+stagetest.Question(s, box))
		for _, v := range []scenes.View{{W: 1024, H: 640, Panels: scenes.AllPanels}, {W: 1024, H: 4000}, {W: 4000, H: 640}} {
			if wordsAt(t, l, l.Len()-1, v) == "" {
				t.Errorf("%s shows no words in %+v", s.Name, v)
			}
		}
	}
}

// TestEachItemIsOneGroup fails if a shape from outside is drawn between two of an item's own.
func TestEachItemIsOneGroup(t *testing.T) {
	for _, stage := range []string{"random 16\ntree range", "random 300\ntree range", "random 16\ntree kd", "random 16\ncompare kd"} {
		l := readLesson(t, stage+"\nquery 20:80 20:80\ninsert 50 50")
		for _, idea := range l.Ideas() {
			p, err := l.Picture(idea.Last, scenes.View{})
			if err != nil {
				t.Fatal(err)
			}
			var file strings.Builder
			if err := svg.Write(&file, p); err != nil {
				t.Fatal(err)
			}
			if stages, split := strings.Count(file.String(), `<g class="stage"`), strings.Count(file.String(), `<g class="continued"`); stages != 1 || split > 0 {
				t.Fatalf("%q: step %d has %d stages, and %d items that are interrupted", stage, idea.Last, stages, split)
			}
		}
	}
}
