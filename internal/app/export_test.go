package app

import (
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
)

// exportAs makes some choices in the dialog, and types a path into the chooser.
func (u *user) exportAs(path string, choices ...string) {
	u.press("ctrl+e")
	for _, label := range choices {
		u.clickOn(label)
	}
	u.press(widget.Enter)
	u.write(path)
	u.press(widget.Enter)
}

func TestExportShowsWhatTheUserSees(t *testing.T) {
	u, path := open(t, plane), filepath.Join(t.TempDir(), "view")
	u.at = u.inPlane(50, 50)
	u.do(widget.Input{Wheel: 6})
	u.rest()
	zoomed := u.player.frame.Plane.X.Span
	u.exportAs(path, "SVG", "Stage only", "dark")
	u.sees("Exported ")
	file, err := os.ReadFile(path + ".svg")
	if err != nil || zoomed.Contains(0) {
		t.Fatalf("the plane shows %v: %v", zoomed, err)
	}
	for word, want := range map[string]bool{">50<": true, ">100<": false, ">Fourteen points<": false, `fill="#ffffff"/>`: false} {
		if strings.Contains(string(file), word) != want {
			t.Errorf("whether the file holds %s should be %v", word, want)
		}
	}
}

func TestExportRemembersAndAsksBeforeItReplaces(t *testing.T) {
	dir := t.TempDir()
	u := open(t, testkit.WriteFile(t, dir, "two.lab", "point 1 2\nnote \"a\"\nnote \"b\""))
	old := testkit.WriteFile(t, dir, "s-2.png", "old")
	u.exportAs("s", "Whole lesson", "1440×810")
	u.sees("replace 1 file, from s-2.png")
	u.press(widget.Escape)
	if files, _ := filepath.Glob(filepath.Join(dir, "s*")); len(files) != 1 {
		t.Fatalf("after Esc there are %v", files)
	}

	u.exportAs("s")
	u.press(widget.Enter)
	f, err := os.Open(old)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	size, err := png.DecodeConfig(f)
	if files, _ := filepath.Glob(filepath.Join(dir, "s*")); err != nil || size.Width != 1440 || len(files) != u.doc.Timeline.Ideas() {
		t.Errorf("the files are %v, %d pixels wide: %v", files, size.Width, err)
	}
}

func TestExportOfAnOperation(t *testing.T) {
	u, path := open(t, plane), filepath.Join(t.TempDir(), "query.html")
	u.press(widget.Right)
	u.isAt("query 15:90 25:75")
	u.exportAs(path, "HTML", "This operation")
	e := u.player.entry()
	if page, err := os.ReadFile(path); err != nil || strings.Count(string(page), "<li ") != e.Ideas() || !strings.Contains(string(page), "<h2>query 15:90") {
		t.Errorf("the page is not of the query's steps: %v", err)
	}
}

func TestExportCanFailOrBeCancelled(t *testing.T) {
	u, dir := open(t, "cities"), t.TempDir()
	u.exportAs(filepath.Join(dir, "a.bmp"))
	u.sees("the name must end in")
	u.press(widget.Escape)
	u.exportAs(filepath.Join(dir, "missing", "a"))
	u.sees("no such file or directory")

	u.hasty = true
	u.exportAs(filepath.Join(dir, "a"), "GIF", "Whole lesson")
	u.do(widget.Input{})
	u.sees("% done")
	u.hasty = false
	u.press(widget.Escape)
	u.sees("Cancelled")
	if files, _ := os.ReadDir(dir); len(files) > 0 {
		t.Errorf("left behind: %v", files)
	}
}

func TestExportDialogFitsAndNamesLimits(t *testing.T) {
	u := open(t, testkit.WriteFile(t, t.TempDir(), "long.lab", "random 16\n"+strings.Repeat("query 10:90 10:90\n", 300)))
	u.w, u.h = leastWidth, leastHeight
	u.press("ctrl+e")
	for _, label := range []string{"TikZ", "GIF", "Whole lesson"} {
		u.clickOn(label)
		dialog := *u.picture
		dialog.Shapes = dialog.Shapes[slices.IndexFunc(dialog.Shapes, func(s render.Shape) bool { return s.Text == "Format" }):]
		if err := testkit.Legible(&dialog); err != nil || strings.Count(testkit.Words(&dialog), "…") != 1 { // that of the button
			t.Errorf("after %s: %v\n%s", label, err, testkit.Words(&dialog))
		}
	}
	u.press(widget.Enter)
	u.sees("the limit for GIF is 1,000")
	if u.press(widget.Escape); u.dialogs.IsOpen() {
		t.Error("Esc left the dialog open")
	}
}
