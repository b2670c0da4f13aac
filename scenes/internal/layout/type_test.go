package layout_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render"
	"rangelab/trees/trace"
)

var projector = stage.View{W: 1440, H: 810, Mode: stage.Present, Theme: render.Themes()[0]}

// smallest returns, in pixels at 1920 by 1080, the least size of a node's label and of any text on stage.
func smallest(f *stage.Frame) (label, text float64) {
	label, text = math.Inf(1), math.Inf(1)
	for _, s := range f.Picture.Shapes {
		if s.Kind != render.KindText || s.Group == nil {
			continue
		}
		pixels := s.Type.Size * 1920 / f.Picture.W
		if text = min(text, pixels); strings.HasPrefix(s.Group.Class, "node") && s.Key.Part == 1 {
			label = min(label, pixels)
		}
	}
	return label, text
}

func rebuildsMost(e run.Event) bool { return e.Kind == trace.Gather && e.Dim == 0 && e.Size > 8 }

func TestTheBackRowCanReadSixteenPoints(t *testing.T) {
	for i, tree := range structures {
		for k, size := range [][2]int{{5, 2}, {12, 2}, {16, 2}, {16, 2}, {16, 2}, {16, 1}, {12, 3}} {
			source := seeded(uint64(60*i+3*k), tree, size[0], size[1])
			tl := stagetest.Play(t, source)
			for _, e := range tl.Entries() {
				if e.Kind == run.Insert && e.Counts.Entered > 4 || slices.ContainsFunc(e.Events, rebuildsMost) {
					continue // so many trees, with nothing folded, may need smaller type
				}
				for step := e.Last(); step >= e.First; step -= 3 {
					if label, text := smallest(tl.Frame(step, projector)); label < 28 || text < 22 {
						t.Errorf("%s\nstep %d (%s): a label has %.1f pixels, and a text %.1f", source, step+1, e.Summary(), label, text)
						break
					}
				}
			}
		}
	}
}

// labels returns what is written in each leaf of the main tree, from left to right.
func labels(f *stage.Frame) (all []string) {
	leaves := slices.DeleteFunc(slices.Clone(f.Picture.Shapes), func(s render.Shape) bool { return s.Key.Name != "main leaf" || s.Key.Part != 0 })
	slices.SortFunc(leaves, func(a, b render.Shape) int { return int(a.Rect.X - b.Rect.X) })
	for _, leaf := range leaves {
		all = append(all, strings.Join(texts(f.Picture, leaf.Group), "/"))
	}
	return all
}

func TestKeysLookDifferent(t *testing.T) {
	for _, c := range []struct{ points, want, note string }{
		{"4, 10, 1.25", "1.25 4 10", ""},
		{"-73.9633, -73.9626, -73.9641, -73.9589", "…641 …633 …626 …589", "x: … stands for −73.9"},
		{"1e-300, 3e-300, -2e-300", "−2 1 3", "x: in units of 1e−300"},
		{"1000001, 1000002, 1000009", "…1 …2 …9", "x: … stands for 100000"},
		{"2500000, 37400000, 8000000", "2.5 8 37.4", "x: in units of 1e6"},
		{"0.123456, 0.123457, 90.555555555", "0.123456 0.123457 90.555555", "keys are cut short"},
		{"1, 1.0000000000000002, 100", "1 1.0000000000000002 100", ""},
		{"50 7, 50 3, 20 9, 50 7", "20 50/3 50/7 #0 50/7 #3", "what breaks the tie"},
		{"2024-03-01, 2024-03-02, 2024-11-30", "1 Mar 2 Mar 30 Nov", ""},
	} {
		tl := stagetest.Play(t, "point "+strings.ReplaceAll(c.points, ", ", "\npoint ")+"\ntree range")
		f := tl.Frame(tl.Len()-1, projector)
		if got := strings.Join(labels(f), " "); got != c.want {
			t.Errorf("the leaves of %s read %q, want %q", c.points, got, c.want)
		}
		stagetest.Expect(t, testkit.Words(f.Picture), c.note)
	}
}

func TestAKeyDoesNotLookLikeABound(t *testing.T) {
	tl := stagetest.Play(t, "point 15.000412345\npoint 50.123456\npoint 90.987654\nquery 15:60")
	if got := labels(tl.Frame(tl.Len()-1, projector))[0]; got != "15.0004" {
		t.Errorf("the leaf just above the bound 15 reads %q", got)
	}
}

func TestTheWidestTickIsWritten(t *testing.T) {
	tl := stagetest.Play(t, "point 4 0\npoint 10 100\npoint 60 40\nquery 5:70 25:75")
	if !slices.ContainsFunc(tl.Frame(tl.Len()-1, projector).Picture.Shapes, func(s render.Shape) bool {
		return s.Key.Name == "tick 100" && s.Text == "100"
	}) {
		t.Error("the y axis ends at 100, and does not say so")
	}
}
