package replica_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/hull"
	"rangelab/trees/kd"
	"rangelab/trees/replica"
	"rangelab/trees/trace"
	"rangelab/trees/unionfind"
	"rangelab/trees/weight"
)

func init() {
	register(protocol{
		name: "replay", dim: 2, worst: true,
		most: func(int) float64 { return replica.FrameBytes + 1 + 2*8 },
		start: func(w io.Writer, p *geom.Points) (centre, error) {
			c, err := replica.NewReplayCentre(w, p)
			if err != nil {
				return centre{}, err
			}
			return centre{c.Inserted, c.Deleted, c.Last}, nil
		},
		join: func(r io.Reader) (client, error) {
			c, err := replica.NewReplayClient(r, func(p *geom.Points) (*kd.Tree, error) { return kd.New(p, kd.Options{}) })
			return client{c.Receive, func(t *testing.T, m *model) { checkIndex(t, m, c.Structure()) }}, err
		},
	}, protocol{
		// An element's set stands in for a point's place: an insertion joins two.
		name: "replay of unions", dim: 2, insertOnly: true, worst: true,
		most: func(int) float64 { return replica.FrameBytes + 1 + 2*2 },
		start: func(w io.Writer, p *geom.Points) (centre, error) {
			sets := must(newSets(elements))
			for _, id := range p.IDs() {
				sets.Union(pair(p.At(id)))
			}
			c, err := replica.NewSetsCentre(w, sets)
			if err != nil {
				return centre{}, err
			}
			return centre{insert: func(point []float64) error { return c.Joined(pair(point)) }, last: c.Last}, nil
		},
		join: func(r io.Reader) (client, error) {
			c, err := replica.NewSetsClient(r, newSets)
			return client{c.Receive, func(t *testing.T, m *model) { checkSets(t, m, c.Structure()) }}, err
		},
	}, protocol{
		// At most 4 bits for each level of a tree whose height is log n / log(4/3), and 2 bytes for their number.
		name: "path", dim: 1, worst: true,
		most: func(n int) float64 {
			return replica.FrameBytes + 1 + 8 + 2 + math.Ceil(math.Log(float64(n))/math.Log(4.0/3)/2)
		},
		start: func(w io.Writer, p *geom.Points) (centre, error) {
			tree := must(weight.New(p, weight.Options{}))
			c, err := replica.NewPathCentre(w, tree)
			if err != nil {
				return centre{}, err
			}
			tree.SetTracer(c.Trace)
			return around(tree, func() error {
				tree.Member(3) // questions must not disturb it
				tree.Count(geom.Box{Min: []float64{2}, Max: []float64{9}})
				return c.Err()
			}, c.Last), nil
		},
		join: func(r io.Reader) (client, error) {
			c, err := replica.NewPathClient(r)
			return client{c.Receive, func(t *testing.T, m *model) {
				checkIndex(t, m, c)
				if x := m.point(); c.Member(x[0]) != (len(m.inside(geom.Box{Min: x, Max: x})) > 0) {
					t.Fatalf("member %v is wrong", x)
				}
			}}, err
		},
	}, protocol{
		// Points that are uniform in a square have about (8/3) ln n corners, of at most 19 bytes each.
		name: "answer", dim: 2, updates: 200,
		most: func(n int) float64 { return replica.FrameBytes + 1 + 19*4*math.Log(float64(n)) },
		start: func(w io.Writer, p *geom.Points) (centre, error) {
			tree := must(hull.New(p, hull.Options{}))
			c, err := replica.NewAnswerCentre(w, tree)
			if err != nil {
				return centre{}, err
			}
			return around(tree, c.Send, c.Last), nil
		},
		join: func(r io.Reader) (client, error) {
			c, err := replica.NewAnswerClient(r)
			return client{c.Receive, func(t *testing.T, m *model) {
				var want []replica.Corner
				for _, id := range m.points.Hull(m.set().Sorted(0)).Corners(nil) {
					want = append(want, replica.Corner{ID: id, At: [2]float64(m.points.At(id))})
				}
				if !slices.Equal(c.Corners(), want) {
					t.Fatalf("the client has %v, and the hull is %v", c.Corners(), want)
				}
			}}, err
		},
	})
}

// around returns the centre that updates a tree, and then calls after.
func around(tree trees.Dynamic, after func() error, last func() replica.Message) centre {
	return centre{
		func(point []float64) error { must(tree.Insert(point)); return after() },
		func(id geom.ID) error { tree.Delete(id); return after() },
		last,
	}
}

const elements = 200

func newSets(n int) (*unionfind.Forest, error) { return unionfind.New(n, unionfind.Options{}) }

func pair(point []float64) (a, b int) { return int(point[0]) % elements, int(point[1]) % elements }

func checkSets(t *testing.T, m *model, sets replica.Sets) {
	t.Helper()
	var above [elements]int // 1 + a lower element of the same set
	least := func(a int) int {
		for above[a] > 0 {
			a = above[a] - 1
		}
		return a
	}
	for _, id := range m.held {
		if a, b := pair(m.points.At(id)); least(a) != least(b) {
			a, b = least(a), least(b)
			above[max(a, b)] = 1 + min(a, b)
		}
	}
	for a := range elements {
		if sets.Find(a) != least(a) {
			t.Fatalf("the client has %d in set %d, and the model in %d", a, sets.Find(a), least(a))
		}
	}
}

func sameShape(a, b trees.View, u, v trace.Ref) bool {
	x, y := a.Node(u), b.Node(v)
	return x.Key == y.Key && x.IsLeaf() == y.IsLeaf() && (x.IsLeaf() || sameShape(a, b, x.Left, y.Left) && sameShape(a, b, x.Right, y.Right))
}

func TestAPathClientHasTheCentresShapeInLessRoom(t *testing.T) {
	var line bytes.Buffer
	var here, there trace.Counts
	m := newModel(1, 30, 1000)
	tree := must(weight.New(m.set(), weight.Options{Alpha: 0.29}))
	for x := range 20 {
		m.held = append(m.held, must(m.points.Add([]float64{float64(x)})))
		must(tree.Insert([]float64{float64(x)}))
	}
	c, doubles := must(replica.NewPathCentre(&line, tree)), 0
	tree.SetTracer(func(e trace.Event) {
		c.Trace(e)
		if here.Add(e); e.Kind == trace.Rotate && e.Goal == trace.Both {
			doubles++
		}
	})
	one := must(replica.NewPathClient(&line))
	one.SetTracer(there.Add)
	for i := range 1500 {
		m.update(t, protocol{}, around(tree, c.Err, c.Last), 0.45)
		if err := one.Receive(&line); err != nil || !sameShape(tree, one, tree.Root(), one.Root()) {
			t.Fatalf("after update %d the shapes differ: %v", i, err)
		}
	}
	if here.Rotations != there.Rotations || here.Grey != there.Grey || doubles == 0 || doubles == here.Rotations {
		t.Errorf("the centre counts %+v, with %d halves of double rotations, and the client %+v", here, doubles, there)
	}
	if one.Stats() != tree.Stats() || one.Bytes() > 13*int64(one.Stats().Nodes)+600 {
		t.Errorf("the client has %+v in %d bytes, and the centre %+v", one.Stats(), one.Bytes(), tree.Stats())
	}
}

func TestAPathClientObeysTheBitsAndComparesNothing(t *testing.T) {
	var line bytes.Buffer
	tree := must(weight.New(must(geom.NewPoints(1, []float64{1, 2, 3, 4})), weight.Options{}))
	c := must(replica.NewPathCentre(&line, tree))
	one := must(replica.NewPathClient(&line))
	tree.SetTracer(c.Trace)
	must(tree.Insert([]float64{0}))
	message, start := c.Last().Bytes, one.Mark()
	with := func(bits, packed byte) error {
		return one.Receive(bytes.NewReader(sealed(message, append(bodyOf(message)[:9], bits, packed))))
	}
	// Too short, too long, a rotation that lifts a leaf, and one at the new node.
	for _, bad := range [][2]byte{{4, 0}, {8, 0}, {8, 0b00_1010_00}, {8, 0b00_00_1000}} {
		if err := with(bad[0], bad[1]); !errors.Is(err, replica.ErrDamaged) || one.Len() != 4 || one.Stats().Height != 2 {
			t.Errorf("the bits %08b give %v, and %+v", bad[1], err, one.Stats())
		}
	}
	if err := with(6, 0b01_01_01_00); err != nil || one.Node(one.Node(one.Node(one.Node(one.Root()).Right).Right).Right).Key != 4 {
		t.Errorf("told to turn right, the client did not put 0 last: %v", err)
	}
	if !one.Seek(start) || one.Receive(&line) != nil || !sameShape(tree, one, tree.Root(), one.Root()) {
		t.Error("after a Seek the true message does not give the centre's tree")
	}
}

func TestCentresRefuseWhatTheyCannotSend(t *testing.T) {
	var line bytes.Buffer
	points := must(replica.NewReplayCentre(&line, newModel(2, 3, 9).set()))
	sets := must(replica.NewSetsCentre(&line, must(newSets(3))))
	path := must(replica.NewPathCentre(&line, must(weight.New(newModel(1, 9, 9).set(), weight.Options{}))))
	path.Trace(trace.Event{Kind: trace.Rotate, Depth: 2})
	sent := line.Len()
	_, none := replica.NewReplayCentre(&line, nil)
	for i, err := range []error{none, points.Inserted([]float64{1}), points.Inserted([]float64{1, math.NaN()}), points.Deleted(-1), sets.Joined(0, 3), path.Err()} {
		if err == nil || line.Len() != sent {
			t.Errorf("case %d: %v, and %d bytes were sent", i, err, line.Len()-sent)
		}
	}
}
