package scenes_test

import (
	"errors"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/trees"
)

func TestAControlCannotTakeAStructurePastTheLimit(t *testing.T) {
	const source = "random 1000 dims=4\ntree range slack=6\ncount : : : :\n"
	l, err := lesson.Parse(strings.NewReader(source), "slack")
	if err != nil {
		t.Fatal(err)
	}
	timeline, err := catalogue.All.NewTimeline(l, run.Setting{Memory: 1 << 20})
	if err != nil {
		t.Fatal(err)
	}
	_, bySlider := timeline.SetTree(0, lesson.Tree{Name: "range", Options: lesson.Options{{Key: "slack", Value: "1"}}})
	_, _, byMenu := timeline.SetRival(1, lesson.Compare{Name: "rt"})
	for _, err := range []error{bySlider, byMenu} {
		if _, large := errors.AsType[*trees.SizeError](err); !large {
			t.Errorf("got %v", err)
		}
	}
	if now := timeline.Lesson(); now.String() != l.String() || timeline.Entries()[1].Count != 1000 {
		t.Errorf("the lesson has become\n%s", now.String())
	}
}
