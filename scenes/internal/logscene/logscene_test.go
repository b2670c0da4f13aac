package logscene_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/quiz"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render"
)

var view = stagetest.Window(1024, 640)

func TestLessonShowsWhatItsNotesPromise(t *testing.T) {
	tl := stagetest.Open(t, "logarithmic")
	stagetest.Expect(t, stagetest.Captions(tl, view),
		"In binary, 11 is 1011", "1011 + 1 = 1100. A build on 4 points", "1100 + 1 = 1101. Nothing carried", "1101 + 1 = 1110. A build on 2 points",
		"6 points lie in the box: 1 + 1 + 2 + 2. The search cost 33 grey nodes in 4 structures",
		"1111 + 1 = 10000. A build on 16 points", "The search cost 17 grey nodes in 1 structure",
		"4 points lie in the box: 6 − 1 − 1.", "101 nodes for 13 points held: 95 for the 16 stored",
		"8 are ghosts and 8 are held. The ghosts do not outnumber", "7 points, or 111 in binary. The 9 deletions")

	built := 0
	for _, e := range stagetest.Play(t, "tree logarithmic\n"+strings.Repeat("insert 1 1\n", 16)).Entries() {
		for _, r := range e.Counts.Rebuilt {
			built += r.Points
		}
	}
	if built != 48 {
		t.Errorf("16 insertions build on %d points, and a note says 48", built)
	}
}

func TestEveryStepCanBeRead(t *testing.T) {
	const rest = "\nstats\nquery 20:70 10:\ninsert 5 5\ninsert 6 6\ndelete id=0\ncount :70 :\nstats\ndelete id=1\ncount : :\nstats"
	for _, source := range []string{
		"tree logarithmic" + rest, "random 1\ntree logarithmic of=kd" + rest, "random 16\ntree logarithmic of=range" + rest,
		"random 63\ntree logarithmic" + rest, "random 100000\ntree logarithmic" + rest,
		"random 7 dims=1\ntree logarithmic\ninsert 4\ndelete id=2\ncount 10:",
	} {
		tl := stagetest.Play(t, source)
		for step := range tl.Len() {
			for i, theme := range render.Themes() {
				v := [...]stage.View{view, stagetest.Window(1440, 810)}[(step+i)%2]
				v.Theme = theme
				f := tl.Frame(step, v)
				err := cmp.Or(testkit.Legible(f.Picture), testkit.Contrasted(f.Picture))
				if active := slices.ContainsFunc(f.Said.Code, func(l stage.CodeLine) bool { return l.Active }); err != nil || !active {
					t.Fatalf("%.30q, step %d in %s: %v; an active line: %v", source, step+1, theme.Name, err, active)
				}
			}
		}
	}
}

func TestAQueryAfterADeleteSaysWhyNot(t *testing.T) {
	const start = "random 9\ntree logarithmic\ndelete id=3\n"
	for rest, refused := range map[string]bool{"query : :": true, "count : :": false, "tree logarithmic\nquery : :": false} {
		l, err := lesson.Parse(strings.NewReader(start+rest), "test.lab")
		if err != nil {
			t.Fatal(err)
		}
		found := 0
		err = catalogue.All.NewMachine(0).Play(l, func(op *run.Op) error { found = op.Count; return nil })
		if refused && (err == nil || !strings.Contains(err.Error(), "ghosts can be subtracted")) || !refused && (err != nil || found != 8) {
			t.Errorf("%q found %d: %v", rest, found, err)
		}
	}
}

func TestQuizAsksAboutCarriesAndGhosts(t *testing.T) {
	tl := stagetest.Play(t, "point 1\npoint 2\npoint 3\ntree logarithmic\nquery 2:\ninsert 4\ndelete 2\ncount 2:\ndelete 1\ndelete 3")
	var got []string
	for _, q := range quiz.Ask(tl, view) {
		got = append(got, q.Solution)
	}
	if want := strings.Fields("2 1 4 1 No 2 2 2 No 1 Yes"); !slices.Equal(got, want) {
		t.Errorf("the answers are %v, want %v", got, want)
	}
}

func TestHoveringSaysWhereAPointIs(t *testing.T) {
	tl, v := stagetest.Play(t, "random 6\ntree logarithmic\ndelete id=4"), view
	v.Hover = stage.Target{Kind: stage.PointTarget, ID: 4}
	stagetest.Expect(t, strings.Join(tl.Frame(tl.Len()-1, v).Tip, "\n"), "stored in the structure on 2 points", "ghost structure on 1 point")
}
