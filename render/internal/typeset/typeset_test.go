package typeset

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// asciiSetter takes its built-in font to have only ASCII, so that another Go
// font can stand for the system's.
func asciiSetter(sources func() []Source) *Setter {
	return New([]Style{{TTF: goregular.TTF}}, func(r rune) bool { return r < 128 }, sources)
}

func withFiles(t *testing.T, contents ...[]byte) *Setter {
	t.Helper()
	var all []Source
	for _, content := range contents {
		path := filepath.Join(t.TempDir(), "a.ttf")
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
		all = append(all, Source{File: path, Has: func(rune) bool { return true }})
	}
	return asciiSetter(func() []Source { return all })
}

func TestLooksForFontsOnlyWhenOneIsNeeded(t *testing.T) {
	scans := 0
	s := asciiSetter(func() []Source { scans++; return nil })
	if s.Set("plain (1, 2)", 0); scans != 0 {
		t.Error("it looked for plain text")
	}
	if s.Covers("Ж") || s.Covers("東") || s.Set("東", 0).Width == 0 || scans != 1 {
		t.Errorf("with no fonts it covers a character, or looked %d times", scans)
	}
}

func TestPassesOverFontsThatCannotDraw(t *testing.T) {
	renamed := func(from, to string) []byte { return bytes.Replace(gobold.TTF, []byte(from), []byte(to), 1) }
	for name, content := range map[string][]byte{
		"empty": nil, "cut short": gobold.TTF[:3000], "no outlines": renamed("glyf", "glyx"), "colour bitmaps": renamed("prep", "CBDT"),
	} {
		if withFiles(t, content).Covers("Ж") || !withFiles(t, content, gobold.TTF).Covers("Ж") {
			t.Errorf("%s: the font is used, or hides the next", name)
		}
	}
}

func TestSurvivesDamagedFonts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		content := slices.Clone(gobold.TTF)
		for range 40 {
			content[random.IntN(1+random.IntN(len(content)))/(1+random.IntN(30))] = byte(random.Uint32())
		}
		found := ""
		for _, c := range withFiles(t, content).Set("Жук é", 0).Clusters {
			found += c.Text
		}
		if found != "Жук é" {
			t.Fatalf("the line holds %q", found)
		}
	}
}

func TestCacheKeepsWhatIsUsedWithinItsBudget(t *testing.T) {
	c, made := cache[int, int]{budget: 10}, 0
	for i := range 1000 {
		c.get(-1, func() (int, int) { made++; return 0, 1 })
		c.get(i, func() (int, int) { return i, 1 })
	}
	if held := len(c.now) + len(c.before); made != 1 || held > 20 {
		t.Errorf("it holds %d values, and made the busy one %d times", held, made)
	}
}

// A process scans only once, so the test runs itself again.
func TestScanIsQuietAndNeedsNoCacheFolder(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux takes a folder of fonts from the environment")
	}
	if os.Getenv("RANGELAB_TEST_SCAN") != "" {
		if !slices.ContainsFunc(SystemFonts(), func(f Source) bool { return filepath.Base(f.File) == "sound.ttf" && f.Has('Ж') }) {
			t.Error("the font is not found")
		}
		return
	}
	home := t.TempDir()
	fonts := filepath.Join(home, "fonts")
	if err := os.Mkdir(fonts, 0o700); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string][]byte{"sound.ttf": gobold.TTF, "damaged.ttf": gobold.TTF[:500]} {
		if err := os.WriteFile(filepath.Join(fonts, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.Command(os.Args[0], "-test.run="+t.Name())
	cmd.Env = append(os.Environ(), "RANGELAB_TEST_SCAN=1", "XDG_DATA_HOME="+home, "XDG_CACHE_HOME="+filepath.Join(fonts, "sound.ttf"))
	if out, err := cmd.CombinedOutput(); err != nil || !strings.HasPrefix(string(out), "PASS") {
		t.Errorf("%v:\n%s", err, out)
	}
}
