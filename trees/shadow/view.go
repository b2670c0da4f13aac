package shadow

import (
	"rangelab/geom"
	"rangelab/trees/unionfind"
)

// A Role says what some blocks hold.
type Role uint8

// The roles.
const (
	Head   Role = iota // what the shadow is, and where
	Sorted             // points in order; Items counts them
	Cells              // cells of a copy; Items counts them
	Log                // what updates did; Items counts the updates
	Next               // the same, with pieces of the next copy
	Points             // points and labels, in order of arrival
	Spent              // nothing that a recovery needs
	Set                // one of the logarithmic method's sets; Items counts its points
	Ghosts             // the same, of deleted points
)

// A Region is a run of blocks on the disk.
type Region struct {
	Role     Role
	From, To int // To is the first block past it
	Items    int
	Points   []geom.ID        // of a Sorted region that has not been joined with others
	Links    []unionfind.Link // likewise, of Cells in a forest's Native shadow
}

// Layout returns what is where on the disk, from block 0 on. If there are more than
// detail regions, neighbours with the same role are joined. It is no access.
func (s *Shadow) Layout(detail int) []Region {
	regions := s.keeper.layout(detail)
	if len(regions) <= detail {
		return regions
	}
	var joined []Region
	for _, r := range regions {
		if last := len(joined) - 1; last >= 0 && joined[last].Role == r.Role {
			joined[last] = Region{Role: r.Role, From: joined[last].From, To: r.To, Items: joined[last].Items + r.Items}
		} else {
			joined = append(joined, r)
		}
	}
	return joined
}

// An Action is what a shadow did.
type Action uint8

// The actions.
const (
	Copied    Action = iota // wrote itself whole
	Replaced                // wrote some blocks in place
	Split                   // the same, and one block became two
	Merged                  // the same, and two became one
	Shared                  // the same, and two evened out their points
	Logged                  // added a record
	Switched                // the same, which completed the next copy
	Recovered               // was read back
)

// A Report describes the last thing that a shadow did.
type Report struct {
	Action Action
	// Items counts the cells that were copied, changed or read, or the points of the
	// blocks concerned.
	Items int
	// Done of Due is the way to the next copy: in updates, or for WorstCase in cells.
	// Blocks has its b in Due, and a forest's Native shadow the nodes that a slot holds.
	Done, Due int
	// Replayed is how many logged updates a recovery went through.
	Replayed int
	// Dropped says that a recovery found a record at the end that was not whole, and
	// left it out. That is an update that was cut short, or else damage to the last one.
	Dropped bool
}

// Last describes the start, update or recovery that came last.
func (s *Shadow) Last() Report { return s.report }
