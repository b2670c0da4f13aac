package measure

import (
	"testing"

	"rangelab/internal/testkit"
	"rangelab/render"
	"rangelab/trees/replica"
)

func measuredCopies(t *testing.T, sources ...string) *Result {
	t.Helper()
	p := small(t, sources...)
	var charted []Quantity
	p.Quantities, charted = Usual(p.Trees)
	p.Values = []string{"32", "256"}
	r := measured(t, p)
	if err := testkit.Legible(r.Picture(render.Themes()[0], charted...)); err != nil {
		t.Error(err)
	}
	return r
}

func TestShadowsTakeTheAccessesOfTheirTheorems(t *testing.T) {
	r := measuredCopies(t, "range shadow=checkpoint", "range shadow=changes", "range shadow=worstcase", "range shadow=blocks", "range shadow=copy")
	at256 := func(series int, q Quantity) Cost { return r.Series[series].Samples[1].Costs[q] }
	for i, want := range []Cost{{1, 1}, {1, 1}, {2, 2}} {
		if got := at256(i, CopySeeks); got != want {
			t.Errorf("%s takes %v accesses, want %v", Label(r.Series[i].Tree), got, want)
		}
	}
	if blocks, whole := at256(3, CopySeeks), at256(4, CopySeeks); blocks.Most > 3 || blocks.Mean < 1 || whole.Mean <= 3 {
		t.Errorf("blocks takes %v accesses and copy %v", blocks, whole)
	}
	// The copy has every associated tree, and the blocks have only the points.
	for _, q := range []Quantity{CopySize, Recovery} {
		if blocks, whole := at256(3, q).Mean, at256(4, q).Mean; blocks < 256*16 || whole < 2*blocks {
			t.Errorf("%s is %v for blocks and %v for copy", q, blocks, whole)
		}
	}
}

func TestMessagesAreMeasuredAtTheirLength(t *testing.T) {
	r := measuredCopies(t, "range protocol=replay", "hull protocol=answer")
	for _, sample := range r.Series[0].Samples {
		if got := sample.Costs[CopyBytes].Most; got != replica.FrameBytes+1+2*8 {
			t.Errorf("the longest replayed update has %v bytes", got)
		}
	}
	if replay, answer := means(r.Series[0], CopySize)[1], means(r.Series[1], CopySize)[1]; replay < 256*16 || answer > replay/4 || answer == 0 {
		t.Errorf("a client starts with %v bytes of points, or %v of hull", replay, answer)
	}
}
