package flow

import "slices"

// measure is the room that a column needs, and that it could use.
type measure struct {
	least, natural  float64
	whole, fraction float64 // of its numbers, on each side of the decimal sign
}

func (t Table) measure(look Look) []measure {
	// Shares of the width that a column may insist on.
	const forText, forHead, forAnything = 0.26, 0.13, 0.34
	measures := make([]measure, len(t.Columns))
	for i, column := range t.Columns {
		m := &measures[i]
		for _, row := range t.Rows {
			if i >= len(row.Cells) {
				continue
			}
			cell := row.Cells[i]
			_, width := cell.Text.Widths()
			if cell.Point > 0 {
				m.whole, m.fraction = max(m.whole, cell.Point), max(m.fraction, width-cell.Point)
			}
			m.natural = max(m.natural, width, m.whole+m.fraction)
		}
		if m.least = min(m.natural, forAnything*look.Width); column.Wraps {
			m.least = min(m.natural, forText*look.Width)
		}
		word, head := column.Head.Widths()
		m.least = max(m.least, min(max(word, head/3), forHead*look.Width), look.Em)
		m.natural = max(m.natural, head, m.least)
	}
	return measures
}

// parts returns the columns of each part of the table, as evenly as they fit.
func (t Table) parts(measures []measure, look Look) [][]int {
	cut := func(most int) (parts [][]int) {
		var part []int
		var width float64
		for i, m := range measures {
			if t.Fixed > 0 && len(part) > t.Fixed && (width+m.least > look.Width || len(part)-t.Fixed == most) {
				parts, part, width = append(parts, part), slices.Clone(part[:t.Fixed]), 0
				for _, fixed := range measures[:t.Fixed] {
					width += fixed.least + columnGap*look.Em
				}
			}
			part, width = append(part, i), width+m.least+columnGap*look.Em
		}
		return append(parts, part)
	}
	n := len(cut(len(measures)))
	return cut((len(measures) - t.Fixed + n - 1) / n)
}

// grid is one part of a table, with its columns placed.
type grid struct {
	Table
	Look
	columns     []column
	left, width float64
}

type column struct {
	measure
	index    int
	x, width float64
}

func newGrid(t Table, measures []measure, indices []int, look Look) *grid {
	g := &grid{Table: t, Look: look}
	for _, i := range indices {
		g.columns = append(g.columns, column{measure: measures[i], index: i})
	}
	gaps, gap := float64(len(indices)-1), columnGap*look.Em
	spare := g.share(look.Width - gaps*gap)
	text := slices.IndexFunc(g.columns, func(c column) bool { return t.Columns[c.index].Wraps })
	if gaps > 0 {
		widest := widestGap * look.Em
		if text >= 0 {
			widest /= 2
		}
		more := min(spare/gaps, widest-gap)
		gap, spare = gap+more, spare-more*gaps
	}
	if text >= 0 {
		g.columns[text].width, spare = g.columns[text].width+spare, 0
	}
	g.left, g.width = spare/2, look.Width-spare
	x := g.left
	for i := range g.columns {
		g.columns[i].x, x = x, x+g.columns[i].width+gap
	}
	return g
}

// share gives each column what it needs, then levels the narrowest up towards
// what they could use. It returns the room that is left.
func (g *grid) share(room float64) float64 {
	const halvings = 30
	fill := func(level, ceiling float64) (total float64) {
		for i, c := range g.columns {
			g.columns[i].width = min(max(level, c.least), c.natural, ceiling)
			total += g.columns[i].width
		}
		return total
	}
	try := func(level float64) float64 { return fill(level, room) }
	if try(0) > room { // not even the needs can be met, so the widest are cut down
		try = func(ceiling float64) float64 { return fill(0, ceiling) }
	}
	low, high := 0.0, room
	for range halvings {
		if middle := (low + high) / 2; try(middle) <= room {
			low = middle
		} else {
			high = middle
		}
	}
	return room - try(low)
}
