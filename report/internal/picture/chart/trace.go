package chart

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"calcnote/calc/figure"
	"calcnote/report/internal/picture/sketch"
)

// dust is a size, in any unit, below which results about zero are rounding error.
const dust = 1e-12

// measure finds the range of the data in the axes' units. An axis with nothing
// positive to show cannot be logarithmic.
func (f *frame) measure() {
	some := func(test func(figure.Point) bool) bool {
		return slices.ContainsFunc(f.Traces, func(t Trace) bool { return !t.Framed && slices.ContainsFunc(t.Points, test) })
	}
	f.X.Log = f.X.Log && some(func(p figure.Point) bool { return p.X > 0 })
	f.Y.Log = f.Y.Log && some(func(p figure.Point) bool { return p.Y > 0 })
	f.data = sketch.Around()
	for _, t := range f.Traces {
		for _, p := range t.Points {
			switch v, ok := f.shown(t, p); {
			case ok && t.Framed:
				f.data.Min.X, f.data.Max.X = min(f.data.Min.X, v.X), max(f.data.Max.X, v.X)
			case ok:
				f.data = f.data.With(v)
			}
		}
	}
	if low, high := f.data.Min.Y, f.data.Max.Y; -dust < low && low <= 0 && 0 <= high && high < dust {
		f.data.Min.Y, f.data.Max.Y = 0, 0
	}
	f.keepOffTheFrame()
}

// keepOffTheFrame widens the range where the frame would hide a level line or run
// through a lone glyph.
func (f *frame) keepOffTheFrame() {
	data := f.data
	for _, t := range f.Traces {
		lone := t.Weight == 0 && t.Glyph.Radius > 0
		level := len(t.Points) == 2 && t.Points[0].Y == t.Points[1].Y
		if t.Framed || !lone && !level {
			continue
		}
		for _, p := range t.Points {
			v, ok := f.shown(t, p)
			if !ok {
				continue
			}
			left, right := v.X, v.X
			if lone {
				left, right = margins(v.X, data.Min.X, data.Max.X, f.X.Log)
			}
			below, above := margins(v.Y, data.Min.Y, data.Max.Y, f.Y.Log)
			// The vertical axis runs on to a tick, and a whole step beyond zero would be wasted.
			if v.Y >= 0 {
				below = max(below, 0)
			}
			if v.Y <= 0 {
				above = min(above, 0)
			}
			f.data = f.data.With(sketch.XY(left, below), sketch.XY(right, above))
		}
	}
}

// margins returns the values a small share of a range to either side of v.
func margins(v, low, high float64, log bool) (below, above float64) {
	const share = 0.025
	if log {
		ratio := math.Pow(high, share) / math.Pow(low, share)
		return v / ratio, v * ratio
	}
	return v - (share*high - share*low), v + (share*high - share*low)
}

// shown returns a point in the axes' units, and whether they can show it.
func (f *frame) shown(t Trace, p figure.Point) (sketch.Vec, bool) {
	fits := func(v float64, log bool) bool { return math.Abs(v) <= math.MaxFloat64 && (v > 0 || !log) }
	x, y := p.X/f.xUnit, p.Y/f.yUnit
	if t.Framed {
		return sketch.XY(x, p.Y), fits(x, f.X.Log) && fits(p.Y, false)
	}
	return sketch.XY(x, y), fits(x, f.X.Log) && fits(y, f.Y.Log)
}

// pieces returns the unbroken runs of a trace, on paper.
func (f *frame) pieces(t Trace) [][]sketch.Vec {
	var pieces [][]sketch.Vec
	placed, start := make([]sketch.Vec, 0, len(t.Points)), 0
	cut := func() {
		if len(placed) > start {
			pieces, start = append(pieces, slices.Clip(placed[start:])), len(placed)
		}
	}
	for _, p := range t.Points {
		v, ok := f.shown(t, p)
		if !ok {
			cut()
			continue
		}
		y := (1 - v.Y) * f.height
		if !t.Framed {
			y = f.down(v.Y)
		}
		placed = append(placed, sketch.XY(min(max(f.across(v.X), f.left), f.right), min(max(y, 0), f.height)))
	}
	cut()
	return pieces
}

// shadeRegions comes first, so that the grid shows through. Tints go beneath hatching.
func (f *frame) shadeRegions() {
	for shade := Tinted; shade <= Shades; shade++ {
		for _, t := range f.Traces {
			if t.Shade != shade {
				continue
			}
			for _, polygon := range f.pieces(t) {
				outline := sketch.Loop(sketch.Thin(polygon))
				t.shade(&f.Sketch, outline)
				f.Stroke(t.pen(), outline)
			}
		}
	}
}

func (f *frame) drawTraces() {
	for i, t := range f.Traces {
		if t.Shade != 0 {
			continue
		}
		pieces := f.pieces(t)
		if t.Weight > 0 {
			f.drawLine(t.Look, pieces)
		}
		switch {
		case t.Glyph.Spaced:
			const golden = 0.382 // staggers the glyphs of curves that coincide
			_, phase := math.Modf(0.25 + golden*float64(i))
			t.stamp(&f.Sketch, f.spaced(pieces, phase)...)
		case t.Glyph.Shape == Cross:
			t.stamp(&f.Sketch, sketch.Sparse(slices.Concat(pieces...), 2*t.Glyph.Radius)...)
		case t.Glyph.Radius > 0:
			t.stamp(&f.Sketch, sketch.Sparse(slices.Concat(pieces...), t.Glyph.Radius)...)
		}
	}
}

// drawLine shows a piece that has no length as a dot.
func (f *frame) drawLine(l Look, pieces [][]sketch.Vec) {
	var lines [][]sketch.Vec
	var dots []sketch.Vec
	for _, piece := range pieces {
		if e := sketch.Around(piece...); max(e.Width(), e.Height()) < l.Weight {
			dots = append(dots, piece[0])
		} else {
			lines = append(lines, sketch.Thin(piece))
		}
	}
	f.Stroke(l.pen(), lines...)
	l.Glyph = Glyph{Radius: 1.3 * l.Weight}
	l.stamp(&f.Sketch, sketch.Sparse(dots, l.Weight/2)...)
}

// spaced returns a few places at even distances along a line.
func (f *frame) spaced(pieces [][]sketch.Vec, phase float64) []sketch.Vec {
	const toFrame, most = 5, 12
	var length float64
	walk := func(visit func(from, way sketch.Vec)) {
		length = 0
		for _, piece := range pieces {
			for i := 1; i < len(piece); i++ {
				way := r2.Sub(piece[i], piece[i-1])
				visit(piece[i-1], way)
				length += r2.Norm(way)
			}
		}
	}
	walk(func(_, _ sketch.Vec) {})
	pitch := max((f.right-f.left)/toFrame, length/most, 1)
	next := phase * min(pitch, length)
	var places []sketch.Vec
	walk(func(from, way sketch.Vec) {
		for stride := r2.Norm(way); next < length+stride; next += pitch {
			places = append(places, sketch.Along(from, way, (next-length)/stride))
		}
	})
	return places
}
