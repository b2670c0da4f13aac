package scenes_test

import (
	"fmt"
	"testing"

	"rangelab/internal/library"
	"rangelab/internal/testkit"
	"rangelab/render"
)

func TestAllTextHasContrastInEveryTheme(t *testing.T) {
	lessons, err := library.Builtins()
	if err != nil {
		t.Fatal(err)
	}
	for _, l := range lessons {
		if l.Name == "million" {
			continue // slow to build, and cities has the same dense pictures
		}
		tl, v := open(t, l.Name), usual
		for _, v.Theme = range render.Themes() {
			for step := range tl.Len() {
				if err := testkit.Contrasted(tl.Frame(step, v).Picture); err != nil {
					t.Errorf("%s, %s, step %d: %v", v.Theme.Name, l.Name, step+1, err)
					break
				}
			}
		}
	}
}

func TestColoursThatMeanDifferentThingsLookDifferentToAll(t *testing.T) {
	for _, th := range render.Themes() {
		pairs := map[string][2]render.Color{
			"plain and grey nodes": {th.Node, th.Grey}, "grey and black nodes": {th.Grey, th.Black},
		}
		for i := range th.Hues {
			pairs[fmt.Sprint("subsets ", i, " and ", i+1)] = [2]render.Color{th.Hue(i), th.Hue(i + 1)}
		}
		if th.Name != "print" { // there only the words and the shapes differ, as they do in all themes
			pairs["the query and the split node"] = [2]render.Color{th.Accent, th.Split}
			pairs["right and wrong"] = [2]render.Color{th.Accent, th.Alert}
		}
		for what, pair := range pairs {
			for _, sight := range testkit.Sights {
				if d := sight.Difference(pair[0], pair[1]); d < 15 {
					t.Errorf("%s: %s differ by only %.1f with %s", th.Name, what, d, sight.Name)
				}
			}
		}
	}
}

func TestPrintThemeHasOnlyGreys(t *testing.T) {
	for _, name := range []string{"first", "kd", "pst", "layered"} {
		tl, v := open(t, name), usual
		v.Theme = render.ThemeNamed("print")
		for step := range tl.Len() {
			for _, s := range tl.Frame(step, v).Picture.Shapes {
				if c, d := s.Fill, s.Stroke; c.R != c.G || c.G != c.B || d.R != d.G || d.G != d.B {
					t.Fatalf("%s, step %d has a colour: %+v", name, step+1, s)
				}
			}
		}
	}
}
