package export_test

import (
	"bytes"
	"errors"
	"image"
	"image/draw"
	"image/gif"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/export"
	"rangelab/internal/testkit"
	"rangelab/render"
	"rangelab/render/raster"
	"rangelab/trees"
)

func TestTheFixtureShowsEveryMark(t *testing.T) {
	words := testkit.Words(frame(marked(t, catalogue.All.Scenes[0]), 1).Picture)
	for _, want := range append([]string{title, note}, marks...) {
		if !strings.Contains(words, want+"\n") {
			t.Errorf("%q is not in the picture, so no test looks for it", want)
		}
	}
}

func TestPNGsAreNumberedByTheirSteps(t *testing.T) {
	j := whole(t, "random 16\nquery 20:80 20:80")
	j.First, j.Last, j.Scale = 8, 9, 1
	for i, file := range write(t, j, "a.b.png") {
		if want := []string{"a.b-09.png", "a.b-10.png"}[i]; filepath.Base(file) != want {
			t.Errorf("got %s, want %s", file, want)
		}
		looksLike(t, decode(t, read(t, file)), j, i, sameFonts)
	}
}

func TestEachFormatGivesTheSameBytesAgain(t *testing.T) {
	j := marked(t, catalogue.All.Scenes[0])
	j.Scale = 0.25
	for _, f := range export.Formats {
		if !bytes.Equal(read(t, write(t, j, "a"+f.Extension)[0]), read(t, write(t, j, "b"+f.Extension)[0])) {
			t.Errorf("two exports as %s differ", f.Name)
		}
	}
}

func TestCancellingLeavesTheFolderAsItWas(t *testing.T) {
	j := marked(t, catalogue.All.Scenes[0])
	j.First, j.Scale = j.Last-3, 0.25
	for _, f := range export.Formats {
		dir := t.TempDir()
		old := testkit.WriteFile(t, dir, j.Files("out" + f.Extension)[0], "old")
		reached := 0.0
		err := j.Write(filepath.Join(dir, "out"+f.Extension), func(done float64) bool {
			if done < reached {
				t.Errorf("%s: the progress fell from %v to %v", f.Name, reached, done)
			}
			reached = done
			return done < 0.5
		})
		if files, _ := os.ReadDir(dir); !errors.Is(err, trees.ErrCancelled) || reached != 0.5 || len(files) != 1 || string(read(t, old)) != "old" {
			t.Errorf("%s: got %v at %v, and the files %v", f.Name, err, reached, files)
		}
	}
}

func TestGIFMovesAndThenHolds(t *testing.T) {
	t.Parallel()
	eachJob(t, func(t *testing.T, j export.Job) {
		j.First-- // so that something moves
		film, err := gif.DecodeAll(bytes.NewReader(read(t, write(t, j, "a.gif")[0])))
		if err != nil {
			t.Fatal(err)
		}
		screen, held, moved, partial := image.NewRGBA(film.Image[0].Rect), 0, 0, false
		for i, m := range film.Image {
			draw.Draw(screen, m.Rect, m, m.Rect.Min, draw.Over)
			if partial = partial || m.Rect != screen.Rect; film.Delay[i] < 100 {
				moved++
				continue
			}
			f := frame(j, held)
			if held++; film.Delay[i] < 4*len([]rune(f.Said.Caption)) {
				t.Errorf("%q is held for %d hundredths of a second", f.Said.Caption, film.Delay[i])
			}
			const rounding = 48 // of a rare shade on an edge
			for at, want := range raster.Draw(f.Picture, 1).Pix {
				if off := int(screen.Pix[at]) - int(want); max(off, -off) > rounding {
					t.Fatalf("frame %d is off by %d at pixel %d", i, off, at/4)
				}
			}
			if corner := render.Color(screen.RGBAAt(0, 0)); corner != j.View.Theme.Panel {
				t.Errorf("a flat area is %v, want %v", corner, j.View.Theme.Panel)
			}
		}
		if held != j.Steps() || moved < 8 || !partial || film.LoopCount != 0 {
			t.Errorf("%d frames hold and %d move; some are partial: %v; it repeats %d times", held, moved, partial, film.LoopCount)
		}
	})
}
