package shadow_test

import (
	"archive/zip"
	"io/fs"
	"slices"
	"testing"

	"rangelab/trees/shadow"
)

// The archive has a disk for each pair, on 24 points and after 13 updates. It is never
// made again: what a release wrote must open in every later one.
func TestFormat1Recovers(t *testing.T) {
	archive := must(zip.OpenReader("../../internal/e2e/testdata/released/shadows-1.zip"))
	defer archive.Close()
	if len(archive.File) != 20 {
		t.Fatalf("the archive has %d disks", len(archive.File))
	}
	for _, file := range archive.File {
		t.Run(file.Name, func(t *testing.T) {
			p := pairs[slices.IndexFunc(pairs, func(p pair) bool { return p.name == file.Name })]
			_, _, m := p.start(24)
			for range 13 {
				_ = m.advance(nil) // only a shadow can fail
			}
			medium := &tape{bytes: must(fs.ReadFile(archive, file.Name))}
			for range 3 {
				s, err := shadow.Recover(medium.device(), p.setting)
				if err != nil {
					t.Fatal(err)
				}
				if err := p.check(s, m); err != nil {
					t.Fatal(err)
				}
				if err := m.advance(s); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}
