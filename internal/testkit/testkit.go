// Package testkit holds the checks and fixtures that tests of several packages share.
package testkit

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"rangelab/render"
)

// Main runs a package's tests, with a fixed seed for those that use rapid.
// The flag -rapid.seed=N tries other cases.
func Main(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	m.Run()
}

// Root returns the folder of the project.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Shared returns a path in the folder of outside data beside the project. It
// skips the test if there is no such folder.
func Shared(t testing.TB, name string) string {
	t.Helper()
	dir := filepath.Join(Root(), "..", "shared")
	if _, err := os.Stat(dir); err != nil {
		t.Skip("the folder of outside test data is absent")
	}
	return filepath.Join(dir, filepath.FromSlash(name))
}

// WriteFile writes a file into dir and returns its path.
func WriteFile(t testing.TB, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Words returns all the text of a picture, a line for each shape.
func Words(p *render.Picture) string {
	var b strings.Builder
	for _, s := range p.Shapes {
		if s.Kind == render.KindText {
			b.WriteString(s.Text + "\n")
		}
	}
	return b.String()
}

// Legible returns the first thing that makes a picture hard to read: a shape
// with no finite place, or text that is off the picture, lacks a glyph in the Go
// fonts, shows a formatting slip or overlaps other text.
func Legible(p *render.Picture) error {
	type text struct {
		words  string
		bounds render.Rect
	}
	var texts []text
	for i := range p.Shapes {
		s := &p.Shapes[i]
		furthest := max(math.Abs(s.Rect.X), math.Abs(s.Rect.Y), math.Abs(s.Rect.W), math.Abs(s.Rect.H), math.Abs(s.Radius))
		for _, at := range s.Points {
			furthest = max(furthest, math.Abs(at.X), math.Abs(at.Y))
		}
		if math.IsNaN(furthest) || furthest > 1e6 {
			return fmt.Errorf("a shape has no place: %+v", *s)
		}
		if s.Kind != render.KindText || s.Text == "" {
			continue
		}
		bounds := s.Bounds()
		switch {
		case !render.XYWH(0, 0, p.W, p.H).Covers(bounds):
			return fmt.Errorf("%q is cut off at %v", s.Text, bounds)
		case strings.ContainsRune(render.Reduced(s.Text), render.Missing):
			return fmt.Errorf("%q lacks a glyph in the Go fonts", s.Text)
		case strings.Contains(s.Text, "%!"), strings.Contains(s.Text, "NaN"):
			return fmt.Errorf("%q is badly formatted", s.Text)
		}
		for _, other := range texts {
			if bounds.Overlaps(other.bounds) {
				return fmt.Errorf("%q at %v overlaps %q at %v", s.Text, bounds, other.words, other.bounds)
			}
		}
		texts = append(texts, text{s.Text, bounds})
	}
	return nil
}

// Scripts holds a name in each of several scripts that the Go fonts lack.
var Scripts = []string{"東京タワー", "서울", "القاهرة", "ירושלים", "กรุงเทพ", "दिल्ली", "Nội", "𐌰𐌱"}

// NeedFonts skips the test unless the system has fonts for Scripts. In CI it fails.
func NeedFonts(t testing.TB) {
	t.Helper()
	for _, name := range Scripts {
		if render.Printable(name) == name {
			continue
		}
		if os.Getenv("CI") != "" {
			t.Fatalf("CI must have a font for %s", name)
		}
		t.Skipf("no font is installed for %s", name)
	}
}
