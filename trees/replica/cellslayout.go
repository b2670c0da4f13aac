package replica

import (
	"fmt"
	"math"
	"strings"

	"rangelab/trees/internal/leaftree"
	"rangelab/trees/trace"
)

type link = leaftree.Link

// mostCells is more than a forest can have nodes.
const mostCells = math.MaxInt32 - 1

// The kinds of cell.
const (
	pointCell byte = iota
	nodeCell
	owningCell
)

// A layout is the centre's management of a client's array: which cell holds what.
// Cell 0 stands for none.
type layout struct {
	room, length  int     // in points; in cells
	holds         []link  // by cell, up to the highest that was ever used; 0 is free
	nodes, points []int32 // the cells, by Ref and by ID
	free          []int32 // a stack

	written, freed []int // since the last message
}

func (a *layout) table(l link) (*[]int32, int) {
	if l < 0 {
		return &a.points, int(l.Point())
	}
	return &a.nodes, int(l)
}

// find returns the cell of a node or a point, or 0.
func (a *layout) find(l link) int {
	if table, i := a.table(l); i < len(*table) {
		return int((*table)[i])
	}
	return 0
}

// place is find, and gives a cell to what has none. So a node can be sent before its children.
func (a *layout) place(l link) int {
	cell := a.find(l)
	if cell != 0 || l == 0 {
		return cell
	}
	if top := len(a.free) - 1; top >= 0 {
		cell, a.free = int(a.free[top]), a.free[:top]
	} else {
		cell, a.holds = len(a.holds), append(a.holds, 0)
	}
	table, i := a.table(l)
	if i >= len(*table) {
		*table = append(*table, make([]int32, i+1-len(*table))...)
	}
	a.holds[cell], (*table)[i] = l, int32(cell)
	return cell
}

func (a *layout) write(l link) { a.written = append(a.written, a.place(l)) }

// follow frees before it places, so the array never holds more than the tree.
func (a *layout) follow(changed, gone []link) {
	for _, l := range gone {
		if cell := a.find(l); cell != 0 {
			table, i := a.table(l)
			a.holds[cell], (*table)[i] = 0, 0
			a.free, a.freed = append(a.free, int32(cell)), append(a.freed, cell)
		}
	}
	for _, l := range changed {
		a.write(l)
	}
}

// fill writes a whole forest into an empty array: each tree from left to right, and
// the main tree, which brings the points, first.
func (a *layout) fill(f *leaftree.Forest) {
	var visit func(l link)
	visit = func(l link) {
		switch {
		case l > 0:
			node := f.Bare(trace.Ref(l))
			visit(node.Left)
			a.write(l)
			visit(node.Right)
		case l < 0 && a.find(l) == 0:
			a.write(l)
		}
	}
	visit(f.Link(f.Tree(trace.Nil)))
	for cell := 1; cell < len(a.holds); cell++ {
		if l := a.holds[cell]; l > 0 {
			visit(f.Link(f.Tree(trace.Ref(l))))
		}
	}
}

// encode adds the cells that have been written. A nil layout has none.
func (a *layout) encode(e *encoder, name string, o leaftree.Order) {
	const mostNamed = 8
	var cells []int
	if a != nil {
		cells = a.written
	}
	if e.number(name+"s", len(cells)); len(cells) > mostNamed {
		e.group(name+" contents", "each, with its index", func() {
			for _, cell := range cells {
				a.encodeCell(e, cell, o)
			}
		})
		return
	}
	for _, cell := range cells {
		e.group(fmt.Sprint(name, " ", cell), a.describe(a.holds[cell], o), func() { a.encodeCell(e, cell, o) })
	}
}

func (a *layout) describe(l link, o leaftree.Order) string {
	if l < 0 {
		return "point " + strings.Trim(fmt.Sprintf("%.6g", o.Points.At(l.Point())), "[]")
	}
	node := o.Bare(trace.Ref(l))
	return fmt.Sprintf("%d · %d, key #%d", a.place(node.Left), a.place(node.Right), a.place(node.Key))
}

func (a *layout) encodeCell(e *encoder, cell int, o leaftree.Order) {
	e.number("", cell)
	l := a.holds[cell]
	if l < 0 {
		e.tag("", pointCell, "")
		e.number("", int(l.Point()))
		e.point("", o.Points.At(l.Point()))
		return
	}
	node := o.Bare(trace.Ref(l))
	kind, named := owningCell, []link{node.Left, node.Right, node.Key, node.Tree}
	if node.Tree == 0 {
		kind, named = nodeCell, named[:3]
	}
	e.tag("", kind, "")
	for _, l := range named {
		e.number("", a.place(l))
	}
}

// settle describes the array after a message, and starts the next one.
func (a *layout) settle() Array {
	if a == nil {
		return Array{}
	}
	described := Array{a.room, a.length, len(a.holds) - 1 - len(a.free), a.written, a.freed}
	a.written, a.freed = nil, nil
	return described
}

func (a *layout) bytes() int64 {
	if a == nil {
		return 0
	}
	return 4 * int64(len(a.holds)+len(a.nodes)+len(a.points)+len(a.free))
}
