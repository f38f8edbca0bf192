package airspring_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"calcnote/calc"
	"calcnote/calc/internal/calctest"
)

func shapes() []string { return []string{"cones", "stepped", "spheres"} }

// dice draws inputs, with the edges of each range among them.
type dice struct{ *rand.Rand }

func (d dice) between(low, high float64, edges ...float64) float64 {
	if len(edges) > 0 && d.IntN(4) == 0 {
		return edges[d.IntN(len(edges))]
	}
	return low + (high-low)*d.Float64()
}

func (d dice) spread(low, high float64) float64 { return low * math.Pow(high/low, d.Float64()) }

func (d dice) inputs(shape string) calc.Typed {
	size := d.spread(5, 2000)
	mm := func(share float64) string { return fmt.Sprint(share*size, " mm") }
	deg := func(v float64) string { return fmt.Sprint(v, " deg") }
	gap, α := d.spread(0.01, 3), d.between(-45, 60, -45, 0, 60)
	top, shoulder := d.between(-0.3, 2, 0), d.between(0, 1, 0, 1)
	bottom, elevation := top-d.spread(0.05, 3), d.between(-80, 89, 0)
	body, offset := 1+gap, gap*d.between(-1.2, 1.2, 0)
	if d.IntN(5) == 0 { // spheres that cut each other
		body, offset = d.spread(0.5, 3), d.between(-2, 2)
	}
	stroke := func() string { return mm(gap * d.spread(0.02, 5) * d.between(0, 1, 0)) }
	return calc.Typed{
		"guides": shape, "pressure": fmt.Sprint(d.spread(1, 5000), " kPa"), "atmosphere": fmt.Sprint(d.between(50, 110, 0), " kPa"),
		"polytropic_index": fmt.Sprint(d.between(1, 1.7, 1, 1.7)), "extra_volume": fmt.Sprint(size*size*size*d.between(0, 9, 0, 0), " mm³"),
		"compression": stroke(), "rebound": stroke(), "piston_radius": mm(1), "body_radius": mm(body),
		"piston_angle": deg(α), "body_angle": deg(d.between(-45, 60, -45, 0, 60, α, max(-α, -45))),
		"upper_height": mm(top), "lower_height": mm(bottom),
		"stem_radius": mm(d.between(0.02, 1, 1)), "shoulder_height": mm(shoulder*top + (1-shoulder)*bottom),
		"centre_offset": mm(offset), "upper_angle": deg(elevation), "lower_angle": deg(d.between(-89, elevation)),
	}
}

// spring rebuilds the section of a case from its lobes' centres and radii alone,
// by means that share nothing with the method.
type spring struct {
	calc.Calculation
	t     *testing.T
	shape string
}

func (s spring) input(key string) float64 { return s.Inputs[key].Value.Number }
func (s spring) value(key string) float64 { return calctest.Value(s.t, s.Calculation, key) }
func (s spring) curve(key string) func(float64) float64 {
	return calctest.Curve(s.t, s.Calculation, key+"_curve")
}
func (s spring) size() float64 { return s.input("piston_radius") + s.input("body_radius") }

// touch is the foot of the perpendicular from a lobe's centre to a guide, and its distance upward along that guide.
type touch struct {
	at    r2.Vec
	along float64
}

func onLine(p, origin r2.Vec, angle float64) touch {
	way := r2.Vec{X: math.Sin(angle), Y: math.Cos(angle)}
	along := r2.Dot(r2.Sub(p, origin), way)
	return touch{r2.Add(origin, r2.Scale(along, way)), along}
}

func onSphere(p, centre r2.Vec, radius float64) touch {
	return touch{r2.Add(centre, r2.Scale(radius, r2.Unit(r2.Sub(p, centre)))), radius * bearing(centre, p)}
}

func bearing(from, to r2.Vec) float64 { return math.Atan2(to.Y-from.Y, to.X-from.X) }

type lobe struct {
	centre       r2.Vec
	radius       float64
	piston, body touch
	from, wrap   float64 // of its arc, anticlockwise
}

func (s spring) lobe(name string, x float64) lobe {
	l := lobe{centre: r2.Vec{X: s.curve(name + "_effective_radius")(x), Y: s.curve(name + "_height")(x)}, radius: s.curve(name + "_lobe_radius")(x)}
	inner, outer := s.input("piston_radius"), s.input("body_radius")
	α, β := s.input("piston_angle"), s.input("body_angle")
	switch {
	case s.shape == "stepped" && name == "upper":
		α, β = 0, 0
	case s.shape == "stepped":
		α, inner = 0, s.input("stem_radius")
	}
	l.piston, l.body = onLine(l.centre, r2.Vec{X: inner, Y: -x}, α), onLine(l.centre, r2.Vec{X: outer}, β)
	if s.shape == "spheres" {
		l.piston, l.body = onSphere(l.centre, r2.Vec{Y: s.input("centre_offset") - x}, inner), onSphere(l.centre, r2.Vec{}, outer)
	}
	from, to := bearing(l.centre, l.body.at), bearing(l.centre, l.piston.at)
	if name == "lower" {
		from, to = to, from
	}
	l.from, l.wrap = from, math.Mod(to-from+4*math.Pi, 2*math.Pi)
	return l
}

// polygon returns the section, anticlockwise.
func (s spring) polygon(x float64) []r2.Vec {
	arc := func(centre r2.Vec, radius, from, turn float64) []r2.Vec {
		const sides = 1500
		points := make([]r2.Vec, sides+1)
		for i := range points {
			sin, cos := math.Sincos(from + turn*float64(i)/sides)
			points[i] = r2.Add(centre, r2.Vec{X: radius * cos, Y: radius * sin})
		}
		return points
	}
	upper, lower := s.lobe("upper", x), s.lobe("lower", x)
	inner, outer := s.input("piston_radius"), s.input("body_radius")
	var piston, body []r2.Vec
	switch s.shape {
	case "stepped":
		z := s.input("shoulder_height") - x
		piston, body = []r2.Vec{{X: inner, Y: z}, {X: s.input("stem_radius"), Y: z}}, []r2.Vec{{X: outer}}
	case "spheres":
		piston = arc(r2.Vec{Y: s.input("centre_offset") - x}, inner, upper.piston.along/inner, (lower.piston.along-upper.piston.along)/inner)
		body = arc(r2.Vec{}, outer, lower.body.along/outer, (upper.body.along-lower.body.along)/outer)
	}
	return slices.Concat(arc(upper.centre, upper.radius, upper.from, upper.wrap), piston, arc(lower.centre, lower.radius, lower.from, lower.wrap), body)
}

// measure returns a polygon's length, the volume that it sweeps, and its least radius.
func measure(polygon []r2.Vec) (length, volume, nearest float64) {
	nearest = math.Inf(1)
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		length += r2.Norm(r2.Sub(q, p))
		volume += math.Pi * (q.Y - p.Y) * (p.X*p.X + p.X*q.X + q.X*q.X) / 3
		nearest = min(nearest, p.X)
	}
	return length, volume, nearest
}

// room returns the least of the lengths that the geometry needs at x.
func (s spring) room(x float64) float64 {
	upper, lower := s.lobe("upper", x), s.lobe("lower", x)
	_, _, nearest := measure(s.polygon(x))
	least := min(upper.radius, lower.radius, nearest)
	if s.shape != "stepped" {
		return min(least, upper.piston.along-lower.piston.along, upper.body.along-lower.body.along)
	}
	z := s.input("shoulder_height") - x
	return min(least, upper.piston.at.Y-z, z-lower.piston.at.Y, upper.body.at.Y, -lower.body.at.Y,
		s.input("body_radius")+min(z, 0)*math.Tan(s.input("body_angle"))-s.input("piston_radius"))
}

// stations returns points all along the stroke.
func (s spring) stations() []float64 {
	up, down := s.input("rebound"), s.input("compression")
	return []float64{-up, -up / 2, 0, down / 3, down}
}
