package disk

import (
	"bytes"
	"io"

	"rangelab/trees"
	"rangelab/trees/internal/journal"
)

// NewMemory returns an empty device in main memory. As in a file, blocks that
// were never written take no room.
func NewMemory(o Options) (*Device, error) { return New(&memory{}, o) }

const (
	pageBytes  = 4096
	chunkBytes = 64
)

// A memory is all zeros from size on, and in its nil pages.
type memory struct {
	pages   []*[pageBytes]byte
	used    int // pages that are not nil
	size    int64
	journal journal.Journal[change, int64]
}

// A change holds what a chunk does not hold now. A part is written whole, but an
// update changes little of it, so only the chunks that differ are kept.
type change struct {
	offset int64
	other  [chunkBytes]byte
}

var zeros [pageBytes]byte

func (m *memory) Size() (int64, error) { return m.size, nil }

// from returns the rest of the page from an offset, not for writing.
func (m *memory) from(offset int64) []byte {
	if i := offset / pageBytes; i < int64(len(m.pages)) && m.pages[i] != nil {
		return m.pages[i][offset%pageBytes:]
	}
	return zeros[offset%pageBytes:]
}

func (m *memory) ReadAt(dst []byte, offset int64) (n int, err error) {
	if left := max(m.size-offset, 0); left < int64(len(dst)) {
		dst, err = dst[:left], io.EOF
	}
	for n < len(dst) {
		n += copy(dst[n:], m.from(offset+int64(n)))
	}
	return n, err
}

func (m *memory) WriteAt(src []byte, offset int64) (int, error) {
	m.journal.Branch()
	for rest, at := src, offset; len(rest) > 0; {
		n := min(len(rest), int(pageBytes-at%pageBytes))
		m.writePage(rest[:n], at)
		rest, at = rest[n:], at+int64(n)
	}
	m.size = max(m.size, offset+int64(len(src)))
	return len(src), nil
}

func (m *memory) writePage(src []byte, offset int64) {
	if bytes.Equal(src, m.from(offset)[:len(src)]) {
		return
	}
	i, from := int(offset/pageBytes), int(offset%pageBytes)
	if i >= len(m.pages) {
		m.pages = append(m.pages, make([]*[pageBytes]byte, i+1-len(m.pages))...)
	}
	if m.pages[i] == nil {
		m.pages[i] = new([pageBytes]byte)
		m.used++
	}
	page, to := m.pages[i], from+len(src)
	for chunk := from / chunkBytes * chunkBytes; m.journal.Running() && chunk < to; chunk += chunkBytes {
		if low, high := max(chunk, from), min(chunk+chunkBytes, to); !bytes.Equal(page[low:high], src[low-from:high-from]) {
			m.journal.Add(change{int64(i)*pageBytes + int64(chunk), [chunkBytes]byte(page[chunk:])})
		}
	}
	copy(page[from:], src)
}

func (m *memory) Truncate(size int64) error {
	m.journal.Branch()
	for at := size; at < m.size; at += pageBytes - at%pageBytes {
		m.writePage(zeros[at%pageBytes:], at)
		if i := int(at / pageBytes); at%pageBytes == 0 && !m.journal.Running() && i < len(m.pages) && m.pages[i] != nil {
			m.pages[i] = nil
			m.used--
		}
	}
	m.size = size
	return nil
}

func (m *memory) seek(v trees.Version) bool {
	found := m.journal.Seek(v, func(c *change) {
		chunk := (*[chunkBytes]byte)(m.pages[c.offset/pageBytes][c.offset%pageBytes:])
		*chunk, c.other = c.other, *chunk
	})
	if found {
		m.size = *m.journal.Last()
	}
	return found
}

func (m *memory) bytes() int64 {
	return int64(m.used)*pageBytes + 8*int64(len(m.pages)) + m.journal.Bytes(0)
}
