package sketch

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func distance(p Vec, line []Vec) float64 {
	least := math.Inf(1)
	for i := 1; i < len(line); i++ {
		way := r2.Sub(line[i], line[i-1])
		share := min(max(r2.Dot(r2.Sub(p, line[i-1]), way)/max(r2.Norm2(way), 1e-30), 0), 1)
		least = min(least, r2.Norm(r2.Sub(p, Along(line[i-1], way, share))))
	}
	return least
}

func TestThinKeepsAllThatShows(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	const n = 10000
	for name, c := range map[string]struct {
		at   func(i int, x float64) Vec
		most int
	}{
		"smooth":    {func(_ int, x float64) Vec { return XY(x, 60*math.Sin(x/40)) }, 200},
		"one spike": {func(i int, x float64) Vec { return XY(x, float64(100*(1-min(1, (i-4321)*(i-4321))))) }, 10},
		"noise":     {func(_ int, x float64) Vec { return XY(x/4, 100*rng.Float64()) }, 2000},
		"circle":    {func(i int, _ float64) Vec { return r2.Rotate(XY(90, 0), 2*math.Pi*float64(i)/(n-1), Vec{}) }, 300},
		"and back":  {func(_ int, x float64) Vec { return XY(math.Abs(x-300), 0) }, 5},
	} {
		line := make([]Vec, n)
		for i := range line {
			line[i] = c.at(i, 400*float64(i)/n)
		}
		thin := Thin(line)
		if len(thin) > c.most || thin[0] != line[0] || thin[len(thin)-1] != line[n-1] {
			t.Errorf("%s: kept %d points from %v to %v", name, len(thin), thin[0], thin[len(thin)-1])
		}
		for i := 1; i < n; i += 6 {
			if d := distance(line[i], thin); d > column+deviation {
				t.Fatalf("%s: point %d is %g from the thinned line", name, i, d)
			}
		}
	}
}

func TestTouches(t *testing.T) {
	diamond := Quad{XY(0, -2), XY(2, 0), XY(0, 2), XY(-2, 0)}
	for name, c := range map[string]struct {
		shape []Vec
		want  bool
	}{
		"a line through":        {[]Vec{XY(-5, 0), XY(5, 1)}, true},
		"a line within":         {[]Vec{XY(0, 0), XY(0.1, 0)}, true},
		"a line past a corner":  {[]Vec{XY(2.1, -9), XY(2.1, 9)}, false},
		"a line that stops":     {[]Vec{XY(5, 5), XY(1.1, 1.1)}, false},
		"a square by an edge":   {Rectangle(1.1, 1.1, 3, 3)[:4], false},
		"a square over an edge": {Rectangle(0.9, 0.9, 3, 3)[:4], true},
		"a square above":        {Rectangle(-9, 2.1, 9, 3)[:4], false},
		"a square around":       {Rectangle(-9, -9, 9, 9)[:4], true},
	} {
		if got := diamond.Touches(c.shape...); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
