package replica

import (
	"io"
	"unsafe"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A CellsClient keeps the array that a [CellsCentre] sends, and searches the tree in it.
// It has no sizes, so it counts by reporting. In its events, a Node is a cell.
type CellsClient struct {
	receiver
	dims, points int
	root         int32
	array, next  *cellArray // next is the array that is arriving, or nil
	tracer       trace.Tracer
}

var (
	_ trees.Index = (*CellsClient)(nil)
	_ trees.Sizer = (*CellsClient)(nil)
)

// A Cell is a point, an internal node or, if it was never written, zero.
type Cell struct {
	// In a node, these are the cells of its children, of the largest point on its left,
	// and of the root of its associated tree or else 0. A child that is a point is a leaf.
	Left, Right, Key, Tree int32

	ID    geom.ID
	Point []float64 // nil in a node; the caller must not change it
}

// An array takes its memory a page at a time, as cells are written, so that no
// message pays for the room that is only set aside.
type cellArray struct {
	length int
	pages  []*cellPage
	bytes  int64
}

const pageCells = 256

type cellPage struct {
	links  [pageCells][4]int32 // a point has its ID in the last
	points *[pageCells][]float64
}

func (a *cellArray) at(i int32) Cell {
	if a == nil || i <= 0 || int(i/pageCells) >= len(a.pages) || a.pages[i/pageCells] == nil {
		return Cell{}
	}
	page := a.pages[i/pageCells]
	l := page.links[i%pageCells]
	if l[0] == 0 && page.points != nil {
		return Cell{ID: geom.ID(l[3]), Point: page.points[i%pageCells]}
	}
	return Cell{Left: l[0], Right: l[1], Key: l[2], Tree: l[3]}
}

func (a *cellArray) set(i int32, c Cell) {
	if missing := int(i/pageCells) + 1 - len(a.pages); missing > 0 {
		a.pages = append(a.pages, make([]*cellPage, missing)...)
	}
	if a.pages[i/pageCells] == nil {
		a.pages[i/pageCells] = new(cellPage)
		a.bytes += int64(unsafe.Sizeof(cellPage{}))
	}
	page := a.pages[i/pageCells]
	if page.links[i%pageCells] = [4]int32{c.Left, c.Right, c.Key, c.Tree}; c.Point == nil {
		return
	}
	if page.points == nil {
		page.points = new([pageCells][]float64)
		a.bytes += int64(unsafe.Sizeof(*page.points))
	}
	page.links[i%pageCells][3], page.points[i%pageCells] = int32(c.ID), c.Point
}

// NewCellsClient reads message 0 of a [CellsCentre].
func NewCellsClient(r io.Reader) (*CellsClient, error) {
	c := &CellsClient{receiver: receiver{protocol: cellsProtocol}}
	if err := c.Receive(r); err != nil {
		return nil, err
	}
	return c, nil
}

// Receive reads one message and writes its cells.
func (c *CellsClient) Receive(r io.Reader) error {
	return c.receive(r, func(d *decoder) func() error {
		after := *c
		if c.array == nil {
			after.dims, after.array = d.number(geom.MaxDim), &cellArray{}
			d.require(after.dims > 0, "its points have no coordinates")
		}
		arrays := d.tag()
		if arrays&beginsArray != 0 {
			after.next = &cellArray{length: d.number(mostCells)}
		}
		d.require(arrays < 2*takesOver && (arrays != 0) == (after.next != nil) && (arrays != 0) == (arrays&getsCells != 0) &&
			(c.array != nil || arrays&takesOver != 0), "it does not fit the arrays that the client has")
		if d.err != nil {
			return nil
		}
		targets := []*cellArray{after.array}
		if after.next != nil {
			targets = append(targets, after.next)
		}
		if arrays&takesOver != 0 {
			after.array, after.next = after.next, nil
		}
		after.points, after.root = d.number(geom.MaxPoints), int32(d.number(after.array.length))
		// The cells are read twice, so that none is written unless all are sound.
		again := *d
		for _, a := range targets {
			d.cells(a.length, after.dims, func(int32, Cell) {})
		}
		return func() error {
			for _, a := range targets {
				again.cells(a.length, after.dims, a.set)
			}
			*c = after
			return nil
		}
	})
}

// cells reads a list of cells for an array of some length.
func (d *decoder) cells(length, dims int, each func(int32, Cell)) {
	index := func() int32 {
		i := d.number(length)
		d.require(i > 0, "it names cell 0")
		return int32(i)
	}
	for range d.count(5) {
		var c Cell
		i := index()
		switch kind := d.tag(); {
		case !d.require(kind <= owningCell, "a cell is of no known kind"):
			return
		case kind == pointCell:
			c.ID, c.Point = d.id(), d.point(dims)
		default:
			if c.Left, c.Right, c.Key = index(), index(), index(); kind == owningCell {
				c.Tree = index()
			}
		}
		each(i, c)
	}
}

// Len returns the number of points held.
func (c *CellsClient) Len() int { return c.points }

// Root returns the cell of the main tree's root, or 0 if no point is held.
func (c *CellsClient) Root() int { return int(c.root) }

// Cell returns a cell of the array in use. One that is free keeps what it last held.
func (c *CellsClient) Cell(i int) Cell { return c.array.at(int32(i)) }

// SetTracer sends the events of later questions to tracer; nil turns tracing off.
func (c *CellsClient) SetTracer(tracer trace.Tracer) { c.tracer = tracer }

// Bytes implements [trees.Sizer].
func (c *CellsClient) Bytes() int64 {
	bytes := c.array.bytes + int64(8*c.dims*c.points)
	if c.next != nil {
		bytes += c.next.bytes
	}
	return bytes
}
