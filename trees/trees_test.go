package trees_test

import (
	"testing"

	"rangelab/trees"
)

func TestASizeThatRoundsToTheLimitStillReadsAsAboveIt(t *testing.T) {
	err := &trees.SizeError{Need: 2<<30 + 40, Limit: 2 << 30, Advice: "use kd"}
	if want := "the structure would take just over 2 GiB, and the limit is 2 GiB; use kd"; err.Error() != want {
		t.Errorf("got %q", err)
	}
}
