package picture

import (
	"math"
	"strconv"

	"calcnote/calc/expr"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

// Bar is the change of a result in per cent, for one per cent of an input.
type Bar struct {
	Label  prose.Text
	Symbol string // stands before the label; may be empty
	Value  float64
}

// Bars draws signed bars, one below another. It needs some 140 points of width.
// One per cent has the same length in all charts of a width, unless a bar is longer.
func Bars(style Style, bars []Bar, width float64) typeset.Box {
	return drawBars(style, bars, width).Within(width, typeset.Left)
}

func drawBars(style Style, bars []Bar, width float64) typeset.Box {
	if len(bars) == 0 {
		return typeset.Box{}
	}
	const mostLines = 3
	text := style.Lettering.Scaled(0.94)
	em := text.Size
	values, symbols := make([]typeset.Box, len(bars)), make([]typeset.Box, len(bars))
	longest, indent := 1.0, 0.0
	reach := max(0.16*width, 2.8*em) // of the longest bar, and the room for a value
	gap := 0.4 * em
	for i, b := range bars {
		values[i] = signed(text, b.Value)
		longest, reach = max(longest, math.Abs(b.Value)), max(reach, values[i].Width+gap)
		if b.Symbol != "" {
			symbols[i] = text.Symbol(b.Symbol)
			indent = max(indent, symbols[i].Width+gap)
		}
	}
	zero := width - reach
	var s sketch.Sketch
	var y float64
	for i, b := range bars {
		label := sketch.Paragraph(text, text.Sentence(b.Label), zero-reach-gap-indent, mostLines, typeset.Left)
		baseline := y + gap/2 + max(label.Ascent, 0.9*em)
		middle := baseline - 0.33*em
		s.Letter(symbols[i], sketch.XY(0, baseline))
		s.Letter(label, sketch.XY(indent, baseline))
		ink, start := blue, zero-gap-values[i].Width // a value stands across the zero line from its bar
		if b.Value < 0 {
			ink, start = rust, zero+gap
		}
		s.Fill(ink, sketch.Rectangle(zero, middle-0.38*em, zero+reach*b.Value/longest, middle+0.38*em))
		s.Letter(values[i], sketch.XY(start, baseline))
		y = baseline + max(label.Descent, 0.3*em)
	}
	s.Line(pdf.Pen{Width: 0.5, Colour: slate}, sketch.XY(zero, 0), sketch.XY(zero, y))
	footer := sketch.Paragraph(text, text.Coloured(slate).Words(style.Words.PerCent), 2*reach, mostLines, typeset.Centre)
	s.Letter(footer, sketch.XY(zero-footer.Width/2, y+gap+footer.Ascent))
	// Charts that stand one above another keep their zero lines flush.
	e := s.Bounds()
	return s.Box(e.Width()).Shift(e.Min.X, 0)
}

// signed letters a value to a hundredth, or to three digits if it is large.
func signed(style typeset.Style, v float64) typeset.Box {
	n := unit.Round(math.Round(v*100)/100, 3)
	if math.Abs(v) < 10 {
		n.Digits = strconv.FormatFloat(math.Abs(n.Float()), 'f', 2, 64)
	}
	number := style.Inline(expr.Number{Numeral: n})
	if n.Float() > 0 {
		return typeset.Row(style.Text("+"), number)
	}
	return number
}
