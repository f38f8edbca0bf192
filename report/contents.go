package report

import (
	"math"
	"strconv"

	"calcnote/report/internal/flow"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/typeset"
)

// contents lists each part, with its sections below it in two columns.
func (w *writer) contents(parts []*writer) {
	const indent, gutter = 1.6, 2.5
	width := (w.area.Width - w.em(indent+gutter)) / 2
	w.heading(chapterLevel, "", w.wording["contents.title"])
	for _, part := range parts {
		if part == w || len(part.headings) == 0 {
			continue
		}
		var sections []typeset.Box
		for _, h := range part.headings {
			if h.level == sectionLevel {
				sections = append(sections, w.contentsLine(w.small, h, width, gutter))
			}
		}
		w.add(flow.Block{Box: w.contentsLine(w.strong(), part.headings[0], w.area.Width, indent), Before: w.em(aboveParagraph), Keep: sections != nil})
		rows := (len(sections) + 1) / 2
		for i, left := range sections[:rows] {
			row := left.Shift(w.em(indent), 0).Within(w.area.Width-width, typeset.Left)
			if rows+i < len(sections) {
				row = typeset.Row(row, sections[rows+i])
			}
			w.add(flow.Block{Box: row, Keep: i < rows-1})
		}
	}
	w.keepFrom(0)
}

// contentsLine is a heading with dots that lead to its page number.
func (w *writer) contentsLine(style typeset.Style, h heading, width, numberWidth float64) typeset.Box {
	const pageWidth, pitch, dot = 2.2, 4.0, 0.8 // ems; points
	number := style.Text(h.number)
	if h.number != "" {
		number.Width = max(number.Width+w.em(aboveItem), w.em(numberWidth))
	}
	end := width - w.em(pageWidth)
	lines := style.Words(h.title).Lines(end - number.Width)
	if len(lines) == 0 {
		lines = []typeset.Box{{}}
	}
	last := &lines[len(lines)-1]
	start := number.Width + last.Width
	*last = typeset.Row(*last, typeset.Box{Width: width - start, Draw: func(page *pdf.Page, at pdf.Point) {
		if dots := math.Floor((end-start)/pitch) - 1; dots > 0 {
			right := at.X + end - start
			page.Stroke(new(pdf.Path).MoveTo(pdf.Point{X: right, Y: at.Y}).LineTo(pdf.Point{X: right - dots*pitch - dot, Y: at.Y}),
				pdf.Pen{Width: dot, Colour: w.colours.Muted.Colour, Dash: []float64{0, pitch}, Cap: pdf.RoundCap})
		}
		style.Text(strconv.Itoa(h.place.Page+1)).Within(width-start, typeset.Right).Paint(page, at) // the page is known only now
	}})
	return flow.Linked(typeset.Row(number, typeset.Stack(0, lines...)), h.place)
}
