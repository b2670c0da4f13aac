package geom_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"rangelab/geom"
)

func TestOrientationAgreesWithFractions(t *testing.T) {
	minus := func(x, y float64) *big.Rat {
		d := new(big.Rat).SetFloat64(x)
		return d.Sub(d, new(big.Rat).SetFloat64(y))
	}
	check := func(a, b, c [2]float64) {
		t.Helper()
		left, right := minus(b[0], a[0]), minus(b[1], a[1])
		want := left.Mul(left, minus(c[1], a[1])).Cmp(right.Mul(right, minus(c[0], a[0])))
		if got := geom.Orientation(a, b, c); got != want {
			t.Fatalf("%v %v %v: got %d, want %d", a, b, c, got, want)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	extremes := []float64{0, 5e-324, 1e-323, 1e-200, 1e-120, 0.1, 1, 3, 1e120, 1e200, 1e308, math.MaxFloat64}
	extreme := func() float64 { return extremes[random.IntN(len(extremes))] * float64(1-2*random.IntN(2)) }
	for range 3000 {
		check([2]float64{extreme(), extreme()}, [2]float64{extreme(), extreme()}, [2]float64{extreme(), extreme()})
	}
	for _, scale := range []float64{1, 0x1p-390, 0x1p390, 0x1p-530, 0x1p-1060, 0x1p1000} {
		for range 1000 {
			slope := []float64{1, 3, 0.1, -1.0 / 3}[random.IntN(4)]
			onLine := func() [2]float64 {
				x := random.ExpFloat64() * scale
				return [2]float64{x, slope * x}
			}
			check(onLine(), onLine(), onLine())
		}
	}
}
