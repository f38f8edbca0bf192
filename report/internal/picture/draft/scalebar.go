package draft

import (
	"strings"

	"calcnote/calc/expr"
	"calcnote/calc/unit"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/picture/axis"
	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

// lengthUnit returns the unit of the first dimension to scale, or none.
func (s *sheet) lengthUnit() unit.Unit {
	for _, v := range s.views {
		if !v.Schematic && len(v.Dimensions) > 0 {
			return v.Dimensions[0].Unit
		}
	}
	return unit.One
}

// scaleBar shows a round length at a scale in points to the metre.
func scaleBar(style typeset.Style, scale, width float64, u unit.Unit) *sketch.Sketch {
	const thickness = 2.4
	longest := min(12*style.Size, width/3) / scale
	if u.Dimension() != unit.M.Dimension() {
		if u = unit.MM; longest >= 1 {
			u = unit.M
		}
	}
	length := u.ToSI(axis.RoundDown(u.FromSI(longest)))
	label := expr.Rounded(length, u, 1)
	parts := 5.0
	if strings.Contains(label.Digits, "2") {
		parts = 4
	}
	s, end := new(sketch.Sketch), length*scale
	for i := 0.0; i < parts; i += 2 {
		s.Fill(ink, sketch.Rectangle(end*i/parts, -thickness, end*(i+1)/parts, 0))
	}
	s.Stroke(pdf.Pen{Width: thin, Colour: ink}, sketch.Rectangle(0, -thickness, end, 0))
	gap, baseline := 0.4*style.Size, 0.33*style.Size-thickness/2
	zero := style.Text("0")
	s.Letter(zero, sketch.XY(-gap-zero.Width, baseline))
	s.Letter(style.Inline(label), sketch.XY(end+gap, baseline))
	return s
}
