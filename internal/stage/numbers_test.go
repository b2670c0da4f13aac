package stage_test

import (
	"fmt"
	"math"
	"testing"

	"rangelab/internal/stage"
)

func TestNumbersSayWhenTheyAreNotExact(t *testing.T) {
	for v, want := range map[float64]string{
		49: "49 49 false", -118.6671667: "−118.6671… −118.7 true", 0.00125: "0.00125 0.0013 true",
		1517966773840: "1517966773840 1.52e12 true", 1e308: "1e308 1e308 false", math.Copysign(0, -1): "0 0 false",
	} {
		brief, rounded := stage.Brief(v, 4)
		if got := fmt.Sprint(stage.Num(v), " ", brief, " ", rounded); got != want {
			t.Errorf("%v: got %s, want %s", v, got, want)
		}
	}
	if a, b := stage.Pair(1, math.Nextafter(1, 2)); a != "1" || b != "1.0000000000000002" {
		t.Errorf("neighbouring floats read %s and %s", a, b)
	}
	if a, b := stage.Pair(0.1234567891, 0.1234567892); a == b {
		t.Errorf("two different numbers both read %s", a)
	}
}
