package scanscene

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"rangelab/geom"
	"rangelab/internal/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

func TestCensusAgreesWithTryingEverySubset(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dim, n := rapid.IntRange(1, 3).Draw(t, "dim"), rapid.IntRange(1, 9).Draw(t, "n")
		number := rapid.Map(rapid.IntRange(0, 9), func(i int) float64 { return float64(i) })
		p, _ := geom.NewPoints(dim, rapid.SliceOfN(number, n*dim, n*dim).Draw(t, "coords"))
		c := newCensus(p, p.IDs())

		// A subset is a range exactly when the box around it holds nothing else.
		var ranges []set
		for s := set(1); s < 1<<n; s++ {
			if c.where(c.bounds(s).Contains) == s {
				ranges = append(ranges, s)
			}
		}
		if got := slices.Sorted(slices.Values(c.stored[byRanges])); !slices.Equal(got, ranges) {
			t.Fatalf("the ranges are %b, want %b", got, ranges)
		}
		bound := 0
		for _, term := range binomials(n, 2*dim) {
			bound += int(term)
		}
		if len(ranges)+1 > bound || dim == 1 && len(c.stored[byTree]) != 2*n-1 {
			t.Fatalf("%d ranges, a bound of %d, and %d subtrees", len(ranges)+1, bound, len(c.stored[byTree]))
		}
		if n > 2*dim {
			if inner, rest := c.unshattered(); inner.size() != 1 || rest.size() != 2*dim || c.where(c.bounds(rest).Contains)&inner == 0 {
				t.Fatalf("%b is not within %b", inner, rest)
			}
		}

		answer := rapid.SampledFrom(ranges).Draw(t, "answer")
		for family, parts := range c.used(c.bounds(answer)) {
			var union set
			for _, part := range parts {
				if union&part != 0 || !slices.Contains(c.stored[family], part) {
					t.Fatalf("%s: %b overlaps another part, or is not stored", familyNames[family], part)
				}
				union |= part
			}
			if union != answer {
				t.Fatalf("%s: the parts make %b, want %b", familyNames[family], union, answer)
			}
		}
	})
}

func TestCensusHasLimits(t *testing.T) {
	for _, c := range []struct {
		n, dim int
		listed bool
	}{{32, 1, true}, {32, 2, true}, {33, 1, false}, {32, 4, false}} {
		p, _ := geom.Random(c.n, c.dim, geom.Uniform, 1)
		if listed := newCensus(p, p.IDs()) != nil; listed != c.listed {
			t.Errorf("%+v: listed is %v", c, listed)
		}
	}
}
