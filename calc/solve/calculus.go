package solve

import (
	"math"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/integrate/quad"
)

// GaussPoints is the order of the rule that [Integral] applies to each panel.
const GaussPoints = 8

// Integral returns the integral of f from a to b by Gauss–Legendre quadrature,
// halving each panel until its halves agree with it to 1e-10 of ∫|f|.
func Integral(f func(float64) float64, a, b float64) Estimate {
	const tolerance, maxDepth, maxPanels = 1e-10, 30, 2000
	var nodes, weights [GaussPoints]float64
	quad.Legendre{}.FixedLocations(nodes[:], weights[:], 0, 1)
	panel := func(a, b float64) (sum, size float64) {
		for i, x := range nodes {
			term := (b - a) * weights[i] * f(a+(b-a)*x)
			sum, size = sum+term, size+math.Abs(term)
		}
		return sum, size
	}
	var total Estimate
	rough, size := panel(a, b)
	panels := 0
	var refine func(a, b, whole float64, depth int)
	refine = func(a, b, whole float64, depth int) {
		mid := (a + b) / 2
		left, leftSize := panel(a, mid)
		right, rightSize := panel(mid, b)
		size, panels = max(size, leftSize+rightSize), panels+1
		change := math.Abs(left + right - whole)
		if change > tolerance*size && depth < maxDepth && panels < maxPanels {
			refine(a, mid, left, depth+1)
			refine(mid, b, right, depth+1)
			return
		}
		total.Value, total.Error = total.Value+left+right, total.Error+change
	}
	refine(a, b, rough, 0)
	return total
}

// Slope returns df/dx at x from central differences of steps h and h/2, with
// Richardson's extrapolation. It reads f no further than h from x.
func Slope(f func(float64) float64, x, h float64) Estimate {
	if h == 0 {
		return Estimate{Value: math.NaN()}
	}
	coarse := fd.Derivative(f, x, &fd.Settings{Formula: fd.Central, Step: h})
	fine := fd.Derivative(f, x, &fd.Settings{Formula: fd.Central, Step: h / 2})
	return Estimate{Value: fine + (fine-coarse)/3, At: x, Error: math.Abs(fine-coarse) / 3}
}
