package geom

import (
	"cmp"
	"math"
	"math/big"
)

// Orientation returns 1 if the way from a through b to c turns left, −1 if it
// turns right, and 0 if the three lie on one line. Each is a finite x and y.
//
// The result is exact. Floats decide if their rounding cannot have changed the
// sign, and exact arithmetic decides the rest.
func Orientation(a, b, c [2]float64) int {
	const (
		rounding  = 0x1p-50   // twice what two differences, a product and a sum can lose
		underflow = 0x1p-1000 // more than a product can lose near zero
	)
	left, right := (b[0]-a[0])*(c[1]-a[1]), (b[1]-a[1])*(c[0]-a[0])
	// After an overflow the doubt is infinite or NaN, and no case holds.
	switch area, doubt := left-right, rounding*(math.Abs(left)+math.Abs(right))+underflow; {
	case area > doubt:
		return 1
	case area < -doubt:
		return -1
	}
	terms := [6][2]float64{{a[0], b[1]}, {-a[1], b[0]}, {b[0], c[1]}, {-b[1], c[0]}, {c[0], a[1]}, {-c[1], a[0]}}
	for _, t := range terms {
		if !moderate(t[0]) || !moderate(t[1]) {
			return signByLongFloats(&terms)
		}
	}
	return signByExpansion(&terms)
}

// moderate reports whether products of numbers like v, and their rounding
// errors, are clear of overflow and underflow.
func moderate(v float64) bool { return v == 0 || 0x1p-400 < math.Abs(v) && math.Abs(v) < 0x1p400 }

// signByExpansion returns the sign of a sum of products. It keeps the sum as
// floats whose bits do not overlap, smallest first, so the last has the sign.
func signByExpansion(terms *[6][2]float64) int {
	var parts [2 * len(terms)]float64
	n := 0
	for _, t := range terms {
		product := float64(t[0] * t[1]) // the conversion forbids fusing it into a sum
		for _, carry := range [2]float64{math.FMA(t[0], t[1], -product), product} {
			if carry == 0 {
				continue
			}
			kept := 0
			for _, part := range parts[:n] {
				sum := carry + part
				taken := sum - carry
				if lost := (carry - (sum - taken)) + (part - taken); lost != 0 {
					parts[kept] = lost
					kept++
				}
				carry = sum
			}
			if n = kept; carry != 0 {
				parts[n] = carry
				n++
			}
		}
	}
	if n == 0 {
		return 0
	}
	return cmp.Compare(parts[n-1], 0)
}

// signByLongFloats returns the sign of a sum of products of any finite floats.
func signByLongFloats(terms *[6][2]float64) int {
	const bits = 4300 // products have their bits from 2^−2148 to 2^2048
	var sum, x, y, product big.Float
	sum.SetPrec(bits)
	product.SetPrec(2 * 53)
	for _, t := range terms {
		sum.Add(&sum, product.Mul(x.SetFloat64(t[0]), y.SetFloat64(t[1])))
	}
	return sum.Sign()
}
