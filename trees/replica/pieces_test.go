package replica_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/replica"
	"rangelab/trees/scan"
	"rangelab/trees/trace"
)

func ExamplePiecesCentre() {
	points, _ := geom.NewPoints(2, []float64{1, 1, 2, 5, 4, 3, 6, 2})
	var line bytes.Buffer
	centre, _ := replica.NewPiecesCentre(&line, points, replica.PiecesOptions{List: 3})
	client, _ := replica.NewPiecesClient(&line)
	for x := range 3 {
		_, _ = centre.Insert([]float64{float64(x), 4})
		_ = client.Receive(&line)
		h := client.Holding()
		fmt.Println(len(centre.Last().Bytes), "bytes;", len(h.List()), "listed; count", h.Count(geom.Everything(2)))
	}
	// Output:
	// 32 bytes; 1 listed; count 5
	// 32 bytes; 2 listed; count 6
	// 303 bytes; 0 listed; count 7
}

// A piecesRun is a centre, a client and a plain model, which take the same seeded updates.
type piecesRun struct {
	*testing.T
	line   bytes.Buffer
	centre *replica.PiecesCentre
	client *replica.PiecesClient
	model  *scan.Tree
	random *rand.Rand
	dim    int
	held   []geom.ID
}

func startPieces(t *testing.T, n, dim int, o replica.PiecesOptions) *piecesRun {
	r := &piecesRun{T: t, random: rand.New(rand.NewPCG(uint64(n), 1)), dim: dim}
	p, err := geom.Random(n+1, dim, geom.Grid, 1)
	r.ok(err)
	p, err = p.Select(p.IDs()[1:])
	r.ok(err)
	r.held = p.IDs()
	r.model, err = scan.New(p, scan.Options{})
	r.ok(err)
	r.centre, err = replica.NewPiecesCentre(&r.line, p, o)
	r.ok(err)
	r.client, err = replica.NewPiecesClient(&r.line)
	r.ok(err)
	return r
}

func (r *piecesRun) ok(err error) {
	if r.Helper(); err != nil {
		r.Fatal(err)
	}
}

func (r *piecesRun) place() (point []float64) {
	for range r.dim {
		point = append(point, float64(10*r.random.IntN(11)))
	}
	return point
}

// update is a deletion with some chance. It returns the message, which is left on the line.
func (r *piecesRun) update(deletions float64) []byte {
	if len(r.held) > 0 && r.random.Float64() < deletions {
		i := r.random.IntN(len(r.held))
		done, err := r.centre.Delete(r.held[i])
		if r.ok(err); !done || !r.model.Delete(r.held[i]) {
			r.Fatalf("point %d was not deleted", r.held[i])
		}
		r.held = slices.Delete(r.held, i, i+1)
		return r.centre.Last().Bytes
	}
	point := r.place()
	id, err := r.centre.Insert(point)
	if want, _ := r.model.Insert(point); err != nil || id != want {
		r.Fatalf("the new point is %d, want %d: %v", id, want, err)
	}
	r.held = append(r.held, id)
	return r.centre.Last().Bytes
}

func (r *piecesRun) agrees(h *replica.Holding) {
	r.Helper()
	box := geom.Box{Min: r.place(), Max: r.place()}
	for i := range box.Min {
		box.Min[i], box.Max[i] = min(box.Min[i], box.Max[i]), max(box.Min[i], box.Max[i])
	}
	var counts trace.Counts
	h.SetTracer(counts.Add)
	count := h.Count(box)
	h.SetTracer(nil)
	got, want := h.Report([]geom.ID{-1}, box), r.model.Report([]geom.ID{-1}, box)
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) || count != len(want)-1 || counts.Found != count || h.Len() != r.model.Len() {
		r.Fatalf("in %v: %v, counted as %d and traced as %d, of %d; want %v of %d", box, got, count, counts.Found, h.Len(), want, r.model.Len())
	}
	id, found, err := h.Nearest(box.Min)
	nearest, some := r.model.Nearest(box.Min)
	if able := r.centre.Options().Kind == replica.KDPieces && h.Ghosts() == 0; able != (err == nil) || able && (found != some || found && id != nearest) {
		r.Fatalf("nearest to %v: %d, %v, %v; want %d", box.Min, id, found, err, nearest)
	}
}

func eachPiecesVariant(t *testing.T, levels []int, test func(*testing.T, replica.PiecesOptions)) {
	for _, kind := range []replica.PieceKind{replica.LayeredPieces, replica.KDPieces} {
		for _, k := range levels {
			for _, spread := range []bool{false, true} {
				o := replica.PiecesOptions{Kind: kind, Levels: k, Spread: spread}
				t.Run(fmt.Sprintf("kind %d, k %d, spread %v", kind, k, spread), func(t *testing.T) { test(t, o) })
			}
		}
	}
}

func TestPiecesAnswerAsAPlainModel(t *testing.T) {
	eachPiecesVariant(t, []int{1, 2, 3, 8}, func(t *testing.T, o replica.PiecesOptions) {
		for i, n := range []int{0, 1, 16, 70} {
			o.List = []int{0, 1, 3, 0}[i]
			r := startPieces(t, n, 1+(i+o.Levels)%3, o)
			first := r.client.Holding()
			for _, deletions := range []float64{0, 0.5, 1, 0.9, 0.1} {
				for range 40 {
					r.update(deletions)
					r.ok(r.client.Receive(&r.line))
					centre, client, list := r.centre.Holding(), r.client.Holding(), r.centre.Round().Periods[0]
					r.agrees(centre)
					r.agrees(client)
					if len(centre.List()) >= list || len(centre.Pieces()) > o.Levels || centre.Ghosts() > centre.Len() {
						t.Fatalf("%d listed of %d, %d pieces, %d ghosts to %d points", len(centre.List()), list, len(centre.Pieces()), centre.Ghosts(), centre.Len())
					}
					if !o.Spread && client.Stats() != centre.Stats() {
						t.Fatalf("the client has %v and the centre %v", client.Stats(), centre.Stats())
					}
				}
			}
			if got := first.Count(geom.Everything(r.dim)); got != n {
				t.Errorf("the first holding now counts %d, want %d", got, n)
			}
		}
	})
}

func TestPiecesKeepTheirPeriods(t *testing.T) {
	r := startPieces(t, 16, 2, replica.PiecesOptions{Levels: 3, List: 2})
	var levels []int
	r.centre.SetTracer(func(e trace.Event) { levels[len(levels)-1] = int(e.Node) })
	for range 8 {
		levels = append(levels, 0)
		r.update(0)
	}
	if want := []int{0, 1, 0, 2, 0, 1, 0, 3}; !slices.Equal(levels, want) || !slices.Equal(r.centre.Round().Periods, []int{2, 5, 11}) {
		t.Errorf("levels %v, want %v; then %v", levels, want, r.centre.Round())
	}
}

// In the plane a piece takes at most 24 + 4.2 ⌈log n⌉ bytes for each point if it is
// layered, and 27 if it is kd. The rest of a message takes 32, and up to 24 for a part.
func TestPiecesHoldTheirBounds(t *testing.T) {
	eachPiecesVariant(t, []int{1, 3}, func(t *testing.T, o replica.PiecesOptions) {
		for _, size := range []int{1e3, 1e4, 1e5} {
			if size == 1e5 && o.Spread != (o.Levels == 1) {
				continue // the other form sends the same pieces
			}
			r := startPieces(t, size, 2, o)
			periods, k := r.centre.Round().Periods, float64(o.Levels)
			updates := periods[o.Levels-1] + periods[0]
			n := float64(size + updates)
			q, each := math.Log2(float64(size)), 24+4.2*math.Ceil(math.Log2(n))
			if o.Kind == replica.KDPieces {
				q, each = math.Sqrt(float64(size)), 27
			}
			total, most := 0, 0
			for range updates {
				bytes := len(r.update(0.2))
				total, most = total+bytes, max(most, bytes)
				r.ok(r.client.Receive(&r.line))
				if listed := len(r.client.Holding().List()); listed > (o.Levels+1)*(periods[0]+1) {
					t.Fatalf("n = %d: %d updates are listed", size, listed)
				}
			}
			h, bound := r.client.Holding(), 32+k*(24+each*math.Pow(n/q, 1/k))
			r.agrees(h)
			mean := float64(total) / float64(updates)
			t.Logf("%d points: %.0f bytes an update, and at most %d", size, mean, most)
			if mean > bound || o.Spread && float64(most) > bound || float64(most) < bound/8 {
				t.Errorf("n = %d: %.0f bytes on average and %d at most, for a bound of %.0f", size, mean, most, bound)
			}
			var counts trace.Counts
			h.SetTracer(counts.Add)
			h.Count(geom.Box{Min: []float64{21, 33}, Max: []float64{77, 84}})
			if h.Bytes() > int64(4*each*n) || float64(counts.Grey) > 32*k*q {
				t.Errorf("n = %d: a client keeps %d bytes, and a count costs %d", size, h.Bytes(), counts.Grey)
			}
		}
	})
}

func TestAPiecesClientChecksTheTreeThatItGets(t *testing.T) {
	eachPiecesVariant(t, []int{1}, func(t *testing.T, o replica.PiecesOptions) {
		message := slices.Clone(startPieces(t, 6, 2, o).centre.Last().Bytes)
		message[len(message)-20] ^= 1
		if _, err := replica.NewPiecesClient(bytes.NewReader(sealed(message, bodyOf(message)))); !errors.Is(err, replica.ErrDamaged) {
			t.Errorf("the error is %v", err)
		}
	})
}

func TestAPiecesCentreRefusesBadInput(t *testing.T) {
	p, _ := geom.NewPoints(2, nil)
	for _, o := range []replica.PiecesOptions{{Kind: 2}, {Levels: 9}, {Levels: -1}, {List: -1}, {Memory: -1}, {Cutoff: -2}, {Kind: replica.KDPieces, Bucket: -1}} {
		if _, err := replica.NewPiecesCentre(io.Discard, p, o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
	r := startPieces(t, 8, 2, replica.PiecesOptions{List: 1, Memory: 1000})
	for _, point := range [][]float64{nil, {1}, {1, math.NaN()}} {
		if _, err := r.centre.Insert(point); err == nil {
			t.Errorf("%v is accepted", point)
		}
	}
	if done, err := r.centre.Delete(0); done || err != nil || r.line.Len() > 0 {
		t.Errorf("a point that was never held: %v, %v, and %d bytes sent", done, err, r.line.Len())
	}
	for held := 8; ; held++ {
		if _, err := r.centre.Insert(r.place()); err != nil || held == 100 {
			if !errors.As(err, new(*trees.SizeError)) || r.centre.Holding().Len() != held || r.centre.Last().Sequence != held-8 {
				t.Errorf("with %d points: %v", held, err)
			}
			return
		}
	}
}

func piecesRow(name string, o replica.PiecesOptions) protocol {
	return protocol{
		name: "pieces " + name, dim: 2,
		start: func(w io.Writer, p *geom.Points) (centre, error) {
			c, err := replica.NewPiecesCentre(w, p, o)
			if err != nil {
				return centre{}, err
			}
			return centre{
				func(point []float64) error { _, err := c.Insert(point); return err },
				func(id geom.ID) error { _, err := c.Delete(id); return err },
				c.Last,
			}, nil
		},
		join: func(r io.Reader) (client, error) {
			c, err := replica.NewPiecesClient(r)
			return client{c.Receive, func(t *testing.T, m *model) { checkIndex(t, m, c.Holding()) }}, err
		},
	}
}

func init() {
	register(
		piecesRow("in the list scheme", replica.PiecesOptions{}),
		piecesRow("of kd-trees", replica.PiecesOptions{Kind: replica.KDPieces, Levels: 2, List: 2}),
		piecesRow("in parts", replica.PiecesOptions{Levels: 3, List: 2, Spread: true}),
	)
}
