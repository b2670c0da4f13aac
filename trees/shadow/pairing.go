package shadow

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
)

// Every shadow has a record at block 0, which opens with
//
//	"rlsh", format version, method, structure (1 byte each after the first four)
//
// What follows is described beside each method. There an int is 4 bytes, a long or a
// float 8, all little-endian, and a string is a varint length and so many bytes.

const (
	magic         = "rlsh"
	formatVersion = 1
)

// A tag names a type of structure on the disk.
type tag uint8

const (
	rangeTree tag = iota + 1
	partitioned
	unionFind
	convexHull
	logarithmicMethod
	deferredStructure
)

// A pairing is a method for one type of structure.
type pairing struct {
	method    Method
	structure tag
	fits      func(Structure) bool
	// start writes the shadow of s.structure to an empty device.
	start func(s *Shadow, o Options) (keeper, error)
	// recover gets the rest of the record at block 0, and the access that read it, which
	// it closes before it builds. It sets s.structure, the labels and the report.
	recover func(s *Shadow, first *image.Reader, scan *disk.Scanner, setting Setting) (keeper, error)
}

func is[S Structure](s Structure) bool {
	_, ok := s.(S)
	return ok
}

func pairings() []pairing { return slices.Concat(generalPairings(), nativePairings()) }

func pairingFor(s Structure, m Method) (*pairing, error) {
	var fitting []string
	for _, p := range pairings() {
		if p.fits(s) && p.method == m {
			return &p, nil
		} else if p.fits(s) {
			fitting = append(fitting, p.method.String())
		}
	}
	if len(fitting) == 0 {
		return nil, fmt.Errorf("no shadow fits a %T", s)
	}
	return nil, fmt.Errorf("the shadow %s does not fit a %T, which takes %s", m, s, strings.Join(fitting, ", "))
}

// opening returns the start of the record at block 0.
func (s *Shadow) opening() []byte {
	return append([]byte(magic), formatVersion, byte(s.pairing.method), byte(s.pairing.structure))
}

func readOpening(scan *disk.Scanner) (*pairing, *image.Reader, error) {
	record, err := scan.Next()
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, nil, fmt.Errorf("reading the shadow's first record: %w", err)
	}
	rest, ok := bytes.CutPrefix(record, []byte(magic))
	if !ok || len(rest) < 3 {
		return nil, nil, errors.New("the disk holds no shadow")
	}
	if rest[0] > formatVersion {
		return nil, nil, fmt.Errorf("this shadow is in format %d, and this package reads up to format %d; get a newer one", rest[0], formatVersion)
	}
	for _, p := range pairings() {
		if p.method == Method(rest[1]) && p.structure == tag(rest[2]) {
			return &p, &image.Reader{Rest: rest[3:]}, nil
		}
	}
	return nil, nil, errors.New("this package does not know the shadow on the disk; get a newer one")
}
