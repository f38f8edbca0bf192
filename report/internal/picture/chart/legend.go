package chart

import (
	"cmp"
	"slices"

	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

// Lengths in ems.
const (
	sampleLength = 2.7
	sampleGap    = 0.5
	entryGap     = 1.6
	entryLeading = 0.2
	legendAxis   = 0.3 // of a sample, above the baseline
)

// legend sets entries in one row if they fit, and else in as many columns as do.
func legend(style typeset.Style, entries []Entry, width float64) *sketch.Sketch {
	const mostLines = 2
	em := style.Size
	indent := (sampleLength + sampleGap) * em
	texts := make([]typeset.Box, len(entries))
	for i, e := range entries {
		texts[i] = sketch.Paragraph(style, e.Text, width-indent-1, mostLines, typeset.Left)
	}
	rows, starts := tabulate(texts, indent+entryGap*em, width-1+entryGap*em)
	s := new(sketch.Sketch)
	var y float64
	for row := range rows {
		ascent, descent := 0.8*em, 0.3*em
		for i := row; i < len(texts); i += rows {
			ascent, descent = max(ascent, texts[i].Ascent), max(descent, texts[i].Descent)
		}
		y += ascent
		for i := row; i < len(texts); i += rows {
			entries[i].sample(s, sketch.XY(starts[i/rows], y-legendAxis*em), em)
			s.Letter(texts[i], sketch.XY(starts[i/rows]+indent, y))
		}
		y += descent + entryLeading*em
	}
	return s
}

// tabulate returns the fewest rows in which texts fit, column after column, and
// where each column starts.
func tabulate(texts []typeset.Box, padding, width float64) (rows int, starts []float64) {
	for rows = 1; ; rows++ {
		starts = []float64{0}
		for column := range slices.Chunk(texts, rows) {
			widest := slices.MaxFunc(column, func(a, b typeset.Box) int { return cmp.Compare(a.Width, b.Width) })
			starts = append(starts, starts[len(starts)-1]+widest.Width+padding)
		}
		if starts[len(starts)-1] <= width || rows >= len(texts) {
			return rows, starts
		}
	}
}

// sample shows the look along a short line from a place.
func (l Look) sample(s *sketch.Sketch, from sketch.Vec, em float64) {
	to := sketch.XY(from.X+sampleLength*em, from.Y)
	line := []sketch.Vec{from, to}
	if l.Shade != 0 {
		line = sketch.Rectangle(from.X+0.4*em, from.Y-0.42*em, to.X, to.Y+0.42*em)
		l.shade(s, line)
	}
	if l.Weight == 0 {
		from.X = to.X - em // a lone glyph keeps close to its text
	} else {
		s.Stroke(l.pen(), line)
	}
	l.stamp(s, sketch.XY((from.X+to.X)/2, from.Y))
}
