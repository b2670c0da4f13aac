package leaftree

import (
	"unsafe"

	"rangelab/trees"
)

// maxNodes leaves room within 32-bit links for any one update.
const maxNodes = 1 << 30

// CheckSize returns a [trees.SizeError] with the advice if so many nodes, of
// so many bytes each, are more than the memory or the links allow.
func CheckSize(nodes, bytes float64, memory int64, advice string) error {
	if need, limit := nodes*bytes, min(float64(memory), maxNodes*bytes); need > limit {
		return &trees.SizeError{Need: need, Limit: limit, Advice: advice}
	}
	return nil
}

func (f *Forest) nodeBytes() int64 {
	if f.notes != nil {
		return NotedBytes
	}
	return NodeBytes
}

// Bytes returns the memory of the pages in use and of the journal in force.
func (f *Forest) Bytes() int64 {
	return int64(f.last>>pageBits+1)*pageSize*f.nodeBytes() + int64(f.applied)*int64(unsafe.Sizeof(change{}))
}

// Bytes returns the memory of the marks that the present state descends from.
func (h *History[S]) Bytes() int64 { return int64(h.past) * int64(unsafe.Sizeof(mark[S]{})) }
