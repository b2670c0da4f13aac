// Package disk is secondary memory in the indexed sequential model (Smid, 1989,
// 2.6): an array of blocks of one size, in which moving a run of consecutive
// blocks costs one access.
//
// What is stored is a record, which starts a block and fills as many as it needs.
// A block is a checksum and then its share of the record:
//
//	block   CRC-32C of its address and its share (4 bytes), share
//	record  length (4 bytes), CRC-32C of the data (4 bytes), data, zeros
//
// Numbers are little-endian. So a block that is damaged or in the wrong place is
// found out, and so is a record of which only some blocks were written.
package disk

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"slices"

	"rangelab/trees"
	"rangelab/trees/trace"
)

// Options describe a device. The zero value has blocks of 512 bytes, and no end.
type Options struct {
	// BlockSize is in bytes, from 32 to 1 MiB. Zero means 512. A file must be
	// opened with the size that it was written with.
	BlockSize int
	// Blocks is how many the device has. Zero means as many as the medium takes.
	Blocks int
}

// The causes of an [Error], besides those of the medium.
var (
	ErrShort   = errors.New("the disk ends before the record does")
	ErrDamaged = errors.New("the checksum is wrong, so the block is damaged or was never written")
	ErrTorn    = errors.New("the record that starts here was only partly written")
	ErrFull    = errors.New("the disk is full")
)

// An Error is an access that failed.
type Error struct {
	Block int
	Err   error
}

func (e *Error) Error() string { return fmt.Sprintf("block %d: %v", e.Block, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// Counts are what a device has done.
type Counts struct {
	Seeks int   // accesses
	Bytes int64 // in the whole blocks that they moved
}

// A Device is a disk. It has one arm, so it is for one goroutine at a time.
type Device struct {
	medium  Medium
	options Options
	counts  Counts
	tracer  trace.Tracer
	blocks  []byte // scratch space for a write
}

const (
	sumBytes  = 4
	headBytes = 8 // of a record
)

var (
	order      = binary.LittleEndian
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
)

// New returns a device on any medium.
func New(m Medium, o Options) (*Device, error) {
	switch o.BlockSize = cmp.Or(o.BlockSize, 512); {
	case m == nil:
		return nil, errors.New("no medium; use NewMemory or OpenFile")
	case o.BlockSize < 32 || o.BlockSize > 1<<20:
		return nil, fmt.Errorf("a block must have from 32 to 1048576 bytes, not %d", o.BlockSize)
	case o.Blocks < 0:
		return nil, fmt.Errorf("a disk cannot have %d blocks", o.Blocks)
	}
	return &Device{medium: m, options: o}, nil
}

// BlockSize returns the bytes in a block.
func (d *Device) BlockSize() int { return d.options.BlockSize }

// Counts returns the sums over all accesses so far.
func (d *Device) Counts() Counts { return d.counts }

// SetTracer sends a [trace.Read] or a [trace.Write] to tracer after each later
// access; nil turns that off.
func (d *Device) SetTracer(tracer trace.Tracer) { d.tracer = tracer }

// BlocksFor returns how many blocks a record of so many bytes fills.
func (d *Device) BlocksFor(bytes int) int { return (headBytes + bytes + d.share() - 1) / d.share() }

// Room returns the most bytes in a record of so many blocks.
func (d *Device) Room(blocks int) int { return blocks*d.share() - headBytes }

func (d *Device) share() int { return d.options.BlockSize - sumBytes }

func (d *Device) offset(block int) int64 { return int64(block) * int64(d.options.BlockSize) }

// Len returns the number of blocks up to the last that was written, or begun.
func (d *Device) Len() (int, error) {
	size, err := d.medium.Size()
	return int((size + d.offset(1) - 1) / d.offset(1)), err
}

func (d *Device) count(kind trace.Kind, first, blocks int) {
	d.counts.Seeks++
	d.counts.Bytes += d.offset(blocks)
	d.tracer.Emit(trace.Event{Kind: kind, From: first, To: first + blocks, Size: blocks * d.options.BlockSize})
}

// sum starts from the address, so that a block is valid in one place only. The
// complement keeps a block of zeros from passing at address 0.
func sum(block int, share []byte) uint32 { return crc32.Update(^uint32(block)-1, castagnoli, share) }

// Read returns the record that starts at a block, in one access. It uses the
// memory of buffer, which may be nil, if that is large enough.
func (d *Device) Read(buffer []byte, first int) ([]byte, error) {
	record, blocks, err := d.read(buffer, first)
	if blocks > 0 {
		d.count(trace.Read, first, blocks)
	}
	return record, err
}

// read also returns how many blocks it moved.
func (d *Device) read(buffer []byte, first int) (record []byte, blocks int, err error) {
	size := d.options.BlockSize
	buffer = slices.Grow(buffer[:0], size)[:size]
	if err := d.fill(buffer, first); err != nil {
		return nil, 0, err
	}
	length, want := int(order.Uint32(buffer[sumBytes:])), order.Uint32(buffer[sumBytes+4:])
	end, err := d.Len()
	if blocks = d.BlocksFor(length); err != nil || first+blocks > end {
		return nil, 1, &Error{end, cmp.Or(err, ErrShort)}
	}
	buffer = slices.Grow(buffer, (blocks-1)*size)[:blocks*size]
	if err := d.fill(buffer[size:], first+1); err != nil {
		return nil, blocks, err
	}
	n := copy(buffer, buffer[sumBytes+headBytes:size])
	for block := range slices.Chunk(buffer[size:], size) {
		n += copy(buffer[n:], block[sumBytes:])
	}
	if crc32.Checksum(buffer[:length], castagnoli) != want {
		return nil, blocks, &Error{first, ErrTorn}
	}
	return buffer[:length], blocks, nil
}

// fill reads whole blocks and checks each.
func (d *Device) fill(blocks []byte, first int) error {
	if err := d.readAt(blocks, d.offset(first)); err != nil {
		return err
	}
	for block := range slices.Chunk(blocks, d.options.BlockSize) {
		if order.Uint32(block) != sum(first, block[sumBytes:]) {
			return &Error{first, ErrDamaged}
		}
		first++
	}
	return nil
}

func (d *Device) readAt(dst []byte, offset int64) error {
	if offset < 0 {
		return &Error{int(offset / d.offset(1)), errNoBlock}
	}
	n, err := d.medium.ReadAt(dst, offset)
	if n == len(dst) {
		return nil
	}
	if err == nil || errors.Is(err, io.EOF) {
		err = ErrShort
	}
	return &Error{int((offset + int64(n)) / d.offset(1)), err}
}

var errNoBlock = errors.New("blocks count from 0")

// Peek fills dst from some bytes into the record that starts at a block. It is
// for a picture of the disk: it is no access, and checks nothing.
func (d *Device) Peek(dst []byte, first, skip int) error {
	for at := headBytes + skip; len(dst) > 0; {
		block, within := first+at/d.share(), at%d.share()
		n := min(len(dst), d.share()-within)
		if err := d.readAt(dst[:n], d.offset(block)+int64(sumBytes+within)); err != nil {
			return err
		}
		dst, at = dst[n:], at+n
	}
	return nil
}

// PeekRecord is Read for a device that stands for main memory: it is no access.
func (d *Device) PeekRecord(first int) ([]byte, error) {
	record, _, err := d.read(nil, first)
	return record, err
}

// Write stores records one after another from a block on, in one access.
func (d *Device) Write(first int, records ...[]byte) error {
	size, blocks := d.options.BlockSize, 0
	for _, record := range records {
		if len(record) > math.MaxInt32 {
			return &Error{first, fmt.Errorf("a record can have %d bytes, and this has %d", math.MaxInt32, len(record))}
		}
		blocks += d.BlocksFor(len(record))
	}
	if err := d.within(first, blocks); err != nil || blocks == 0 {
		return err
	}
	d.blocks = slices.Grow(d.blocks[:0], blocks*size)[:blocks*size]
	at := 0
	for _, record := range records {
		share := d.blocks[at*size+sumBytes : (at+1)*size]
		order.PutUint32(share, uint32(len(record)))
		order.PutUint32(share[4:], crc32.Checksum(record, castagnoli))
		for skip, end := headBytes, at+d.BlocksFor(len(record)); at < end; skip, at = 0, at+1 {
			block := d.blocks[at*size : (at+1)*size]
			n := copy(block[sumBytes+skip:], record)
			clear(block[sumBytes+skip+n:])
			order.PutUint32(block, sum(first+at, block[sumBytes:]))
			record = record[n:]
		}
	}
	if err := d.writeAt(d.blocks, first); err != nil {
		return err
	}
	d.count(trace.Write, first, blocks)
	return nil
}

func (d *Device) within(first, blocks int) error {
	switch limit := d.options.Blocks; {
	case first < 0 || blocks < 0:
		return &Error{first, errNoBlock}
	case limit > 0 && first+blocks > limit:
		return &Error{limit, ErrFull}
	}
	return nil
}

func (d *Device) writeAt(blocks []byte, first int) error {
	n, err := d.medium.WriteAt(blocks, d.offset(first))
	if err == nil && n == len(blocks) {
		return nil
	}
	return &Error{first + n/d.options.BlockSize, cmp.Or(err, io.ErrShortWrite)}
}

// Reserve makes sure that there is room for so many blocks from one on, and leaves
// what they hold as it is. An update of several records calls it before the first
// write, so that a full disk stops it with nothing changed. It is no access.
func (d *Device) Reserve(first, blocks int) error {
	if _, inMemory := d.medium.(*memory); inMemory || blocks <= 0 {
		return d.within(first, max(blocks, 0))
	}
	if err := d.within(first, blocks); err != nil {
		return err
	}
	// A file takes no room for a block until it is written.
	held := make([]byte, d.offset(blocks))
	if err := d.readAt(held, d.offset(first)); err != nil && !errors.Is(err, ErrShort) {
		return err
	}
	return d.writeAt(held, first)
}

// Truncate empties the blocks from one on. It is no access.
func (d *Device) Truncate(first int) error {
	end, err := d.Len()
	switch {
	case first < 0:
		err = errNoBlock
	case err == nil && first < end:
		err = d.medium.Truncate(d.offset(first))
	}
	if err != nil {
		return &Error{first, err}
	}
	return nil
}

// Close closes the medium, if it is an [io.Closer]. A file is flushed first.
func (d *Device) Close() error {
	if c, ok := d.medium.(io.Closer); ok {
		return c.Close()
	}
	return nil
}

// Bytes implements [trees.Sizer]. It leaves out what is not in main memory.
func (d *Device) Bytes() int64 {
	if m, ok := d.medium.(*memory); ok {
		return m.bytes()
	}
	return 0
}

// Mark implements [trees.Rewinder] for a device in memory. Any other keeps no
// versions, so that Seek finds none. Neither changes the counts.
func (d *Device) Mark() trees.Version {
	if m, ok := d.medium.(*memory); ok {
		return m.journal.Mark(m.size)
	}
	return -1
}

// Seek implements [trees.Rewinder].
func (d *Device) Seek(v trees.Version) bool {
	m, ok := d.medium.(*memory)
	return ok && m.seek(v)
}
