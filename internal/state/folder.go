//go:build !js

package state

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"rangelab/internal/safefile"
)

// Open returns the user's store, or nil if the system has no place for one.
func Open() *Store {
	dir, err := os.UserConfigDir()
	if err != nil {
		return nil
	}
	return In(filepath.Join(dir, "rangelab"))
}

// In returns a store in a folder, which is made when it is first written to.
func In(dir string) *Store { return &Store{medium: &folder{dir: dir}} }

// A folder has each window's drafts beside a file that the window holds a lock
// on. The system lifts that lock however the window ends.
type folder struct {
	dir    string
	prefix string
	lock   *flock.Flock // nil until the first draft
}

const drafts = "unsaved"

func (f *folder) place(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

func (f *folder) read(name string) ([]byte, error) { return os.ReadFile(f.place(name)) }

func (f *folder) write(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(f.place(name)), 0o700); err != nil {
		return err
	}
	return safefile.Write(f.place(name), func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func (f *folder) remove(name string) error {
	if err := os.Remove(f.place(name)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (f *folder) claim() (string, error) {
	if f.lock == nil {
		if err := os.MkdirAll(f.place(drafts), 0o700); err != nil {
			return "", err
		}
		f.prefix = path.Join(drafts, rand.Text())
		f.lock = flock.New(f.place(f.prefix + ".lock"))
		_, _ = f.lock.TryLock() // where locks do not work, drafts are still worth having
	}
	return f.prefix, nil
}

func (f *folder) release() {
	if f.lock != nil {
		_ = f.lock.Close()
		_ = os.Remove(f.lock.Path())
		f.lock = nil
	}
}

func (f *folder) orphans() (names []string) {
	entries, _ := os.ReadDir(f.place(drafts)) // no folder, no drafts
	written := map[string]time.Time{}
	for _, e := range entries {
		name := path.Join(drafts, e.Name())
		window, _, _ := strings.Cut(name, "-")
		if info, err := e.Info(); err == nil && path.Ext(name) == ".lab" && !f.alive(window) {
			names, written[name] = append(names, name), info.ModTime()
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return written[b].Compare(written[a]) })
	return names
}

// alive reports whether a window still holds its lock, and clears it away if not.
func (f *folder) alive(prefix string) bool {
	lock := flock.New(f.place(prefix + ".lock"))
	if free, err := lock.TryLock(); err == nil && !free {
		return true
	}
	_ = lock.Close()
	_ = os.Remove(lock.Path())
	return false
}
