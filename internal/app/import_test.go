package app

import (
	"cmp"
	"fmt"
	"path/filepath"
	"testing"

	"rangelab/internal/lesson"
	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
)

// over returns the button above a column: 0 for its coordinate, 1 for the label.
func (u *user) over(column string, row int) render.Point {
	return render.Pt(u.find(column).X+20, u.find([]string{"Coordinate", "Label"}[row]).Centre().Y)
}

func (u *user) loads(want string) {
	u.t.Helper()
	load, _ := u.doc.Timeline.Lesson().Lines[0].Statement.(lesson.Load)
	if load.Path = filepath.Base(load.Path); u.dialogs.IsOpen() || load.String() != want {
		u.t.Fatalf("the lesson starts with %q, want %q; the screen says %s", load, want, testkit.Words(u.picture))
	}
}

func TestAFileWithNoChoiceOpensAtOnce(t *testing.T) {
	u := open(t, plane)
	u.drop(testkit.WriteFile(t, t.TempDir(), "plain.csv", "name;x;y\nA;1,5;2\nB;3;4,25\n"))
	u.loads("load plain.csv")
	u.sees("2 points")
	u.press("ctrl+i")
	u.sees("4,25")
}

func TestImportChoosesColumnsLabelAndSample(t *testing.T) {
	rows := "species,island,bill,depth,mass\n"
	for i := range 50 {
		rows += fmt.Sprintf("Adelie,Dream,%d,%d,%d\n", 30+i, 15+i%7, 3000+10*i)
	}
	u := open(t, plane)
	u.drop(testkit.WriteFile(t, t.TempDir(), "birds.csv", rows))
	u.sees("Open birds.csv")
	if err := cmp.Or(testkit.Contrasted(u.dialogPicture()), testkit.Legible(u.dialogPicture())); err != nil {
		t.Error(err)
	}
	u.click(u.over("bill", 0))
	u.click(u.over("depth", 0))
	u.sees("Choose at least one column")
	u.click(u.over("island", 0))
	u.sees(`"Dream" is not a number`)
	u.press(widget.Enter)
	u.click(u.over("mass", 0))
	u.click(u.over("island", 0))
	u.click(u.over("bill", 0))
	u.click(u.over("island", 1))
	u.clickOn("all the points")
	u.write("few")
	u.press(widget.Enter)
	u.sees("the sample's size must be a whole number")
	u.press("ctrl+u")
	u.write("20")
	u.press(widget.Tab)
	u.write("7")
	u.press(widget.Enter)
	u.rest()
	u.loads("load birds.csv columns=mass,bill label=island sample=20 seed=7")
	u.sees("20 points")
}

func TestImportAsksForAnAmbiguousDecimalMark(t *testing.T) {
	u := open(t, plane)
	u.drop(testkit.WriteFile(t, t.TempDir(), "doubt.tsv", "x\ty\n1,234\t5\n2,500\t6\n"))
	u.sees("choose the decimal mark above")
	u.press(widget.Enter)
	u.clickOn("comma")
	u.press(widget.Enter)
	u.rest()
	u.loads("load doubt.tsv decimal=comma")
	if x := u.doc.Timeline.Entries()[0].World.Points.Coord(0, 0); x != 1.234 {
		t.Errorf("the first x is %v", x)
	}
}
