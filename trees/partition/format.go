package partition

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// The disk is a row of slots of one size, each of which holds one part as one
// record. Numbers are little-endian.
//
//	part    label, cells
//	part 0  label, header, cells, the numbers of the empty slots (4 bytes each)
//
// Cell i of slot s is node s × Capacity + i + 1.

var order = binary.LittleEndian

type (
	ref  = trace.Ref
	slot int32
)

const noSlot slot = -1

// A label opens each part.
type label struct {
	Serial uint32 // of the last update that wrote it
	Live   int32  // cells in use
	Free   ref    // the first of the others, which are linked through left
	Role   Role
	Dim    uint8
}

const labelBytes = 14

func (l label) put(b []byte) {
	order.PutUint32(b, l.Serial)
	order.PutUint32(b[4:], uint32(l.Live))
	order.PutUint32(b[8:], uint32(l.Free))
	b[12], b[13] = byte(l.Role), l.Dim
}

func labelOf(b []byte) label {
	return label{order.Uint32(b), int32(order.Uint32(b[4:])), ref(order.Uint32(b[8:])), Role(b[12]), b[13]}
}

// A header is all that a tree knows outside its nodes.
type header struct {
	Magic   [4]byte
	Version uint8
	Shape   shape

	Root       ref
	Len, Built int32 // points held now, and at the last full build: n and n₀
	NextID     geom.ID
	Nodes      int32
	Groups     int32 // under the top tree
	Widest     int32 // the most groups under any upper tree since the last full build

	Capacity int32 // cells that a slot has room for
	Slots    slot  // up to the last in use
	Empty    int32 // of those
	Filling  slot  // the page that takes the nodes which find no room elsewhere

	// An update writes part 0 first. It is whole if the slot that it wrote last has its serial.
	Serial uint32
	Last   slot
}

var (
	magic       = [4]byte{'r', 'l', 'p', 't'}
	headerBytes = binary.Size(header{})
)

const formatVersion = 1

// cellBytes returns the size of one node.
func (h *header) cellBytes() int { return keyAt + 8*int(h.Shape.Dim) }

// cellsAt returns where a part's cells begin.
func cellsAt(s slot) int {
	if s == 0 {
		return labelBytes + headerBytes
	}
	return labelBytes
}

// slotBytes leaves part 0 room for as many empty slots as it may list.
func (h *header) slotBytes() int { return cellsAt(0) + int(h.Capacity)*h.cellBytes() + 4*h.mostEmpty() }

func (h *header) mostEmpty() int { return int(h.Capacity) }

func (h *header) split(v ref) (s slot, index int) {
	return slot((int32(v) - 1) / h.Capacity), int((int32(v) - 1) % h.Capacity)
}

// slotOf returns the slot of a node, or for Nil that of the header.
func (h *header) slotOf(v ref) slot {
	s, _ := h.split(max(v, 1))
	return s
}

// A cell is the bytes of one node:
//
//	field  fork                  gate                   leaf
//	left   left child            the group, or Nil
//	right  right child           1 in a last group
//	assoc  see below             see below
//	size   points under it       points in the group    1
//	id     of the key            m, the size as built   of the point
//	flags  its kind, and flags
//	…      the key               nothing                the point
//
// assoc is the root of the associated structure. In an upper tree on the last
// coordinate it is the source's extra pointer: the highest node from here down
// that has points on both sides, or else the only leaf.
//
// A key is the largest point on the left. In an upper tree it stays as it was
// built, so that all copies agree. tied says that a point on the right may have
// the key's coordinate too.
type cell []byte

// A field is the offset of one of a cell's links.
type field uint8

const (
	left  field = 0
	right field = 4
	assoc field = 8
)

// The offsets of a cell's other fields.
const (
	sizeAt  = 12
	idAt    = 16
	flagsAt = 20
	keyAt   = 21
)

func towards(side trace.Side) field { return field(4 * side) }

type kind uint8

const (
	unused kind = iota
	leaf
	fork      // an internal node of a bottom
	upperFork // an internal node of an upper tree
	gate      // a leaf of an upper tree, which is the root of its group over again

	kindMask     = 0x0f
	shortcutFlag = 0x40 // assoc is an extra pointer
	tiedFlag     = 0x80
)

func (c cell) link(f field) ref      { return ref(order.Uint32(c[f:])) }
func (c cell) size() int             { return int(order.Uint32(c[sizeAt:])) }
func (c cell) id() geom.ID           { return geom.ID(order.Uint32(c[idAt:])) }
func (c cell) kind() kind            { return kind(c[flagsAt] & kindMask) }
func (c cell) upper() bool           { return c.kind() >= upperFork }
func (c cell) tied() bool            { return c[flagsAt]&tiedFlag != 0 }
func (c cell) coord(dim int) float64 { return math.Float64frombits(order.Uint64(c[keyAt+8*dim:])) }
func (c cell) dims() int             { return (len(c) - keyAt) / 8 }
func (c cell) builtSize() int        { return int(c.id()) }
func (c cell) lastGroup() bool       { return c.link(right) == 1 }

// associated returns the root of a node's associated structure, or Nil.
func (c cell) associated() ref {
	if c[flagsAt]&shortcutFlag != 0 {
		return trace.Nil
	}
	return c.link(assoc)
}

func (c cell) setLink(f field, v ref) { order.PutUint32(c[f:], uint32(v)) }
func (c cell) setSize(n int)          { order.PutUint32(c[sizeAt:], uint32(n)) }

func (c cell) setTied(tied bool) {
	if c[flagsAt] &^= tiedFlag; tied {
		c[flagsAt] |= tiedFlag
	}
}

func (c cell) setGroup(m int, last bool) {
	if order.PutUint32(c[idAt:], uint32(m)); last {
		c.setLink(right, 1)
	}
}

func (c cell) setKey(p *point) {
	order.PutUint32(c[idAt:], uint32(p.id))
	for dim, x := range p.at {
		order.PutUint64(c[keyAt+8*dim:], math.Float64bits(x))
	}
}

func (c cell) key() *point {
	p := &point{c.id(), make([]float64, c.dims())}
	for dim := range p.at {
		p.at[dim] = c.coord(dim)
	}
	return p
}

// side returns the way from a fork on a coordinate to the place of a point.
func (c cell) side(dim int, p *point) trace.Side {
	way := cmp.Compare(p.at[dim], c.coord(dim))
	if way == 0 {
		way = compare(dim, p, c.key())
	}
	if way <= 0 {
		return trace.Left
	}
	return trace.Right
}

// lowSide leads to the first leaf that is at least low.
func (c cell) lowSide(dim int, low float64) trace.Side {
	if low <= c.coord(dim) {
		return trace.Left
	}
	return trace.Right
}

// highSide leads to the last leaf that is at most high, or to the one after it.
func (c cell) highSide(dim int, high float64) trace.Side {
	if key := c.coord(dim); high > key || high == key && c.tied() {
		return trace.Right
	}
	return trace.Left
}

// A point is one that an operation has in main memory.
type point struct {
	id geom.ID
	at []float64
}

// compare is the order of [geom.Points.Compare].
func compare(dim int, a, b *point) int {
	switch x, y := a.at[dim], b.at[dim]; {
	case x < y:
		return -1
	case x > y:
		return 1
	}
	return cmp.Or(slices.Compare(a.at, b.at), cmp.Compare(a.id, b.id))
}

func sortBy(dim int, points []*point) {
	slices.SortFunc(points, func(a, b *point) int { return compare(dim, a, b) })
}

// A place is where a link is kept. With no node it is the header's Root.
type place struct {
	node  ref
	field field
}
