package pdf

import (
	"image"
	"math"
	"strings"
	"testing"

	"calcnote/report/internal/pdftest"
)

const (
	red  Colour = 0xFF0000
	blue Colour = 0x0000FF
)

func colourAt(picture image.Image, x, y int) Colour {
	r, g, b, _ := picture.At(x, y).RGBA()
	return Colour(r>>8<<16 | g>>8<<8 | b>>8)
}

func TestPainting(t *testing.T) {
	ring := func(evenOdd bool, x float64) *Path {
		return (&Path{EvenOdd: evenOdd}).Rect(Rect{x, 10, 60, 60}).Rect(Rect{x + 20, 30, 20, 20})
	}
	corner := func(x float64) *Path { return line(Point{x, 400}, Point{x + 50, 400}).LineTo(Point{x + 50, 450}) }
	picture := pdftest.Picture(t, onePage(t, func(p *Page) {
		p.Fill(ring(true, 10), 0x123456)
		p.Fill(ring(false, 110), red)
		p.Save()
		p.Clip(ring(true, 210))
		p.Fill(new(Path).Rect(Rect{200, 0, 100, 100}), blue)
		p.Stroke(line(Point{200, 20}, Point{300, 20}), Pen{Width: 4, Colour: red})
		p.Restore()
		p.Fill(new(Path).Rect(Rect{310, 10, 20, 20}), blue)
		p.Stroke(line(Point{10, 100}, Point{100, 100}), Pen{Width: 4, Colour: red})
		p.Stroke(line(Point{10, 150}, Point{100, 150}), Pen{Width: 4, Dash: []float64{20, 10}, DashPhase: 10})
		p.Stroke(line(Point{20, 200}, Point{100, 200}), Pen{Width: 20, Cap: SquareCap, Dash: []float64{0, 0}})
		p.Stroke(line(Point{10, 250}, Point{100, 250}), Pen{})
		p.Stroke(line(Point{10, 280}, Point{1e300, 280}), Pen{Width: 4})
		p.Stroke(new(Path).MoveTo(Point{10, 350}).CubicTo(Point{10, 310}, Point{90, 310}, Point{90, 350}), Pen{Width: 4})
		p.Stroke(corner(10), Pen{Width: 20, Join: BevelJoin})
		p.Stroke(corner(110), Pen{Width: 20})
		p.Save()
		p.Clip(new(Path))
		p.Fill(new(Path).Rect(Rect{10, 500, 50, 50}), red)
		p.Restore()
	}), 0)
	for what, c := range map[string]struct {
		x, y int
		want Colour
	}{
		"an even-odd ring": {15, 40, 0x123456}, "its hole": {40, 40, White}, "a non-zero ring's middle": {140, 40, red},
		"inside a clip": {215, 40, blue}, "outside it": {205, 40, White}, "its even-odd hole": {240, 40, White},
		"a fill after Restore": {320, 20, blue}, "a stroke after Restore": {50, 101, red},
		"a dash": {15, 150, Black}, "a gap": {25, 150, White},
		"a square cap": {12, 192, Black}, "an empty dash pattern": {45, 200, Black},
		"a pen with no width": {50, 250, White}, "a line to afar": {590, 280, Black}, "a curve's crest": {50, 320, Black},
		"a bevel": {68, 391, White}, "a mitre": {168, 391, Black}, "an empty clip": {30, 520, White},
	} {
		if got := colourAt(picture, c.x, c.y); got != c.want {
			t.Errorf("%s is %06X, want %06X", what, got, c.want)
		}
	}
}

func TestPaper(t *testing.T) {
	for paper, millimetres := range map[Paper][2]float64{A4: {210, 297}, Letter: {215.9, 279.4}} {
		d := New(NewFonts(), paper)
		d.AddPage().Text(Point{72, 72}, "x", plain(10))
		page := pdftest.Pages(t, write(t, d, Metadata{}))[0]
		wantNear(t, "the width", page.Width, millimetres[0]*MM, 0.01)
		wantNear(t, "the height", page.Height, millimetres[1]*MM, 0.01)
		wantNear(t, "the foot of a word", page.Words[0].Bottom, 72+2.16, 0.01)
	}
}

func TestDecimalsAreShort(t *testing.T) {
	for n, want := range map[int]string{0: "0 ", 1200: "12 ", 1250: "12.5 ", 1205: "12.05 ", -5: "-.05 ", -100: "-1 "} {
		if got := string(appendDecimal(nil, n, 100)); got != want {
			t.Errorf("%d hundredths are written %q, want %q", n, got, want)
		}
	}
}

func TestFaultsAreReportedByBytes(t *testing.T) {
	for want, paint := range map[string]func(*Document, *Page){
		"page 1: cannot paint with the number NaN": func(_ *Document, p *Page) { p.Text(Point{math.NaN(), 0}, "x", plain(10)) },
		"the number +Inf":                          func(_ *Document, p *Page) { p.Fill(line(Point{}, Point{math.Inf(1), 0}), red) },
		"text has no size":                         func(_ *Document, p *Page) { p.Text(Point{}, "x", TextStyle{}) },
		"a Save has no Restore":                    func(_ *Document, p *Page) { p.Save() },
		"a Restore has no Save":                    func(_ *Document, p *Page) { p.Restore() },
		"cannot link from":                         func(_ *Document, p *Page) { p.Link(Rect{X: math.NaN()}, Target{}) },
		"a link on page 1 leads nowhere":           func(_ *Document, p *Page) { p.Link(Rect{}, Target{Page: 1}) },
		`the bookmark "B" leads nowhere`:           func(d *Document, _ *Page) { d.Bookmark("B", 0, Target{Page: -1}) },
		"no pages":                                 func(d *Document, _ *Page) { d.pages = nil },
		"more than 28 nested": func(_ *Document, p *Page) {
			for range 29 {
				p.Save()
			}
		},
	} {
		d := New(NewFonts(), A4)
		paint(d, d.AddPage())
		if _, err := d.Bytes(Metadata{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}

func TestBadAttachmentsAreRefused(t *testing.T) {
	d := New(NewFonts(), A4)
	d.AddPage()
	for want, attachments := range map[string][]Attachment{
		"not a plain file name": {{Name: "work/book.xlsx", MediaType: "a/b"}},
		"two attachments":       {{Name: "a", MediaType: "a/b"}, {Name: "a", MediaType: "a/b"}},
		"no valid media type":   {{Name: "a"}},
	} {
		if _, err := d.Bytes(Metadata{}, attachments...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}
