package draft

import (
	"iter"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"calcnote/calc/figure"
	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

// Lengths in ems.
const (
	lineHeight = 1.2
	labelGap   = 0.3 // between a label and its point or leader
	nudge      = 0.6 // from one ring of spots to the next
)

// labelSpots offers a label the place that it asks for, and then rings of places
// ever further from that. One that moves far from its point gets a leader.
func labelSpots(text typeset.Box, point sketch.Vec, l figure.Label, em float64) iter.Seq[spot] {
	return func(yield func(spot) bool) {
		toward, wish := sketch.XY(0, -1), sketch.XY(point.X-text.Width/2, point.Y+(text.Ascent-text.Descent)/2)
		length := max(l.Leader, 0) * lineHeight * em
		directed := r2.Norm(l.Toward) > 0
		if directed || length > 0 {
			if directed {
				toward = r2.Unit(sketch.XY(l.Toward.X, -l.Toward.Y))
			}
			wish = beside(text, sketch.Along(point, toward, length+labelGap*em), toward)
		}
		var reluctance float64
		if !directed && length == 0 {
			reluctance = outline // a centred label names what is under it, so only other lettering moves it
		}
		offer := func(shift sketch.Vec, cost float64) bool {
			s := spot{text: text, at: r2.Add(wish, shift), direction: sketch.XY(1, 0), cost: cost}
			q := s.footprint(labelGap * em)
			end := nearest(sketch.Around(q[:]...), sketch.Along(point, toward, length))
			if far := r2.Norm(r2.Sub(end, point)); length > 0 && far > 0 || far > em {
				s.leader, s.dotted = []sketch.Vec{point, end}, true
			}
			return yield(s)
		}
		if !offer(sketch.Vec{}, 0) {
			return
		}
		// A leader may as well be longer, if that takes its text clear of the lines.
		const stretches, cheap = 16, 0.1
		for i := 1.0; length > 0 && i <= stretches; i++ {
			if !offer(r2.Scale(i*nudge*em, toward), i*cheap) {
				return
			}
		}
		for ring := 1.0; ; ring++ {
			for i, eighths := range []float64{0, 1, -1, 2, -2, 3, -3, 4} {
				shift := r2.Scale(ring*nudge*em, r2.Rotate(toward, eighths*math.Pi/4, sketch.Vec{}))
				if !offer(shift, reluctance+nudge*(ring+float64(i)/8)) {
					return
				}
			}
		}
	}
}

// beside returns the start of the baseline of a text that touches a point from the given direction.
func beside(text typeset.Box, point, toward sketch.Vec) sketch.Vec {
	side := r2.Scale(1/max(math.Abs(toward.X), math.Abs(toward.Y)), toward)
	return sketch.XY(point.X+(side.X-1)*text.Width/2, point.Y+(side.Y-1)*text.Height()/2+text.Ascent)
}

func nearest(e sketch.Extent, p sketch.Vec) sketch.Vec {
	return sketch.XY(min(max(p.X, e.Min.X), e.Max.X), min(max(p.Y, e.Min.Y), e.Max.Y))
}
