package quiz

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/library"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render"
	"rangelab/trees"
)

var view = stage.View{W: 1024, H: 640, Theme: render.Themes()[0], Mode: stage.Quiz}

func exercise(t *testing.T, like stage.Timeline, seed uint64) stage.Timeline {
	t.Helper()
	l, err := Exercise(like, seed)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	return stagetest.Play(t, l.String())
}

// worked has the points whose answers can be worked out on a board.
func worked(dims int) (source string) {
	ys := strings.Fields("61 14 83 40 72 27 55 92 8 47 66 33 78 20")
	for i, x := range strings.Fields("3 10 19 23 30 37 49 59 62 70 80 89 93 97") {
		source += "point " + strings.Join([]string{x, ys[i]}[:dims], " ") + "\n"
	}
	return source
}

func asking(t *testing.T, all []Question, words string) *Question {
	t.Helper()
	i := slices.IndexFunc(all, func(q Question) bool { return strings.Contains(q.Prompt+q.Written, words) })
	if i < 0 {
		t.Fatalf("no question has %q", words)
	}
	return &all[i]
}

func named(q *Question, names ...string) (a Answer) {
	for v, name := range q.names {
		if _, inMain := q.wrong[v]; inMain && slices.Contains(names, name) {
			a.Nodes = append(a.Nodes, v)
		}
	}
	return a
}

func TestWorkedAnswersAndReasons(t *testing.T) {
	all := Ask(stagetest.Play(t, worked(1)+"query 25:90\ninsert 98\ninsert 99\ninsert 100\ninsert 101"), view)
	for words, want := range map[string]string{
		"split node": "Node 49", "low end of [25, 90]": "Right", "are grey in the end": "9",
		"canonical subsets": "Leaf 30, leaf 37, leaf 49, node 62 and leaf 89", "is rebuilt": "None",
	} {
		if got := asking(t, all, words).Solution; got != want {
			t.Errorf("%s: got %q, want %q", words, got, want)
		}
	}
	if last := all[len(all)-1]; last.Solution != "Node 97" || !strings.Contains(last.Reason, "1 of its 5 leaves") {
		t.Errorf("the insertion of 101 has the answer %q, because %q", last.Solution, last.Reason)
	}
	for _, c := range []struct{ words, pick, want string }{
		{"split node", "node 23", "Node 23 is too low"},
		{"canonical subsets", "node 59", "so is all under node 62"},
		{"canonical subsets", "node 23", "is on a search path"},
		{"canonical subsets", "leaf 93", "ends a search, but is out of range"},
		{"canonical subsets", "node 10", "outside the two paths"},
		{"canonical subsets", "node 62", "You left out leaf 30, leaf 37, leaf 49 and leaf 89."},
		{"is rebuilt", "node 49", "has 7 on the left and 8 on the right"},
		{"is rebuilt", "node 10", "off the search path"},
	} {
		q := asking(t, all, c.words)
		if right, faults := q.Check(named(q, c.pick)); right || !strings.Contains(strings.Join(faults, " "), c.want) {
			t.Errorf("%s, answered %s: %v %q, want %q", c.words, c.pick, right, faults, c.want)
		}
	}
}

func TestPaperAsksForTheCountOnTheScreen(t *testing.T) {
	all := questions(stagetest.Play(t, worked(2)+"query 15:90 25:75"), view, func(stage.Entry) bool { return true })
	if got := asking(t, all, "in all trees together").Solution; got != "20" {
		t.Errorf("the grey count is %s, want 20", got)
	}
	if got := asking(t, all, "How many points").Solution; got != "7" {
		t.Errorf("the box holds %s, want 7", got)
	}
}

// checkQuiz holds each question against the pictures that it is asked and answered on.
func checkQuiz(t *testing.T, tl stage.Timeline) []Question {
	t.Helper()
	all, step := Ask(tl, view), 0
	for i := range all {
		q := &all[i]
		if q.Step < step || q.Reveal < q.Step || tl.EntryAt(q.Step) != q.Entry || q.Reason == "" {
			t.Fatalf("%q is asked at %d, after %d, and answered at %d with %q", q.Prompt, q.Step, step, q.Reveal, q.Reason)
		}
		step = q.Reveal
		wrong := Answer{Number: q.Right.Number + 1, Nodes: append(slices.Clone(q.Right.Nodes), -1)}
		isRight, _ := q.Check(q.Right)
		if passes, _ := q.Check(wrong); !isRight || passes {
			t.Errorf("%q takes its answer: %v, and another: %v", q.Prompt, isRight, passes)
		}
		v := view
		v.HideTables = q.Tables
		before := tl.Frame(q.Step, v)
		for _, node := range q.Right.Nodes {
			if before.Main().Node(node) == nil {
				t.Errorf("%q: the answer %s cannot be clicked", q.Prompt, q.Solution)
			}
		}
		words := testkit.Words(before.Picture)
		for asked, giveaway := range map[string]string{"split node": "\nsplit node\n", "is rebuilt": "below α", "canonical subsets": "\nA\n"} {
			if strings.Contains(q.Prompt, asked) && strings.Contains(words, giveaway) {
				t.Errorf("%q is asked with %q on the screen", q.Prompt, giveaway)
			}
		}
		if e := tl.Entries()[q.Entry]; strings.Contains(q.Prompt, "grey count") {
			want := stage.Counter{Name: "grey", Value: q.Right.Number, Shade: stage.Grey}
			if shown := tl.Frame(e.Last(), v).Said.Counters; !slices.Contains(shown, want) {
				t.Errorf("%q has the answer %s, and the screen ends with %+v", q.Prompt, q.Solution, shown)
			}
		}
	}
	return all
}

func checkPages(t *testing.T, tl stage.Timeline) {
	t.Helper()
	for _, key := range []bool{false, true} {
		pages, err := Worksheet(tl, render.ThemeNamed("print"), key)
		if err != nil {
			t.Fatal(err)
		}
		for i, p := range pages {
			if err := testkit.Legible(p); err != nil {
				t.Errorf("%s, page %d: %v", tl.Title(), i+1, err)
			}
			marked := slices.ContainsFunc(p.Shapes, func(s render.Shape) bool {
				return strings.HasPrefix(s.Key.Name, "path") || strings.HasPrefix(s.Key.Name, "band") || s.Text == "Answers"
			})
			if marked != key {
				t.Errorf("%s, page %d: marked is %v, and key %v", tl.Title(), i+1, marked, key)
			}
		}
	}
}

func TestEveryStructureHasExercises(t *testing.T) {
	for _, scene := range catalogue.All.Scenes {
		for dims := 1; dims <= 3; dims++ {
			if !scene.Takes(dims) {
				continue
			}
			source := fmt.Sprintf("random 9 dims=%d\ntree %s\n%s", dims, scene.Name, stagetest.Question(scene, strings.Repeat(" :60", dims)))
			like := stagetest.Play(t, source)
			if _, dynamic := like.Entries()[0].World.Index.(trees.Dynamic); dynamic {
				like = stagetest.Play(t, source+"\ninsert"+strings.Repeat(" 1", dims)+"\ndelete id=0")
			}
			for seed := range uint64(8) {
				tl := exercise(t, like, seed)
				if all := checkQuiz(t, tl); len(all) == 0 {
					t.Errorf("%s on %d coordinates has no question with seed %d", scene.Name, dims, seed)
				}
				checkPages(t, tl)
			}
		}
	}
}

func TestEveryLessonCanBePractised(t *testing.T) {
	lessons, err := library.Builtins()
	if err != nil {
		t.Fatal(err)
	}
	asked := 0
	for _, l := range lessons {
		if l.Name == "million" {
			continue // slow to build, and its exercise is that of rivals
		}
		t.Run(l.Name, func(t *testing.T) {
			tl := stagetest.Play(t, l.String())
			asked += len(checkQuiz(t, tl))
			fresh := exercise(t, tl, 1)
			if len(checkQuiz(t, fresh)) == 0 {
				t.Error("its exercise has no question")
			}
			checkPages(t, fresh)
		})
	}
	if asked < 100 {
		t.Errorf("all lessons together have only %d questions", asked)
	}
}

func TestSeedDecidesTheExercise(t *testing.T) {
	like := stagetest.Play(t, "title Line\npoint 1\nquery :\ninsert 2")
	source := func(like stage.Timeline, seed uint64) string {
		l := exercise(t, like, seed).Lesson()
		return strings.ReplaceAll(strings.ReplaceAll(l.String(), "\npoint", ""), "\n", "; ")
	}
	// A sheet that was handed out must still match its key in a later release.
	const want = `rangelab 1; title "Exercise 7: Line" 82 14 32 68 26 91 59 49 42 20 3 70 93; tree range; query 41:87; insert 21  # no quiz; insert 22; insert 23; `
	if got := source(like, 7); got != want {
		t.Errorf("exercise 7 is\n%s\nwant\n%s", got, want)
	}
	if source(like, 8) == want || source(exercise(t, like, 1), 7) != want {
		t.Error("an exercise depends on more, or less, than its lesson's topics and its seed")
	}
}

func TestWorksheetSaysWhyItHasNothingToAsk(t *testing.T) {
	for _, source := range []string{"", "random 100\nquery : :", "random 9\nquery : :  " + Unasked} {
		if _, err := Worksheet(stagetest.Play(t, source), view.Theme, false); err == nil || !strings.Contains(err.Error(), "a seed gives") {
			t.Errorf("%q: got %v", source, err)
		}
	}
}
