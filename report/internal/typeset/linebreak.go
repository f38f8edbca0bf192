package typeset

import (
	"math"
	"slices"
)

// What it costs to break a formula, by the place.
const (
	atRelation  = 1
	atResult    = 6 // so that a result seldom stands alone
	atComma     = 12
	atSum       = 20
	atProduct   = 45
	perBracket  = 50 // for each bracket that is open there
	perLine     = 30
	perRunOn    = 40  // for a line that passes a later "=" and then breaks within its term
	perOverflow = 1e6 // of a line that is too long, by the point
)

// atom is a part of a row that cannot be broken, or else the gap between two.
type atom struct {
	Box
	cost  int32 // of breaking here, which drops the atom; zero where no line may break
	times bool  // it joins two factors, so that a line broken here starts with "×"
	opens bool  // it is a left round bracket
}

// aligns reports whether a line that starts after a starts with an outer relation.
func (a atom) aligns() bool { return a.cost == atRelation || a.cost == atResult }

// row is a formula on one line.
type row []atom

func single(b Box) row { return row{{Box: b}} }

// deeper makes r, which is inside something, dearer to break.
func (r row) deeper() row {
	for i := range r {
		if r[i].cost > 0 {
			r[i].cost += perBracket
		}
	}
	return r
}

func (r row) line() Box {
	if len(r) == 1 {
		return r[0].Box
	}
	g := Group{parts: make([]placed, 0, len(r))}
	for _, a := range r {
		g.Put(a.Box, g.bounds.Width, 0)
	}
	return g.Box()
}

// breakLines sets r within the setter's width, at the least cost. A line that
// starts with a relation is aligned under the first one.
func (s setter) breakLines(r row) Box {
	if line := r.line(); line.Width <= s.width {
		return line
	}
	x := make([]float64, len(r)+1) // where each atom starts
	for i, a := range r {
		x[i+1] = x[i] + a.Width
	}
	const widestHang = 0.2 // share of the line
	var hang float64
	first := slices.IndexFunc(r, atom.aligns)
	if first >= 0 {
		if hang = x[first+1]; hang > widestHang*s.width {
			hang = s.em(quad)
		}
	}
	times := Row(s.glyphs("×"), s.gap(operatorSpace))
	indent := func(at int) float64 {
		switch {
		case at < 0:
			return 0
		case r[at].aligns():
			return hang
		case r[at].times:
			return hang + s.em(displayIndent) + times.Width
		}
		return hang + s.em(displayIndent)
	}
	var lines []Box
	at := -1
	for _, end := range r.cheapest(func(at, end int) float64 { return s.width - indent(at) - x[end] + x[at+1] }) {
		lead := Space(indent(at))
		if at >= 0 && r[at].times {
			lead = times.Within(lead.Width, Right)
		}
		lines, at = append(lines, Row(lead, r[at+1:end].line())), end
	}
	return s.stack(lines)
}

// stack sets the lines of a formula one below another. Fractions stand further
// apart, so that two cannot be read as one of four storeys.
func (s setter) stack(lines []Box) Box {
	for i := range len(lines) - 1 {
		if lines[i].Descent > s.em(fenceDescent) && lines[i+1].Ascent > s.em(fenceAscent) {
			lines[i].Descent += s.em(stackedGap - displayGap)
		}
	}
	return Stack(s.em(displayGap), lines...)
}

// cheapest returns where each line ends. Spare gives the room left on a line
// between two breaks; the row starts at −1 and ends at its length.
func (r row) cheapest(spare func(at, end int) float64) []int {
	type choice struct {
		at, before int
		total      float64
	}
	const lateness = 1e-3 // of equal choices, take the one that fills the earlier lines
	best := []choice{{at: -1}}
	first, relation := slices.IndexFunc(r, atom.aligns), -1 // the latest, but for the first
	for end := range len(r) + 1 {
		var cost int32
		if end < len(r) {
			if cost = r[end].cost; cost == 0 {
				continue
			}
		}
		c := choice{at: end, total: math.Inf(1)}
		for i, from := range best {
			total := from.total + float64(perLine+cost) + perOverflow*max(0, -spare(from.at, end)) - lateness*float64(end)
			if from.at < relation && end < len(r) && !r[end].aligns() {
				total += perRunOn
			}
			if total < c.total {
				c.before, c.total = i, total
			}
		}
		if best = append(best, c); end > first && end < len(r) && r[end].aligns() {
			relation = end
		}
	}
	var ends []int
	for i := len(best) - 1; i > 0; i = best[i].before {
		ends = append(ends, best[i].at)
	}
	slices.Reverse(ends)
	return ends
}
