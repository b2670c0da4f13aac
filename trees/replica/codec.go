package replica

import (
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"

	"rangelab/geom"
)

// An encoder makes a message. Each of its methods adds one Field, but inside a group.
type encoder struct {
	bytes   []byte
	fields  []Field
	grouped bool
}

// group makes all that write adds one field. Bulk goes in a group, where names
// are passed over and cost nothing.
func (e *encoder) group(name, value string, write func()) {
	from, outer := len(e.bytes), e.grouped
	e.grouped = true
	write()
	e.grouped = outer
	e.field(name, from, func() string { return value })
}

func (e *encoder) field(name string, from int, value func() string) {
	if !e.grouped && len(e.bytes) > from {
		e.fields = append(e.fields, Field{name, value(), from, len(e.bytes)})
	}
}

func (e *encoder) raw(name, value string, b []byte) {
	e.group(name, value, func() { e.bytes = append(e.bytes, b...) })
}

// tag adds one byte, which means value.
func (e *encoder) tag(name string, b byte, value string) { e.raw(name, value, []byte{b}) }

// number adds n, which is not negative.
func (e *encoder) number(name string, n int) {
	from := len(e.bytes)
	e.bytes = binary.AppendUvarint(e.bytes, uint64(n))
	e.field(name, from, func() string { return strconv.Itoa(n) })
}

// point adds coordinates, but not how many they are.
func (e *encoder) point(name string, point []float64) {
	from := len(e.bytes)
	for _, c := range point {
		e.bytes = binary.BigEndian.AppendUint64(e.bytes, math.Float64bits(c))
	}
	e.field(name, from, func() string { return sayPoint(point) })
}

func sayPoint(point []float64) string {
	words := make([]string, len(point))
	for i, c := range point {
		words[i] = strconv.FormatFloat(c, 'g', 6, 64)
	}
	return strings.Join(words, ", ")
}

// points adds a point set, with its IDs.
func (e *encoder) points(name string, p *geom.Points) {
	e.group(name, strconv.Itoa(p.Len()), func() {
		e.number("", p.Dim())
		e.number("", int(p.NextID()))
		e.number("", p.Len())
		next := geom.ID(0)
		for _, id := range p.IDs() {
			e.number("", int(id-next))
			e.point("", p.At(id))
			next = id + 1
		}
	})
}

// A decoder reads a body. After a failure it keeps the error, and gives zeros.
type decoder struct {
	rest []byte
	err  error
}

// require fails unless ok, and reports whether all is well so far.
func (d *decoder) require(ok bool, otherwise string) bool {
	if !ok && d.err == nil {
		d.rest, d.err = nil, fmt.Errorf("%w: %s", ErrDamaged, otherwise)
	}
	return d.err == nil
}

// raw returns the next n bytes, or nil.
func (d *decoder) raw(n int) []byte {
	if !d.require(n <= len(d.rest), "its body ends early") {
		return nil
	}
	b := d.rest[:n]
	d.rest = d.rest[n:]
	return b
}

func (d *decoder) tag() byte {
	if b := d.raw(1); b != nil {
		return b[0]
	}
	return 0
}

// number returns a number from 0 to most.
func (d *decoder) number(most int) int {
	n, size := binary.Uvarint(d.rest)
	if !d.require(size > 0 && most >= 0 && n <= uint64(most), "a number is missing or out of range") {
		return 0
	}
	d.rest = d.rest[size:]
	return int(n)
}

// count returns a number of things that follow, each of at least so many bytes.
// So it is safe to allocate for.
func (d *decoder) count(each int) int { return d.number(len(d.rest) / each) }

func (d *decoder) id() geom.ID { return geom.ID(d.number(geom.MaxPoints - 1)) }

func (d *decoder) coordinate() float64 {
	b := d.raw(8)
	if b == nil {
		return 0
	}
	c := math.Float64frombits(binary.BigEndian.Uint64(b))
	if !d.require(!math.IsNaN(c) && !math.IsInf(c, 0), "a coordinate is not finite") {
		return 0
	}
	return c
}

func (d *decoder) point(dim int) []float64 {
	point := make([]float64, dim)
	for i := range point {
		point[i] = d.coordinate()
	}
	return point
}

// points returns a point set, in which the IDs left out lie at the origin, or nil.
func (d *decoder) points() *geom.Points {
	dim, next := d.number(geom.MaxDim), d.number(geom.MaxPoints)
	ids := make([]geom.ID, d.count(1+8*dim))
	if d.err != nil {
		return nil
	}
	coords, id := make([]float64, dim*next), 0
	for i := range ids {
		if id += d.number(next - 1 - id); d.err != nil {
			return nil
		}
		for j := range dim {
			coords[id*dim+j] = d.coordinate()
		}
		ids[i] = geom.ID(id)
		id++
	}
	p, err := geom.NewPoints(dim, coords)
	if err == nil && len(ids) < next {
		p, err = p.Select(ids)
	}
	if !d.require(err == nil, "its points make no set") {
		return nil
	}
	return p
}
