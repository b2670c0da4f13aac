package disk_test

import (
	"bytes"
	"errors"
	"io"
	"testing"

	"rangelab/trees/disk"
)

func TestAScanIsOneAccess(t *testing.T) {
	d, _ := disk.NewMemory(disk.Options{BlockSize: 32})
	long := bytes.Repeat([]byte{7}, d.Room(3))
	if err := errors.Join(d.Write(1, []byte("a"), long), d.Write(6, []byte("b")), d.Write(9, []byte("c"))); err != nil {
		t.Fatal(err)
	}
	before, scan := d.Counts(), d.Scan(1)
	expect := func(want []byte, cause error, next int) {
		t.Helper()
		if got, err := scan.Next(); !bytes.Equal(got, want) || !errors.Is(err, cause) || scan.Block() != next {
			t.Fatalf("got %q and %v, and stands at %d; want %q, %v and %d", got, err, scan.Block(), want, cause, next)
		}
	}
	expect([]byte("a"), nil, 2)
	expect(long, nil, 5)
	expect(nil, disk.ErrDamaged, 6)
	expect([]byte("b"), nil, 7)
	scan.Skip(9)
	expect([]byte("c"), nil, 10)
	expect(nil, io.EOF, 10)
	scan.Close()
	scan.Close()
	if got := d.Counts(); got.Seeks != before.Seeks+1 || got.Bytes != before.Bytes+9*32 {
		t.Errorf("the counts went from %+v to %+v", before, got)
	}
}
