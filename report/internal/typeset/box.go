// Package typeset turns formulas and sentences into boxes that can be measured
// first and painted later. Lengths are points, and y grows downwards.
//
// A [Style] makes a [Box] of one line, a displayed formula, or a [Phrase] that
// wraps to any width. Whatever is given a width stays within it.
package typeset

import "calcnote/report/internal/pdf"

// Box is something to paint, measured from the start of its baseline. The zero
// value is empty. A box may be painted many times, on several pages at once.
type Box struct {
	Width, Ascent, Descent float64
	Draw                   func(page *pdf.Page, origin pdf.Point) // may be nil
}

// Height returns the distance from the top of b to its bottom.
func (b Box) Height() float64 { return b.Ascent + b.Descent }

// Paint paints b with its baseline starting at origin.
func (b Box) Paint(page *pdf.Page, origin pdf.Point) {
	if b.Draw != nil {
		b.Draw(page, origin)
	}
}

// Group gathers boxes at any offsets. The zero value is empty.
type Group struct {
	bounds Box
	parts  []placed
}

type placed struct {
	draw func(*pdf.Page, pdf.Point)
	x, y float64
}

// Put adds b with its origin x to the right of the group's, and y below it.
func (g *Group) Put(b Box, x, y float64) {
	g.bounds.Width = max(g.bounds.Width, x+b.Width)
	g.bounds.Ascent = max(g.bounds.Ascent, b.Ascent-y)
	g.bounds.Descent = max(g.bounds.Descent, b.Descent+y)
	if b.Draw != nil {
		g.parts = append(g.parts, placed{b.Draw, x, y})
	}
}

// Box returns all that was put, as one box.
func (g *Group) Box() Box {
	b, parts := g.bounds, g.parts
	b.Draw = func(page *pdf.Page, at pdf.Point) {
		for _, p := range parts {
			p.draw(page, pdf.Point{X: at.X + p.x, Y: at.Y + p.y})
		}
	}
	return b
}

// Row sets boxes side by side on one baseline.
func Row(boxes ...Box) Box {
	if len(boxes) == 1 {
		return boxes[0]
	}
	g := Group{parts: make([]placed, 0, len(boxes))}
	var x float64
	for _, b := range boxes {
		g.Put(b, x, 0)
		x += b.Width
	}
	g.bounds.Width = x
	return g.Box()
}

// Stack sets boxes one below another, flush left and a gap apart. Its baseline is
// the first one's.
func Stack(gap float64, boxes ...Box) Box {
	if len(boxes) == 1 {
		return boxes[0]
	}
	var g Group
	var y float64
	for i, b := range boxes {
		if i > 0 {
			y += boxes[i-1].Descent + gap + b.Ascent
		}
		g.Put(b, 0, y)
	}
	return g.Box()
}

// Space returns a blank of the given width.
func Space(width float64) Box { return Box{Width: width} }

// Rule returns a filled rectangle that stands on the baseline.
func Rule(width, height float64, colour pdf.Colour) Box {
	return Box{Width: width, Ascent: height, Draw: func(page *pdf.Page, at pdf.Point) {
		page.Fill(new(pdf.Path).Rect(pdf.Rect{X: at.X, Y: at.Y - height, Width: width, Height: height}), colour)
	}}
}

// Shift returns b moved right and down from its origin.
func (b Box) Shift(x, y float64) Box {
	return Box{b.Width + x, b.Ascent - y, b.Descent + y, func(page *pdf.Page, at pdf.Point) {
		b.Paint(page, pdf.Point{X: at.X + x, Y: at.Y + y})
	}}
}

// Align is the share of the spare width that lies to the left of a box.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Centre Align = 0.5
	Right  Align = 1
)

// Within returns b aligned in a box of the given width.
func (b Box) Within(width float64, a Align) Box {
	if a != Left {
		b = b.Shift((width-b.Width)*float64(a), 0)
	}
	b.Width = width
	return b
}
