package logarithmic

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Restore returns the structure that had these results of Blocks and Deletions, and
// builds each block's index again (Smid, 1989, section 9.2). Of a Block it reads only
// the IDs. The set p gives their coordinates and the next ID.
func Restore(p *geom.Points, stored, ghosts []Block, deletions int, o Options) (*Tree, error) {
	t, err := start(p, o)
	if err != nil {
		return nil, err
	}
	sets, gone := setsOf(stored), setsOf(ghosts)
	if err := t.checkDigits(stored, ghosts); err != nil {
		return nil, err
	}
	if err := t.grow(sets, o.Progress); err != nil {
		return nil, err
	}
	for _, ids := range gone {
		t.ghosts = t.buildAnyway(ids).before(t.ghosts)
		t.emit(t.ghosts.made(trace.Grow, true))
	}
	t.deletions = max(deletions, t.ghosts.count())
	return t, nil
}

// setsOf returns copies of the points of the digits that are 1, the highest first.
func setsOf(digits []Block) (sets [][]geom.ID) {
	for _, b := range slices.Backward(digits) {
		if len(b.IDs) > 0 {
			sets = append(sets, slices.Clip(slices.Clone(b.IDs)))
		}
	}
	return sets
}

// checkDigits returns an error unless updates could have left the two counters so.
func (t *Tree) checkDigits(stored, ghosts []Block) error {
	seen := make([]uint8, t.points.NextID()) // in how many counters
	var count [2]int
	for row, digits := range [...][]Block{stored, ghosts} {
		for i, b := range digits {
			if len(b.IDs) > 0 && len(b.IDs) != 1<<i || !slices.IsSorted(b.IDs) {
				return fmt.Errorf("block %d must have no points, or 2^%[1]d in the order of their IDs", i)
			}
			for _, id := range b.IDs {
				if t.Point(id) == nil || int(seen[id]) != row {
					return fmt.Errorf("point %d is unknown, is in two blocks, or is a ghost that is not stored", id)
				}
				seen[id]++
			}
			count[row] += len(b.IDs)
		}
	}
	if 2*count[1] > count[0] {
		return fmt.Errorf("%d ghosts outnumber the %d points held", count[1], count[0]-count[1])
	}
	return nil
}
