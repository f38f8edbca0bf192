package pdf

// MM is one millimetre in points.
const MM = 72 / 25.4

// Point is a position on a page.
type Point struct{ X, Y float64 }

// Rect is a rectangle, given by its top left corner and its size.
type Rect struct{ X, Y, Width, Height float64 }

// Colour is an opaque sRGB colour, written 0xRRGGBB.
type Colour uint32

// The two colours that every page needs. Black is the zero value.
const (
	Black Colour = 0x000000
	White Colour = 0xFFFFFF
)

// Paper is a page size, upright.
type Paper uint8

// The page sizes.
const (
	A4 Paper = iota
	Letter
)

// Size gives the paper's width and height.
func (p Paper) Size() (width, height float64) {
	if p == Letter {
		return 612, 792
	}
	return 595.28, 841.89
}
