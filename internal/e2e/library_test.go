package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"rangelab/internal/testkit"
)

// TestAnotherModuleCanFollowTheDocs does what docs/library.md says, with no
// network and an empty module cache.
func TestAnotherModuleCanFollowTheDocs(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testkit.Root(), "docs", "library.md"))
	if err != nil {
		t.Fatal(err)
	}
	block := func(language string) string {
		_, rest, found := strings.Cut(strings.ReplaceAll(string(page), "\r", ""), "```"+language+"\n")
		if !found {
			t.Fatalf("the page has no %s block", language)
		}
		content, _, _ := strings.Cut(rest, "```")
		return content
	}
	dir, cache := t.TempDir(), t.TempDir()
	testkit.WriteFile(t, dir, "main.go", block("go"))
	var out []byte
	for line := range strings.Lines(block("sh")) {
		words := strings.Fields(line)
		for i := range words {
			words[i] = strings.ReplaceAll(words[i], "../rangelab", filepath.ToSlash(testkit.Root()))
		}
		cmd := exec.Command(words[0], words[1:]...)
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOWORK=off", "GOMODCACHE="+cache)
		if out, err = cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s%s%v", line, out, err)
		}
	}
	if want := block("text"); string(out) != want {
		t.Errorf("the program prints\n%s\nand the page says\n%s", out, want)
	}
}
