//go:build !js

package typeset

import (
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/go-text/typesetting/fontscan"
)

// SystemFonts lists the fonts that are installed, or none if they cannot be
// listed. An index in the user's cache folder makes later runs quick.
func SystemFonts() (all []Source) {
	defer func() { _ = recover() }() // a damaged font can make the scan panic
	// The scan yields nothing unless it can write its index somewhere.
	dir, ok := cacheFolder()
	if !ok {
		var err error
		if dir, err = os.MkdirTemp("", "rangelab-fonts"); err != nil {
			return nil
		}
		defer os.RemoveAll(dir)
	}
	found, _ := fontscan.SystemFonts(log.New(io.Discard, "", 0), dir)
	for _, f := range found {
		all = append(all, Source{File: f.Location.File, Index: int(f.Location.Index), Family: f.Family, Aspect: f.Aspect, Has: f.Runes.Contains})
	}
	return all
}

// cacheFolder returns the folder for the index, and whether it can be written.
func cacheFolder() (string, bool) {
	dir, err := os.UserCacheDir()
	if dir = filepath.Join(dir, "rangelab"); err != nil || os.MkdirAll(dir, 0o700) != nil {
		return "", false
	}
	probe, err := os.MkdirTemp(dir, "probe")
	return dir, err == nil && os.Remove(probe) == nil
}
