package disk_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"pgregory.net/rapid"

	"rangelab/internal/testkit"
	"rangelab/trees"
	"rangelab/trees/disk"
	"rangelab/trees/trace"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func Example() {
	d, _ := disk.NewMemory(disk.Options{})
	_ = d.Write(0, make([]byte, 3000))
	record, _ := d.Read(nil, 0)
	fmt.Println(len(record), d.Counts(), disk.HardDisk().Time(d.Counts()))
	// Output: 3000 {2 6144} 32.048ms
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestBothBackEndsKeepRecordsAndCountAlike(t *testing.T) {
	path := filepath.Join(t.TempDir(), "disk")
	rapid.Check(t, func(t *rapid.T) {
		o := disk.Options{BlockSize: rapid.SampledFrom([]int{32, 100, 512}).Draw(t, "size")}
		devices := []*disk.Device{must(disk.NewMemory(o)), must(disk.OpenFile(path, o))}
		defer devices[1].Close()
		if err := devices[1].Truncate(0); err != nil {
			t.Fatal(err)
		}
		const slot = 200
		held, want := map[int][]byte{}, disk.Counts{}
		for range 20 {
			first := slot * rapid.IntRange(0, 4).Draw(t, "slot")
			writing := held[first] == nil || rapid.Bool().Draw(t, "writing")
			if writing {
				held[first] = bytes.Repeat(rapid.SliceOfN(rapid.Byte(), 1, 50).Draw(t, "data"), rapid.IntRange(0, 100).Draw(t, "times"))
			}
			want.Seeks++
			want.Bytes += int64(devices[0].BlocksFor(len(held[first])) * o.BlockSize)
			for _, d := range devices {
				got := held[first]
				var err error
				if writing {
					err = errors.Join(d.Write(first, got), d.Reserve(first, slot))
				} else {
					got, err = d.Read(nil, first)
				}
				tail := make([]byte, len(got)/2)
				err = errors.Join(err, d.Peek(tail, first, len(got)-len(tail)))
				if err != nil || !bytes.Equal(got, held[first]) || !bytes.HasSuffix(got, tail) || d.Counts() != want {
					t.Fatalf("%v; counted %v, want %v", err, d.Counts(), want)
				}
			}
		}
	})
}

func TestConsecutiveRecordsTakeOneAccess(t *testing.T) {
	d := must(disk.NewMemory(disk.Options{BlockSize: 64}))
	var c trace.Counts
	d.SetTracer(c.Add)
	if err := d.Write(3, make([]byte, 53), []byte("next")); err != nil {
		t.Fatal(err)
	}
	if got := string(must(d.Read(nil, 5))); got != "next" || c.Seeks != 2 || c.Bytes != 4*64 || fmt.Sprint(c.Parts) != "[3 5]" {
		t.Errorf("read %q with %+v", got, c)
	}
	if got := disk.SSD().Time(disk.Counts{Seeks: 10, Bytes: 1e6}); got != 3*time.Millisecond {
		t.Errorf("the SSD takes %v", got)
	}
}

func TestHarmIsAnError(t *testing.T) {
	path, o := filepath.Join(t.TempDir(), "disk"), disk.Options{BlockSize: 32}
	d := must(disk.OpenFile(path, o))
	defer d.Close()
	image := func(b byte) []byte {
		if err := d.Write(0, bytes.Repeat([]byte{b}, 70)); err != nil {
			t.Fatal(err)
		}
		return must(os.ReadFile(path))
	}
	old, good := image(1), image(2)
	try := func(what string, file []byte, want error) {
		t.Helper()
		if err := os.WriteFile(path, file, 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := d.Read(nil, 0); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", what, err, want)
		}
	}
	for i := range good {
		flipped := bytes.Clone(good)
		flipped[i] ^= 4
		try("a flipped bit", flipped, disk.ErrDamaged)
		try("a short file", good[:i], disk.ErrShort)
	}
	try("half a write", append(good[:32:32], old[32:]...), disk.ErrTorn)
	try("a block in the wrong place", bytes.Join([][]byte{good[:32], good[64:], good[32:64]}, nil), disk.ErrDamaged)
	try("zeros", make([]byte, 96), disk.ErrDamaged)
	try("no harm", good, nil)
}

func TestBadCalls(t *testing.T) {
	d := must(disk.NewMemory(disk.Options{Blocks: 2}))
	if err := d.Write(1, make([]byte, 600)); !errors.Is(err, disk.ErrFull) || !errors.Is(d.Reserve(2, 1), disk.ErrFull) || must(d.Len()) != 0 {
		t.Errorf("a full disk gave %v", err)
	}
	_, read := d.Read(nil, -1)
	_, size := disk.NewMemory(disk.Options{BlockSize: 8})
	_, folder := disk.OpenFile(t.TempDir(), disk.Options{})
	for i, err := range []error{read, size, folder, d.Write(-1, nil), d.Truncate(-1), d.Peek(make([]byte, 1), 0, 0)} {
		if err == nil {
			t.Errorf("call %d passed", i)
		}
	}
}

func TestHistoryCostsWhatChanged(t *testing.T) {
	d, record := must(disk.NewMemory(disk.Options{})), make([]byte, 1<<20)
	var versions []trees.Version
	var built int64
	for i := range 10 {
		record[i*100_000] = 1
		if err := d.Write(0, record); err != nil {
			t.Fatal(err)
		}
		if versions = append(versions, d.Mark()); i == 0 {
			built = d.Bytes()
		}
	}
	if grown := d.Bytes() - built; grown > 4096 {
		t.Errorf("nine changed bytes took %d to keep", grown)
	}
	if err := d.Truncate(0); err != nil || must(d.Len()) != 0 {
		t.Fatal(err)
	}
	for _, i := range []int{9, 0, 5} {
		if !d.Seek(versions[i]) || bytes.Count(must(d.Read(nil, 0)), []byte{1}) != i+1 {
			t.Errorf("version %d is not as it was", i)
		}
	}
}
