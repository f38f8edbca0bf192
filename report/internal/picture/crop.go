package picture

import (
	"math"
	"slices"

	"calcnote/calc/figure"
)

// interval is a range of a plot's variable. Of nothing, low is above high.
type interval struct{ low, high float64 }

func nothing() interval { return interval{math.Inf(1), math.Inf(-1)} }

func (in interval) with(points []figure.Point) interval {
	for _, p := range points {
		if !math.IsNaN(p.X) {
			in = interval{min(in.low, p.X), max(in.high, p.X)}
		}
	}
	return in
}

// crop cuts off the cases whose lines run so far on that the figure's own would be
// squeezed into a corner. They then leave the frame at its side.
func (p *plot) crop() {
	const stretch = 4 // the most by which one case may lengthen the axis
	own := nothing()
	for _, s := range p.own {
		own = own.with(s.Points)
	}
	if p.X.Log || own.low >= own.high {
		return
	}
	long := map[int]bool{}
	for _, g := range p.guests {
		theirs, both := nothing().with(g.Points), own.with(g.Points)
		if g.Style == figure.Line && theirs.low < own.high && own.low < theirs.high && both.high-both.low > stretch*(own.high-own.low) {
			long[g.number] = true
		}
	}
	window := own
	for _, g := range p.guests {
		if !long[g.number] {
			window = window.with(g.Points)
		}
	}
	for i, g := range p.guests {
		switch {
		case !long[g.number]:
		case g.Style == figure.Line:
			p.guests[i].Points = window.cut(g.Points)
		default:
			p.guests[i].Points = slices.DeleteFunc(slices.Clone(g.Points), func(at figure.Point) bool { return !window.holds(at.X) })
		}
	}
}

func (in interval) holds(x float64) bool { return in.low <= x && x <= in.high }

// cut returns the parts of a line that lie within the interval.
func (in interval) cut(line []figure.Point) []figure.Point {
	var kept []figure.Point
	for i, b := range line {
		a := line[max(i-1, 0)]
		edges := []float64{in.low, in.high}
		if a.X > b.X {
			slices.Reverse(edges)
		}
		for _, x := range edges {
			if min(a.X, b.X) < x && x < max(a.X, b.X) {
				kept = append(kept, figure.XY(x, a.Y+(b.Y-a.Y)*(x-a.X)/(b.X-a.X)))
			}
		}
		if !in.holds(b.X) {
			b = gap()
		}
		kept = append(kept, b)
	}
	return kept
}
