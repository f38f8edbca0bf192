package rockers

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"calcnote/calc"
	"calcnote/calc/figure"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
)

func drawMechanism(s *calc.State) figure.Figure {
	v := s.Value
	base, inner, outer := v("L"), v("R_1"), v("R_2")
	a, b := figure.XY(v("X_0"), v("Y_0")), figure.XY(v("X_1"), v("Y_1"))
	pivots := []figure.Point{{}, figure.XY(base, 0)}
	size := max(base, outer) / 70 // of a pin

	var d figure.Drawing
	d.Add(figure.NoPen, figure.Tint, workspace(base, inner, outer)...)
	d.Add(figure.Centre, figure.NoFill, pivots...)
	for i, pivot := range pivots {
		toA, toB := heading(pivot, a), heading(pivot, b)
		d.Add(figure.Dashed, figure.NoFill, pivot, figure.Polar(pivot, outer, toB))
		d.Add(figure.Outline, figure.Light, slot(pivot, toA, 0, outer, 1.8*size)...)
		d.Add(figure.Thin, figure.White, slot(pivot, toA, inner, outer, size)...)
		arc := figure.Arc(pivot, outer/4, float64(i)*math.Pi, toB)
		d.Add(figure.Arrow, figure.NoFill, arc...)
		side := float64(2*i - 1)
		d.Labels = append(d.Labels,
			figure.Label{At: arc[0], Text: []prose.Text{"$α_1$", "$α_2$"}[i], Toward: figure.XY(0, -1)},
			figure.Label{At: figure.Polar(pivot, 2*size*side, 0), Text: []prose.Text{"drive 1", "drive 2"}[i], Toward: figure.XY(side, 0)})
	}
	d.Add(figure.Accent, figure.NoFill, a, b)
	for _, p := range append(pivots, a, b) {
		d.Add(figure.Outline, figure.Dark, figure.Circle(p, size)...)
	}
	d.Labels = append(d.Labels,
		figure.Label{At: a, Text: "A", Toward: figure.XY(-0.4, 1), Leader: 1.5},
		figure.Label{At: b, Text: "B", Toward: figure.XY(1, 0.1), Leader: 1.5})
	d.Dimensions = []figure.Dimension{{From: pivots[0], To: pivots[1], Tier: -2, Symbol: "L", Unit: unit.M}}
	return figure.Figure{Drawings: []figure.Drawing{d}}
}

func heading(from, to figure.Point) float64 {
	way := r2.Sub(to, from)
	return math.Atan2(way.Y, way.X)
}

// slot returns a bar with round ends that lies along a ray.
func slot(pivot figure.Point, angle, from, to, halfWidth float64) []figure.Point {
	return slices.Concat(
		figure.Arc(figure.Polar(pivot, to, angle), halfWidth, angle-math.Pi/2, angle+math.Pi/2),
		figure.Arc(figure.Polar(pivot, from, angle), halfWidth, angle+math.Pi/2, angle+3*math.Pi/2))
}

// workspace outlines the points above the base that both slots reach: below both
// outer circles, and above both inner ones.
func workspace(base, inner, outer float64) []figure.Point {
	if 2*outer <= base {
		return nil
	}
	height := func(radius, x float64) float64 { return math.Sqrt(max(0, radius*radius-x*x)) }
	const strips = 400
	top, bottom := make([]figure.Point, strips+1), make([]figure.Point, strips+1)
	for i := range top {
		x := base - outer + (2*outer-base)*float64(i)/strips
		high := min(height(outer, x), height(outer, base-x))
		top[i], bottom[strips-i] = figure.XY(x, high), figure.XY(x, min(high, max(height(inner, x), height(inner, base-x))))
	}
	return append(top, bottom...)
}
