//go:build !js

// Package safefile writes files whole or not at all.
package safefile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"rangelab/internal/textfile"
)

// Write puts what write produces into the file at path. It writes a temporary
// file beside it, syncs that and renames it, so a failure leaves any old file
// whole. The file keeps its permissions, and a link to it stays a link.
func Write(path string, write func(io.Writer) error) error {
	return WriteAll([]string{path}, func(_ int, w io.Writer) error { return write(w) })
}

// WriteAll is Write for several files, which it asks for in order. None takes
// its place until all are written, and after a failure all old files are as they were.
func WriteAll(paths []string, write func(i int, w io.Writer) error) error {
	drafts := make([]draft, len(paths))
	defer func() {
		for _, d := range drafts {
			if d.temporary != "" {
				_ = os.Remove(d.temporary)
			}
		}
	}()
	for i, path := range paths {
		if err := drafts[i].write(path, func(w io.Writer) error { return write(i, w) }); err != nil {
			return textfile.FileError(path, err)
		}
	}
	for i := range drafts {
		// Nothing can fail after the last, so it needs no way back.
		if err := drafts[i].place(i < len(drafts)-1); err != nil {
			for _, d := range slices.Backward(drafts[:i+1]) {
				d.withdraw()
			}
			return textfile.FileError(paths[i], err)
		}
	}
	for _, d := range drafts {
		if d.backup != "" {
			_ = os.Remove(d.backup)
		}
	}
	return nil
}

// A draft is a file on its way to its place.
type draft struct {
	target    string // with links followed
	replaces  bool   // whether a file is there already
	temporary string // where the new file waits, or ""
	backup    string // where the old file waits, or ""
}

func beside(path string) string { return filepath.Join(filepath.Dir(path), ".rangelab-"+rand.Text()) }

func (d *draft) write(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return errors.New("this is not an ordinary file; choose another name")
	}
	f, err := os.OpenFile(beside(path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	d.target, d.temporary, d.replaces = path, f.Name(), old != nil
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	out := bufio.NewWriter(f)
	return cmp.Or(write(out), out.Flush(), f.Sync(), f.Close())
}

func (d *draft) place(keepOld bool) error {
	if keepOld && d.replaces {
		backup := beside(d.target)
		if err := os.Rename(d.target, backup); err != nil {
			return err
		}
		d.backup = backup
	}
	if err := os.Rename(d.temporary, d.target); err != nil {
		return err
	}
	d.temporary = ""
	return nil
}

// withdraw undoes as much of place as was done. If even that fails, the old
// file stays under its temporary name.
func (d *draft) withdraw() {
	switch {
	case d.backup != "":
		_ = os.Rename(d.backup, d.target)
	case d.temporary == "":
		_ = os.Remove(d.target)
	}
}
