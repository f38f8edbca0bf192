package camroller

import (
	"math"
	"sort"
)

// pieceNodes is the number of points through which each polynomial passes.
const pieceNodes = 10

// piece is a polynomial in the share u of a span, with the integral up to that span.
type piece struct {
	from, width, before float64
	powers              [pieceNodes]float64 // the factors of 1, u, u², …
}

// runningIntegral returns the integral of a smooth f from 0 to t, or to end if t
// lies beyond. The slide asks for it hundreds of times, so f is replaced by
// polynomials, each of them fitted only when t first reaches it.
func runningIntegral(f func(float64) float64, end float64) func(t float64) float64 {
	const tolerance, widest, narrowest = 1e-9, 1.0 / 4, 1.0 / 1024
	var pieces []piece
	reached, sum, share := 0.0, 0.0, widest
	return func(t float64) float64 {
		if t = min(t, end); !(t > 0) {
			return 0
		}
		for reached < t {
			next := min(reached+share*end, end)
			p, misfit := fit(f, reached, next)
			if misfit > tolerance && share > narrowest {
				share /= 2
				continue
			}
			p.before = sum
			pieces, reached, sum, share = append(pieces, p), next, p.integral(next), min(2*share, widest)
		}
		return pieces[sort.Search(len(pieces), func(i int) bool { return pieces[i].from >= t })-1].integral(t)
	}
}

// fit interpolates f at Chebyshev points, by Newton's divided differences. The
// misfit is the size of the last Chebyshev term, over that of f.
func fit(f func(float64) float64, from, to float64) (p piece, misfit float64) {
	const last = pieceNodes - 1
	p.from, p.width = from, to-from
	var u [pieceNodes]float64
	c, size := &p.powers, 0.0
	for i := range u {
		u[i] = (1 - math.Cos(math.Pi*float64(i)/last)) / 2
		c[i] = f(from + u[i]*p.width)
		size = max(size, math.Abs(c[i]))
	}
	for order := 1; order <= last; order++ {
		for i := last; i >= order; i-- {
			c[i] = (c[i] - c[i-1]) / (u[i] - u[i-order])
		}
	}
	for node := last - 1; node >= 0; node-- { // multiply out Newton's form
		for i := node; i < last; i++ {
			c[i] -= u[node] * c[i+1]
		}
	}
	if size > 0 {
		misfit = math.Abs(c[last]) / (1 << (2*last - 1)) / size
	}
	return p, misfit
}

func (p *piece) integral(t float64) float64 {
	u, mean := (t-p.from)/p.width, 0.0
	for i := pieceNodes - 1; i >= 0; i-- {
		mean = mean*u + p.powers[i]/float64(i+1)
	}
	return p.before + (t-p.from)*mean
}
