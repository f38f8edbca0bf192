package rockers

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The outline must enclose as much as the points that both slots reach, counted on a grid.
func TestWorkspaceHasTheAreaThatBothSlotsReach(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		const base, cells = 1.0, 400
		outer := 0.4 + 2*rng.Float64()
		inner := outer * rng.Float64()
		var want, got float64
		cell := outer / cells
		for x := cell/2 - outer; x < outer; x += cell {
			for y := cell / 2; y < outer; y += cell {
				if a, b := math.Hypot(x, y), math.Hypot(base-x, y); inner <= min(a, b) && max(a, b) <= outer {
					want += cell * cell
				}
			}
		}
		outline := workspace(base, inner, outer)
		for i, p := range outline {
			next := outline[(i+1)%len(outline)]
			got += (next.X - p.X) * (next.Y + p.Y) / 2
		}
		if math.Abs(got-want) > 1e-3*outer*outer {
			t.Errorf("slots from %g to %g: the outline holds %g, want %g", inner, outer, got, want)
		}
	}
}
