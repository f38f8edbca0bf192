package chart

import (
	"math"

	"calcnote/report/internal/pdf"
	"calcnote/report/internal/picture/sketch"
)

// Look is how a trace is drawn. Each of its three parts may be absent.
type Look struct {
	Colour pdf.Colour
	Weight float64 // of the line
	Dash   Dash
	Glyph  Glyph
	Shade  Shade
}

// Dash is the pattern of a line.
type Dash int

// The dashes. The first Dashes of them suit a bold line.
const (
	Solid Dash = iota
	Dashed
	DashDot
	Dotted
	LongDash
	DashDotDot
	Dashes = iota
)

func (l Look) pen() pdf.Pen {
	dash := [Dashes][]float64{nil, {4.5, 2}, {6, 1.8, 1.2, 1.8}, {1.2, 1.6}, {9.5, 2.5}, {5, 1.5, 1.1, 1.5, 1.1, 1.5}}
	if l.Shade == Tinted { // a pale edge lets the dashes of a guide along it show
		l.Colour = paler(l.Colour, 2)
	}
	return pdf.Pen{Width: l.Weight, Colour: l.Colour, Dash: dash[l.Dash]}
}

// Glyph is a sign at the points of a trace.
type Glyph struct {
	Shape  Shape
	Radius float64 // zero for none
	Hollow bool
	Spaced bool // it stands at even distances along the line, not at the points
}

// Shape is the outline of a glyph.
type Shape int

// The shapes. The first Shapes of them have an inside.
const (
	Circle Shape = iota
	Square
	Triangle
	Diamond
	Wedge
	Star
	Cross
	Shapes = int(Cross)
)

// outline returns the shape about the origin, sized to look as large as a unit circle.
func (s Shape) outline() [][]sketch.Vec {
	regular := func(corners int, turn float64, radii ...float64) [][]sketch.Vec {
		points := make([]sketch.Vec, corners)
		for i := range points {
			sin, cos := math.Sincos(2 * math.Pi * (float64(i) + turn) / float64(corners))
			points[i] = sketch.XY(radii[i%len(radii)]*sin, -radii[i%len(radii)]*cos)
		}
		return [][]sketch.Vec{sketch.Loop(points)}
	}
	switch s {
	case Square:
		return regular(4, 0.5, 1.25)
	case Triangle:
		return regular(3, 0, 1.35)
	case Diamond:
		return regular(4, 0, 1.3)
	case Wedge:
		return regular(3, 0.5, 1.35)
	case Star:
		return regular(10, 0, 1.45, 0.65)
	case Cross:
		return [][]sketch.Vec{{sketch.XY(-1, -1), sketch.XY(1, 1)}, {sketch.XY(-1, 1), sketch.XY(1, -1)}}
	default:
		return regular(20, 0, 1)
	}
}

// stamp draws the look's glyph at each place.
func (l Look) stamp(s *sketch.Sketch, places ...sketch.Vec) {
	g := l.Glyph
	if g.Radius == 0 {
		return
	}
	var lines [][]sketch.Vec
	if g.Shape == Circle && !g.Hollow {
		for _, at := range places {
			lines = append(lines, []sketch.Vec{at, at})
		}
		s.Stroke(pdf.Pen{Width: 2 * g.Radius, Colour: l.Colour, Cap: pdf.RoundCap}, lines...)
		return
	}
	for _, stroke := range g.Shape.outline() {
		for _, at := range places {
			line := make([]sketch.Vec, len(stroke))
			for i, p := range stroke {
				line[i] = sketch.Along(at, p, g.Radius)
			}
			lines = append(lines, line)
		}
	}
	switch {
	case g.Hollow:
		s.Fill(pdf.White, lines...)
	case g.Shape != Cross:
		s.Fill(l.Colour, lines...)
		return
	}
	s.Stroke(pdf.Pen{Width: 0.7, Colour: l.Colour}, lines...)
}

// Shade is the inside of a region.
type Shade int

// The shades.
const (
	Tinted Shade = iota + 1
	Hatched
	BackHatched
	CrossHatched
	Shades = iota
)

// shade paints the inside of a polygon. Hatching leaves what is beneath it in sight.
func (l Look) shade(s *sketch.Sketch, polygon []sketch.Vec) {
	pen := pdf.Pen{Width: 0.3, Colour: l.Colour}
	if l.Shade == Tinted {
		s.Fill(paler(l.Colour, 5), polygon)
	}
	if l.Shade == Hatched || l.Shade == CrossHatched {
		s.Hatch(pen, sketch.Rising, polygon)
	}
	if l.Shade == BackHatched || l.Shade == CrossHatched {
		s.Hatch(pen, sketch.Falling, polygon)
	}
}

// paler mixes one part of a colour with some parts of white.
func paler(c, parts pdf.Colour) pdf.Colour {
	var mixed pdf.Colour
	for shift := 0; shift <= 16; shift += 8 {
		mixed |= (c>>shift&0xFF + parts*0xFF) / (parts + 1) << shift
	}
	return mixed
}
