package solve_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"calcnote/calc/solve"
)

func TestRoot(t *testing.T) {
	for name, tc := range map[string]struct {
		f               func(float64) float64
		a, b, want, tol float64
	}{
		"cosine":   {math.Cos, 0, 3, math.Pi / 2, 1e-15},
		"reversed": {math.Cos, 3, 0, math.Pi / 2, 1e-15},
		"flat":     {func(x float64) float64 { return math.Pow(x-1, 9) }, 0, 5, 1, 1e-14},
		"steep":    {func(x float64) float64 { return math.Exp(50*x) - 2 }, -1, 9, math.Ln2 / 50, 1e-16},
		"jump":     {func(x float64) float64 { return math.Floor(x) - 1.5 }, 0, 7, 2, 1e-14},
		"at zero":  {math.Cbrt, -1, 2, 0, 1e-30},
	} {
		if got := solve.Root(tc.f, tc.a, tc.b); !(math.Abs(got-tc.want) <= tc.tol) {
			t.Errorf("%s: %.17g, want %.17g", name, got, tc.want)
		}
	}
	if got := solve.Root(math.Exp, 0, 1); !math.IsNaN(got) {
		t.Errorf("without a change of sign: %g, want NaN", got)
	}
}

// The twin spikes of u/(1 + u²)² have the height 3√3/16; here one is a tenth higher.
func TestPeakFindsTheHigherOfTwinSpikes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		centre, width, side := 0.1+0.8*r.Float64(), math.Pow(10, -1.5-5*r.Float64()), r.Float64()-0.5
		got := solve.Peak(func(x float64) float64 {
			u := (x - centre) / width
			return math.Abs(u) / ((1 + u*u) * (1 + u*u)) * (1.05 + math.Copysign(0.05, u*side))
		}, 0, 1)
		if want := 1.1 * 3 * math.Sqrt(3) / 16; math.Abs(got.Value-want) > 1e-10 {
			t.Fatalf("spikes %g wide at %g: peak %g, want %g", width, centre, got.Value, want)
		}
	}
}

func TestPeakAtAnEndOrEverywhere(t *testing.T) {
	if got := solve.Peak(math.Exp, 0, 1); got.Value != math.E || got.At != 1 {
		t.Errorf("of a rising function: %+v", got)
	}
	if got := solve.Peak(math.Cos, 2, 2); got.Value != math.Cos(2) {
		t.Errorf("over a point: %+v", got)
	}
}

func TestErrorEstimatesCoverTheErrors(t *testing.T) {
	for name, tc := range map[string]struct {
		got       solve.Estimate
		want, tol float64
	}{
		"root":  {solve.Integral(math.Sqrt, 0, 1), 2.0 / 3, 1e-9},
		"kink":  {solve.Integral(func(x float64) float64 { return math.Abs(x - 0.3) }, 0, 1), 0.29, 1e-9},
		"slope": {solve.Slope(math.Exp, 1, 1e-2), math.E, 1e-9},
	} {
		if miss := math.Abs(tc.got.Value - tc.want); miss > tc.tol || miss > 2*tc.got.Error {
			t.Errorf("%s: %+v, want %g", name, tc.got, tc.want)
		}
	}
}
