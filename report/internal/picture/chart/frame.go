package chart

import (
	"slices"
	"strconv"
	"strings"

	"calcnote/calc/expr"
	"calcnote/calc/figure"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/picture/axis"
	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

// Lengths in ems.
const (
	tickSize  = 0.94 // of the lettering
	tickGap   = 0.4  // between the frame and a label
	tickPitch = 1.55 // least, on the vertical axis
	tickSpace = 1.1  // least between labels, on the horizontal axis
	titleGap  = 0.15
	subscript = 0.42 // room below a baseline, so that texts with and without one stand level
	overhang  = 0.55 // of a glyph on the frame
)

const (
	frameInk pdf.Colour = 0x333333
	gridInk  pdf.Colour = 0xCBCBCB
	minorInk pdf.Colour = 0xE4E4E4
	zeroInk  pdf.Colour = 0x707070
)

// frame is a panel being drawn. The origin is level with the top of the data
// area, at the panel's left edge.
type frame struct {
	Panel
	style         typeset.Style
	width, height float64 // of the panel, and of its data area
	left, right   float64 // of the data area
	x, y          axis.Scale
	xUnit, yUnit  float64 // their size in SI
	data          sketch.Extent
	sketch.Sketch
}

// newFrame settles the vertical axis, and with it the least indent of the data area.
func newFrame(style typeset.Style, p Panel, size sketch.Vec) *frame {
	f := &frame{Panel: p, style: style, width: size.X, height: size.Y, xUnit: p.X.Unit.Scale(), yUnit: p.Y.Unit.Scale()}
	f.measure()
	f.y = axis.Fit(axis.Request{
		Low: f.data.Min.Y, High: f.data.Max.Y, Log: f.Y.Log, Degrees: p.Y.Unit == unit.Deg, Length: f.height,
		Room: func(unit.Numeral) float64 { return tickPitch * style.Size },
	})
	for _, t := range f.y.Ticks {
		f.left = max(f.left, f.number(t.Label).Width+tickGap*style.Size)
	}
	return f
}

func (f *frame) draw(indent float64) *sketch.Sketch {
	f.left = indent
	f.fitAcross()
	f.shadeRegions()
	f.rule()
	f.drawTraces()
	f.letterTicks()
	f.raiseFlags()

	const mostLines = 3
	em := f.style.Size
	yTitle := sketch.Paragraph(f.style, f.title(f.Y.Term, f.y), f.width, mostLines, typeset.Left)
	f.Letter(yTitle, sketch.XY(0, f.Bounds().Min.Y-titleGap*em-max(yTitle.Descent, subscript*em)))
	xTitle := sketch.Paragraph(f.style, f.title(f.X.Term, f.x), f.right-f.left, mostLines, typeset.Centre)
	middle := (f.left + f.right) / 2
	xTitle.Descent = max(xTitle.Descent, subscript*em)
	f.Letter(xTitle, sketch.XY(middle-xTitle.Width/2, f.Bounds().Max.Y+max(0.2*em+xTitle.Ascent, 1.15*em)))

	key := legend(f.style, f.Legend, f.width)
	f.Append(key, min(middle, f.width-key.Bounds().Width()/2), legendGap*em)
	return &f.Sketch
}

// fitAcross settles the horizontal axis, leaving room for the labels at its ends.
func (f *frame) fitAcross() {
	em := f.style.Size
	// Curves run from side to side, but a region's own ends must not be taken for the frame.
	regions := slices.ContainsFunc(f.Traces, func(t Trace) bool { return t.Shade != 0 && !t.Framed })
	f.right = f.width - overhang*em
	for settled := false; !settled; {
		f.x = axis.Fit(axis.Request{
			Low: f.data.Min.X, High: f.data.Max.X, Log: f.X.Log, Tight: !regions, Degrees: f.X.Unit == unit.Deg, Length: f.right - f.left,
			Room: func(n unit.Numeral) float64 { return max(f.numberWidth(n), 0.8*em) + tickSpace*em },
		})
		first, last := f.x.Ticks[0], f.x.Ticks[len(f.x.Ticks)-1]
		before := f.number(first.Label).Width/2 - f.across(first.At)
		beyond := f.across(last.At) + f.number(last.Label).Width/2 - f.width
		const step = 0.5 // past the need, so that this ends
		if before > 0 {
			f.left += before + step
		}
		if beyond > 0 {
			f.right -= beyond + step
		}
		settled = before <= 0 && beyond <= 0 || f.right <= f.left
	}
}

// across and down place a value that is in its axis's unit.
func (f *frame) across(x float64) float64 { return f.left + f.x.Fraction(x)*(f.right-f.left) }
func (f *frame) down(y float64) float64   { return (1 - f.y.Fraction(y)) * f.height }

// rule draws the grid, the zero lines, and the frame with its ticks inside.
func (f *frame) rule() {
	const major, minor = 3.0, 1.7 // lengths of ticks
	var grid, fine, zero, ticks [][]sketch.Vec
	mark := func(from, to sketch.Vec, value, length float64, s axis.Scale) {
		line, whole := []sketch.Vec{from, to}, to.X-from.X+from.Y-to.Y
		switch {
		case value == 0 && s.Low < 0 && s.High > 0:
			zero = append(zero, line)
		case length == major:
			grid = append(grid, line)
		case s.Log:
			fine = append(fine, line)
		}
		ticks = append(ticks, []sketch.Vec{from, sketch.Along(from, sketch.XY(to.X-from.X, to.Y-from.Y), length/whole)})
	}
	each := func(s axis.Scale, ends func(float64) (from, to sketch.Vec)) {
		for _, t := range s.Ticks {
			from, to := ends(t.At)
			mark(from, to, t.At, major, s)
		}
		for _, at := range s.Minor {
			from, to := ends(at)
			mark(from, to, at, minor, s)
		}
	}
	each(f.x, func(x float64) (from, to sketch.Vec) {
		return sketch.XY(f.across(x), f.height), sketch.XY(f.across(x), 0)
	})
	each(f.y, func(y float64) (from, to sketch.Vec) {
		return sketch.XY(f.left, f.down(y)), sketch.XY(f.right, f.down(y))
	})
	f.Stroke(pdf.Pen{Width: 0.3, Colour: minorInk}, fine...)
	f.Stroke(pdf.Pen{Width: 0.3, Colour: gridInk}, grid...)
	f.Stroke(pdf.Pen{Width: 0.45, Colour: zeroInk}, zero...)
	f.Stroke(pdf.Pen{Width: 0.4, Colour: frameInk}, ticks...)
	f.Stroke(pdf.Pen{Width: 0.5, Colour: frameInk}, sketch.Rectangle(f.left, 0, f.right, f.height))
}

func (f *frame) letterTicks() {
	const halfDigit, digit = 0.33 * tickSize, 0.68 * tickSize // heights, in ems
	em := f.style.Size
	for _, t := range f.y.Ticks {
		label := f.number(t.Label)
		f.Letter(label, sketch.XY(f.left-tickGap*em-label.Width, f.down(t.At)+halfDigit*em))
	}
	for _, t := range f.x.Ticks {
		label := f.number(t.Label)
		f.Letter(label, sketch.XY(f.across(t.At)-label.Width/2, f.height+0.55*em+max(label.Ascent, digit*em)))
	}
}

// number letters a tick. It is as high as its digits, so that labels can stand close.
func (f *frame) number(n unit.Numeral) typeset.Box {
	style := f.style.Scaled(tickSize)
	switch {
	case n.Exponent == 0:
		b := style.Text(n.Text(style.Decimal))
		b.Ascent, b.Descent = 0.68*style.Size, 0.15*style.Size
		return b
	case n.Digits == "1":
		return style.Inline(powerOfTen(n.Exponent))
	}
	return style.Inline(expr.Number{Numeral: n})
}

// numberWidth is the width of number, found quickly for trying out ticks.
func (f *frame) numberWidth(n unit.Numeral) float64 {
	if n.Exponent != 0 {
		return f.number(n).Width
	}
	return f.style.Fonts.Width(n.Text(f.style.Decimal), pdf.Font{Face: f.style.Face, Size: tickSize * f.style.Size})
}

func powerOfTen(exponent int) expr.Node {
	power := unit.Numeral{Negative: exponent < 0, Digits: strconv.Itoa(max(exponent, -exponent))}
	return expr.Binary{Op: expr.Power, Left: expr.Number{Numeral: unit.Numeral{Digits: "10"}}, Right: expr.Number{Numeral: power}}
}

// title names an axis: "Wheel load P, ×10³ kN".
func (f *frame) title(t figure.Term, s axis.Scale) typeset.Phrase {
	p := named(f.style, t.Title, t.Symbol)
	if len(p) > 0 && (s.Exponent != 0 || t.Unit != unit.One) {
		p = append(p, f.style.Words(", ")...)
	}
	if s.Exponent != 0 {
		p = slices.Concat(p, f.style.Words("×"), f.style.Math(powerOfTen(s.Exponent)), f.style.Words("\u00a0"))
	}
	return append(p, f.style.Words(string(t.Unit))...)
}

// named returns a title followed by its symbol, unless the title holds that already.
func named(style typeset.Style, title prose.Text, symbol string) typeset.Phrase {
	p := style.Sentence(title)
	if symbol == "" || strings.Contains(expr.Name(string(title)), "$"+expr.Name(symbol)+"$") {
		return p
	}
	if len(p) > 0 {
		if last := title[len(title)-1]; '0' <= last && last <= '9' { // or "wheel 1 Z" would read as a product
			title += ","
		}
		p = style.Sentence(title + " ")
	}
	return append(p, style.Math(expr.Symbol{Name: expr.Name(symbol)})...)
}
