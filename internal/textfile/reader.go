package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"rangelab/internal/words"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding returns the encoding with a name such as windows-1250, cp850 or shift_jis.
func Encoding(name string) (encoding.Encoding, error) {
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return e, nil
	}
	if e, err := ianaindex.IANA.Encoding(name); err == nil && e != nil {
		return e, nil
	}
	return nil, words.Unknown("encoding", name, []string{"utf-8", "utf-16", "windows-1250", "windows-1251", "windows-1252", "windows-1253",
		"iso-8859-2", "macintosh", "cp850", "koi8-r", "shift_jis", "gbk", "big5", "euc-kr"})
}

// A Reader gives a file's text with no byte-order mark and with "\n" ending
// each line. It fails with an *Error on binary data and past the limits.
type Reader struct {
	// Encoding is that of a file with no byte-order mark. If it is nil, UTF-16
	// is recognised and other bytes pass as they are.
	Encoding encoding.Encoding
	// LongLines lifts the limit on a line, for text that is not read by lines.
	LongLines bool

	r                  io.Reader
	name               string
	line, column, size int
	started, afterCR   bool
	err                error
}

// NewReader returns a Reader of r. Errors call it name.
func NewReader(r io.Reader, name string) *Reader { return &Reader{r: r, name: name, line: 1} }

// start finds the encoding from the first bytes.
func (r *Reader) start() {
	in := bufio.NewReader(r.r)
	r.r, r.started = in, true
	head, err := in.Peek(256)
	if err != nil && !errors.Is(err, io.EOF) {
		r.err = FileError(r.name, err)
	}
	e, start := r.Encoding, string(head)
	switch {
	case strings.HasPrefix(start, "\xff\xfe\x00\x00"), strings.HasPrefix(start, "\x00\x00\xfe\xff"):
		e = utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case strings.HasPrefix(start, "\xff\xfe"), strings.HasPrefix(start, "\xfe\xff"), e == nil && asciiIn16(head, 0):
		e = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case e == nil && asciiIn16(head, 1):
		e = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(start, mark):
		e = nil
		_, _ = in.Discard(len(start) - len(strings.TrimLeft(start, mark))) // it is in the buffer
	}
	if e != nil {
		r.r = e.NewDecoder().Reader(in)
	}
}

const mark = "\ufeff"

// asciiIn16 reports whether head is mostly ASCII text in UTF-16, with the low
// byte of each pair at an offset.
func asciiIn16(head []byte, low int) bool {
	ascii := 0
	for i := 0; i+1 < len(head); i += 2 {
		if c := head[i+low]; head[i+1-low] == 0 && (c >= ' ' && c <= '~' || c >= '\t' && c <= '\r') {
			ascii++
		}
	}
	return len(head) >= 4 && 4*ascii > len(head)
}

func (r *Reader) Read(p []byte) (int, error) {
	if !r.started {
		r.start()
	}
	if r.err != nil {
		return 0, r.err
	}
	n, err := r.r.Read(p[:min(len(p), MaxLine)])
	if r.err = err; err != nil && !errors.Is(err, io.EOF) {
		r.err = FileError(r.name, err)
	}
	if r.size += n; r.size > MaxFile {
		return r.fail(ErrTooLong)
	}
	p = r.endLines(p[:n])
	if i := bytes.IndexByte(p, 0); i >= 0 {
		r.line += bytes.Count(p[:i], newline)
		return r.fail(errors.New("this is not a text file, as it holds a NUL byte; save it as UTF-8 text"))
	}
	// p is too short for a line past the limit to lie wholly inside it.
	first, _, ended := bytes.Cut(p, newline)
	if r.column += len(first); r.column > MaxLine && !r.LongLines {
		return r.fail(ErrLongLine)
	}
	if ended {
		r.line, r.column = r.line+bytes.Count(p, newline), len(p)-1-bytes.LastIndexByte(p, '\n')
	}
	return len(p), r.err
}

var newline = []byte("\n")

// The errors past the limits.
var (
	ErrTooLong  = errors.New("the file is longer than the limit of 1 GiB; use a part of it")
	ErrLongLine = errors.New("the line is longer than the limit of 1 MiB; break it up")
)

// endLines turns CRLF and CR into LF, in place.
func (r *Reader) endLines(p []byte) []byte {
	kept := 0
	for rest := p; len(rest) > 0; {
		if r.afterCR {
			rest = bytes.TrimPrefix(rest, newline)
		}
		var line []byte
		line, rest, r.afterCR = bytes.Cut(rest, []byte("\r"))
		if kept += copy(p[kept:], line); r.afterCR {
			p[kept] = '\n'
			kept++
		}
	}
	return p[:kept]
}

func (r *Reader) fail(cause error) (int, error) {
	r.err = &Error{r.name, r.line, cause}
	return 0, r.err
}
