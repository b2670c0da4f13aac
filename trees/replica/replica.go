// Package replica keeps copies of a structure current (Smid, 1989, chapters 13
// and 14). One centre carries out the updates and writes a message for each to an
// [io.Writer]. Each client reads the messages from an [io.Reader], shares no memory
// with the centre, and answers questions from its own copy. For several clients,
// give the centre an [io.MultiWriter].
//
// It is a teaching model of those protocols, not a database: nothing is
// acknowledged, sent again, authenticated or kept on a disk. Neither a centre nor a
// client may be used by one goroutine while another sends or receives with it.
//
// A centre's constructor writes message 0, which brings a client up to the centre's
// state, and a client's constructor reads it. A message that is cut, damaged,
// repeated or out of order is an error that leaves the client as it was, so the right
// message can still follow. After a write has failed, a centre returns that error
// for ever, since its clients have fallen behind.
//
// # Format
//
// Numbers of a fixed size are big-endian. Every message has this frame:
//
//	version   1 byte, which is 1
//	protocol  1 byte: 1 replay, 2 path, 3 answer, 4 pieces, 5 cells
//	sequence  4 bytes, counting from 0
//	length    4 bytes, of the body
//	body      as the protocol's centre describes it
//	checksum  4 bytes: the CRC-32C of all that comes before
//
// In a body, a number is an unsigned varint and a coordinate is the 8 bytes of its
// float64. A point set is the number of coordinates, the next ID, the number of
// points and then, by rising ID, each point: how many IDs were skipped before it,
// and its coordinates.
package replica

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"strconv"
)

// FrameBytes is what a message takes besides its body.
const FrameBytes = headBytes + crc32.Size

const (
	version   = 1
	headBytes = 10
)

// A protocol says whose body a message has.
type protocol byte

const (
	replayProtocol protocol = iota + 1
	pathProtocol
	answerProtocol
	piecesProtocol
	cellsProtocol
)

func (p protocol) String() string {
	if p < replayProtocol || p > cellsProtocol {
		return "number " + strconv.Itoa(int(p))
	}
	return [...]string{"replay", "path", "answer", "pieces", "cells"}[p-1]
}

// The errors of a message that a client refuses. Test for them with [errors.Is].
// A reader that ends between two messages gives [io.EOF] itself.
var (
	ErrCut      = errors.New("the message is cut short")
	ErrDamaged  = errors.New("the message is damaged")
	ErrSequence = errors.New("the message is out of sequence")
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// A Message is what a centre wrote for one update.
type Message struct {
	Sequence int
	Bytes    []byte  // with the frame
	Fields   []Field // which cover Bytes, in order
}

// A Field says in words what some bytes of a message mean. The words are for
// people, and may change.
type Field struct {
	Name, Value string
	From, To    int // the bytes from From up to before To
}

// A sender is a centre's end of the line. Centres embed it.
type sender struct {
	w        io.Writer
	protocol protocol
	next     uint32
	last     Message
	err      error
}

// Last returns the latest message that was written. The centre never changes it.
func (s *sender) Last() Message { return s.last }

// send frames what body encodes, and writes it in one call.
func (s *sender) send(body func(*encoder)) error {
	if s.err != nil {
		return s.err
	}
	e := &encoder{}
	e.tag("version", version, strconv.Itoa(version))
	e.tag("protocol", byte(s.protocol), s.protocol.String())
	e.raw("sequence", strconv.FormatUint(uint64(s.next), 10), binary.BigEndian.AppendUint32(nil, s.next))
	e.raw("length", "", make([]byte, 4))
	length := len(e.fields) - 1
	body(e)
	size := len(e.bytes) - headBytes
	if size > math.MaxInt32 {
		s.err = fmt.Errorf("message %d would have %d bytes, and the limit is 2 GiB; use fewer points", s.next, size)
		return s.err
	}
	binary.BigEndian.PutUint32(e.bytes[headBytes-4:], uint32(size))
	e.fields[length].Value = strconv.Itoa(size)
	sum := crc32.Checksum(e.bytes, castagnoli)
	e.raw("checksum", "CRC-32C", binary.BigEndian.AppendUint32(nil, sum))
	if _, err := s.w.Write(e.bytes); err != nil {
		s.err = fmt.Errorf("sending message %d: %w", s.next, err)
		return s.err
	}
	s.last = Message{int(s.next), e.bytes, e.fields}
	s.next++
	return nil
}

// A receiver is a client's end of the line. Clients embed it.
type receiver struct {
	protocol protocol
	next     uint32
}

// Received returns the number of messages taken in, the first one included.
func (c *receiver) Received() int { return int(c.next) }

// receive reads one message, and not a byte more. Decode must change nothing. The
// apply that it returns is called only if the whole body was read without a failure,
// and must change nothing if it fails.
func (c *receiver) receive(r io.Reader, decode func(*decoder) (apply func() error)) error {
	body, err := c.unframe(r)
	if err != nil {
		return err
	}
	d := &decoder{rest: body}
	apply := decode(d)
	if d.require(len(d.rest) == 0, "bytes are left over"); d.err != nil {
		return d.err
	}
	if err := apply(); err != nil {
		return err
	}
	c.next++
	return nil
}

func (c *receiver) unframe(r io.Reader) (body []byte, err error) {
	// The buffer grows as bytes arrive, so a damaged length takes no memory.
	var buffer bytes.Buffer
	read := func(n int64) error {
		_, err := io.CopyN(&buffer, r, n)
		if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) && buffer.Len() > 0 {
			return fmt.Errorf("%w after %d bytes", ErrCut, buffer.Len())
		}
		return err
	}
	if err := read(headBytes); err != nil {
		return nil, err
	}
	if v := buffer.Bytes()[0]; v != version {
		return nil, fmt.Errorf("%w, or from a later release: its version is %d, not %d", ErrDamaged, v, version)
	}
	if err := read(int64(binary.BigEndian.Uint32(buffer.Bytes()[headBytes-4:])) + crc32.Size); err != nil {
		return nil, err
	}
	b := buffer.Bytes()
	end := len(b) - crc32.Size
	switch sequence := binary.BigEndian.Uint32(b[2:]); {
	case crc32.Checksum(b[:end], castagnoli) != binary.BigEndian.Uint32(b[end:]):
		return nil, fmt.Errorf("%w: its checksum is wrong", ErrDamaged)
	case protocol(b[1]) != c.protocol:
		return nil, fmt.Errorf("the message is of the protocol %v, and this client is of %v", protocol(b[1]), c.protocol)
	case sequence != c.next:
		return nil, fmt.Errorf("%w: it is number %d, and number %d is due", ErrSequence, sequence, c.next)
	}
	return b[headBytes:end], nil
}
