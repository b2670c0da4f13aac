package replicascene

import (
	"errors"
	"io"
	"math"
	"slices"
	"unsafe"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/trees"
	"rangelab/trees/half"
	"rangelab/trees/rangetree"
	"rangelab/trees/replica"
	"rangelab/trees/trace"
)

var cells = &protocol{
	Method: run.Method{
		Name: "cells", Title: "Send the changed cells", On: []string{"half", "range last=half"},
		Summary: "the cells of an array that the update changed; clients keep no balance data and search for nothing",
		Options: []string{"form", "size"},
		Bounds: run.Bounds{
			Size:   run.Bound{Formula: "n log^(d−1) n", At: func(p run.Parameters) float64 { return p.N * math.Pow(math.Log2(p.N), p.D-1) }},
			Update: run.Bound{Formula: "log^(d−1) n", At: func(p run.Parameters) float64 { return math.Pow(math.Log2(p.N), p.D-1) }},
		},
	},
	variants: []string{"", "form=amortized", "form=fixed size=1000000"},
	start:    startCells, code: cellsCode, copies: cellsCopies, update: cellsSteps, search: cellsSearch, question: cellsQuestion,
	drawCentre: drawCellsCentre,
}

func cellsOptions(given lesson.Options) (o replica.CellsOptions, err error) {
	form, err := given.Choice("form", "worstcase", "amortized", "fixed")
	o.Form = replica.Form(form)
	switch size := given.Get("size"); {
	case err != nil || size == "":
	case given.Get("form") != "" && o.Form != replica.Fixed:
		err = errors.New("size goes with form=fixed; the other forms choose their own")
	default:
		o.Form = replica.Fixed
		o.Size, err = lesson.Whole("size", size, 1, geom.MaxPoints)
	}
	return o, err
}

func startCells(w *run.World, given lesson.Options, s run.Setting, line io.Writer) (centre, error) {
	o, err := cellsOptions(given)
	if err != nil {
		return nil, err
	}
	c := &cellsCentre{form: o.Form, record: s.Record}
	switch tree := w.Index.(type) {
	case *half.Tree:
		c.CellsCentre, err = replica.NewCellsCentre(line, tree, o)
		c.tree, c.index = tree, watchedLine{watched{tree, c}, tree}
	case *rangetree.Tree:
		c.CellsCentre, err = replica.NewCellsCentre(line, tree, o)
		c.tree, c.index = tree, watched{tree, c}
	}
	if err != nil {
		return nil, err
	}
	c.note(nil)
	return c, nil
}

// A cellsCentre takes the updates itself, so that it can refuse one before the tree changes.
type cellsCentre struct {
	*replica.CellsCentre
	tree   centreTree
	index  run.Index
	err    error // of the last deletion
	form   replica.Form
	record bool
	notes  *cellsNotes // of the last message, if it records
	kept   int64
}

type centreTree interface {
	run.Index
	trees.View
	trees.Rewinder
}

// watched is a tree whose updates go through its centre.
type watched struct {
	centreTree
	centre *cellsCentre
}

type watchedLine struct {
	watched
	run.Searcher
}

func (t watched) Insert(point []float64) (geom.ID, error) { return t.centre.Insert(point) }

func (t watched) Delete(id geom.ID) (found bool) {
	found, t.centre.err = t.centre.Delete(id)
	return found
}

// Index implements [run.Centre].
func (c *cellsCentre) Index() run.Index { return c.index }

// Wrapped implements [run.Wrapper].
func (c *cellsCentre) Wrapped() run.Index { return c.tree }
func (c *cellsCentre) Bytes() int64       { return c.CellsCentre.Bytes() + c.kept }

func (c *cellsCentre) follow(_ *run.World, op *run.Op) error {
	if c.err == nil {
		c.note(op.Events)
	}
	return c.err
}

// mostCells is how many cells of each sort a turn keeps for its pictures.
const mostCells = 128

// cellsNotes are what the centre knows about a message, and no client does.
type cellsNotes struct {
	replica.CellsSent // with its lists cut to mostCells
	form              replica.Form
	toArray, toNext   int                    // cells in the message
	arrived           int                    // at the next array, in all messages so far
	shares            int                    // those messages
	inUse             [2][mostCells + 1]bool // of the first cells of the array in use and of the next
	cellOf            map[trace.Ref]int      // for the top of the main tree, and along the update's path
}

// current returns the array that is in use after the message.
func (n *cellsNotes) current() replica.Array {
	if n.Switched {
		return n.Next
	}
	return n.Array
}

func (c *cellsCentre) note(events []run.Event) {
	if !c.record {
		return
	}
	n := &cellsNotes{CellsSent: c.Sent(), form: c.form, cellOf: map[trace.Ref]int{}}
	if before := c.notes; before != nil {
		if n.inUse = before.inUse; !before.Switched {
			n.arrived, n.shares = before.arrived, before.shares
		}
	}
	if n.toArray, n.toNext = len(n.Array.Written), len(n.Next.Written); n.Next.Length > 0 {
		n.arrived, n.shares = n.arrived+n.toNext, n.shares+1
	}
	for i, array := range []*replica.Array{&n.Array, &n.Next} {
		for k, list := range []*[]int{&array.Freed, &array.Written} {
			for _, cell := range *list {
				if cell <= mostCells {
					n.inUse[i][cell] = k == 1
				}
			}
			*list = slices.Clone((*list)[:min(len(*list), mostCells)])
		}
	}
	if n.Switched {
		n.inUse = [2][mostCells + 1]bool{n.inUse[1]}
	}
	// A node is drawn only under one that is open, and those near the top or on the path are.
	touched := map[trace.Ref]bool{}
	for _, e := range events {
		touched[e.Node] = true
	}
	for queue := []trace.Ref{c.tree.Root()}; len(queue) > 0; queue = queue[1:] {
		if v := queue[0]; v != trace.Nil {
			if n.cellOf[v] = c.CellOf(v); touched[v] || len(n.cellOf) < mostCells/2 {
				queue = append(queue, c.tree.Node(v).Left, c.tree.Node(v).Right)
			}
		}
	}
	c.notes, c.kept = n, c.kept+int64(unsafe.Sizeof(*n))+32*int64(len(n.cellOf))
}

func (c *cellsCentre) join(r io.Reader, _ run.Setting) (client, error) {
	own, err := replica.NewCellsClient(r)
	return &cellsClient{CellsClient: own, centre: c}, err
}

type cellsClient struct {
	*replica.CellsClient
	centre *cellsCentre // for its notes, which only pictures use
	read   []int        // the cells that the last question will name
	kept   int64
}

func (c *cellsClient) Bytes() int64 { return c.CellsClient.Bytes() + c.kept }

func (c *cellsClient) ask(question lesson.Statement) (run.Index, error) {
	c.SetTracer(func(e trace.Event) { c.read = append(c.read, int(e.Node)) })
	defer c.SetTracer(nil)
	switch q := question.(type) {
	case lesson.Query:
		if c.centre.record {
			c.Count(q.Box)
		}
	case lesson.Member:
		if c.centre.record {
			c.Member(float64(q))
		}
	case lesson.Stats:
	default:
		return nil, errors.New("a client of cells answers member, query, count and stats")
	}
	return c.CellsClient, nil
}

// look copies the first cells, those just written, and those that a question will read.
func (c *cellsClient) look() look {
	l := &cellsLook{cellsNotes: c.centre.notes, root: c.Root(), held: c.Len(), cells: map[int]replica.Cell{}}
	for _, i := range slices.Concat(l.current().Written, c.read[:min(len(c.read), 3*mostCells)]) {
		l.cells[i] = c.Cell(i)
		if key := int(l.cells[i].Key); key != 0 {
			l.cells[key] = c.Cell(key)
		}
	}
	for i := range min(l.current().Length, mostCells) {
		l.cells[i+1] = c.Cell(i + 1)
	}
	c.read, c.kept = nil, c.kept+int64(len(l.cells))*2*int64(unsafe.Sizeof(replica.Cell{}))
	return l
}
