package packed_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"testing"

	"rangelab/geom"
	"rangelab/trees/internal/packed"
	"rangelab/trees/kd"
	"rangelab/trees/layered"
)

type subject struct {
	codec  packed.Codec
	points *geom.Points
	tree   packed.Tree
}

func each(t *testing.T, sizes []int, test func(*testing.T, subject)) {
	for _, n := range sizes {
		for dim := 1; dim <= 4; dim++ {
			for coarse, shape := range []geom.Shape{geom.Uniform, geom.Grid} {
				p, err := geom.Random(n, dim, shape, 1)
				if err != nil {
					t.Fatal(err)
				}
				l, layeredErr := layered.New(p, layered.Options{Cutoff: 3 * coarse})
				k, kdErr := kd.New(p, kd.Options{Bucket: 3 * coarse})
				if err := errors.Join(layeredErr, kdErr); err != nil {
					t.Fatal(err)
				}
				name := fmt.Sprintf("%d %s in %d", n, shape, dim)
				t.Run("layered "+name, func(t *testing.T) { test(t, subject{packed.Layered, p, l}) })
				t.Run("kd "+name, func(t *testing.T) { test(t, subject{packed.KD, p, k}) })
			}
		}
	}
}

// agrees holds a decoded tree to its invariants, and to the answers of the original.
func (s subject) agrees(t *testing.T, got packed.Tree) {
	t.Helper()
	if err := got.Check(); err != nil {
		t.Fatal(err)
	}
	for id := range min(s.points.NextID(), 8) {
		box := geom.Everything(s.points.Dim())
		box.Min = s.points.At(id)
		have, want := got.Report(nil, box), s.tree.Report(nil, box)
		if slices.Sort(have); !slices.Equal(have, slices.Sorted(slices.Values(want))) || got.Count(box) != len(want) {
			t.Fatalf("in %v it finds %v, want %v", box, have, want)
		}
	}
}

func TestATreeComesBackAsItWas(t *testing.T) {
	each(t, []int{1, 2, 3, 7, 64, 65}, func(t *testing.T, s subject) {
		data := s.codec.Append(nil, s.tree)
		sent := slices.Clone(data)
		got, err := s.codec.Decode(sent, s.points)
		if err != nil {
			t.Fatal(err)
		}
		clear(sent)
		if s.agrees(t, got); got.Stats() != s.tree.Stats() || !bytes.Equal(s.codec.Append(nil, got), data) {
			t.Error("it is another tree")
		}
		for _, wrong := range [][]byte{nil, data[:len(data)-1], append(slices.Clip(data), 0)} {
			if _, err := s.codec.Decode(wrong, s.points); !errors.Is(err, packed.ErrLength) {
				t.Errorf("%d bytes of %d: %v", len(wrong), len(data), err)
			}
		}
	})
}

// Some bits say nothing about the answers, such as those of the cutoff.
func TestAChangedTreeIsRefusedOrStillRight(t *testing.T) {
	each(t, []int{6}, func(t *testing.T, s subject) {
		data, refused := s.codec.Append(nil, s.tree), 0
		for i := range data {
			for _, bits := range []byte{1, 3, 128} {
				data[i] ^= bits
				if got, err := s.codec.Decode(data, s.points); err == nil {
					s.agrees(t, got)
				} else {
					refused++
				}
				data[i] ^= bits
			}
		}
		if refused < len(data) {
			t.Errorf("only %d changes to %d bytes were refused", refused, len(data))
		}
	})
}
