package disk

import (
	"io"

	"rangelab/trees/trace"
)

// A Scanner reads consecutive records. The arm only moves on, so all that it
// reads or passes over is one access, which Close counts. Until then the device
// must not be used in any other way.
type Scanner struct {
	device          *Device
	first, at, past int // past is the end of what has been moved
	closed          bool
}

// Scan starts an access at a block.
func (d *Device) Scan(first int) *Scanner {
	return &Scanner{device: d, first: first, at: first, past: first}
}

// Block returns where the next record is looked for.
func (s *Scanner) Block() int { return s.at }

// Next returns the next record in new memory, or [io.EOF] at the end of the disk
// and after Close. After an [Error] it goes on from the block after the one where
// it looked for the record.
func (s *Scanner) Next() ([]byte, error) {
	end, err := s.device.Len()
	switch {
	case err != nil:
		return nil, &Error{s.at, err}
	case s.closed || s.at >= end:
		return nil, io.EOF
	}
	record, blocks, err := s.device.read(nil, s.at)
	if s.past = max(s.past, s.at+max(blocks, 1)); err != nil {
		blocks = 1
	}
	s.at += blocks
	return record, err
}

// Skip passes on to a later block. The blocks on the way count as moved once a
// record after them is read.
func (s *Scanner) Skip(to int) { s.at = max(s.at, to) }

// Close ends the access. A second call does nothing.
func (s *Scanner) Close() {
	if !s.closed && s.past > s.first {
		s.device.count(trace.Read, s.first, s.past-s.first)
	}
	s.closed = true
}
