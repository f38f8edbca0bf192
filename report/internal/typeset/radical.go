package typeset

import (
	"calcnote/calc/expr"
	"calcnote/report/internal/pdf"
)

// radical sets a root; the index is empty for a square root.
func (s setter) radical(index string, n expr.Node) Box {
	body := s.narrower(radicalWidth + thinSpace + displayIndent).box(n)
	top := max(body.Ascent, s.em(letterAscent)) + s.em(radicalGap+ruleThickness)
	bottom := -max(body.Descent, s.em(hairSpace))
	width, thin := s.em(radicalWidth), s.em(ruleThickness)
	hook := bottom + max(s.em(radicalHook), (top-bottom)*radicalHook/2)
	end := width + body.Width + s.em(2*hairSpace)
	sign := Box{end + s.em(hairSpace), top + thin, -bottom, func(page *pdf.Page, at pdf.Point) {
		// Where the strokes turn, as shares of the sign's width.
		const serif, shoulder, foot = 0.04, 0.22, 0.50
		o := origin(at)
		pen := pdf.Pen{Width: thin, Colour: s.Colour, Join: pdf.RoundJoin}
		page.Stroke(new(pdf.Path).MoveTo(o.at(serif*width, hook-2*thin)).LineTo(o.at(shoulder*width, hook)).
			LineTo(o.at(foot*width, bottom)).LineTo(o.at(width, top)).LineTo(o.at(end, top)), pen)
		page.Fill(new(pdf.Path).MoveTo(o.at(shoulder*width-1.5*thin, hook-thin)).LineTo(o.at(shoulder*width+thin/2, hook)).
			LineTo(o.at(foot*width+thin/2, bottom+2*thin)).LineTo(o.at(foot*width-thin/2, bottom)).Close(), s.Colour)
	}}
	var g Group
	g.Put(sign, 0, 0)
	g.Put(body, width+s.em(hairSpace), 0)
	if index != "" {
		small := s.script().script().glyphs(index)
		g.Put(small, width/2-small.Width, -hook-s.em(scriptGap))
	}
	return g.Box()
}
