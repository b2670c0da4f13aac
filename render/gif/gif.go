// Package gif writes images as an animation, one frame at a time. It holds only
// the last of them, which the standard library's encoder cannot do.
package gif

import (
	"bufio"
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"fmt"
	"image"
	"io"
	"math"
	"math/bits"
	"slices"
	"time"
)

// MostPixels is the format's limit on the width and the height.
const MostPixels = math.MaxUint16

// Tick is the unit of a frame's time.
const Tick = 10 * time.Millisecond

// An Encoder writes an animation that repeats for ever.
type Encoder struct {
	out  *bufio.Writer // keeps the first error for Flush
	last *image.RGBA
}

// New starts an animation on w.
func New(w io.Writer) *Encoder { return &Encoder{out: bufio.NewWriter(w)} }

func (e *Encoder) words(values ...int) {
	for _, v := range values {
		_, _ = e.out.Write(binary.LittleEndian.AppendUint16(nil, uint16(v)))
	}
}

func (e *Encoder) bytes(values ...byte) { _, _ = e.out.Write(values) }

// Add writes a frame that is shown for a time. All frames are opaque and of one
// size, with their corner at the origin, and must not change afterwards. Only
// the pixels that differ from the last frame are written, with a palette of their own.
func (e *Encoder) Add(m *image.RGBA, shown time.Duration) error {
	area := m.Rect
	switch {
	case max(area.Dx(), area.Dy()) > MostPixels:
		return fmt.Errorf("a GIF can be at most %d pixels wide", MostPixels)
	case e.last == nil:
		e.bytes([]byte("GIF89a")...)
		e.words(area.Dx(), area.Dy())
		e.bytes(0x70, 0, 0) // 8 bits for each primary, and no palette for all frames
		e.bytes(0x21, 0xff, 11)
		e.bytes([]byte("NETSCAPE2.0")...)
		e.bytes(3, 1, 0, 0, 0) // repeat for ever
	default:
		area = changed(e.last, m)
	}
	palette, indexes := quantize(e.news(m, area))
	depth := max(bits.Len(uint(len(palette)-1)), 2)

	const stays, hasTransparency, hasPalette = 1 << 2, 1, 1 << 7
	flags := byte(stays)
	if e.last != nil {
		flags |= hasTransparency
	}
	e.bytes(0x21, 0xf9, 4, flags)
	e.words(min(int(shown/Tick), math.MaxUint16))
	e.bytes(transparent, 0, 0x2c)
	e.words(area.Min.X, area.Min.Y, area.Dx(), area.Dy())
	e.bytes(hasPalette | byte(depth-1))
	for _, c := range append(palette, make([]colour, 1<<depth-len(palette))...) {
		e.bytes(byte(c), byte(c>>8), byte(c>>16))
	}

	var packed bytes.Buffer
	packer := lzw.NewWriter(&packed, lzw.LSB, depth)
	if _, err := packer.Write(indexes); err != nil {
		return err
	}
	if err := packer.Close(); err != nil {
		return err
	}
	e.bytes(byte(depth))
	for block := range slices.Chunk(packed.Bytes(), math.MaxUint8) {
		e.bytes(byte(len(block)))
		e.bytes(block...)
	}
	e.bytes(0)
	e.last = m
	return e.out.Flush()
}

// Close ends the animation.
func (e *Encoder) Close() error {
	e.bytes(0x3b)
	return e.out.Flush()
}

func pixel(m *image.RGBA, offset int) colour {
	return colour(binary.LittleEndian.Uint32(m.Pix[offset:]))
}

// changed returns the least rectangle around the pixels that differ. A frame
// cannot be empty, so if none does it is one pixel.
func changed(a, b *image.RGBA) image.Rectangle {
	var area image.Rectangle
	for y := range a.Rect.Dy() {
		row := y * a.Stride
		if bytes.Equal(a.Pix[row:row+a.Stride], b.Pix[row:row+a.Stride]) {
			continue
		}
		left, right := 0, a.Rect.Dx()-1
		for pixel(a, row+4*left) == pixel(b, row+4*left) {
			left++
		}
		for pixel(a, row+4*right) == pixel(b, row+4*right) {
			right--
		}
		area = area.Union(image.Rect(left, y, right+1, y+1))
	}
	if area.Empty() {
		return image.Rect(0, 0, 1, 1)
	}
	return area
}

// news returns the pixels of an area, row by row, with those that the last frame
// has too as unchanged.
func (e *Encoder) news(m *image.RGBA, area image.Rectangle) []colour {
	pixels := make([]colour, 0, area.Dx()*area.Dy())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for at, end := m.PixOffset(area.Min.X, y), m.PixOffset(area.Max.X, y); at < end; at += 4 {
			c := pixel(m, at)
			if e.last != nil && c == pixel(e.last, at) {
				c = unchanged
			}
			pixels = append(pixels, c)
		}
	}
	return pixels
}
