package scenes_test

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/textfile"
	"rangelab/trees"
)

func repeated(t *testing.T, start, lines string, times int) *lesson.Lesson {
	t.Helper()
	l, err := lesson.Parse(strings.NewReader(start+"\n"+strings.Repeat(lines+"\n", times)), "long")
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func liveHeap() int64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}

func TestATimelineKeepsNoMoreThanTheLimit(t *testing.T) {
	const limit = 64 << 20
	for _, c := range []struct {
		start, lines string
		times        int // several times too many
	}{
		{"random 3", "tree range", 4000},
		{"random 3", "tree rt\ncompare pst\ncompare range", 1000},
		{"random 2000\ntree scan\ncompare layered", "insert 1 1", 2000},
		{"random 100000 dims=8", "tree scan\ninsert 1 2 3 4 5 6 7 8", 50},
		{"random 20000 dims=8\ntree kd bucket=100000", "insert 1 2 3 4 5 6 7 8", 300},
		{"random 3\ntree range alpha=1e-9", "insert 100 100", 200},
		{"random 5000\ntree range slack=99", "count 1:99 1:99", 2000},
	} {
		l := repeated(t, c.start, c.lines, c.times)
		whole := l.Lines
		before := liveHeap()
		_, err := catalogue.All.NewTimeline(l, run.Setting{Memory: limit})
		refused, placed := errors.AsType[*textfile.Error](err)
		if _, large := errors.AsType[*trees.SizeError](err); !placed || !large || !strings.Contains(err.Error(), "stepping back") || !strings.HasSuffix(err.Error(), "--memory") {
			t.Fatalf("%q: got %v", c.lines, err)
		}
		l.Lines = whole[:refused.Line-1]
		timeline, err := catalogue.All.NewTimeline(l, run.Setting{Memory: limit})
		if err != nil {
			t.Fatal(err)
		}
		if took := liveHeap() - before; took < limit/2 || took > 3*limit/2 {
			t.Errorf("%q: the longest timeline takes %d MiB", c.lines, took>>20)
		}
		steps := timeline.Len()
		if err := timeline.SetLines(whole); err == nil || timeline.Len() != steps {
			t.Errorf("%q: an edit past the limit gives %v, and %d steps for %d", c.lines, err, timeline.Len(), steps)
		}
		// What an edit drops no longer counts.
		if err := errors.Join(timeline.SetLines(whole[:len(l.Lines)/2]), timeline.SetLines(l.Lines)); err != nil {
			t.Errorf("%q: %v", c.lines, err)
		}
	}
}

func TestPlayingKeepsNoPastButCountsOperations(t *testing.T) {
	ignore := func(*run.Op) error { return nil }
	if err := catalogue.All.NewMachine(1000).Play(repeated(t, "random 3", "tree range", 4000), ignore); err != nil {
		t.Error(err)
	}
	m, stats := catalogue.All.NewMachine(0), lesson.Line{Statement: lesson.Stats{}}
	for range lesson.MaxOperations {
		if _, err := m.Do(stats); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := m.Do(stats); err == nil || !strings.Contains(err.Error(), "1,000,000 operations") {
		t.Errorf("one operation too many gives %v", err)
	}
}
