// Package packed turns a static structure into bytes and back, for clients that
// get it ready-built. Each structure fills in its own [Codec] as it is
// initialised, which keeps its layout out of its public face.
package packed

import (
	"encoding/binary"
	"errors"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A Tree is a structure that has a Codec.
type Tree interface {
	trees.Index
	trees.Sizer
	Stats() trees.Stats
	SetTracer(trace.Tracer)
	Check() error
}

// A Codec is for trees on one or more points whose IDs run from 0 with no gap.
// The points and the version of the format are the business of its caller.
type Codec struct {
	// Append appends a tree that has never been updated.
	Append func(dst []byte, t Tree) []byte
	// Decode takes all of data, and keeps none of it. It sorts nothing, and its time
	// is linear in the data. A tree that it returns has all its invariants.
	Decode func(data []byte, p *geom.Points) (Tree, error)
}

// The codecs.
var Layered, KD Codec

// ErrLength is the error of data that is not as long as its tree.
var ErrLength = errors.New("the tree has too few bytes for its points, or too many")

// AppendIDs appends 4 bytes for each ID. Here and in the codecs, numbers are big-endian.
func AppendIDs(dst []byte, ids ...geom.ID) []byte {
	for _, id := range ids {
		dst = binary.BigEndian.AppendUint32(dst, uint32(id))
	}
	return dst
}

// IDs reads what AppendIDs wrote, and refuses an ID that is not below limit.
func IDs(data []byte, limit int) ([]geom.ID, error) {
	ids := make([]geom.ID, len(data)/4)
	for i := range ids {
		id := binary.BigEndian.Uint32(data[4*i:])
		if id >= uint32(limit) {
			return nil, errors.New("the tree names a point that it does not have")
		}
		ids[i] = geom.ID(id)
	}
	return ids, nil
}
