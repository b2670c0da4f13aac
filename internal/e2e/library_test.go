package e2e

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"rangelab/internal/testkit"
)

// TestAnotherModuleCanFollowTheDocs uses the structures as docs/library.md says, with no
// network and an empty module cache.
func TestAnotherModuleCanFollowTheDocs(t *testing.T) {
	followLibraryDocs(t, "Using it from another module", "GOMODCACHE="+t.TempDir())
}

// TestAnotherModuleWritesAStep draws as docs/library.md says, with the modules that
// this one has fetched, and must get the file that export writes.
func TestAnotherModuleWritesAStep(t *testing.T) {
	dir := followLibraryDocs(t, "Pictures", "GOSUMDB=off")
	exported := filepath.Join(dir, "exported.svg")
	if out, err := exec.Command("rangelab", "export", "query-2d", "--panels", "counts", "-o", exported).CombinedOutput(); err != nil {
		t.Fatalf("%s%v", out, err)
	}
	got, gotErr := os.ReadFile(filepath.Join(dir, "step.svg"))
	want, wantErr := os.ReadFile(exported)
	if err := errors.Join(gotErr, wantErr); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the program's %d bytes are not export's %d: %v", len(got), len(want), err)
	}
}

// followLibraryDocs runs the program under a heading by the commands there, with one
// more variable in the environment, and checks what it prints. It returns the program's folder.
func followLibraryDocs(t *testing.T, heading, variable string) string {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(testkit.Root(), "docs", "library.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(strings.ReplaceAll(string(page), "\r", ""), "\n## "+heading+"\n")
	block := func(language string) string {
		_, rest, found := strings.Cut(section, "```"+language+"\n")
		if !found {
			t.Fatalf("the page has no %s block", language)
		}
		content, _, _ := strings.Cut(rest, "```")
		return content
	}
	dir := t.TempDir()
	testkit.WriteFile(t, dir, "main.go", block("go"))
	var out []byte
	for line := range strings.Lines(block("sh")) {
		words := strings.Fields(line)
		for i := range words {
			words[i] = strings.ReplaceAll(words[i], "../rangelab", filepath.ToSlash(testkit.Root()))
		}
		cmd := exec.Command(words[0], words[1:]...)
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOWORK=off", variable)
		if out, err = cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s%s%v", line, out, err)
		}
	}
	if want := block("text"); string(out) != want {
		t.Errorf("the program prints\n%s\nand the page says\n%s", out, want)
	}
	return dir
}
