package pdf

import (
	"bytes"
	"image"
	"image/color"
	"os"
	"strings"
	"testing"

	"calcnote/report/internal/pdftest"
)

func wantColour(t *testing.T, picture image.Image, x, y int, want Colour) {
	t.Helper()
	const lossy = 2 // of 255, for JPEG
	got := colourAt(picture, x, y)
	for shift := 0; shift <= 16; shift += 8 {
		wantNear(t, "a channel of the picture", float64(got>>shift&0xFF), float64(want>>shift&0xFF), lossy)
	}
}

func showImage(t *testing.T, data []byte) image.Image {
	t.Helper()
	return pdftest.Picture(t, onePage(t, func(p *Page) { p.Image(decode(t, data), Rect{100, 100, 200, 100}) }), 0)
}

func TestImageFormats(t *testing.T) {
	for _, name := range []string{"interlaced16.png", "cmyk.jpg", "progressive.jpg", "palette.gif"} {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile("testdata/" + name)
			if err != nil {
				t.Fatal(err)
			}
			picture := showImage(t, data)
			wantColour(t, picture, 110, 110, red)
			wantColour(t, picture, 290, 190, blue)
			wantColour(t, picture, 290, 210, White)
		})
	}
}

func TestTransparencyLiesOverWhiteAndTheTopStaysUp(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 1, 2))
	img.Set(0, 0, color.NRGBA{B: 255, A: 128})
	picture := showImage(t, encodePNG(t, img))
	wantColour(t, picture, 200, 105, 0x7F7FFF)
	wantColour(t, picture, 200, 195, White)
}

func TestLargeImageIsAveragedDown(t *testing.T) {
	stripes := image.NewGray(image.Rect(0, 0, 4000, 40))
	for i := 0; i < len(stripes.Pix); i += 4 {
		stripes.Pix[i] = 255
	}
	data := encodePNG(t, stripes)
	if img := decode(t, data); img.width != 1000 || img.Aspect() != 100 {
		t.Errorf("reduced to %d × %d", img.width, img.height)
	}
	wantColour(t, showImage(t, data), 200, 150, 0x404040)
}

func TestImageIsHeldOnce(t *testing.T) {
	if n := bytes.Count(writeSample(t), []byte("/Subtype/Image")); n != 1 {
		t.Errorf("an image painted twice is held %d times", n)
	}
}

func TestBadImagesAreRefused(t *testing.T) {
	good := encodePNG(t, image.NewGray(image.Rect(0, 0, 9, 9)))
	for want, data := range map[string][]byte{
		"not a PNG, JPEG or GIF": []byte("<svg/>"),
		"cannot be read":         good[:len(good)-20],
		"65535 × 65535 pixels":   []byte("GIF89a\xFF\xFF\xFF\xFF\x00\x00\x00"),
	} {
		if _, err := DecodeImage(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}
