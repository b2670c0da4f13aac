// Package textfile opens text files in any encoding and with any line ends, and
// names the place of a fault in one.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"
)

// The limits on a text file, in bytes.
const (
	MaxLine = 1 << 20
	MaxFile = 1 << 30
)

// An Error is a fault at a place in a file.
type Error struct {
	File string
	Line int // from 1; 0 if the fault is in the file as a whole
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// FileError describes a failure of the operating system on a file, naming the
// file only once.
func FileError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return &Error{File: name, Err: err}
}

// Uploads stand in for the disk, which a browser lacks. They have no folders,
// so a path means the upload that has its last name, in any case.
type Uploads struct{ files sync.Map }

// NotUploaded is the error for a path that means none of the Uploads.
type NotUploaded string

func (path NotUploaded) Error() string {
	return string(path) + " has not been uploaded; choose it with Open, or drop it here"
}

// uploads is nil while files are read from the disk.
var uploads *Uploads

// ReadFrom makes the whole program read uploads in place of the disk or, with
// nil, the disk again. Nothing may be reading meanwhile.
func ReadFrom(u *Uploads) { uploads = u }

// OnDisk reports whether files are read from the disk.
func OnDisk() bool { return uploads == nil }

// Add keeps a file, in place of any earlier one of that name.
func (u *Uploads) Add(name string, content []byte) { u.files.Store(uploadName(name), content) }

// Has reports whether a path means one of the uploads.
func (u *Uploads) Has(path string) bool {
	_, ok := u.files.Load(uploadName(path))
	return ok
}

func uploadName(path string) string {
	return strings.ToLower(path[strings.LastIndexAny(path, `/\`)+1:])
}

// Kind returns the type bits of the file at path, and whether there is one.
func Kind(path string) (kind fs.FileMode, exists bool) {
	if !OnDisk() {
		return 0, uploads.Has(path)
	}
	info, err := os.Stat(path)
	if err != nil {
		return 0, false
	}
	return info.Mode().Type(), true
}

// A File is open for reading.
type File struct {
	io.ReadCloser
	Size int64
}

// Open opens an ordinary file within the limit. It refuses the other kinds
// unopened, since opening a pipe or reading a device may never end.
func Open(path string) (*File, error) {
	if !OnDisk() {
		stored, ok := uploads.files.Load(uploadName(path))
		if !ok {
			return nil, NotUploaded(path)
		}
		content := stored.([]byte)
		return &File{io.NopCloser(bytes.NewReader(content)), int64(len(content))}, nil
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case info.IsDir():
		err = errors.New("this is a folder; name a file in it")
	case info.Mode()&(fs.ModeDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0:
		err = errors.New("this is a device or a pipe, not a file; name a file, or give query or run - to read standard input")
	case info.Size() > MaxFile:
		err = ErrTooLong
	}
	if err != nil {
		return nil, FileError(path, err)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, FileError(path, err)
	}
	return &File{f, info.Size()}, nil
}
