package tabular

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"rangelab/internal/text"
)

// The limits on JSON: how deep it nests, and the values in what cannot be streamed.
const (
	maxNesting = 64
	maxValues  = 4_000_000
)

func newDecoder(r io.Reader) *jsontext.Decoder {
	return jsontext.NewDecoder(r, jsontext.AllowInvalidUTF8(true))
}

// isJSON tells JSON from a table that starts with a title or a unit in brackets.
func (rd *reading) isJSON(head []byte) bool {
	head = bytes.TrimSpace(head)
	if len(head) == 0 || head[0] != '[' && head[0] != '{' {
		return false
	}
	d := newDecoder(bytes.NewReader(head))
	for range 3 {
		if _, err := d.ReadToken(); err != nil {
			return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || strings.Contains(rd.extension(), "json")
		}
	}
	return true
}

// A node is a JSON value.
type node struct {
	kind  jsontext.Kind
	key   string // in the object that holds it
	text  string // of a scalar; "" for null
	items []node
}

func (n node) nests() bool { return n.kind == '[' || n.kind == '{' }

// get returns an object's member, or the zero node.
func (n node) get(key string) node {
	if i := slices.IndexFunc(n.items, func(item node) bool { return item.key == key }); i >= 0 {
		return n.items[i]
	}
	return node{}
}

// A jsonSource streams the records of a JSON document, or of a series of them.
type jsonSource struct {
	records
	d      *jsontext.Decoder
	lines  *lineCounter
	values int // in the node that is being read
}

func (rd *reading) json(in io.Reader, head []byte) error {
	first := newDecoder(bytes.NewReader(head))
	series := first.SkipValue() == nil && first.PeekKind() != 0 || slices.Contains([]string{".jsonl", ".ndjson"}, rd.extension())
	rd.native = true
	s := &jsonSource{records: records{rd: rd, numbered: !series, columns: map[string]int{}}, lines: &lineCounter{r: in}}
	s.d = newDecoder(s.lines)
	err := s.document(series)
	if bad, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return rd.place(row{line: s.lines.at(bad.ByteOffset)}, fmt.Errorf("this is not valid JSON: %w", bad.Err))
	}
	if err != nil {
		return rd.place(row{line: s.lines.at(s.d.InputOffset())}, err)
	}
	return s.end()
}

func (s *jsonSource) document(series bool) (err error) {
	switch {
	case s.rd.Sheet != "" && (series || s.d.PeekKind() == '['):
		return &Unsettled{SheetOption, errors.New("this file is one list, and has no sheets"), "leave the option out"}
	case series:
		for err == nil && s.d.PeekKind() != 0 {
			err = s.next()
		}
	default:
		if opening, _ := s.d.ReadToken(); opening.Kind() == '[' { // isJSON has seen it
			err = s.list()
		} else {
			err = s.object()
		}
	}
	if err != nil {
		return err
	}
	if _, err = s.d.ReadToken(); err == nil {
		return errors.New("more follows the end of the JSON; put all the points in one list, or one on each line")
	} else if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// list streams the rest of an array of records.
func (s *jsonSource) list() error {
	for s.d.PeekKind() != ']' {
		if err := s.next(); err != nil {
			return err
		}
	}
	_, err := s.d.ReadToken()
	return err
}

func (s *jsonSource) next() error {
	token, err := s.d.ReadToken()
	if err != nil {
		return err
	}
	line := s.lines.at(s.d.InputOffset())
	s.values = 0
	n, err := s.rest(token)
	if err != nil {
		return err
	}
	return s.add(n, line)
}

// object reads the rest of an outermost object. It streams the one member that
// is a list of records. With no such member the object is itself the table.
func (s *jsonSource) object() error {
	whole, line := node{kind: '{'}, s.lines.at(s.d.InputOffset())
	var lists []string
	for s.d.PeekKind() != '}' {
		key, token, err := s.member()
		if err != nil {
			return err
		}
		holdsRecords := token.Kind() == '[' && key != "coordinates" && (s.d.PeekKind() == '[' || s.d.PeekKind() == '{' || key == "features")
		if holdsRecords {
			lists = append(lists, key)
		}
		switch wanted := s.rd.Sheet; {
		case holdsRecords && wanted == "" && len(lists) > 1:
			s.rd.sheets = lists
			return &Unsettled{SheetOption, fmt.Errorf("both %s and %s are lists of records", text.Quote(lists[0]), text.Quote(key)),
				"choose one with " + SheetOption.with("NAME")}
		case holdsRecords && (wanted == "" || wanted == key):
			s.nameColumns(whole.get("columns"))
			err = s.list()
			s.values = 0
		default:
			var n node
			n, err = s.rest(token)
			n.key = key
			whole.items = append(whole.items, n)
		}
		if err != nil {
			return err
		}
	}
	if _, err := s.d.ReadToken(); err != nil {
		return err
	}
	if s.rd.Sheet != "" && !slices.Contains(lists, s.rd.Sheet) {
		return &Unsettled{Option: SheetOption, Cause: text.Unknown("list", s.rd.Sheet, lists)}
	}
	if len(lists) > 0 {
		return nil
	}
	return s.addWhole(whole, line)
}

// member reads a key and the first token of its value.
func (s *jsonSource) member() (key string, token jsontext.Token, err error) {
	if token, err = s.d.ReadToken(); err != nil {
		return "", token, err
	}
	key = token.String()
	token, err = s.d.ReadToken()
	return key, token, err
}

// rest reads the value that starts with a token.
func (s *jsonSource) rest(token jsontext.Token) (n node, err error) {
	n.kind = token.Kind()
	switch s.values++; {
	case s.d.StackDepth() > maxNesting:
		return n, fmt.Errorf("the JSON nests deeper than the limit of %d; save the points as a plain list", maxNesting)
	case s.values > maxValues:
		return n, fmt.Errorf("the limit is %s in one record; save the points as a list of records, or as CSV", text.Count(maxValues, "value"))
	case n.kind == 'n':
		return n, nil
	case !n.nests():
		if n.text = token.String(); len(n.text) > text.MaxLine {
			err = errors.New("a value is longer than the limit of 1 MiB; shorten it")
		}
		return n, err
	}
	for s.d.PeekKind() != ']' && s.d.PeekKind() != '}' {
		var item node
		key := ""
		if n.kind == '{' {
			key, token, err = s.member()
		} else {
			token, err = s.d.ReadToken()
		}
		if err == nil {
			item, err = s.rest(token)
		}
		if err != nil {
			return n, err
		}
		item.key = key
		n.items = append(n.items, item)
	}
	_, err = s.d.ReadToken()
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
