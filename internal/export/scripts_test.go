package export_test

import (
	"fmt"
	"strings"
	"testing"

	"rangelab/internal/export"
	"rangelab/internal/testkit"
	"rangelab/internal/testkit/chromium"
	"rangelab/render"
)

// inScripts returns the job of one step with a label in each script, and a note in all.
func inScripts(t *testing.T) export.Job {
	t.Helper()
	testkit.NeedFonts(t)
	source := ""
	for i, name := range testkit.Scripts {
		source += fmt.Sprintln("point", 10+11*i, 10+i*37%80, quote(name))
	}
	j := whole(t, source+"tree kd\nquery 15:80 25:\nnote "+quote(strings.Join(testkit.Scripts, " <&> ")))
	j.First, j.View.Theme = j.Last, render.Themes()[1]
	return j
}

func TestOtherScriptsInPrint(t *testing.T) {
	t.Parallel()
	j := inScripts(t)
	for file, inText := range map[string]int{write(t, j, "a.pdf")[0]: sameFonts, compile(t, write(t, j, "a.tex")[0]): otherFonts} {
		looksLike(t, pageImage(t, file, 0), j, 0, inText)
		found := pageText(t, file, 0)
		for _, name := range testkit.Scripts {
			if strings.Count(found, name) < 2 {
				t.Errorf("%s: the label or the note lacks %s:\n%s", file, name, found)
			}
		}
	}
	file := write(t, j, "a.svg")[0]
	looksLike(t, decode(t, []byte(consume(t, file, "rsvg-convert", file))), j, 0, otherFonts)
}

func TestOtherScriptsInChromium(t *testing.T) {
	t.Parallel()
	j := inScripts(t)
	b := tab{t, chromium.Start(t, "--hide-scrollbars", "--disable-lcd-text")}
	for _, name := range []string{"a.svg", "a.html"} {
		if b.open(write(t, j, name)[0], ""); b.ask(texts) != testkit.Words(frame(j, 0).Picture) {
			t.Errorf("%s says %q", name, b.ask(texts))
		}
		b.ask(`document.getElementById("picture")?.setAttribute("style", "position: fixed; inset: 0; height: 100vh; z-index: 1")`)
		looksLike(t, b.screenshot(), j, 0, sameFonts)
	}
}
