package e2e

import (
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/export"
	"rangelab/internal/library"
	"rangelab/internal/link"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/testkit"
	"rangelab/render"
)

// TestLinkOnTheDesktop opens a link to a site that is not there.
func TestLinkOnTheDesktop(t *testing.T) {
	d := newDesktop(t)
	d.open(rangelab(t, "share", "query-2d", "--site", "https://example.invalid/", "--step", "20"))
	model, err := catalogue.All.Open(library.Request{Name: "query-2d"}, run.Setting{})
	if err != nil {
		t.Fatal(err)
	}
	d.moveTo(render.Pt(5, 5))
	d.shows("the link's step", model.Frame(19, stage.View{W: export.Width, H: export.Height, Theme: render.Themes()[0], Mode: stage.Window}))
}

func TestShareKeepsTheLessonsView(t *testing.T) {
	path := testkit.WriteFile(t, t.TempDir(), "near.lab", "random 9 dims=3\nview 10:30 : : plot=1,3\n")
	shared, err := link.Decode(rangelab(t, "share", path, "--site", "https://example.org/"))
	if err != nil || shared.Plot != [2]int{0, 2} || shared.Zoom[0].Max != 30 {
		t.Errorf("got %+v, %v", shared, err)
	}
}
