package typeset

import "calcnote/report/internal/pdf"

// The combining marks that are set as accents.
const (
	hat      = '\u0302'
	tilde    = '\u0303'
	macron   = '\u0304'
	overline = '\u0305'
	oneDot   = '\u0307'
	twoDots  = '\u0308'
)

func isAccent(r rune) bool { return r >= hat && r <= overline || r == oneDot || r == twoDots }

// accented centres a mark over the top of a letter, which in italics lies to the
// right of its middle.
func (s setter) accented(letter Box, ink pdf.Extent, slanted bool, mark rune) Box {
	right := ink.Width + ink.Overhang
	centre := (ink.Left + right) / 2
	if slanted {
		centre += italicSlant * (ink.Ascent - ink.Descent) / 2
	}
	accent := s.accent(mark, right-max(ink.Left, 0))
	var g Group
	g.Put(letter, 0, 0)
	g.Put(accent, centre-accent.Width/2, -ink.Ascent-s.em(accentGap)-accent.Descent)
	b := g.Box()
	b.Width = letter.Width
	return b
}

func (s setter) accent(mark rune, letterWidth float64) Box {
	switch mark {
	case oneDot:
		return s.dot()
	case twoDots:
		return Row(s.dot(), Space(s.em(accentPitch-accentDot)), s.dot())
	case hat:
		return s.glyphs("ˆ")
	case tilde:
		return s.glyphs("˜")
	}
	// A bar stands higher than a dot, or ω̄ would read as ϖ.
	bar := Rule(letterWidth, s.em(ruleThickness), s.Colour)
	bar.Descent = s.em(barGap - accentGap)
	return bar
}

func (s setter) dot() Box {
	const hair = 0.01 // a stroke of no length is not painted by every reader
	d := s.em(accentDot)
	return Box{Width: d, Ascent: d, Draw: func(page *pdf.Page, at pdf.Point) {
		o := origin(at)
		page.Stroke(new(pdf.Path).MoveTo(o.at(d/2-hair, d/2)).LineTo(o.at(d/2+hair, d/2)),
			pdf.Pen{Width: d, Colour: s.Colour, Cap: pdf.RoundCap})
	}}
}

// origin places the points of a drawn sign, with heights counted upwards.
type origin pdf.Point

func (o origin) at(x, height float64) pdf.Point { return pdf.Point{X: o.X + x, Y: o.Y - height} }
