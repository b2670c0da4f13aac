package leaftree

import "rangelab/geom"

// A note is what a half-balanced tree and a heap add to a node: its colour in
// the lowest bit, and above that 1 + the point that it holds. Notes lie beside
// the cells, so a forest that needs none does not pay for them. A new node's
// note is zero: not red, and holding nothing.
type note int32

// NotedBytes is the memory that one node takes in a forest with notes.
const NotedBytes = NodeBytes + 4

// NoPoint is what an empty node holds.
const NoPoint geom.ID = -1

// NewNoted returns an empty forest whose nodes can have a colour and hold a point.
func NewNoted() *Forest {
	f := New()
	f.notes = []*[pageSize]note{new([pageSize]note)}
	return f
}

func (f *Forest) note(v Ref) *note { return &f.notes[v>>pageBits][v&(pageSize-1)] }

func (f *Forest) setNote(v Ref, to note) {
	n := f.note(v)
	if f.recording && *n != to {
		f.log = append(f.log, change{-v, cell{item: int32(*n)}})
		f.applied++
	}
	f.watch.Add(int(v))
	*n = to
}

// Red reports whether v is red.
func (f *Forest) Red(v Ref) bool { return *f.note(v)&1 != 0 }

// SetRed colours v.
func (f *Forest) SetRed(v Ref, red bool) {
	n := *f.note(v) &^ 1
	if red {
		n |= 1
	}
	f.setNote(v, n)
}

// Held returns the point that v holds, or NoPoint.
func (f *Forest) Held(v Ref) geom.ID { return geom.ID(*f.note(v)>>1) - 1 }

// Hold makes v hold a point, or NoPoint.
func (f *Forest) Hold(v Ref, p geom.ID) { f.setNote(v, note(p+1)<<1|*f.note(v)&1) }
