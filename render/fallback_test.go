package render_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"rangelab/internal/testkit"
	"rangelab/render"
	"rangelab/render/internal/gofonts"
	"rangelab/render/internal/typeset"
	"rangelab/render/raster"
)

var body = render.Regular.At(16)

func TestPrintableKeepsWhatAFontHas(t *testing.T) {
	testkit.NeedFonts(t)
	for s, want := range map[string]string{
		"Hà No\u0323\u0302i\t東\x1b": "Hà Nội 東□",
		"می\u200cخواهم":             "می\u200cخواهم",
		"a\u202eb\u200fc ♥\ufe0f":   "abc ♥",
		"東\xff\U0003fffd\uffff":     "東□□□",
	} {
		if got := render.Printable(s); got != want || render.Printable(got) != got {
			t.Errorf("%q gives %q, want %q", s, got, want)
		}
	}
}

func TestLegibleWantsTheGoFonts(t *testing.T) {
	p := &render.Picture{W: 200, H: 40}
	p.Add(render.Text("x ∈ S", render.Pt(10, 20), body, render.Start, black))
	if err := testkit.Legible(p); err == nil {
		t.Errorf("%q passes", p.Shapes[0].Text)
	}
}

func TestLettersTakeTheirForms(t *testing.T) {
	testkit.NeedFonts(t)
	forms := map[string]bool{}
	for _, c := range gofonts.Set(render.Regular, "ههه ه").Clusters {
		for _, g := range c.Glyphs {
			forms[g.Name] = true
		}
	}
	if len(forms) != 4 {
		t.Errorf("an Arabic letter has %d forms, want 4", len(forms))
	}
	// The vowel is typed after its consonant, and drawn before it.
	syllable, consonant := gofonts.Set(render.Regular, "दि").Clusters, gofonts.Set(render.Regular, "द").Clusters[0].Glyphs[0]
	if len(syllable) != 1 || len(syllable[0].Glyphs) != 2 || syllable[0].Glyphs[1].Name != consonant.Name {
		t.Errorf("the syllable is %+v", syllable)
	}
	if gofonts.Set(render.Bold, "ه").Clusters[0].Glyphs[0].Name == gofonts.Set(render.Regular, "ه").Clusters[0].Glyphs[0].Name {
		t.Error("bold looks like regular")
	}
}

func TestOrderFromLeftToRight(t *testing.T) {
	testkit.NeedFonts(t)
	// Capitals stand for Hebrew letters, so that an editor shows these in order.
	hebrew := strings.NewReplacer("A", "א", "B", "ב", "C", "ג", "D", "ד")
	for typed, want := range map[string]string{
		"AB CD":                     "DC BA",
		"AB (3, −5) is in range":    "BA (3, −5) is in range",
		"AB (3, −5)":                "(3, −5) BA",
		"found AB, CD and 2 more":   "found BA, DC and 2 more",
		"at AB 26 CD now":           "at DC 26 BA now",
		"at AB ٢٦ now":              "at ٢٦ BA now",
		"AB kd CD [25, 75) DA.":     ".AD [25, 75) DC kd BA",
		"AB 3 ≤ 5 CD":               "DC 3 ≤ 5 BA",
		"\u200eAB, CD.":             "\u200eBA, DC.",
		"insert 1 2 \"AB CD DA B\"": "insert 1 2 \"B AD DC BA\"",
	} {
		got := ""
		for _, c := range gofonts.Set(render.Regular, hebrew.Replace(typed)).Clusters {
			got += c.Visual()
		}
		if got != hebrew.Replace(want) {
			t.Errorf("%s shows as %+q, want %s", typed, got, want)
		}
	}
	if c := gofonts.Set(render.Regular, hebrew.Replace("A (B)")).Clusters[0]; c.Text != ")" || c.Plain {
		t.Errorf("the leftmost bracket is not mirrored: %+v", c)
	}
}

func TestConcurrentWrapAndElideFitAndKeepClustersWhole(t *testing.T) {
	testkit.NeedFonts(t)
	bare := strings.NewReplacer(" ", "", typeset.LeftwardMark, "", typeset.RightwardMark, "").Replace
	var all sync.WaitGroup
	for _, name := range append([]string{"ที่นี่น้ำ", "क्षत्रिय", "很快。", "in القاهرة, "}, testkit.Scripts...) {
		all.Go(func() {
			s := strings.Repeat(name, 30)
			for width := 50.0; width < 400; width += 37 {
				lines := body.Wrap(s, width)
				var graphemes []string
				for _, line := range lines {
					graphemes = append(graphemes, typeset.Graphemes(bare(line))...)
					if body.Width(line) > width+1e-6 || strings.HasPrefix(line, "。") || strings.HasSuffix(line, "เ") ||
						typeset.HasLeftward(line) && typeset.Leftward(line) != typeset.Leftward(s) {
						t.Errorf("%q is a bad line for a width of %v", line, width)
					}
				}
				if !slices.Equal(graphemes, typeset.Graphemes(bare(s))) || float64(len(lines)) > 2*body.Width(s)/width+1 {
					t.Errorf("at a width of %v the lines are %q", width, lines)
				}
				short := body.Elide(s, width)
				kept := typeset.Graphemes(bare(strings.TrimSuffix(short, "…")))
				if body.Width(short) > width+1e-6 || len(kept) == 0 || !slices.Equal(kept, graphemes[:len(kept)]) {
					t.Errorf("at a width of %v it is elided to %q", width, short)
				}
			}
		})
	}
	all.Wait()
}

func TestInkFillsTheMeasuredRoom(t *testing.T) {
	testkit.NeedFonts(t)
	for i, name := range testkit.Scripts {
		label := render.Text(name, render.Pt(100, 100), render.Regular.At(20), render.Middle, black)
		label.Turned = i%2 == 1
		m := raster.Draw(&render.Picture{W: 200, H: 200, Background: white, Shapes: []render.Shape{label}}, 1)
		low, high := render.Pt(200, 200), render.Point{}
		for at := range 200 * 200 {
			if x, y := float64(at%200), float64(at/200); m.Pix[4*at] < 128 {
				low, high = render.Pt(min(low.X, x), min(low.Y, y)), render.Pt(max(high.X, x+1), max(high.Y, y+1))
			}
		}
		room := label.Bounds()
		if off := max(math.Abs(low.X-room.X), math.Abs(low.Y-room.Y), math.Abs(high.X-room.Right()), math.Abs(high.Y-room.Bottom())); off > 7 {
			t.Errorf("%s has ink from %v to %v, and the room %v", name, low, high, room)
		}
	}
}

// Each goroutine has lines of its own, so that they are set and not just recalled.
func TestConcurrentDrawingInFallbackFonts(t *testing.T) {
	testkit.NeedFonts(t)
	draw := func(i int) []byte {
		p := &render.Picture{W: 160, H: 200, Background: white}
		font := []render.Font{render.Regular, render.Bold, render.Mono}[i%3]
		for row, name := range testkit.Scripts {
			label := render.Printable(name + " " + strconv.Itoa(i))
			p.Add(render.Text(label, render.Pt(80, float64(16+24*row)), font.At(16), render.Middle, black))
		}
		return raster.Draw(p, 1).Pix
	}
	drawn := make([][]byte, 6)
	var all sync.WaitGroup
	for i := range drawn {
		all.Go(func() { drawn[i] = draw(i) })
	}
	all.Wait()
	for i, got := range drawn {
		if !slices.Equal(got, draw(i)) {
			t.Errorf("picture %d differs from the same one drawn alone", i)
		}
	}
}
