package chart

import (
	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

// Lengths in ems.
const (
	sampleLength = 2.7
	sampleGap    = 0.5
	entryGap     = 1.6
	entryLeading = 0.3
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
	starts := columnStarts(texts, indent+entryGap*em, width-1+entryGap*em)
	s := new(sketch.Sketch)
	var y, descent float64
	for i, e := range entries {
		if i > 0 && i%len(starts) == 0 {
			y, descent = y+descent+entryLeading*em+max(em*0.85, tallest(texts[i:min(i+len(starts), len(texts))])), 0
		}
		x := starts[i%len(starts)]
		e.sample(s, sketch.XY(x, y-legendAxis*em), em)
		s.Letter(texts[i], sketch.XY(x+indent, y))
		descent = max(descent, texts[i].Descent)
	}
	return s
}

func tallest(texts []typeset.Box) (ascent float64) {
	for _, b := range texts {
		ascent = max(ascent, b.Ascent)
	}
	return ascent
}

// columnStarts returns where each column begins, for the fewest rows that fit.
func columnStarts(texts []typeset.Box, padding, width float64) []float64 {
	for rows := 1; rows < len(texts); rows++ {
		columns := (len(texts) + rows - 1) / rows
		ends := make([]float64, columns+1)
		for i, b := range texts {
			ends[i%columns+1] = max(ends[i%columns+1], b.Width+padding)
		}
		for i := range columns {
			ends[i+1] += ends[i]
		}
		if ends[columns] <= width {
			return ends[:columns]
		}
	}
	return []float64{0}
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
