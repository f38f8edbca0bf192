package draft

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"calcnote/calc/expr"
	"calcnote/calc/unit"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

// turned letters "symbol = value" along a direction. A page can turn a run of text
// but not a typeset box, so this sets the little that a dimension needs by itself.
func turned(style typeset.Style, symbol string, value expr.Number, direction sketch.Vec) typeset.Box {
	const scriptSize, lowered, raised, ascent = 0.72, -0.2, 0.4, 0.7 // ems
	type run struct {
		text     string
		font     pdf.Font
		at, rise float64
	}
	var runs []run
	b := typeset.Box{Ascent: ascent * style.Size}
	add := func(text string, face pdf.Face, rise float64) {
		r := run{norm.NFC.String(text), pdf.Font{Face: style.Face | face, Size: style.Size}, b.Width, rise * style.Size}
		if rise != 0 {
			r.font.Size *= scriptSize
		}
		ink := style.Fonts.Measure(r.text, r.font)
		b.Width, b.Ascent, b.Descent = b.Width+ink.Width, max(b.Ascent, ink.Ascent+r.rise), max(b.Descent, ink.Descent-r.rise)
		runs = append(runs, r)
	}
	if symbol != "" {
		stem, label, _ := strings.Cut(symbol, "_")
		face := pdf.Italic
		if strings.ContainsAny(stem, "ΓΔΘΛΞΠΣΦΨΩ") {
			face = pdf.Regular
		}
		add(stem, face, 0)
		add(strings.ReplaceAll(label, ".", ","), pdf.Regular, lowered)
		add(" = ", pdf.Regular, 0)
	}
	add(unit.Numeral{Digits: value.Digits}.Text(style.Decimal), pdf.Regular, 0)
	if value.Exponent != 0 {
		add("×10", pdf.Regular, 0)
		add(strings.Replace(strconv.Itoa(value.Exponent), "-", "−", 1), pdf.Regular, raised)
	}
	add(value.Unit.Attach(""), pdf.Regular, 0)
	angle := math.Atan2(-direction.Y, direction.X)
	b.Draw = func(page *pdf.Page, origin pdf.Point) {
		for _, r := range runs {
			at := sketch.Along(sketch.Along(sketch.Vec(origin), direction, r.at), sketch.Left(direction), r.rise)
			page.Text(pdf.Point(at), r.text, pdf.TextStyle{Font: r.font, Colour: style.Colour, Angle: angle})
		}
	}
	return b
}
