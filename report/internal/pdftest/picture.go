package pdftest

import (
	"bytes"
	"fmt"
	"image"
	"strconv"
	"testing"
)

// Picture renders a page, counted from 0, at one pixel to the point.
func Picture(t testing.TB, pdf []byte, page int) image.Image {
	t.Helper()
	number := strconv.Itoa(page + 1)
	out := Run(t, "pdftoppm", "-r", "72", "-f", number, "-l", number, File(t, pdf)) // a PNG would take longer than the page
	var width, height int
	if _, err := fmt.Fscanf(bytes.NewReader(out), "P6\n%d %d\n255\n", &width, &height); err != nil || len(out) < 3*width*height {
		t.Fatalf("reading pdftoppm's picture of %d bytes: %v", len(out), err)
	}
	picture, rgb := image.NewRGBA(image.Rect(0, 0, width, height)), out[len(out)-3*width*height:]
	for i := range width * height {
		copy(picture.Pix[4*i:], rgb[3*i:3*i+3])
		picture.Pix[4*i+3] = 0xFF
	}
	return picture
}
