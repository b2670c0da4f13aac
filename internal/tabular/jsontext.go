package tabular

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"rangelab/internal/textfile"
	"rangelab/internal/words"
)

func newDecoder(r io.Reader) *jsontext.Decoder {
	return jsontext.NewDecoder(&nanFilter{in: bufio.NewReader(r)}, jsontext.AllowInvalidUTF8(true))
}

// isJSON tells JSON from a table that starts with a title or a unit in brackets.
func (rd *reading) isJSON(head []byte) bool {
	head = bytes.TrimSpace(head)
	named := strings.Contains(rd.extension(), "json")
	if len(head) == 0 || head[0] != '[' && head[0] != '{' {
		return named && bytes.ContainsAny(head, "[{")
	}
	d := newDecoder(bytes.NewReader(head))
	for range 3 {
		if _, err := d.ReadToken(); err != nil {
			return named || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
		}
	}
	return true
}

// token reads a scalar, or a bracket. Bytes that are not UTF-8 stay as they are.
func token(d *jsontext.Decoder) (node, error) {
	n := node{kind: d.PeekKind()}
	if n.kind == 0 || n.kind == 'n' || n.nests() {
		_, err := d.ReadToken()
		return n, err
	}
	raw, err := d.ReadValue()
	switch {
	case err != nil:
	case len(raw) > textfile.MaxLine:
		err = errors.New("a value is longer than the limit of 1 MiB; shorten it")
	case n.kind != '"':
		n.text = string(raw)
	case bytes.IndexByte(raw, '\\') < 0:
		n.text = string(raw[1 : len(raw)-1])
	default:
		if !utf8.Valid(raw) {
			raw = []byte(words.UTF8(string(raw)))
		}
		unquoted, _ := jsontext.AppendUnquote(nil, raw) // half a surrogate pair becomes U+FFFD
		n.text = string(unquoted)
	}
	return n, err
}

// A nanFilter turns NaN, which Python writes though JSON lacks it, into an
// empty string and a space, so that offsets stay as they are.
type nanFilter struct {
	in               *bufio.Reader
	inString, escape bool
	owed             string // the rest of a replacement
}

func (f *nanFilter) Read(p []byte) (int, error) {
	n, err := f.in.Read(p)
	for i, c := range p[:n] {
		switch {
		case f.owed != "":
			p[i], f.owed = f.owed[0], f.owed[1:]
		case f.escape:
			f.escape = false
		case c == '"':
			f.inString = !f.inString
		case f.inString:
			f.escape = c == '\\'
		case c == 'N':
			ahead, _ := f.in.Peek(2) // the next Read meets any error again
			if strings.HasPrefix(string(p[i:min(i+3, n)])+string(ahead), "NaN") {
				p[i], f.owed = '"', `" `
			}
		}
	}
	return n, err
}

// A lineCounter finds the lines of offsets in what is read through it.
type lineCounter struct {
	r      io.Reader
	ahead  []byte // read, and past the last offset asked for
	offset int64  // of ahead
	ends   int    // of lines before it
}

func (c *lineCounter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.ahead = append(c.ahead, p[:n]...)
	return n, err
}

// at returns the line of an offset. Offsets must not decrease.
func (c *lineCounter) at(offset int64) int {
	n := min(max(offset-c.offset, 0), int64(len(c.ahead)))
	c.ends += bytes.Count(c.ahead[:n], []byte("\n"))
	c.ahead, c.offset = c.ahead[n:], c.offset+n
	return c.ends + 1
}
