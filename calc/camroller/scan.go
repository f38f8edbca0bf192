package camroller

import (
	"iter"
	"math"
)

// strokeScan is the number of intervals in a scan of part of a stroke.
const strokeScan = 32

// brackets yields, from left to right, spans in which f passes between positive
// and not positive. It scans n intervals, no further than it is asked to. Where
// the scan turns back close to zero, it looks for a pair of roots in between.
func brackets(f func(float64) float64, from, to float64, n int) iter.Seq2[float64, float64] {
	return func(yield func(a, b float64) bool) {
		at := func(i int) sample {
			x := to
			if i < n {
				x = from + (to-from)*float64(i)/float64(n)
			}
			return sample{x, f(x)}
		}
		here := at(0)
		last := here
		for i := range n + 1 {
			next := here
			if i < n {
				next = at(i + 1)
			}
			if x, ok := dip(f, last, here, next); ok && (!yield(last.x, x) || !yield(x, next.x)) {
				return
			}
			if here.positive() != next.positive() && !yield(here.x, next.x) {
				return
			}
			last, here = here, next
		}
	}
}

type sample struct{ x, y float64 }

func (s sample) positive() bool { return s.y > 0 }

// dip looks between a and c for a point of the other sign, if all three samples
// have one sign, and b is the nearest to zero and nearer than it is to them.
func dip(f func(float64) float64, a, b, c sample) (x float64, found bool) {
	ya, yb, yc := math.Abs(a.y), math.Abs(b.y), math.Abs(c.y)
	if a.positive() != b.positive() || c.positive() != b.positive() || yb >= ya && a != b || yb > yc || 3*yb >= ya+yc {
		return 0, false
	}
	// Golden-section search for the least |f|.
	const steps, golden = 36, 2 - math.Phi
	for range steps {
		if math.Abs(c.x-b.x) < math.Abs(b.x-a.x) {
			a, c = c, a
		}
		x = b.x + golden*(c.x-b.x)
		switch probe := (sample{x, f(x)}); {
		case probe.positive() != b.positive():
			return x, true
		case math.Abs(probe.y) < math.Abs(b.y):
			a, b = b, probe
		default:
			c = probe
		}
	}
	return 0, false
}

// first returns the first of the [brackets], if there is one.
func first(f func(float64) float64, from, to float64, n int) (a, b float64, found bool) {
	for a, b := range brackets(f, from, to, n) {
		return a, b, true
	}
	return 0, 0, false
}
