package replica_test

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"net"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/replica"
)

// A protocol is a row of the table that every test here walks. Add one with register.
type protocol struct {
	name       string
	dim        int
	insertOnly bool
	// start makes a centre on p, which writes message 0.
	start func(w io.Writer, p *geom.Points) (centre, error)
	// join makes a client, which reads message 0.
	join func(r io.Reader) (client, error)
	// most bounds the mean bytes of so many updates, from n points on. Nil leaves the
	// protocol out of the test of growth.
	most    func(n int) float64
	updates int  // 0 is n, which takes in the rare large messages
	worst   bool // whether most bounds each single message
}

// A centre writes one message for each update.
type centre struct {
	insert func(point []float64) error
	delete func(id geom.ID) error
	last   func() replica.Message
}

type client struct {
	receive func(io.Reader) error
	// check holds the client's answers against the model.
	check func(t *testing.T, m *model)
}

var protocols []protocol

func register(rows ...protocol) { protocols = append(protocols, rows...) }

func eachProtocol(t *testing.T, test func(*testing.T, protocol)) {
	for _, p := range protocols {
		t.Run(p.name, func(t *testing.T) { test(t, p) })
	}
}

// A model is the points, kept plainly.
type model struct {
	points *geom.Points // deleted ones too
	held   []geom.ID    // ascending
	random *rand.Rand
	grid   int // coordinates are whole numbers below it
}

// newModel returns n points, after a few more that were deleted.
func newModel(dim, n, grid int) *model {
	m := &model{random: rand.New(rand.NewPCG(uint64(n), 7)), grid: grid}
	m.points, _ = geom.NewPoints(dim, nil)
	for i := range n + min(n, 3) {
		if id := must(m.points.Add(m.point())); i%2 == 1 || i >= 2*min(n, 3) {
			m.held = append(m.held, id)
		}
	}
	return m
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func (m *model) set() *geom.Points { return must(m.points.Select(m.held)) }

func (m *model) point() []float64 {
	point := make([]float64, m.points.Dim())
	for i := range point {
		point[i] = float64(m.random.IntN(m.grid))
	}
	return point
}

func (m *model) box() geom.Box {
	b := geom.Box{Min: m.point(), Max: m.point()}
	for i := range b.Min {
		b.Min[i], b.Max[i] = min(b.Min[i], b.Max[i]), max(b.Min[i], b.Max[i])
	}
	return b
}

func (m *model) inside(b geom.Box) []geom.ID {
	return slices.DeleteFunc(slices.Clone(m.held), func(id geom.ID) bool { return !b.Contains(m.points.At(id)) })
}

// update does one update at the centre and in the model: a deletion with the given chance.
func (m *model) update(t *testing.T, p protocol, c centre, deletions float64) {
	t.Helper()
	var err error
	if len(m.held) > 0 && !p.insertOnly && m.random.Float64() < deletions {
		i := m.random.IntN(len(m.held))
		err = c.delete(m.held[i])
		m.held = slices.Delete(m.held, i, i+1)
	} else {
		point := m.point()
		err = c.insert(point)
		m.held = append(m.held, must(m.points.Add(point)))
	}
	if err != nil {
		t.Fatal(err)
	}
}

// checkIndex is the check of a client that answers boxes.
func checkIndex(t *testing.T, m *model, index trees.Index) {
	t.Helper()
	for _, b := range []geom.Box{geom.Everything(m.points.Dim()), m.box(), m.box()} {
		got, want := index.Report(nil, b), m.inside(b)
		if slices.Sort(got); !slices.Equal(got, want) || index.Count(b) != len(want) || index.Len() != len(m.held) {
			t.Fatalf("in %v the client has %v and counts %d of %d; the model has %v of %d", b, got, index.Count(b), index.Len(), want, len(m.held))
		}
	}
}

func TestClientsFollowAPlainModel(t *testing.T) {
	eachProtocol(t, func(t *testing.T, p protocol) {
		for _, n := range []int{0, 1, 40} {
			var line bytes.Buffer
			m := newModel(p.dim, n, 5+n)
			c := must(p.start(&line, m.set()))
			checkFields(t, c.last(), 0, line.Bytes())
			one := must(p.join(&line))
			for i := range 240 {
				one.check(t, m)
				m.update(t, p, c, []float64{0.15, 0.95, 0.4}[i/80]) // grow, empty, mix
				sent := line.Bytes()
				checkFields(t, c.last(), i+1, sent)
				if err := one.receive(&line); err != nil || line.Len() > 0 {
					t.Fatalf("update %d from %d points: %v, with %d bytes unread", i, n, err, line.Len())
				}
				clear(sent) // a client that kept them would now be wrong
			}
			one.check(t, m)
		}
	})
}

func checkFields(t *testing.T, m replica.Message, sequence int, sent []byte) {
	t.Helper()
	at := 0
	for _, f := range m.Fields {
		if f.From != at || f.Name == "" {
			t.Fatalf("the field %+v follows byte %d", f, at)
		}
		at = f.To
	}
	if at != len(sent) || m.Sequence != sequence || !bytes.Equal(m.Bytes, sent) {
		t.Fatalf("message %d was % x, but Last has %+v", sequence, sent, m)
	}
}

func TestBytesGrowWithinTheBound(t *testing.T) {
	eachProtocol(t, func(t *testing.T, p protocol) {
		if p.most == nil {
			t.Skip("its growth has a test of its own")
		}
		for _, n := range []int{1_000, 10_000, 100_000} {
			m := newModel(p.dim, n, 1<<30)
			c := must(p.start(io.Discard, m.set()))
			updates, total, largest := cmp.Or(p.updates, n), 0, 0
			for range updates {
				m.update(t, p, c, 0.5)
				total, largest = total+len(c.last().Bytes), max(largest, len(c.last().Bytes))
			}
			mean := float64(total) / float64(updates)
			t.Logf("%d points: %.1f bytes an update, and at most %d", n, mean, largest)
			if mean > p.most(n) || p.worst && float64(largest) > p.most(n) {
				t.Errorf("at %d points that is over the bound of %.1f", n, p.most(n))
			}
		}
	})
}

// sealed returns a message with another body, in a frame that is right.
func sealed(message, body []byte) []byte {
	b := slices.Concat(binary.BigEndian.AppendUint32(slices.Clone(message[:6]), uint32(len(body))), body)
	return binary.BigEndian.AppendUint32(b, crc32.Checksum(b, crc32.MakeTable(crc32.Castagnoli)))
}

func bodyOf(message []byte) []byte { return slices.Clone(message[10 : len(message)-4]) }

// spoil calls refuse with bad forms of a message, and the error of each; nil is any.
func spoil(message []byte, refuse func(bad []byte, want error)) {
	refuse(nil, io.EOF)
	body := bodyOf(message)
	for i := 0; i < len(message); i += 1 + i/24*len(message)/16 {
		refuse(message[:len(message)-1-i%(len(message)-1)], replica.ErrCut)
		flipped := slices.Clone(message)
		flipped[i] ^= 1 << (i % 8)
		refuse(flipped, nil)
		if i < len(body) {
			refuse(sealed(message, body[:i]), replica.ErrDamaged)
		}
	}
	refuse(sealed(message, append(body, 0)), replica.ErrDamaged)
	foreign := slices.Clone(message)
	foreign[1] = foreign[1]%5 + 1
	refuse(sealed(foreign, body), nil)
}

func TestABadMessageLeavesTheClientAsItWas(t *testing.T) {
	eachProtocol(t, func(t *testing.T, p protocol) {
		var line bytes.Buffer
		m := newModel(p.dim, 12, 30)
		c := must(p.start(&line, m.set()))
		messages, states := [][]byte{c.last().Bytes}, [][]geom.ID{slices.Clone(m.held)}
		for range 24 {
			m.update(t, p, c, 0.4)
			messages, states = append(messages, c.last().Bytes), append(states, slices.Clone(m.held))
		}
		spoil(messages[0], func(bad []byte, want error) {
			if _, err := p.join(bytes.NewReader(bad)); err == nil || want != nil && !errors.Is(err, want) {
				t.Fatalf("joining with % x: got %v, want %v", bad, err, want)
			}
		})
		if _, err := p.join(bytes.NewReader(messages[1])); !errors.Is(err, replica.ErrSequence) {
			t.Fatalf("joining late: %v", err)
		}
		one := must(p.join(&line))
		for i := 1; i < len(messages)-1; i++ {
			m.held = states[i-1]
			refuse := func(bad []byte, want error) {
				if err := one.receive(bytes.NewReader(bad)); err == nil || want != nil && !errors.Is(err, want) {
					t.Fatalf("% x for message %d: got %v, want %v", bad, i, err, want)
				}
			}
			spoil(messages[i], refuse)
			refuse(messages[i-1], replica.ErrSequence)
			refuse(messages[i+1], replica.ErrSequence)
			one.check(t, m)
			if err := one.receive(&line); err != nil {
				t.Fatalf("message %d, after the bad ones: %v", i, err)
			}
		}
	})
}

// A breaking writer fails while it is broken.
type breaking struct{ broken bool }

func (w *breaking) Write(b []byte) (int, error) {
	if w.broken {
		return 0, io.ErrClosedPipe
	}
	return len(b), nil
}

func TestAFailedWriteStopsTheCentre(t *testing.T) {
	eachProtocol(t, func(t *testing.T, p protocol) {
		m, w := newModel(p.dim, 5, 30), &breaking{}
		if _, err := p.start(&breaking{true}, m.set()); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("message 0: %v", err)
		}
		c := must(p.start(w, m.set()))
		for _, w.broken = range []bool{true, false} {
			if err := c.insert(m.point()); !errors.Is(err, io.ErrClosedPipe) {
				t.Errorf("while broken is %v: %v", w.broken, err)
			}
		}
	})
}

func TestConcurrentClientOverLoopbackTCP(t *testing.T) {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	defer listener.Close()
	eachProtocol(t, func(t *testing.T, p protocol) {
		out := must(net.Dial("tcp", listener.Addr().String()))
		defer out.Close()
		in := must(listener.Accept())
		var far client
		ended := make(chan error, 1)
		go func() {
			defer in.Close()
			var err error
			for far, err = p.join(in); err == nil; {
				err = far.receive(in)
			}
			ended <- err
		}()
		m := newModel(p.dim, 200, 100)
		c := must(p.start(out, m.set()))
		for range 100 {
			m.update(t, p, c, 0.4)
		}
		out.Close()
		if err := <-ended; !errors.Is(err, io.EOF) || far.check == nil {
			t.Fatal(err)
		}
		far.check(t, m)
	})
}
