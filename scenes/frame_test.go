package scenes_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/stage"
	"rangelab/internal/testkit"
	"rangelab/render"
)

const framed = "title Framed\nrandom 9\ntree scan\nnote Begin.\nquery 20:80 20:80\n"

func TestAPresentationLeavesTheStageItsRoomAndCanBeReadFromTheBack(t *testing.T) {
	const pixelsPerUnit = 1920.0 / 1440
	tl, v := timeline(t, framed), view(1440, 810, stage.Present)
	v.Panel = true
	for step := range tl.Len() {
		f := tl.Frame(step, v)
		if s := f.Layout.Stage; s.W != 1440 || s.H != 690 {
			t.Fatalf("step %d has a stage of %v×%v", step+1, s.W, s.H)
		}
		for _, s := range f.Picture.Shapes {
			if s.Text != "" && !f.Layout.Stage.Contains(s.Anchor()) && s.Type.Size*pixelsPerUnit < 22 {
				t.Errorf("step %d has %q in %.1f pixels", step+1, s.Text, s.Type.Size*pixelsPerUnit)
			}
		}
	}
}

func TestTheFrameFollowsItsShape(t *testing.T) {
	tl := timeline(t, framed)
	for _, size := range []render.Point{{X: 1440, Y: 810}, {X: 1080, Y: 810}, {X: 810, Y: 1440}} {
		for _, panel := range []bool{false, true} {
			v := view(size.X, size.Y, stage.Export)
			v.Panel = panel
			f := checkStep(t, tl, tl.Len()-1, v)
			l, words := f.Layout, testkit.Words(f.Picture)
			if !strings.Contains(words, "Framed") || !strings.Contains(words, "found") || strings.Contains(words, "Outline") != panel {
				t.Errorf("%v, panel %v: the frame says\n%s", size, panel, words)
			}
			if beside := panel && size.X > size.Y; (l.Stage.W < size.X) != beside || l.Stage.H < size.Y/2 || l.Stage.Overlaps(l.Side) {
				t.Errorf("%v, panel %v: the layout is %+v", size, panel, l)
			}
		}
	}
}

func TestTheOutlineHasWholeNotesAndScrollsToBothEnds(t *testing.T) {
	note := func(i int) string {
		return fmt.Sprintf("Note %d is so long that it needs more than one line of the outline, to its very end.", i)
	}
	source := "point 1\ntree scan\n"
	for i := range 60 {
		source += fmt.Sprintf("note %q\n", note(i))
	}
	tl, v := timeline(t, source), view(1440, 810, stage.Window)
	v.Panel = true
	for scroll, want := range map[int]string{0: note(31), -1000: "build scan", 1000: note(59)} {
		v.OutlineTop = scroll
		f := tl.Frame(tl.Len()-30, v)
		outline := *f.Picture
		outline.Shapes = slices.DeleteFunc(outline.Shapes, func(s render.Shape) bool { return !f.Layout.Outline.Contains(s.Anchor()) })
		words := strings.ReplaceAll(testkit.Words(&outline), "\n", " ")
		if scroll == 0 && !strings.Contains(words, " of 61 Note ") {
			t.Errorf("the outline starts in the middle of a note: %s", words)
		}
		if !strings.Contains(words, want) || max(f.OutlineTop, -f.OutlineTop) > 200 {
			t.Errorf("scrolled by %d, of which it took %d, the outline says %s", scroll, f.OutlineTop, words)
		}
	}
}
