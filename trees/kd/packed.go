package kd

import (
	"encoding/binary"
	"errors"
	"math"

	"rangelab/geom"
	"rangelab/trees/internal/packed"
)

// A packed tree is its bucket in 4 bytes, its points in the order of the leaves, and
// its cuts, each before those below it and the left before the right. A cut is its key,
// and a byte that is 1 if it is tied. The tree is perfectly balanced, so its shape
// follows from the number of points. It takes no updates, so its α is left out.
func init() { packed.KD = packed.Codec{Append: pack, Decode: unpack} }

const cutBytes = 4 + 1

func pack(dst []byte, tree packed.Tree) []byte {
	t := tree.(*Tree)
	dst = binary.BigEndian.AppendUint32(dst, uint32(min(t.options.Bucket, geom.MaxPoints)))
	return t.packCuts(packed.AppendIDs(dst, t.slots.ids...), t.root)
}

func (t *Tree) packCuts(dst []byte, v ref) []byte {
	n := &t.nodes[v]
	if n.isLeaf() {
		return dst
	}
	dst = append(packed.AppendIDs(dst, n.key), byte(oneIf(n.tied)))
	return t.packCuts(t.packCuts(dst, n.left), n.right)
}

func unpack(data []byte, p *geom.Points) (packed.Tree, error) {
	n := p.Len()
	if len(data) < 4+4*n {
		return nil, packed.ErrLength
	}
	o, err := Options{Bucket: int(int32(binary.BigEndian.Uint32(data))), Memory: math.MaxInt64}.withDefaults(n)
	if err != nil {
		return nil, err
	}
	nodes, height := perfectShape(n, o.Bucket)
	if len(data) != 4+4*n+nodes/2*cutBytes {
		return nil, packed.ErrLength
	}
	ids, err := packed.IDs(data[4:4+4*n], n)
	if err != nil {
		return nil, err
	}
	t := &Tree{options: o, nodes: make([]node, 1+nodes)}
	t.state = state{points: *p.Clone(), slots: slots{p.Dim(), ids, make([]float64, 0, n*p.Dim())}, used: 1}
	for _, id := range ids {
		t.slots.coords = append(t.slots.coords, p.At(id)...)
	}
	u := unpacker{Tree: t, data: data[4+4*n:], cuts: make([]cut, 1<<height), seen: make([]bool, n)}
	for dim := range u.cell {
		u.cell[dim] = extent{none, none, math.Inf(-1)}
	}
	if err := u.read(1, 0, n, 0); err != nil {
		return nil, err
	}
	t.root = t.allocate()
	t.link(t.root, u.cuts, 1, 0, n)
	return t, nil
}

// An extent is what the cuts above a node ask of its points in one coordinate.
type extent struct {
	after, upTo geom.ID // keys, or none
	above       float64 // the greatest cut on their left that claims to have no ties
}

const none geom.ID = -1

// An unpacker reads cuts, and checks each leaf against its cell alone.
type unpacker struct {
	*Tree
	data []byte // known to be enough
	cuts []cut  // numbered as in a halving
	seen []bool // by ID
	cell [geom.MaxDim]extent
}

// read reads the cuts from number i down, on the slots from low up to before high.
func (u *unpacker) read(i, low, high, depth int) error {
	if high-low <= u.options.Bucket {
		return u.checkLeaf(u.slots.ids[low:high])
	}
	number, tied := binary.BigEndian.Uint32(u.data), u.data[4]
	if u.data = u.data[cutBytes:]; number >= uint32(len(u.seen)) || tied > 1 {
		return errors.New("a cut is drawn through no point of the tree")
	}
	key, dim, middle := geom.ID(number), depth%u.slots.dims, low+(high-low+1)/2
	u.cuts[i] = cut{u.points.Coord(key, dim), key, uint8(dim), tied == 1}
	whole := u.cell[dim]
	if !u.within(whole, key, dim) {
		return errors.New("a cut lies outside its cell")
	}
	u.cell[dim].upTo = key
	if err := u.read(2*i, low, middle, depth+1); err != nil {
		return err
	}
	if u.cell[dim] = (extent{key, whole.upTo, whole.above}); tied == 0 {
		u.cell[dim].above = u.cuts[i].at
	}
	err := u.read(2*i+1, middle, high, depth+1)
	u.cell[dim] = whole
	return err
}

func (u *unpacker) within(e extent, id geom.ID, dim int) bool {
	p := &u.points
	return p.Coord(id, dim) > e.above && (e.after == none || p.Compare(dim, id, e.after) > 0) && (e.upTo == none || p.Compare(dim, id, e.upTo) <= 0)
}

func (u *unpacker) checkLeaf(ids []geom.ID) error {
	for _, id := range ids {
		if u.seen[id] {
			return errors.New("a point is in the tree twice")
		}
		u.seen[id] = true
		for dim, e := range u.cell[:u.slots.dims] {
			if !u.within(e, id, dim) {
				return errors.New("a point lies outside the cell of its leaf")
			}
		}
	}
	return nil
}
