package export_test

import (
	"bytes"
	"fmt"
	"image/gif"
	"testing"

	"rangelab/internal/testkit"
)

// A GIF's frames are drawn side by side. They share the fonts, and a cloud of
// points if there is one.
func TestConcurrentFramesGiveTheSameGIF(t *testing.T) {
	testkit.NeedFonts(t)
	labelled := ""
	for i, name := range testkit.Scripts {
		labelled += fmt.Sprintf("point %d %d %s\n", 10+11*i, 10+i*37%80, quote(name))
	}
	for _, points := range []string{labelled, "random 1000\n"} {
		j := whole(t, points+"tree kd\nquery 15:80 25:85\nquery 30:90 10:60")
		entries := j.Timeline.Entries()
		second := entries[len(entries)-1].First // where the box moves
		j.First, j.Last, j.Scale = second-1, second, 0.25
		first := read(t, write(t, j, "a.gif")[0])
		film, err := gif.DecodeAll(bytes.NewReader(first))
		if err != nil {
			t.Fatal(err)
		}
		if len(film.Image) <= j.Steps() {
			t.Error("nothing moves, so no frames were drawn side by side")
		}
		if !bytes.Equal(first, read(t, write(t, j, "b.gif")[0])) {
			t.Error("two exports differ")
		}
	}
}
