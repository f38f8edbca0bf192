package sketch

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// Vec is a place or a direction on paper, in points, with Y downward.
type Vec = r2.Vec

// XY returns a place.
func XY(x, y float64) Vec { return Vec{X: x, Y: y} }

// Along returns the place a number of steps from p.
func Along(p, step Vec, steps float64) Vec { return XY(p.X+steps*step.X, p.Y+steps*step.Y) }

// Left returns the direction to the left of d, as seen on paper.
func Left(d Vec) Vec { return XY(d.Y, -d.X) }

// Extent is an upright rectangle.
type Extent struct{ Min, Max Vec }

// Around returns the least extent that holds the points. Of none, Min is beyond Max.
func Around(points ...Vec) Extent {
	inf := math.Inf(1)
	return Extent{XY(inf, inf), XY(-inf, -inf)}.With(points...)
}

// With returns e enlarged to hold the points.
func (e Extent) With(points ...Vec) Extent {
	for _, p := range points {
		e = e.Union(Extent{p, p})
	}
	return e
}

// Union returns the least extent that holds both.
func (e Extent) Union(o Extent) Extent {
	return Extent{XY(min(e.Min.X, o.Min.X), min(e.Min.Y, o.Min.Y)), XY(max(e.Max.X, o.Max.X), max(e.Max.Y, o.Max.Y))}
}

// Grown returns e with a margin all round.
func (e Extent) Grown(margin float64) Extent {
	return Extent{XY(e.Min.X-margin, e.Min.Y-margin), XY(e.Max.X+margin, e.Max.Y+margin)}
}

// Empty reports whether e holds no point at all.
func (e Extent) Empty() bool { return e.Min.X > e.Max.X }

// Width is zero for an empty extent.
func (e Extent) Width() float64 { return max(0, e.Max.X-e.Min.X) }

// Height is zero for an empty extent.
func (e Extent) Height() float64 { return max(0, e.Max.Y-e.Min.Y) }

// Meets reports whether the two share a point.
func (e Extent) Meets(o Extent) bool {
	return e.Min.X <= o.Max.X && o.Min.X <= e.Max.X && e.Min.Y <= o.Max.Y && o.Min.Y <= e.Max.Y
}

// Quad is a rectangle at any angle, given by its corners in turn.
type Quad [4]Vec

// Touches reports whether q shares a point with a convex shape: a line between
// two points, or another rectangle. It looks for an edge that separates them.
func (q Quad) Touches(shape ...Vec) bool {
	apart := func(a, b Vec) bool {
		normal := Left(r2.Sub(b, a))
		low, high := shadow(q[:], normal)
		from, to := shadow(shape, normal)
		return high < from || to < low
	}
	return !apart(q[0], q[1]) && !apart(q[1], q[2]) && !apart(shape[0], shape[1]) && !apart(shape[len(shape)-1], shape[0])
}

func shadow(points []Vec, on Vec) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		d := r2.Dot(p, on)
		low, high = min(low, d), max(high, d)
	}
	return low, high
}

// Inside reports whether p lies within a polygon, by the even-odd rule.
func Inside(p Vec, polygon []Vec) bool {
	inside := false
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}
