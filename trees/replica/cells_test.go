package replica_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/half"
	"rangelab/trees/rangetree"
	"rangelab/trees/replica"
	"rangelab/trees/trace"
)

// Below 2^21 cells, a node takes at most 13 bytes, and so does a point on a line.
// The rest of a body takes at most 14.
func cellBytes(cells float64) float64 { return replica.FrameBytes + 14 + 13*cells }

func init() {
	register(
		cellsRow("half", 1, replica.CellsOptions{}, nil, func(int) float64 { return cellBytes(7 + 7 + 12) }),
		cellsRow("half amortized", 1, replica.CellsOptions{Form: replica.Amortized}, nil, func(int) float64 { return cellBytes(7) }),
		cellsRow("half fixed", 1, replica.CellsOptions{Form: replica.Fixed, Size: 300}, nil, nil),
		cellsRow("range", 2, replica.CellsOptions{}, &halved, nil),
		cellsRow("range amortized", 2, replica.CellsOptions{Form: replica.Amortized}, &halved, func(n int) float64 { return cellBytes(3 * math.Log2(float64(n))) }),
		cellsRow("range in space", 3, replica.CellsOptions{}, &halved, nil),
		cellsRow("range with slack", 2, replica.CellsOptions{}, &rangetree.Options{Growth: rangetree.Log}, nil),
	)
}

var halved = rangetree.Options{Last: rangetree.Half}

func cellsRow(name string, dim int, o replica.CellsOptions, ranged *rangetree.Options, most func(int) float64) protocol {
	updates := 0
	if ranged != nil {
		updates = 2_000
	}
	return protocol{
		name: "cells of " + name, dim: dim, updates: updates, most: most, worst: ranged == nil,
		start: func(w io.Writer, p *geom.Points) (centre, error) {
			var c *replica.CellsCentre
			var err error
			if ranged == nil {
				c, err = replica.NewCellsCentre(w, must(half.New(p, half.Options{})), o)
			} else {
				c, err = replica.NewCellsCentre(w, must(rangetree.New(p, *ranged)), o)
			}
			if err != nil {
				return centre{}, err
			}
			return ofCells(c), nil
		},
		join: func(r io.Reader) (client, error) {
			c, err := replica.NewCellsClient(r)
			return client{c.Receive, func(t *testing.T, m *model) {
				checkIndex(t, m, c)
				if x := m.point(); dim == 1 && c.Member(x[0]) != (len(m.inside(geom.Box{Min: x, Max: x})) > 0) {
					t.Fatalf("member %v is wrong", x)
				}
			}}, err
		},
	}
}

func ofCells(c *replica.CellsCentre) centre {
	return centre{
		func(point []float64) error { _, err := c.Insert(point); return err },
		func(id geom.ID) error { _, err := c.Delete(id); return err },
		c.Last,
	}
}

// The points rise to about 3,000 and fall to none, through many arrays.
func TestTheFormsKeepTheirBoundsOnAHalfBalancedTree(t *testing.T) {
	for _, form := range []replica.Form{replica.WorstCase, replica.Amortized} {
		var line bytes.Buffer
		m := newModel(1, 0, 1<<20)
		c := must(replica.NewCellsCentre(&line, must(half.New(m.set(), half.Options{})), replica.CellsOptions{Form: form}))
		one := must(replica.NewCellsClient(&line))
		const updates = 8000
		total, largest, switches := 0, 0, 0
		for i := range updates {
			m.update(t, protocol{}, ofCells(c), []float64{0.1, 0.95}[2*i/updates])
			if err := one.Receive(&line); err != nil {
				t.Fatal(err)
			}
			sent, n := c.Sent(), c.Len()
			array, cells := sent.Array, len(sent.Array.Written)+len(sent.Next.Written)
			if total, largest = total+cells, max(largest, cells); sent.Switched {
				array, switches = sent.Next, switches+1
				checkIndex(t, m, one)
			}
			if sent.Changed > 7 || array.Used != max(2*n-1, 0) || array.Length != 2*array.Points-1 || array.Points < n || array.Points > 6*n+4 {
				t.Fatalf("form %d, update %d, %d points: %+v", form, i, n, sent)
			}
		}
		t.Logf("form %d: %d arrays, %.1f cells an update and at most %d", form, switches, float64(total)/updates, largest)
		if switches < 20 || total > 10*updates || form == replica.WorstCase && largest > 26 || form == replica.Amortized && largest < 1000 {
			t.Errorf("form %d is out of its bounds", form)
		}
	}
}

// Ascending points force the most rebalancing, which is where partial rebuilding loses a log n.
func TestARangeTreeChangesLogNCellsAmortized(t *testing.T) {
	perLevel := func(n int, o rangetree.Options) float64 {
		m := newModel(2, 0, 1<<20)
		c := must(replica.NewCellsCentre(io.Discard, must(rangetree.New(m.set(), o)), replica.CellsOptions{Form: replica.Fixed, Size: n}))
		changed := 0
		for i := range n {
			must(c.Insert([]float64{float64(i), m.point()[1]}))
			changed += c.Sent().Changed
			if array := c.Sent().Array; array.Used > array.Length {
				t.Fatalf("%d points do not fit: %+v", i+1, array)
			}
		}
		return float64(changed) / float64(n) / math.Log2(float64(n))
	}
	small, large, rebuilding := perLevel(250, halved), perLevel(4000, halved), perLevel(4000, rangetree.Options{})
	t.Logf("cells an update, over log n: %.1f and %.1f; %.1f with partial rebuilding", small, large, rebuilding)
	if small > 6 || large > 6 || rebuilding < 1.5*large {
		t.Error("that is not within 6 log n, or is no better")
	}
}

func TestACellsClientSearchesAsTheCentreDoes(t *testing.T) {
	var line bytes.Buffer
	p := must(geom.Random(200, 2, geom.Uniform, 1))
	tree := must(rangetree.New(p, halved))
	tree.Mark() // a journal that is kept for versions serves too
	c := must(replica.NewCellsCentre(&line, tree, replica.CellsOptions{}))
	one := must(replica.NewCellsClient(&line))
	for id := range geom.ID(100) {
		if must(c.Delete(2 * id)); one.Receive(&line) != nil || one.Stats() != tree.Stats() || one.Root() != c.CellOf(tree.Root()) {
			t.Fatalf("the client has %+v, and the centre %+v", one.Stats(), tree.Stats())
		}
	}
	for id := range geom.ID(99) {
		a, b := p.At(id), p.At(id+1)
		box := geom.Box{Min: []float64{min(a[0], b[0]), min(a[1], b[1])}, Max: []float64{max(a[0], b[0]), max(a[1], b[1])}}
		var here, there trace.Counts
		tree.SetTracer(here.Add)
		one.SetTracer(there.Add)
		if len(tree.Report(nil, box)) != one.Count(box) || here.Grey != there.Grey || here.Black != there.Black || here.Found != there.Found ||
			!slices.Equal(here.Canonical, there.Canonical) {
			t.Fatalf("in %v the centre has %+v, and the client %+v", box, here, there)
		}
	}
	if !tree.Seek(0) || tree.Len() != 200 || tree.Check() != nil {
		t.Error("the centre has spoilt the tree's history")
	}
}

func TestARefusedUpdateSendsNoCells(t *testing.T) {
	var line bytes.Buffer
	m := newModel(1, 3, 30)
	tree := must(half.New(m.set(), half.Options{}))
	for _, o := range []replica.CellsOptions{{Form: 3}, {Size: 5}, {Form: replica.Fixed, Size: 2}, {Form: replica.Fixed, Size: -1}} {
		if _, err := replica.NewCellsCentre(&line, tree, o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
	c := must(replica.NewCellsCentre(&line, tree, replica.CellsOptions{Form: replica.Fixed, Size: 3}))
	one := must(replica.NewCellsClient(&line))
	if _, err := c.Insert([]float64{1}); !errors.Is(err, replica.ErrFull) || tree.Len() != 3 || must(c.Delete(0)) || line.Len() > 0 {
		t.Fatalf("%v, with %d points held and %d bytes sent", err, tree.Len(), line.Len())
	}
	m.update(t, protocol{}, ofCells(c), 1)
	if _, err := c.Insert([]float64{math.NaN()}); err == nil {
		t.Error("NaN is accepted")
	}
	m.update(t, protocol{}, ofCells(c), 0)
	if err := errors.Join(one.Receive(&line), one.Receive(&line)); err != nil || line.Len() > 0 {
		t.Fatal(err, line.Len())
	}
	checkIndex(t, m, one)
}

func TestCellsThatFormNoTreeDoNotHangAClient(t *testing.T) {
	var line bytes.Buffer
	c := must(replica.NewCellsCentre(&line, must(half.New(newModel(1, 3, 30).set(), half.Options{})), replica.CellsOptions{}))
	// One coordinate, an array of 3 cells, and a root that is its own children and key.
	one := must(replica.NewCellsClient(bytes.NewReader(sealed(c.Last().Bytes, []byte{1, 7, 3, 1, 1, 0, 1, 1, 1, 1, 1, 1}))))
	if one.Count(geom.Everything(1)) != 0 || one.Member(1) || one.Stats() == (trees.Stats{}) {
		t.Error("it finds points where there are none")
	}
}

func ExampleCellsCentre() {
	points, _ := geom.NewPoints(1, []float64{20, 30, 40, 50})
	tree, _ := half.New(points, half.Options{})

	var line bytes.Buffer
	centre, err := replica.NewCellsCentre(&line, tree, replica.CellsOptions{Form: replica.Fixed, Size: 5})
	if err != nil {
		log.Fatal(err)
	}
	client, err := replica.NewCellsClient(&line)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := centre.Insert([]float64{35}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(centre.Sent().Array.Written, client.Receive(&line), client.Member(35))
	_, err = centre.Insert([]float64{60})
	fmt.Println(errors.Is(err, replica.ErrFull))
	// Output:
	// [8 9 6] <nil> true
	// true
}
