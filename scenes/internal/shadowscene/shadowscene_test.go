package shadowscene_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render"
)

// readable checks every step, in each size of window and each theme by turns.
func readable(t *testing.T, source string) {
	t.Helper()
	tl := stagetest.Play(t, source)
	for step := range tl.Len() {
		e, v := tl.Entries()[tl.EntryAt(step)], stagetest.Window(1024, 640)
		if e.Kind == run.Build && step < e.Last()-3 {
			continue // the structure's own steps
		}
		if v.Theme = render.Themes()[step%3]; e.Rival != nil || step%4 == 3 {
			v.W, v.H = 1440, 810
		}
		f := tl.Frame(step, v)
		if err := cmp.Or(testkit.Legible(f.Picture), testkit.Contrasted(f.Picture)); err != nil {
			t.Fatalf("step %d of\n%s\n%v", step+1, source, err)
		}
		if e.Kind != run.Compare && !slices.ContainsFunc(f.Said.Code, func(l stage.CodeLine) bool { return l.Active }) {
			t.Fatalf("step %d of\n%s\nhas no active line", step+1, source)
		}
	}
}

func TestEveryStepIsReadable(t *testing.T) {
	const points = "insert 50 50 \"a label of more than sixteen bytes\"\ninsert 7 7\ncrash\ndelete id=0\ndelete 7 7\ncrash\ncount 0:9 0:9\n"
	for _, m := range []string{"blocks", "blocks b=4 block=64", "copy", "checkpoint every=2", "changes", "worstcase"} {
		for _, n := range []string{"", "random 16\n", "random 400\n"} {
			readable(t, n+"tree range\nshadow "+m+"\n"+points)
		}
		readable(t, "shadow "+m+"\ncrash\nstats\n")
		readable(t, "random 1 dims=1\ntree range shadow="+m+"\ndelete id=0\ncrash\ninsert 4\nstats\npoint 5\ncrash\n")
		readable(t, "random 9 dims=3\ntree range shadow="+m+"\ncompare range shadow=worstcase\ninsert 4 4 4\ncrash\n")
	}
	for _, n := range []int{1, 16, 400} {
		readable(t, fmt.Sprintf("random %d\ntree reduced\nshadow copy\n%s", n, points))
		for _, m := range []string{"checkpoint", "changes", "worstcase steps=brief"} {
			readable(t, fmt.Sprintf("tree unionfind n=%d\nshadow %s\nunion 0 0\ncrash\nunion 0 %d\ncrash\nfind 0\n", n, m, n-1))
		}
	}
}

func TestAnEditBeforeALaterShadowStartsAgain(t *testing.T) {
	tl := stagetest.Play(t, "random 40\ntree range\nshadow copy\ninsert 1 1\nshadow copy block=256\ninsert 2 2\n")
	if !tl.Entries()[2].World.Stale() {
		t.Error("an edit could go on with the first shadow, which has lost its watch")
	}
}

func TestTheLessonsNumbers(t *testing.T) {
	for name, want := range map[string][]string{
		"crash": {"insert 1 1024", "insert 2 1536", "delete 2 1536", "crash 1 4096", "insert 4 2816", "crash 1 4864", "insert 2 3072", "crash 1 31744"},
		"logs": {
			"insert 1 512", "insert 1 512", "delete 1 512", "crash 1 7680", "insert 1 6656",
			"insert 1 512, 2 1024", "insert 1 512, 2 1024", "insert 1 512, 2 1024", "insert 1 512, 2 1024", "insert 1 1536, 2 1024", "crash 1 1536, 3 5120",
			"union 1 512", "union 1 512", "union 1 512", "crash 1 3072",
		},
	} {
		var got []string
		for _, e := range stagetest.Open(t, name).Entries() {
			if lesson.IsUpdate(e.Line.Statement) {
				cost := fmt.Sprint(e.Kind, " ", e.Second.Seeks, " ", e.Second.Bytes)
				if e.Rival != nil {
					cost += fmt.Sprint(", ", e.Rival.Second.Seeks, " ", e.Rival.Second.Bytes)
				}
				got = append(got, cost)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s costs\n%q, and its notes were written for\n%q", name, got, want)
		}
	}
	v := stagetest.Window(1440, 810)
	stagetest.Expect(t, stagetest.Captions(stagetest.Open(t, "crash"), v), "just the 14 points", "now has b = 4 points. So it splits",
		"the file's last block moves into it", "Nothing was sorted", "Its point, Bergen (44, 36), is in the box", "has changed 2 parts")
	stagetest.Expect(t, stagetest.Captions(stagetest.Open(t, "logs"), v), "the tree of 3 updates ago", "update 4 of 4, so a new copy", "update 5 of 5, so a new copy")
}
