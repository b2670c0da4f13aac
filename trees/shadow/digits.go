package shadow

import (
	"math"
	"math/bits"
	"unsafe"

	"rangelab/geom"
	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
	"rangelab/trees/logarithmic"
)

// digits is the native shadow of the logarithmic method (9.2): its sets in decreasing
// size, so that those which a carry replaces are the end of the file. The ghosts' sets
// stand in the same order, each after the stored set of its size. So an update that
// makes a set of 2^i points writes fewer than 3·2^i, in one access.
//
//	head    opening, memory (long), coordinates (int)
//	set     serial (long), 0 (int), points (int), and for each in the order of the
//	        IDs its ID (int), coordinates (floats) and label (string)
//	ghosts  serial (long), 1 (int), points (int), their IDs (ints)
//	end     serial (long), 2 (int), next ID, deletions (ints)
//
// The serial numbers the write. It never falls along the file, unless a write was cut short.
type digits struct {
	*Shadow
	tree   *logarithmic.Tree
	serial int64
	next   geom.ID
	first  int // the block after the head
	sets   []digit
}

// The kinds of record. The first two are also the structure's two counters.
const (
	storedDigit = iota
	ghostDigit
	endOfDigits
)

const endOfDigitsBytes = 8 + 3*4

// A digit is a set on the disk.
type digit struct {
	kind int
	ids  []geom.ID // the structure's own, which never change
	to   int       // the block after it
}

func (d digit) same(e digit) bool {
	return d.kind == e.kind && len(d.ids) == len(e.ids) && &d.ids[0] == &e.ids[0]
}

// wanted returns the structure's sets in the order of the file.
func (k *digits) wanted() (sets []digit) {
	stored, ghosts := k.tree.Blocks()
	for i := len(stored) - 1; i >= 0; i-- {
		for kind, counter := range [...][]logarithmic.Block{stored, ghosts} {
			if i < len(counter) && counter[i].IDs != nil {
				sets = append(sets, digit{kind: kind, ids: counter[i].IDs})
			}
		}
	}
	return sets
}

// start returns the block at which a set begins, or with len(k.sets) the end record.
func (k *digits) start(i int) int {
	if i == 0 {
		return k.first
	}
	return k.sets[i-1].to
}

func startDigits(s *Shadow, _ Options) (keeper, error) {
	k := &digits{Shadow: s, tree: s.structure.(*logarithmic.Tree)}
	head := image.AppendInts(image.AppendLong(s.opening(), k.tree.Options().Memory), k.tree.Dim())
	k.next, k.first = nextIDOf(k.tree), s.device.BlocksFor(len(head))
	return k, writeTail(s.device, 0, append([][]byte{head}, k.encode(k.wanted())...))
}

func (k *digits) follow(u update) error {
	next, err := advance(k.tree, k.next, u)
	if err != nil {
		return err
	}
	sets, kept := k.wanted(), 0
	for kept < min(len(sets), len(k.sets)) && sets[kept].same(k.sets[kept]) {
		kept++
	}
	if k.next, k.sets = next, k.sets[:kept]; kept > 0 {
		k.report.Action = Replaced
	}
	return writeTail(k.device, k.start(kept), k.encode(sets[kept:]))
}

// encode returns the records of some further sets and of the end, and notes where they will be.
func (k *digits) encode(sets []digit) (records [][]byte) {
	k.serial++
	for _, set := range sets {
		record := image.AppendInts(image.AppendLong(nil, k.serial), set.kind, len(set.ids))
		if set.kind == ghostDigit {
			record = image.AppendInts(record, set.ids...)
		} else {
			for _, id := range set.ids {
				record = k.appendPoint(record, id, k.tree.Point(id))
			}
		}
		set.to = k.start(len(k.sets)) + k.device.BlocksFor(len(record))
		records, k.sets, k.report.Items = append(records, record), append(k.sets, set), k.report.Items+len(set.ids)
	}
	return append(records, image.AppendInts(image.AppendLong(nil, k.serial), endOfDigits, int(k.next), k.tree.Deletions()))
}

func recoverDigits(s *Shadow, head *image.Reader, scan *disk.Scanner, setting Setting) (keeper, error) {
	k := &digits{Shadow: s, first: scan.Block()}
	o := logarithmic.Options{Build: setting.Build, Memory: setting.memoryFrom(head), Tracer: setting.Tracer, Progress: setting.Progress}
	read := arrivals{dim: head.Within(1, geom.MaxDim)}
	if err := head.Err(); err != nil {
		return nil, err
	}
	deletions, err := k.readSets(scan, &read)
	if scan.Close(); err != nil {
		return nil, err
	}
	p, err := read.points()
	if err != nil {
		return nil, err
	}
	var counters [2][32]logarithmic.Block
	for _, set := range k.sets {
		counters[set.kind][bits.Len(uint(len(set.ids)))-1].IDs = set.ids
		s.report.Items += len(set.ids)
	}
	if k.tree, err = logarithmic.Restore(p, counters[storedDigit][:], counters[ghostDigit][:], deletions, o); err != nil {
		return nil, err
	}
	for i, set := range k.wanted() {
		k.sets[i].ids = set.ids
	}
	k.next, s.structure, s.report.Action = p.NextID(), k.tree, Recovered
	return k, nil
}

// readSets reads up to the end record, and returns its number of deletions.
func (k *digits) readSets(scan *disk.Scanner, read *arrivals) (deletions int, err error) {
	for rank := math.MaxInt; ; {
		r, err := expected(scan)
		if err != nil {
			return 0, err
		}
		serial := r.Long()
		if serial < k.serial {
			return 0, ErrCut
		}
		set := digit{kind: r.Within(storedDigit, endOfDigits), to: scan.Block()}
		if k.serial = serial; set.kind == endOfDigits {
			read.reach(r.Within(0, geom.MaxPoints))
			deletions = r.Int()
			return deletions, r.Err()
		}
		set.ids = make([]geom.ID, r.Within(1, min(len(r.Rest)/4, geom.MaxPoints)))
		for i := range set.ids {
			if set.kind == ghostDigit {
				set.ids[i] = geom.ID(r.Int())
			} else {
				set.ids[i] = read.read(k.Shadow, r)
			}
		}
		above := rank
		if rank = 2*bits.Len(uint(len(set.ids))) - set.kind; !r.Require(rank < above) {
			return 0, r.Err()
		}
		k.sets = append(k.sets, set)
	}
}

func (k *digits) layout(int) []Region {
	regions := []Region{{Role: Head, To: k.first}}
	for i, set := range k.sets {
		regions = append(regions, Region{Role: [...]Role{Set, Ghosts}[set.kind], From: k.start(i), To: set.to, Items: len(set.ids)})
	}
	end := k.start(len(k.sets))
	return append(regions, Region{Role: Head, From: end, To: end + k.device.BlocksFor(endOfDigitsBytes)})
}

func (k *digits) Bytes() int64 { return int64(cap(k.sets)) * int64(unsafe.Sizeof(digit{})) }
