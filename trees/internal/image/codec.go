package image

import (
	"encoding/binary"
	"errors"
	"math"
)

// ErrMalformed is the error of bytes that pass their checksum and make no sense.
var ErrMalformed = errors.New("a record does not hold what its format says")

// AppendInts appends numbers from −2³¹ to 2³¹−1, in 4 bytes each.
func AppendInts[T ~int | ~int32 | ~uint8](dst []byte, numbers ...T) []byte {
	for _, n := range numbers {
		dst = binary.LittleEndian.AppendUint32(dst, uint32(n))
	}
	return dst
}

// AppendLong appends a number in 8 bytes.
func AppendLong(dst []byte, n int64) []byte { return binary.LittleEndian.AppendUint64(dst, uint64(n)) }

// AppendFloats appends numbers in 8 bytes each.
func AppendFloats(dst []byte, numbers ...float64) []byte {
	for _, x := range numbers {
		dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(x))
	}
	return dst
}

// AppendBytes appends a length, as a varint, and so many bytes.
func AppendBytes[T ~string | ~[]byte](dst []byte, b T) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(b))), b...)
}

// A Reader takes apart what the Append functions made. From its first failure on it
// returns zeros, so one look at Err after many reads is enough.
type Reader struct {
	Rest   []byte
	failed bool
}

// Err returns ErrMalformed if a read or a Require has failed.
func (r *Reader) Err() error {
	if r.failed {
		return ErrMalformed
	}
	return nil
}

// Require fails unless ok, and reports whether all is still well.
func (r *Reader) Require(ok bool) bool {
	if !ok {
		r.Rest, r.failed = nil, true
	}
	return !r.failed
}

// Take returns the next n bytes, which it does not copy, or nil.
func (r *Reader) Take(n int) []byte {
	if !r.Require(n >= 0 && n <= len(r.Rest)) {
		return nil
	}
	taken := r.Rest[:n:n]
	r.Rest = r.Rest[n:]
	return taken
}

// Int reads one number of AppendInts.
func (r *Reader) Int() int {
	if b := r.Take(4); b != nil {
		return int(int32(binary.LittleEndian.Uint32(b)))
	}
	return 0
}

// Within is Int, and fails unless the number is from low to high. Then it returns low.
func (r *Reader) Within(low, high int) int {
	if n := r.Int(); r.Require(low <= n && n <= high) {
		return n
	}
	return low
}

// Long reads the number of AppendLong.
func (r *Reader) Long() int64 {
	if b := r.Take(8); b != nil {
		return int64(binary.LittleEndian.Uint64(b))
	}
	return 0
}

// Float reads one number of AppendFloats.
func (r *Reader) Float() float64 { return math.Float64frombits(uint64(r.Long())) }

// Floats appends n of them to dst.
func (r *Reader) Floats(dst []float64, n int) []float64 {
	for range n {
		dst = append(dst, r.Float())
	}
	return dst
}

// Bytes reads what AppendBytes made, and does not copy it.
func (r *Reader) Bytes() []byte {
	n, size := binary.Uvarint(r.Rest)
	if !r.Require(size > 0 && n <= uint64(len(r.Rest))) {
		return nil
	}
	r.Take(size)
	return r.Take(int(n))
}
