package solve

import "math"

// Root returns where f changes sign between a and b, to the last digits, or NaN
// if f has one sign at both. If f jumps across zero, it returns the jump.
//
// The method is false position with the Illinois rule (Dowell and Jarratt,
// BIT 11, 1971), and a bisection whenever three steps fail to halve the bracket.
func Root(f func(float64) float64, a, b float64) float64 {
	fa, fb := f(a), f(b)
	switch {
	case fa == 0:
		return a
	case fb == 0:
		return b
	case math.IsNaN(fa) || math.IsNaN(fb) || (fa < 0) == (fb < 0):
		return math.NaN()
	}
	const maxSteps, lastDigits = 600, 4e-16
	earlier := math.Inf(1)
	for i := 0; i < maxSteps && math.Abs(b-a) > lastDigits*math.Abs(b); i++ {
		x := b - fb*(b-a)/(fb-fa)
		stalled := false
		if i%3 == 0 {
			stalled, earlier = math.Abs(b-a) > earlier/2, math.Abs(b-a)
		}
		if stalled || !(x > min(a, b) && x < max(a, b)) {
			x = a + (b-a)/2
		}
		fx := f(x)
		switch {
		case fx == 0:
			return x
		case math.IsNaN(fx):
			return fx
		case (fx < 0) == (fb < 0):
			fa /= 2
		default:
			a, fa = b, fb
		}
		b, fb = x, fx
	}
	return b
}
