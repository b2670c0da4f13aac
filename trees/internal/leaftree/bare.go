package leaftree

import (
	"rangelab/geom"
	"rangelab/trees"
)

// OpenHalf and OpenRange return the order of a structure's main tree. Each structure
// fills in its own as it is initialised, which keeps its forest out of its public face.
var OpenHalf, OpenRange func(trees.Dynamic) Order

// A Link names an internal node if it is above 0, and a point if it is below.
type Link int32

// LinkTo returns the link to a point.
func LinkTo(p geom.ID) Link { return ^Link(p) }

// Point returns the point that a link below 0 names.
func (l Link) Point() geom.ID { return geom.ID(^l) }

// A Bare node is all that a search needs of an internal node. It has no size and no
// colour, and where it would name a leaf it names the leaf's point.
type Bare struct{ Left, Right, Key, Tree Link }

// A reading gives the contents of the cells at one moment.
type reading func(Ref) *cell

func (at reading) link(v Ref) Link {
	if c := at(v); c.size == 1 {
		return LinkTo(geom.ID(c.item))
	}
	return Link(v)
}

func (at reading) bare(v Ref) Bare {
	c := at(v)
	if c.size <= 1 {
		return Bare{}
	}
	return Bare{at.link(c.left), at.link(c.right), at.link(c.key), at.link(Ref(c.item))}
}

// Link returns the link to a node or, for a leaf, to its point.
func (f *Forest) Link(v Ref) Link { return reading(f.at).link(v) }

// Bare returns an internal node, or the zero Bare for any other.
func (f *Forest) Bare(v Ref) Bare { return reading(f.at).bare(v) }

// Changes runs an update, and finds in the journal the internal nodes that are new or
// whose Bare differs, and those that are gone. It takes time in proportion to the
// update's writes.
func (f *Forest) Changes(update func()) (changed, gone []Ref) {
	from := f.applied
	f.recording, f.passing = true, !f.recording
	update()
	old := map[Ref]*cell{}
	var written []Ref
	for i := from; i < f.applied; i++ {
		if c := &f.log[i]; c.ref > 0 && old[c.ref] == nil {
			old[c.ref], written = &c.other, append(written, c.ref)
		}
	}
	before := reading(func(v Ref) *cell {
		if c := old[v]; c != nil {
			return c
		}
		return f.at(v)
	})
	for _, v := range written {
		switch now := f.Bare(v); now {
		case before.bare(v):
		case Bare{}:
			gone = append(gone, v)
		default:
			changed = append(changed, v)
		}
	}
	if f.passing {
		f.journal = journal{}
	}
	return changed, gone
}
