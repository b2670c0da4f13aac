//go:build !js

package safefile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rangelab/internal/safefile"
	"rangelab/internal/testkit"
	"rangelab/trees"
)

func TestFailureLeavesTheOldFileAndNothingElse(t *testing.T) {
	dir := t.TempDir()
	path := testkit.WriteFile(t, dir, "a.lab", "old")
	err := safefile.Write(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, strings.Repeat("new", 10000))
		return errors.New("the disk is full")
	})
	content, _ := os.ReadFile(path)
	files, _ := os.ReadDir(dir)
	if err == nil || err.Error() != path+": the disk is full" || string(content) != "old" || len(files) != 1 {
		t.Errorf("got %v, content %.10q and files %v", err, content, files)
	}
}

// contents returns what is in a folder, as "name=content" in order.
func contents(dir string) string {
	var all []string
	files, _ := os.ReadDir(dir)
	for _, f := range files {
		content, _ := os.ReadFile(filepath.Join(dir, f.Name()))
		all = append(all, f.Name()+"="+string(content))
	}
	return strings.Join(all, " ")
}

func TestSeveralFilesAreAllWrittenOrNone(t *testing.T) {
	for name, c := range map[string]struct {
		atLast func(path string) error
		want   string
		fails  bool
		cause  error
	}{
		"all goes well":       {atLast: func(string) error { return nil }, want: "a=new b=new c=new"},
		"the last is stopped": {atLast: func(string) error { return trees.ErrCancelled }, want: "a=old", fails: true, cause: trees.ErrCancelled},
		"the last is blocked": {atLast: func(path string) error { return os.Mkdir(path, 0o700) }, want: "a=old c=", fails: true},
	} {
		dir := t.TempDir()
		paths := []string{testkit.WriteFile(t, dir, "a", "old"), filepath.Join(dir, "b"), filepath.Join(dir, "c")}
		err := safefile.WriteAll(paths, func(i int, w io.Writer) error {
			if _, err := io.WriteString(w, "new"); i < len(paths)-1 {
				return err
			}
			return c.atLast(paths[i])
		})
		if got := contents(dir); got != c.want || (err != nil) != c.fails || c.cause != nil && !errors.Is(err, c.cause) {
			t.Errorf("%s: got %v and %q, want %q", name, err, got, c.want)
		}
	}
}
