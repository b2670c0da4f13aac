// Package text reads and writes text as people type it: encodings, line ends,
// numbers, misspelt words and counts of things.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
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

// Open opens a file for reading, unless it is a folder.
func Open(path string) (io.ReadCloser, error) {
	if !OnDisk() {
		content, ok := uploads.files.Load(uploadName(path))
		if !ok {
			return nil, NotUploaded(path)
		}
		return io.NopCloser(bytes.NewReader(content.([]byte))), nil
	}
	if kind, _ := Kind(path); kind.IsDir() {
		return nil, &Error{File: path, Err: errors.New("this is a folder; name a file in it")}
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, FileError(path, err)
	}
	return f, nil
}

// NewReader returns r's text with no byte-order mark and with "\n" ending each
// line. It decodes UTF-16 that has a byte-order mark. It fails with an *Error
// on binary data and past the limits.
func NewReader(r io.Reader, name string) io.Reader {
	return &reader{r: transform.NewReader(r, unicode.BOMOverride(transform.Nop)), name: name, line: 1}
}

type reader struct {
	r                  io.Reader
	name               string
	line, column, size int
	afterCR            bool
	err                error
}

func (r *reader) Read(p []byte) (int, error) {
	if r.err != nil {
		return 0, r.err
	}
	n, err := r.r.Read(p)
	if r.err = err; err != nil && !errors.Is(err, io.EOF) {
		r.err = FileError(r.name, err)
	}
	if r.size += n; r.size > MaxFile {
		return r.fail("the file is longer than the limit of 1 GiB; use a part of it")
	}
	kept := 0
	for _, c := range p[:n] {
		second := r.afterCR && c == '\n'
		r.afterCR = c == '\r'
		switch r.column++; {
		case second:
			r.column = 0
			continue
		case c == '\r' || c == '\n':
			c, r.line, r.column = '\n', r.line+1, 0
		case c == 0:
			return r.fail("this is not a text file, or it is UTF-16 with no byte-order mark; save it as UTF-8 text")
		case r.column > MaxLine:
			return r.fail("the line is longer than the limit of 1 MiB; break it up")
		}
		p[kept] = c
		kept++
	}
	return kept, r.err
}

func (r *reader) fail(cause string) (int, error) {
	r.err = &Error{r.name, r.line, errors.New(cause)}
	return 0, r.err
}

// UTF8 returns s if it is UTF-8, and otherwise reads it as Windows-1252.
func UTF8(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	decoded, _ := charmap.Windows1252.NewDecoder().String(s) // every byte has a meaning
	return decoded
}
