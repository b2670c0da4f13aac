package disk

import (
	"errors"
	"io"
	"os"
)

// A Medium holds a device's bytes. Those that were never written read as zeros.
type Medium interface {
	io.ReaderAt
	io.WriterAt
	Size() (int64, error)
	Truncate(size int64) error
}

// OpenFile returns a device on a file, which it creates if there is none.
func OpenFile(path string, o Options) (*Device, error) {
	f := &file{}
	d, err := New(f, o)
	if err != nil {
		return nil, err
	}
	if f.File, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666); err != nil {
		return nil, err
	}
	return d, nil
}

type file struct{ *os.File }

func (f *file) Size() (int64, error) { return f.Seek(0, io.SeekEnd) }

func (f *file) Close() error { return errors.Join(f.Sync(), f.File.Close()) }
