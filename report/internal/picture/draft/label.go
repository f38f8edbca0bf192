package draft

import (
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

// label is one on paper.
type label struct {
	text          typeset.Box
	point, toward sketch.Vec
	wish          sketch.Vec // where it asks for its baseline to start
	leader, em    float64
	centred       bool
}

func newLabel(l figure.Label, text typeset.Box, point sketch.Vec, em float64) label {
	out := label{text: text, point: point, toward: sketch.XY(0, -1), leader: max(l.Leader, 0) * lineHeight * em, em: em}
	if r2.Norm(l.Toward) > 0 {
		out.toward = r2.Unit(sketch.XY(l.Toward.X, -l.Toward.Y))
	} else if out.leader == 0 {
		out.centred, out.wish = true, sketch.XY(point.X-text.Width/2, point.Y+(text.Ascent-text.Descent)/2)
		return out
	}
	out.wish = beside(text, sketch.Along(point, out.toward, out.leader+labelGap*em), out.toward)
	return out
}

// spots offers a label the place that it asks for, and in later rounds rings of places around that.
func (l label) spots(round int) []spot {
	if round == 0 {
		spots := []spot{l.moved(l.toward, 0, 0)}
		// A leader may as well be longer, if that takes its text clear of the lines.
		const stretches, cheap = 16, 0.1
		for i := 1.0; l.leader > 0 && i <= stretches; i++ {
			spots = append(spots, l.moved(l.toward, i*nudge, i*cheap))
		}
		return spots
	}
	ems := nudge * float64(round)
	cost := ems
	if l.centred {
		cost += outline // it names what is under it, so only other lettering moves it
	}
	var spots []spot
	for i, eighths := range []float64{0, 1, -1, 2, -2, 3, -3, 4} {
		spots = append(spots, l.moved(r2.Rotate(l.toward, eighths*math.Pi/4, sketch.Vec{}), ems, cost+nudge*float64(i)/8))
	}
	return spots
}

// moved returns a spot some ems from the wish. One that is far from its point gets a leader.
func (l label) moved(direction sketch.Vec, ems, cost float64) spot {
	s := spot{text: l.text, at: sketch.Along(l.wish, direction, ems*l.em), direction: sketch.XY(1, 0), cost: cost}
	q := s.footprint(labelGap * l.em)
	end := nearest(sketch.Around(q[:]...), sketch.Along(l.point, l.toward, l.leader))
	if far := r2.Norm(r2.Sub(end, l.point)); l.leader > 0 && far > 0 || far > l.em {
		s.leader, s.dotted = []sketch.Vec{l.point, end}, true
	}
	return s
}

// beside returns the start of the baseline of a text that touches a point from the given direction.
func beside(text typeset.Box, point, toward sketch.Vec) sketch.Vec {
	side := r2.Scale(1/max(math.Abs(toward.X), math.Abs(toward.Y)), toward)
	return sketch.XY(point.X+(side.X-1)*text.Width/2, point.Y+(side.Y-1)*text.Height()/2+text.Ascent)
}

func nearest(e sketch.Extent, p sketch.Vec) sketch.Vec {
	return sketch.XY(min(max(p.X, e.Min.X), e.Max.X), min(max(p.Y, e.Min.Y), e.Max.Y))
}
