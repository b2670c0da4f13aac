package shadow

import (
	"errors"
	"io"
	"slices"

	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
)

// slots are places of one size after the record at block 0, which are replaced where
// they stand. Blocks and Copy keep their records in them:
//
//	block 0  opening, serial of the layout (long), blocks in a slot (int), the method's own
//	slot     serial of the update (long), slots that it wrote, slots in use (ints), contents
//
// So the newest record says how many others must be as new, and a cut is found out.
type slots struct {
	s             *Shadow
	first, blocks int // the block of slot 0, and the blocks in a slot
	count         int
	serial        int64
	// sparse says that contents are often far smaller than a slot. They are then not
	// padded, and so neighbours take an access each.
	sparse bool
}

const slotHeadBytes = 16

func (t *slots) block(slot int) int { return t.first + slot*t.blocks }

// room returns the most bytes of contents in a slot.
func (t *slots) room() int { return t.s.device.Room(t.blocks) - slotHeadBytes }

// size makes the slots just large enough for so many bytes of contents.
func (t *slots) size(bytes int) { t.blocks = t.s.device.BlocksFor(slotHeadBytes + bytes) }

// layOut writes block 0 and all the slots.
func (t *slots) layOut(own []byte, count int, contents func(dst []byte, slot int) []byte) error {
	head := append(image.AppendInts(image.AppendLong(t.s.opening(), t.serial+1), t.blocks), own...)
	t.first = t.s.device.BlocksFor(len(head))
	return t.put([][]byte{head}, upTo(count), count, contents)
}

// write replaces some slots, of which there are then count. Each run takes one access.
func (t *slots) write(changed []int, count int, contents func(dst []byte, slot int) []byte) error {
	slices.Sort(changed)
	return t.put(nil, slices.Compact(changed), count, contents)
}

// put starts with a run from block 0, if it is given one.
func (t *slots) put(run [][]byte, changed []int, count int, contents func([]byte, int) []byte) error {
	t.serial, t.count = t.serial+1, count
	at := 0
	for i, slot := range changed {
		if len(run) == 0 {
			at = t.block(slot)
		}
		record := contents(image.AppendInts(image.AppendLong(nil, t.serial), len(changed), count), slot)
		if !t.sparse {
			record = append(record, make([]byte, slotHeadBytes+t.room()-len(record))...)
		}
		if run = append(run, record); t.sparse || i+1 == len(changed) || changed[i+1] != slot+1 {
			if err := t.s.device.Write(at, run...); err != nil {
				return err
			}
			run = nil
		}
	}
	return t.s.device.Truncate(t.block(count))
}

// read ends the access that began at block 0. It returns the contents of the slots, and
// one that the last update wrote.
func (t *slots) read(first *image.Reader, scan *disk.Scanner) (contents [][]byte, newest int, err error) {
	defer scan.Close()
	layout := first.Long()
	t.first, t.blocks = scan.Block(), first.Within(1, 1<<30)
	var written, found int
	oldest := int64(1) << 62
	for {
		scan.Skip(t.block(len(contents)))
		record, err := scan.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, 0, err
		}
		r := image.Reader{Rest: record}
		serial, of, count := r.Long(), r.Int(), r.Int()
		if serial > t.serial {
			t.serial, t.count, written, found, newest = serial, count, of, 0, len(contents)
		}
		if serial == t.serial {
			found++
		}
		oldest, contents = min(oldest, serial), append(contents, r.Rest)
	}
	scan.Close()
	if found == 0 || found != written || oldest < layout || t.count > len(contents) || newest >= t.count {
		return nil, 0, ErrCut
	}
	return contents[:t.count], newest, first.Err()
}

// upTo returns the numbers from 0 to n−1.
func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
