package typeset

import (
	"slices"
	"strings"

	"calcnote/calc/expr"
	"calcnote/report/internal/pdf"
)

func (s setter) over(n expr.Over) row {
	if n.Reduction == expr.Integral {
		return s.integral(n)
	}
	name := s.glyphs(strings.TrimSuffix(string(n.Reduction), "over"))
	span := s.script().box(expr.Relation{
		Terms: []expr.Node{n.From, expr.Symbol{Name: n.Variable}, n.To}, Signs: []expr.Sign{expr.AtMost, expr.AtMost},
	})
	sign := s.scripts(name, 0, span, Box{})
	if s.mode < inline {
		width := max(name.Width, span.Width)
		sign = Stack(s.em(fractionGap), name.Within(width, Centre), span.Within(width, Centre))
	}
	s.width -= sign.Width
	return append(row{{Box: sign}, {Box: s.gap(operatorSpace)}}, s.atLeast(multiplied, n.Body).deeper()...)
}

func (s setter) integral(n expr.Over) row {
	height := s.em(integralHeight)
	if s.mode >= inline {
		height = s.em(inlineIntegral)
	}
	sign, from, to := s.integralSign(height), s.script().box(n.From), s.script().box(n.To)
	var g Group
	g.Put(sign, 0, 0)
	g.Put(from, sign.Width-s.em(thinSpace), sign.Descent+s.em(hairSpace))
	g.Put(to, sign.Width+s.em(hairSpace), s.em(superRise)-sign.Ascent)
	sign = g.Box().Shift(s.em(accentDot), 0) // its lower dot reaches to the left
	s.width -= sign.Width
	return slices.Concat(row{{Box: sign}, {Box: s.gap(thinSpace)}}, s.factors(factorsOf(n.Body), true).deeper(),
		row{{Box: s.gap(operatorSpace)}, {Box: s.differential(n.Variable)}})
}

// integralSign is two curves that part in the middle, with a dot at each end.
func (s setter) integralSign(height float64) Box {
	width, stem, dot := s.em(integralWidth), s.em(fenceStem), s.dot()
	return s.onAxis(Box{Width: width, Ascent: height, Draw: func(page *pdf.Page, at pdf.Point) {
		const reach = 0.22 // of the control points beyond the ends, as a share of the height
		o, low, high := origin(at), dot.Ascent/2, height-dot.Ascent/2
		for _, side := range []float64{-stem / 3, 0, stem / 3} {
			page.Stroke(new(pdf.Path).MoveTo(o.at(0, low)).
				CubicTo(o.at(width/2+side, low-reach*height/2), o.at(width/2.3+side, reach*height), o.at(width/2+side, height/2)).
				CubicTo(o.at(width-width/2.3+side, height-reach*height), o.at(width/2+side, high+reach*height/2), o.at(width, high)),
				pdf.Pen{Width: s.em(ruleThickness) * 0.8, Colour: s.Colour})
		}
		dot.Paint(page, o.at(-dot.Width/2, low-dot.Ascent/4))
		dot.Paint(page, o.at(width-dot.Width/2, high-dot.Ascent*3/4))
	}})
}

func (s setter) differential(variable string) Box {
	return Row(s.glyphs("d"), s.symbol(variable, Box{}))
}

func (s setter) derivative(n expr.Derivative) row {
	d, by := s.glyphs("d"), s.differential(n.Variable)
	var r row
	switch {
	case s.mode >= inline:
		r = s.slashed(append(single(d), s.atLeast(whole, n.Body)...), single(by))
	case isNamed(n.Body):
		r = single(s.stacked(Row(d, s.within().box(n.Body)), by))
	default:
		r = append(single(s.stacked(d, by)), s.bracketed(n.Body)...)
	}
	if n.At == nil {
		return r
	}
	all, place := r.line(), s.script().box(Equation(expr.Symbol{Name: n.Variable}, n.At))
	descent := max(all.Descent, s.em(letterDescent)) + s.em(subDrop)
	return append(r, atom{Box: s.fence(bars, all.Ascent, descent, true)}, atom{Box: place.Shift(0, descent)})
}
