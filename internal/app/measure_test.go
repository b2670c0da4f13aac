package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/testkit"
	"rangelab/internal/widget"
)

// measuring opens the chart, and leaves it at work.
func measuring(t *testing.T) *user {
	u := open(t, plane)
	u.w, u.h = leastWidth, leastHeight
	u.exporter.measure()
	u.do(widget.Input{})
	return u
}

// pickInChart clicks a control of the dialog, and waits for the chart.
func (u *user) pickInChart(label string) {
	place := u.find(label)
	for _, s := range u.picture.Shapes {
		if s.Text == label && label == "update" { // other tabs begin so too
			place = s.Bounds()
		}
	}
	u.click(place.Centre())
	u.rest()
}

func TestMeasureChartsWhatIsChosen(t *testing.T) {
	u := measuring(t)
	u.pickInChart("2,048")
	u.sees("Grey nodes for a query")
	u.sees("log n / m)")
	u.sees("d−1")
	u.pickInChart("scan")
	u.sees("O(n)")
	u.pickInChart("update")
	u.sees("Work for an update")
	u.pickInChart("slack m")
	u.sees("Measured on n = 2,048 points")

	u.dialogIsLegible("Measure")
	if u.press(widget.Escape); u.dialogs.IsOpen() {
		t.Error("Esc left the dialog open")
	}
}

func TestMeasureCanBeCancelled(t *testing.T) {
	u := measuring(t)
	u.clickOn("131,072")
	u.sees("Measuring…")
	u.pickInChart("Cancel")
	u.sees("The measurement is cancelled.")
	u.pickInChart("Export")
	u.sees("Start again")
	u.pickInChart("range")
	u.sees("choose a structure")
}

func TestMeasureExportsAndComesBack(t *testing.T) {
	u := measuring(t)
	u.pickInChart("2,048")
	u.pickInChart("Export")
	u.press(widget.Escape)
	u.sees("Grey nodes for a query")

	path := filepath.Join(t.TempDir(), "costs.csv")
	u.pickInChart("Export")
	for range "query-by-n.png" {
		u.press(widget.Backspace)
	}
	u.write(path)
	u.press(widget.Enter)
	u.sees("Exported ")
	if table, err := os.ReadFile(path); err != nil || !strings.Contains(string(table), "\nrange,16,2,1,0.25,144,") {
		t.Errorf("the file holds %q: %v", table, err)
	}
}

// dialogIsLegible checks what is drawn from the last text that is first on.
func (u *user) dialogIsLegible(first string) {
	u.t.Helper()
	dialog := *u.picture
	for i, s := range u.picture.Shapes {
		if s.Text == first {
			dialog.Shapes = u.picture.Shapes[i:]
		}
	}
	if err := testkit.Legible(&dialog); err != nil {
		u.t.Fatalf("%v", err)
	}
}

func TestMeasureOffersTheTradeoff(t *testing.T) {
	u := measuring(t)
	u.clickOn("trade-off")
	u.pickInChart("512")
	u.sees("Largest part against parts for an update, n = 512")
	u.sees("Neither floor binds reduced")
	u.dialogIsLegible("Measure")
	u.pickInChart("update parts")
	u.sees("6 + o(1)")
	u.dialogIsLegible("Measure")
	u.pickInChart("all of these")
	u.sees("choose a structure")
}

func TestTheMenusHoldEveryStructureInTheLeastWindow(t *testing.T) {
	u := open(t, plane)
	u.w, u.h = leastWidth, leastHeight
	for _, show := range []func(){u.editor.chooseStructure, u.editor.chooseRival} {
		show()
		u.do(widget.Input{})
		for _, s := range catalogue.All.Scenes {
			u.sees(s.Title)
			u.sees(catalogue.All.GroupOf(s))
		}
		u.dialogIsLegible(catalogue.All.GroupOf(catalogue.All.Scenes[0]))
		u.press(widget.Escape)
	}
}
