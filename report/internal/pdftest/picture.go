package pdftest

import (
	"bytes"
	"image"
	"image/png"
	"strconv"
	"testing"
)

// Picture renders a page, counted from 0, at one pixel to the point.
func Picture(t testing.TB, pdf []byte, page int) image.Image {
	t.Helper()
	number := strconv.Itoa(page + 1)
	out := Run(t, "pdftoppm", "-png", "-r", "72", "-f", number, "-l", number, File(t, pdf))
	picture, err := png.Decode(bytes.NewReader(out))
	if err != nil {
		t.Fatalf("reading pdftoppm's picture: %v", err)
	}
	return picture
}
