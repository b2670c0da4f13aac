package partition

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
	"rangelab/trees/trace"
)

// A pager is main memory during one operation. It starts empty, fetches a part
// when one of its nodes is first wanted, and changes the disk only in commit. So
// an operation can be given up at any time before that.
type pager struct {
	header
	device *disk.Device
	empty  []slot  // read with part 0, by an update
	held   []*part // by slot
	parts  []*part // the same, in the order they came; those past the end lend their memory
	// The access under way.
	part   slot
	wanted ref

	watch *image.Watch // of the slots that are written
}

// A part is one in main memory.
type part struct {
	label
	slot   slot
	bytes  []byte // without the empty slots
	blocks int    // that it had on the disk
	dirty  bool
}

// A failure is an error that unwinds an operation, however deep it is. It is
// raised by fail and caught by try, and never leaves the package.
type failure struct{ error }

func fail(err error) { panic(failure{err}) }

func try(do func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			err = r.error
		default:
			panic(r)
		}
	}()
	do()
	return nil
}

// errOutgrown says that the slots must be laid out anew.
var errOutgrown = errors.New("a part has outgrown its slot")

// forget empties main memory.
func (p *pager) forget() {
	for _, part := range p.parts {
		p.held[part.slot] = nil
	}
	p.parts, p.empty = p.parts[:0], p.empty[:0]
}

func (p *pager) firstBlock(s slot) int { return int(s) * p.device.BlocksFor(p.slotBytes()) }

// hold makes room for a slot's part.
func (p *pager) hold(s slot) *part {
	if int(s) >= len(p.held) {
		p.held = append(p.held, make([]*part, int(s)+1-len(p.held))...)
	}
	if p.held[s] == nil {
		p.parts = slices.Grow(p.parts, 1)[:len(p.parts)+1]
		if last := &p.parts[len(p.parts)-1]; *last == nil {
			*last = new(part)
		}
		p.held[s] = p.parts[len(p.parts)-1]
		*p.held[s] = part{slot: s, bytes: p.held[s].bytes[:0]}
	}
	return p.held[s]
}

// fetch returns a part, which it reads unless it is in memory.
func (p *pager) fetch(s slot, wanted ref) *part {
	if s < 0 || s >= p.Slots {
		fail(fmt.Errorf("a link leads to part %d of %d", s, p.Slots))
	}
	if int(s) < len(p.held) && p.held[s] != nil {
		return p.held[s]
	}
	part := p.hold(s)
	p.part, p.wanted = s, wanted
	record, err := p.device.Read(part.bytes, p.firstBlock(s))
	end := len(record)
	if s == 0 {
		end -= 4 * int(p.Empty)
	}
	if err == nil && (end < cellsAt(s) || (end-cellsAt(s))%p.cellBytes() != 0) {
		err = errors.New("it does not hold this tree's nodes")
	}
	if err != nil {
		fail(fmt.Errorf("reading part %d: %w", s, err))
	}
	for number := range slices.Chunk(record[end:], 4) {
		p.empty = append(p.empty, slot(order.Uint32(number)))
	}
	part.label, part.bytes, part.blocks = labelOf(record), record[:end], p.device.BlocksFor(len(record))
	return part
}

// at returns a node for reading. A cell is good until the next node is made.
func (p *pager) at(v ref) cell {
	s, index := p.split(v)
	part, size := p.fetch(s, v), p.cellBytes()
	from := cellsAt(s) + index*size
	if v <= trace.Nil || from+size > len(part.bytes) {
		fail(fmt.Errorf("a link leads past the end of part %d", s))
	}
	return part.bytes[from : from+size : from+size]
}

// edit returns a node for changing.
func (p *pager) edit(v ref) cell {
	c := p.at(v)
	p.held[p.slotOf(v)].dirty = true
	return c
}

func (p *pager) link(at place) ref {
	if at.node == trace.Nil {
		return p.Root
	}
	return p.at(at.node).link(at.field)
}

func (p *pager) setLink(at place, v ref) {
	if at.node == trace.Nil {
		p.Root = v
	} else if p.link(at) != v {
		p.edit(at.node).setLink(at.field, v)
	}
}

// open starts a part in an empty slot.
func (p *pager) open(role Role, dim int) slot {
	s := p.Slots
	if last := len(p.empty) - 1; last >= 0 {
		s, p.empty = p.empty[last], p.empty[:last]
	} else if p.Slots++; int64(p.Slots)*int64(p.Capacity) > math.MaxInt32 {
		fail(errors.New("the parts are too many, or too unequal in size, for 32-bit links; use fewer points, or group sizes nearer to the theorem's"))
	}
	part := p.hold(s)
	part.label, part.bytes, part.dirty = label{Role: role, Dim: uint8(dim)}, append(part.bytes[:0], make([]byte, cellsAt(s))...), true
	return s
}

func (p *pager) full(s slot) bool { return p.fetch(s, trace.Nil).Live == p.Capacity }

// make returns a new node in a part. In a paged tree that is only a wish.
func (p *pager) make(s slot, k kind, size int) ref {
	if p.full(s) {
		if p.Shape.Scheme != Paged {
			fail(errOutgrown)
		}
		if p.full(p.Filling) {
			p.Filling = p.open(Page, 0)
		}
		s = p.Filling
	}
	part := p.held[s]
	v := part.Free
	if v == trace.Nil {
		v = ref(int32(s)*p.Capacity + part.Live + 1)
		part.bytes = append(part.bytes, make([]byte, p.cellBytes())...)
	}
	c := p.edit(v)
	part.Free, c[flagsAt] = c.link(left), byte(k)
	c.setLink(left, trace.Nil)
	c.setSize(size)
	part.Live++
	p.Nodes++
	return v
}

func (p *pager) free(v ref) {
	c, part := p.edit(v), p.held[p.slotOf(v)]
	clear(c)
	c.setLink(left, part.Free)
	part.Free = v
	part.Live--
	p.Nodes--
}

// sweep gives up the slots of the parts that have lost all their nodes, but for one.
func (p *pager) sweep(keep slot) {
	for _, part := range slices.Backward(p.parts) {
		if part.dirty && part.Live == 0 && part.slot != 0 && part.slot != keep && part.slot != p.Filling {
			part.dirty, p.empty = false, append(p.empty, part.slot)
		}
	}
}

// prepare encodes what commit will write, and makes sure of the room for it.
func (p *pager) prepare() (changed []*part) {
	if p.sweep(noSlot); len(p.empty) > p.mostEmpty() {
		fail(errOutgrown)
	}
	root := p.held[0]
	root.dirty = true
	changed = slices.DeleteFunc(slices.Clone(p.parts), func(part *part) bool { return !part.dirty })
	slices.SortFunc(changed, func(a, b *part) int { return int(a.slot - b.slot) })
	p.Serial, p.Last, p.Empty = p.Serial+1, changed[len(changed)-1].slot, int32(len(p.empty))
	if _, err := binary.Encode(root.bytes[labelBytes:], order, &p.header); err != nil {
		fail(err)
	}
	for _, s := range p.empty {
		root.bytes = order.AppendUint32(root.bytes, uint32(s))
	}
	for _, part := range changed {
		part.Serial = p.Serial
		part.put(part.bytes)
		if err := p.device.Reserve(p.firstBlock(part.slot)+part.blocks, p.device.BlocksFor(len(part.bytes))-part.blocks); err != nil {
			fail(fmt.Errorf("making room for part %d: %w", part.slot, err))
		}
	}
	return changed
}

// commit writes the parts that prepare returned. If it fails, the disk holds
// neither the old tree nor the new one.
func (p *pager) commit(changed []*part) error {
	for _, part := range changed {
		p.part, p.wanted = part.slot, trace.Nil
		p.watch.Add(int(part.slot))
		p.watch.Tidy()
		if err := p.device.Write(p.firstBlock(part.slot), part.bytes); err != nil {
			return fmt.Errorf("writing part %d: %w", part.slot, err)
		}
	}
	return p.device.Truncate(p.firstBlock(p.Slots))
}
