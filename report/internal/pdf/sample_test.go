package pdf

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"testing"
	"time"
)

// awkward is text that breaks a careless writer of PDF or XML.
const awkward = `a) (b \ Пружина <&> "q" 'r' 🚀 ]]> /Count 0>> endobj č ĩ Ŝ`

func plain(size float64) TextStyle { return TextStyle{Font: Font{Regular, size}} }

func line(from, to Point) *Path { return new(Path).MoveTo(from).LineTo(to) }

func sampleMetadata() Metadata {
	return Metadata{
		Title: "Title " + awkward, Author: "Author " + awkward, Subject: "Subject " + awkward,
		Language: "en-GB", Program: "calcnote 1.0", Date: time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC),
	}
}

func sampleAttachments() []Attachment {
	return []Attachment{
		{Name: "Книга (1).xlsx", MediaType: "application/vnd.ms-excel", Relationship: Source, Content: []byte("PK\x00\xFF\nendstream\nendobj\n")},
		{Name: "record.json", MediaType: "application/json", Description: awkward, Relationship: Data, Content: []byte(`{"format":1}`)},
	}
}

// sample uses everything that a document can do.
func sample(t testing.TB, fonts *Fonts) *Document {
	t.Helper()
	d := New(fonts, A4)
	first, second := d.AddPage(), d.AddPage()
	for face := range fallback {
		first.Text(Point{72, 72 + 16*float64(face)}, "Jiffy χ ⌈x⌉ ✓ йї "+awkward, TextStyle{Font: Font{face, 11}, Colour: 0x102060})
	}
	first.Turned(Point{60, 300}, math.Pi/2, func() { first.Text(Point{60, 300}, "Load, kN", TextStyle{Font: Font{Italic, 9}}) })
	paintFraction(first, Point{72, 170})
	frame := new(Path).Rect(Rect{72, 200, 200, 100})
	first.Save()
	first.Clip(frame)
	first.Fill(frame, 0xEEEEEE)
	first.Stroke(new(Path).MoveTo(Point{72, 300}).CubicTo(Point{150, 0}, Point{200, 400}, Point{300, 220}),
		Pen{Width: 1.5, Colour: 0xC00000, Dash: []float64{4, 3}, Cap: RoundCap, Join: RoundJoin})
	first.Restore()
	first.Stroke(frame, Pen{Width: 0.5})
	logo := decode(t, encodePNG(t, filled(image.NewNRGBA(image.Rect(0, 0, 8, 4)), color.NRGBA{B: 255, A: 128})))
	first.Image(logo, Rect{300, 200, 80, 40})
	second.Image(logo, Rect{300, 200, 80, 40})
	first.Link(Rect{72, 60, 100, 14}, Target{Page: 1, Y: 100})
	first.Link(Rect{72, 80, 100, 14}, Target{Page: 0, Y: 200})
	second.Link(Rect{72, 60, 100, 14}, Target{Page: 0, Y: 0})
	d.Bookmark(awkward, 0, Target{0, 50})
	d.Bookmark("1.1", 1, Target{1, 100})
	d.Bookmark("1.1.1", 3, Target{1, 150})
	d.Bookmark("1.1.2", 3, Target{1, 200})
	d.Bookmark("1.2", 1, Target{0, 250})
	d.Bookmark("2", 0, Target{1, 300})
	return d
}

const fractionText = "(a + b)/c_ж = 2 m²"

// paintFraction starts with a numerator and ends with a subscript, both off the baseline.
func paintFraction(p *Page, at Point) {
	p.ActualText(fractionText, at, 60, 10, func() {
		p.Text(Point{at.X + 26, at.Y}, "= 2 m²", plain(10))
		p.ActualText("inner", at, 22, 10, func() { p.Text(Point{at.X, at.Y - 6}, "a + b", plain(10)) })
		p.Stroke(line(Point{at.X, at.Y - 3}, Point{at.X + 22, at.Y - 3}), Pen{Width: 0.5})
		p.Text(Point{at.X + 7, at.Y + 6}, "c", plain(10))
		p.Text(Point{at.X + 12, at.Y + 8}, "ж", plain(7))
	})
}

func write(t testing.TB, d *Document, meta Metadata, attachments ...Attachment) []byte {
	t.Helper()
	data, err := d.Bytes(meta, attachments...)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func writeSample(t testing.TB) []byte {
	t.Helper()
	return write(t, sample(t, NewFonts()), sampleMetadata(), sampleAttachments()...)
}

// onePage writes a document of one A4 page.
func onePage(t testing.TB, paint func(*Page)) []byte {
	t.Helper()
	d := New(NewFonts(), A4)
	paint(d.AddPage())
	return write(t, d, Metadata{})
}

type canvas interface {
	image.Image
	Set(x, y int, c color.Color)
}

func filled(img canvas, c color.Color) canvas {
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			img.Set(x, y, c)
		}
	}
	return img
}

func encodePNG(t testing.TB, img image.Image) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := png.Encode(&b, img); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func decode(t testing.TB, data []byte) *Image {
	t.Helper()
	img, err := DecodeImage(data)
	if err != nil {
		t.Fatal(err)
	}
	return img
}
