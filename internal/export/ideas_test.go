package export_test

import (
	"fmt"
	"html"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/stage"
)

// inThrees makes an idea of each three steps of a script.
type inThrees struct{ stage.Script }

func (s inThrees) Ideas() (ends []int) {
	for last := 2; last < s.Len()-1; last += 3 {
		ends = append(ends, last)
	}
	return append(ends, s.Len()-1)
}

func (s inThrees) Draw(c *stage.Canvas, step int) stage.Narration {
	said := s.Script.Draw(c, step)
	if said.Summary = ""; slices.Contains(s.Ideas(), step) {
		said.Summary = fmt.Sprintf("Up to step %d.", step+1)
	}
	return said
}

func TestAnIdeaIsItsLastStepWithItsSummary(t *testing.T) {
	j := whole(t, "random 16\ntree range")
	side := j.Timeline.Entries()[0].Sides[0]
	if side.Script = (inThrees{side.Script}); side.Script.Len() < 10 {
		t.Fatalf("the build has only %d steps", side.Script.Len())
	}
	j.First, j.Last, j.View.ByIdeas = 4, 6, true // in the second idea, and in the third
	if first, last := j.Numbers(); first != 2 || last != 3 || j.Steps() != 2 {
		t.Fatalf("%d pictures, of ideas %d to %d", j.Steps(), first, last)
	}
	page := string(read(t, write(t, j, "a.html")[0]))
	for i, file := range write(t, j, "a.svg") {
		summary := fmt.Sprintf("Up to step %d.", 6+3*i)
		if name := filepath.Base(file); name != fmt.Sprintf("a-%d.svg", 2+i) || !strings.Contains(string(read(t, file)), summary) {
			t.Errorf("picture %d is %s, which should say %q", i, name, summary)
		}
		if want := fmt.Sprintf(`<a href="#%d">%s</a>`, 2+i, html.EscapeString(summary)); !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	if caption, summary := j.Timeline.Captions(4, j.View); caption == "" || summary != "" {
		t.Errorf("inside an idea the caption is %q, and the summary %q", caption, summary)
	}
	if caption, summary := j.Timeline.Captions(5, j.View); caption == summary || summary != "Up to step 6." {
		t.Errorf("at its end the caption is %q, and the summary %q", caption, summary)
	}
}
