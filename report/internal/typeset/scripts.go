package typeset

import (
	"math"

	"calcnote/calc/expr"
)

func (s setter) script() setter {
	s.Size = max(s.Size*scriptScale, min(s.Size, smallestSize))
	s.mode, s.width = script, math.Inf(1)
	return s
}

// scripts hangs a subscript and a superscript on a base; either may be empty. The
// subscript is tucked under the base's overhang.
func (s setter) scripts(base Box, overhang float64, sub, super Box) Box {
	if sub.Draw == nil && super.Draw == nil {
		return base
	}
	var g Group
	g.Put(base, 0, 0)
	drop := s.em(subDrop)
	if super.Draw != nil {
		rise := max(s.em(superRise), base.Ascent-s.em(superDrop), super.Descent+s.em(superDrop)/2)
		if sub.Draw != nil {
			drop = s.em(subDropPaired)
			rise = max(rise, sub.Ascent-drop+s.em(scriptGap)+super.Descent)
		}
		g.Put(super, base.Width+s.em(scriptMargin), -rise)
	}
	if sub.Draw != nil {
		g.Put(sub, base.Width-overhang, drop)
	}
	b := g.Box()
	b.Width += s.em(scriptMargin)
	return b
}

func (s setter) power(n expr.Binary) row {
	if call, exponent, ok := s.asFunction(n); ok {
		return s.call(call, exponent, false)
	}
	exponent := s.script().box(n.Right)
	if symbol, ok := n.Left.(expr.Symbol); ok {
		return single(s.symbol(symbol.Name, exponent))
	}
	r := s.atLeast(whole, n.Left)
	last := &r[len(r)-1]
	last.Box = s.scripts(last.Box, 0, Box{}, exponent)
	return r
}
