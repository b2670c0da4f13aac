package shadow

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
)

// A spread writes the next copy a piece at a time, along with the changes (9.3.3).
//
//	block 0  opening, first and last serial needed (longs), first block and end (ints)
//	record   serial (long), patch
//
// A stage is the records whose pieces cover all the cells once. A piece shows its cells
// as they are then, and later records mend it, so a whole stage and those after it make
// the present state. The blocks needed are always one run. A record goes at one end
// of it, and counts only once block 0 says so.
type spread struct {
	s        *Shadow
	sh       administration
	serial   int64
	records  []extent // that are needed, oldest first
	stage    int      // the first of them that belongs to the stage under way
	from, to int      // their run
	coming   extent   // the run of the stage under way
	leftward bool
	// The stage has copied the cells below done. Those from goal on were made during it.
	done, goal int
	cells      int // of the first record, if that is a copy in one piece; otherwise −1
}

type extent struct{ from, to int }

func worstCaseOf(m Method, structure tag, fits func(Structure) bool, a administrator) pairing {
	start := func(s *Shadow, _ Options) (keeper, error) {
		k := &spread{s: s, sh: a.start(s)}
		return k, k.writeAll()
	}
	return pairing{m, structure, fits, start, func(s *Shadow, first *image.Reader, scan *disk.Scanner, setting Setting) (keeper, error) {
		k := &spread{s: s}
		patches, err := k.read(first, scan)
		if err == nil {
			k.sh, err = a.revive(s, patches, setting)
		}
		if err == nil {
			err = k.writeAll()
		}
		s.report.Action, s.report.Replayed = Recovered, len(patches)
		return k, err
	}}
}

func (k *spread) head() []byte {
	return image.AppendInts(image.AppendLong(image.AppendLong(k.s.opening(), k.serial+1-int64(len(k.records))), k.serial), k.from, k.to)
}

// front returns the first block after block 0's record.
func (k *spread) front() int { return k.s.device.BlocksFor(len(k.head())) }

// writeAll starts afresh with one copy, right after block 0 and in the same access.
func (k *spread) writeAll() error {
	k.serial, k.cells = k.serial+1, k.sh.Cells()
	record := appendPatch(image.AppendLong(nil, k.serial), k.sh, upTo(k.cells))
	k.from = k.front()
	k.to = k.from + k.s.device.BlocksFor(len(record))
	k.records = []extent{{k.from, k.to}}
	k.startStage()
	k.s.report = Report{Action: Copied, Items: k.cells, Due: k.goal}
	if err := k.s.device.Write(0, k.head(), record); err != nil {
		return err
	}
	return k.s.device.Truncate(k.to)
}

// startStage turns to the left if a stage like the last has room there, so the file stays O(S(n)).
func (k *spread) startStage() {
	k.stage, k.done, k.goal, k.coming = len(k.records), 0, k.sh.Cells(), extent{}
	k.leftward = 4*(k.from-k.front()) >= 5*(k.to-k.from)
}

func (k *spread) follow(u update) error {
	cells, err := k.sh.follow(u)
	if err != nil {
		return err
	}
	k.s.report = Report{Action: Logged, Items: len(cells)}
	// Twice the changes, so a stage is at most 3/2 of a copy.
	piece := 2 * max(len(cells), min(k.sh.mostChanged(), 4))
	k.goal = min(k.goal, k.sh.Cells())
	for k.done = min(k.done, k.goal); piece > 0 && k.done < k.goal; piece, k.done = piece-1, k.done+1 {
		cells = append(cells, k.done)
	}
	slices.Sort(cells)
	k.serial, k.s.report.Done, k.s.report.Due = k.serial+1, k.done, k.goal
	record := appendPatch(image.AppendLong(nil, k.serial), k.sh, slices.Compact(cells))
	at := k.place(k.s.device.BlocksFor(len(record)))
	if k.done == k.goal {
		k.records, k.from, k.to, k.cells = k.records[k.stage:], k.coming.from, k.coming.to, -1
		k.s.report.Action = Switched
		k.startStage()
	}
	if err := k.s.device.Write(at, record); err != nil {
		return err
	}
	if err := k.s.device.Write(0, k.head()); err != nil {
		return err
	}
	return k.s.device.Truncate(k.to)
}

// place adds a record of so many blocks to the run, and returns its first.
func (k *spread) place(blocks int) int {
	e := extent{k.to, k.to + blocks}
	if k.leftward = k.leftward && k.from-blocks >= k.front(); k.leftward {
		e = extent{k.from - blocks, k.from}
	}
	k.records, k.from, k.to = append(k.records, e), min(k.from, e.from), max(k.to, e.to)
	k.coming = extent{min(cmp.Or(k.coming.from, e.from), e.from), max(k.coming.to, e.to)}
	return e.from
}

// read ends the access to block 0, and fetches the patches, oldest first, in another.
func (k *spread) read(first *image.Reader, scan *disk.Scanner) ([][]byte, error) {
	scan.Close()
	oldest := first.Long()
	k.serial, k.from, k.to = first.Long(), first.Within(1, 1<<31-1), first.Int()
	if !first.Require(oldest > 0 && oldest <= k.serial && k.serial-oldest < int64(k.to-k.from)) {
		return nil, first.Err()
	}
	scan = k.s.device.Scan(k.from)
	defer scan.Close()
	patches := make([][]byte, k.serial-oldest+1)
	for scan.Block() < k.to {
		record, err := scan.Next()
		if errors.Is(err, io.EOF) {
			err = &disk.Error{Block: scan.Block(), Err: disk.ErrShort}
		}
		if err != nil {
			return nil, err
		}
		r := image.Reader{Rest: record}
		if serial := r.Long(); serial >= oldest && serial <= k.serial {
			patches[serial-oldest] = r.Rest
		}
	}
	if slices.ContainsFunc(patches, func(p []byte) bool { return p == nil }) {
		return nil, ErrCut
	}
	return patches, nil
}

func (k *spread) layout(int) []Region {
	var needed []Region
	for i, e := range k.records {
		r := Region{Role: Log, From: e.from, To: e.to, Items: 1}
		if i >= k.stage {
			r.Role = Next
		} else if k.cells >= 0 {
			r.Role, r.Items = Cells, k.cells
		}
		needed = append(needed, r)
	}
	slices.SortFunc(needed, func(a, b Region) int { return a.From - b.From })
	regions := []Region{{Role: Head, To: k.front()}}
	for _, r := range needed {
		if end := regions[len(regions)-1].To; end < r.From {
			regions = append(regions, Region{Role: Spent, From: end, To: r.From})
		}
		regions = append(regions, r)
	}
	return regions
}

func (k *spread) Bytes() int64 { return k.sh.Bytes() + 16*int64(len(k.records)) }
