// Package safefile writes a file whole or not at all. In a browser that is a
// download, which starts only once all of it has been made.
package safefile

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"path/filepath"
	"strings"
	"syscall/js"
	"time"

	"rangelab/internal/textfile"
)

// Write downloads what write produces, under the last name of path.
func Write(path string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return textfile.FileError(path, err)
	}
	download(filepath.Base(path), content.Bytes())
	return nil
}

// WriteAll is Write for several files. They come as one zip file, since a
// browser holds back a page that starts many downloads.
func WriteAll(paths []string, write func(i int, w io.Writer) error) error {
	switch len(paths) {
	case 0:
		return nil
	case 1:
		return Write(paths[0], func(w io.Writer) error { return write(0, w) })
	}
	// The files are numbered, and the archive has their name without the number.
	name := strings.TrimRight(strings.TrimSuffix(paths[0], filepath.Ext(paths[0])), "0123456789")
	return Write(cmp.Or(strings.TrimSuffix(name, "-"), "rangelab")+".zip", func(w io.Writer) error {
		archive := zip.NewWriter(w)
		for i, path := range paths {
			file, err := archive.CreateHeader(&zip.FileHeader{Name: filepath.Base(path), Method: zip.Deflate, Modified: time.Now()})
			if err == nil {
				err = write(i, file)
			}
			if err != nil {
				return err
			}
		}
		return archive.Close()
	})
}

func download(name string, content []byte) {
	global := js.Global()
	array := global.Get("Uint8Array").New(len(content))
	js.CopyBytesToJS(array, content)
	// With no type, a browser may guess one and add its extension to the name.
	blob := global.Get("Blob").New([]any{array}, map[string]any{"type": "application/octet-stream"})
	address := global.Get("URL").Call("createObjectURL", blob)
	anchor := global.Get("document").Call("createElement", "a")
	anchor.Set("href", address)
	anchor.Set("download", name)
	anchor.Call("click")
	// The browser may ask where to put the file before it reads it.
	time.AfterFunc(10*time.Minute, func() { global.Get("URL").Call("revokeObjectURL", address) })
}
