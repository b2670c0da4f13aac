package shadow

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
)

// A log is a copy at block 0 and after it one record for each update, until so many
// have come that a new copy takes the place of all. Checkpoint and Changes are logs.
//
//	block 0  opening, serial (long), Every, updates due, cells (ints), the method's copy
//	record   the next serial (long), the method's own
type log struct {
	s          *Shadow
	logEntries logEntries
	serial     int64
	every, due int
	cells      int   // of the copy
	ends       []int // of the copy and of each record, in blocks
}

// logEntries are what a log writes.
type logEntries interface {
	// note appends the record of an update, and counts the cells in it. It may refuse.
	note(dst []byte, u update) (record []byte, cells int, err error)
	appendCopy(dst []byte) []byte
	Cells() int
	// period is how many updates the theorem puts between this copy and the next.
	period() int
	Bytes() int64
}

func startLog(s *Shadow, d logEntries, o Options) (keeper, error) {
	k := &log{s: s, logEntries: d, every: o.Every}
	return k, k.writeCopy()
}

func (k *log) writeCopy() error {
	k.due, k.cells = cmp.Or(k.every, max(k.logEntries.period(), 1)), k.logEntries.Cells()
	record := k.logEntries.appendCopy(image.AppendInts(image.AppendLong(k.s.opening(), k.serial), k.every, k.due, k.cells))
	k.ends = append(k.ends[:0], k.s.device.BlocksFor(len(record)))
	k.s.report = Report{Action: Copied, Items: k.cells, Due: k.due}
	if err := k.s.device.Write(0, record); err != nil {
		return err
	}
	return k.s.device.Truncate(k.ends[0])
}

func (k *log) follow(u update) error {
	record, cells, err := k.logEntries.note(image.AppendLong(nil, k.serial+1), u)
	if err != nil {
		return err
	}
	if k.serial++; len(k.ends) >= k.due {
		return k.writeCopy()
	}
	end := k.ends[len(k.ends)-1]
	k.s.report = Report{Action: Logged, Items: cells, Done: len(k.ends), Due: k.due}
	k.ends = append(k.ends, end+k.s.device.BlocksFor(len(record)))
	return k.s.device.Write(end, record)
}

// readLog ends the access that began at block 0, and leaves the copy in first. A record
// that is not whole ends the log, unless a later one shows that it once was.
func readLog(s *Shadow, first *image.Reader, scan *disk.Scanner) (k *log, records [][]byte, err error) {
	defer scan.Close()
	k = &log{s: s, serial: first.Long(), every: first.Int(), due: first.Int(), cells: first.Int(), ends: []int{scan.Block()}}
	var flaw error
	for {
		record, err := scan.Next()
		r := image.Reader{Rest: record}
		switch serial := r.Long(); {
		case errors.Is(err, io.EOF):
			s.report = Report{Action: Recovered, Items: k.cells, Done: len(records), Due: k.due, Replayed: len(records), Dropped: flaw != nil}
			return k, records, first.Err()
		case errors.Is(err, disk.ErrDamaged) || errors.Is(err, disk.ErrTorn) || errors.Is(err, disk.ErrShort):
			flaw = cmp.Or(flaw, err)
		case err != nil:
			return nil, nil, err
		case serial <= k.serial: // from before the copy
		case flaw != nil || serial != k.serial+1:
			return nil, nil, fmt.Errorf("update %d of the log is lost, and later ones are there: %w", len(records)+1, cmp.Or(flaw, image.ErrMalformed))
		default:
			k.serial, k.ends, records = serial, append(k.ends, scan.Block()), append(records, r.Rest)
		}
	}
}

// resume makes a log that has been read ready for the next update.
func (k *log) resume(d logEntries) (keeper, error) {
	k.logEntries = d
	return k, k.s.device.Truncate(k.ends[len(k.ends)-1])
}

func (k *log) layout(detail int) []Region {
	regions := []Region{{Role: Cells, To: k.ends[0], Items: k.cells}}
	if n := len(k.ends) - 1; n >= max(detail, 1) {
		return append(regions, Region{Role: Log, From: k.ends[0], To: k.ends[n], Items: n})
	}
	for i, end := range k.ends[1:] {
		regions = append(regions, Region{Role: Log, From: k.ends[i], To: end, Items: 1})
	}
	return regions
}

func (k *log) Bytes() int64 { return k.logEntries.Bytes() + 8*int64(len(k.ends)) }
