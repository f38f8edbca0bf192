package typeset

import (
	"strconv"
	"strings"

	"calcnote/calc/expr"
	"calcnote/calc/unit"
)

func (s setter) number(n expr.Number) Box {
	exponent := n.Exponent
	n.Exponent = 0
	if exponent == 0 {
		return s.glyphs(n.Unit.Attach(n.Text(s.Decimal)))
	}
	power := unit.Numeral{Negative: exponent < 0, Digits: strconv.Itoa(max(exponent, -exponent))}
	ten := s.scripts(s.glyphs(n.Text(s.Decimal)+"×10"), 0, Box{}, s.script().glyphs(power.Text(s.Decimal)))
	return Row(ten, s.glyphs(n.Unit.Attach("")))
}

func hasSlash(u unit.Unit) bool { return strings.Contains(string(u), "/") }
