package link_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/link"
)

// FuzzDecode takes its input both as an address and as what a link holds once
// it is unpacked, since hardly any change to an address gets past the checksum.
func FuzzDecode(f *testing.F) {
	for _, seed := range []string{frozen, frozen[:90], "#v2.AAAA", "{}\nload a.csv"} {
		f.Add(seed)
	}
	for _, seed := range []string{
		"{}",
		`{"name":"a/b.lab","op":1,"step":-1,"plot":[1,0],"zoom":[[0,0],[-2.5,1e9]],"added":[[0,1],[2,3]]}` +
			"\npoint 1 -0 \"a \\\" b\"\r\n# so\nrandom 3 seed=2 dims=2 shape=grid\ntree range alpha=1/3\ncompare kd\nquery 1: :2 # why\ndelete id=1",
		"{\"later\":[1,{}]}\n\ufeffrangelab 1\ntitle Ø\naxes u \"v w\"\ninsert 1e-3 +5\nnearest 1 2\ncount : 4\nnote \"\"\n\nstats",
	} {
		if _, err := link.Decode(pack(seed)); err != nil {
			f.Fatalf("the seed %q gets nowhere: %v", seed, err)
		}
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input string) {
		for _, address := range []string{input, pack(input)} {
			if first, err := link.Decode(address); err == nil {
				survives(t, first)
			}
		}
	})
}

// survives checks that a link, shared again, opens the same lesson at the same place.
func survives(t *testing.T, first *link.Link) {
	fragment, err := link.Encode(first.Lesson.Name, slices.Values(first.Lesson.Lines), first.Place)
	if err != nil && strings.Contains(err.Error(), "4 MiB") {
		return // a lesson can print longer than it was typed
	} else if err != nil {
		t.Fatal(err)
	}
	second, err := link.Decode("#" + fragment)
	if err != nil {
		t.Fatalf("%v, in\n%q", err, first.Lesson)
	}
	if !reflect.DeepEqual(first, second) {
		t.Fatalf("%#v at %v\ncame back as\n%#v at %v", *first.Lesson, first.Place, *second.Lesson, second.Place)
	}
}
