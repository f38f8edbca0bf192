package draft

import (
	"math"
	"slices"

	"calcnote/report/internal/pdf"
	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

// What a spot costs. One unit is as bad as a move by one em.
const (
	outline    = 2.5 // for text across a line of the drawing, or on hatching
	extension  = 4   // for text across an extension line
	annotation = 6   // for text across a dimension line or a leader
	struck     = 8   // for a leader through text
)

// clearance is kept between a text and anything else.
const clearance = 1.0

// spot is a place where a text could stand.
type spot struct {
	text          typeset.Box
	at, direction sketch.Vec   // of its baseline
	leader        []sketch.Vec // to it, if any
	dotted        bool         // the leader starts with a dot
	shelved       bool         // the text stands on its leader, which must not be taken for another dimension's line
	cost          float64      // of not being where the text belongs
}

func (s spot) footprint(margin float64) sketch.Quad {
	return sketch.Footprint(s.text, s.at, s.direction, margin)
}

type obstacle struct {
	line   []sketch.Vec
	extent sketch.Extent
	cost   float64
}

type area struct {
	polygon []sketch.Vec
	extent  sketch.Extent
	colour  pdf.Colour
	busy    bool // text cannot be read on it
}

// room knows what is on the paper, so that lettering can keep clear of it.
type room struct {
	obstacles []obstacle
	areas     []area
	taken     []spot
}

func (r *room) obstruct(cost float64, line ...sketch.Vec) {
	const run = 16 // points in each obstacle, so that most are ruled out by their extents
	for ; len(line) > 1; line = line[min(run, len(line))-1:] {
		part := line[:min(run, len(line))]
		r.obstacles = append(r.obstacles, obstacle{part, sketch.Around(part...), cost})
	}
}

// settle takes the cheapest spot that is clear of all other text. Each round of
// spots lies further off than the last, and starts with its cheapest.
func (r *room) settle(round func(n int) []spot) {
	const hopeless = 300 // rounds, which take a text off any page
	best, least := round(0)[0], math.Inf(1)
	for n := range hopeless {
		spots := round(n)
		if spots[0].cost >= least {
			break
		}
		for _, s := range spots {
			if s.cost >= least {
				continue
			}
			if cost := r.price(s); cost < least {
				best, least = s, cost
			}
		}
	}
	r.taken = append(r.taken, best)
	r.obstruct(annotation, best.leader...)
}

func (r *room) price(s spot) float64 {
	q, cost := s.footprint(clearance), s.cost
	for _, other := range r.taken {
		place := other.footprint(clearance / 2)
		if q.Touches(place[:]...) {
			return math.Inf(1)
		}
		if crosses(place, s.leader) {
			cost += struck
		}
	}
	if s.shelved {
		s.text.Descent += lift
	}
	return cost + r.clutter(s)
}

// clutter returns the cost of the worst that lies under a text.
func (r *room) clutter(s spot) (cost float64) {
	q := s.footprint(clearance / 2)
	e := sketch.Around(q[:]...)
	if r.ground(q).busy {
		cost = outline
	}
	for _, o := range r.obstacles {
		if o.cost > cost && o.extent.Meets(e) && crosses(q, o.line) {
			cost = o.cost
		}
	}
	return cost
}

// ground returns the topmost area under the middle of a text.
func (r *room) ground(q sketch.Quad) area {
	middle := sketch.XY((q[0].X+q[2].X)/2, (q[0].Y+q[2].Y)/2)
	for _, a := range slices.Backward(r.areas) {
		if a.extent.Meets(sketch.Around(middle)) && sketch.Inside(middle, a.polygon) {
			return a
		}
	}
	return area{colour: pdf.White}
}

func crosses(q sketch.Quad, line []sketch.Vec) bool {
	for i := 1; i < len(line); i++ {
		if q.Touches(line[i-1], line[i]) {
			return true
		}
	}
	return false
}

// letter draws the leaders and then the texts, each on a backing if anything runs under it.
func (b *board) letter() {
	for _, s := range b.taken {
		b.Stroke(pdf.Pen{Width: thin}, s.leader)
		if s.dotted {
			b.Line(pdf.Pen{Width: 1.8, Cap: pdf.RoundCap}, s.leader[0], s.leader[0])
		}
	}
	for _, s := range b.taken {
		if backing := s.footprint(clearance / 2); s.text.Width > 0 && b.clutter(s) > 0 {
			ground := b.ground(backing)
			if ground.busy {
				ground.colour = pdf.White
			}
			b.Fill(ground.colour, backing[:])
		}
		b.LetterAlong(s.text, s.at, s.direction)
	}
}
