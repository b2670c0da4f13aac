package scenes_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render"
)

// TestDatesShowAsDates looks for a count of days in every step of every
// structure, after the points have been taken in and the lesson read again.
func TestDatesShowAsDates(t *testing.T) {
	file := "from,to\n"
	for i := range 9 {
		file += fmt.Sprintf("2023-%02d-11,2024-%02d-20\n", 1+i, 1+i*4%9)
	}
	path := testkit.WriteFile(t, t.TempDir(), "stays.csv", file)
	days := regexp.MustCompile(`\b(19|20)\d{3}\b|\de4`)
	for _, scene := range catalogue.All.Scenes {
		if !scene.Takes(2) || scene.IgnoresPoints {
			continue
		}
		tl := stagetest.Play(t, fmt.Sprintf("%s\ntree %s\n%s\nstats", lesson.Load{Path: path}, scene.Name, stagetest.Question(scene, "2023-02-01:2023-07-15 2024-03-01:2024-12-01")))
		// A click in the window gives bare numbers. A static structure refuses them.
		_, _ = tl.Add(len(tl.Entries())-1, lesson.Line{Statement: lesson.Insert{Coords: []float64{19500, 19800}}})
		if err := tl.TakeInPoints(); err != nil {
			t.Fatal(err)
		}
		saved := new(tl.Lesson()).String()
		if days.MatchString(saved) || !strings.Contains(saved, "point 2023-01-11 2024-01-20") {
			t.Errorf("%s saves as %s", scene.Name, saved)
		}
		tl = stagetest.Play(t, saved)
		var shown strings.Builder
		for step := range tl.Len() {
			for _, s := range tl.Frame(step, stage.View{W: 1440, H: 810, Theme: render.Themes()[0]}).Picture.Shapes {
				if shown.WriteString(s.Text + "\n"); days.MatchString(s.Text) {
					t.Errorf("%s, step %d: %q", scene.Name, step+1, s.Text)
				}
			}
		}
		if !strings.Contains(shown.String(), "\nJul 2023\n") {
			t.Errorf("%s has no tick for July", scene.Name)
		}
	}
}
