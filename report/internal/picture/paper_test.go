package picture

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"testing"

	"calcnote/calc"
	"calcnote/calc/catalogue"
	"calcnote/calc/figure"
	"calcnote/calc/prose"
	"calcnote/calc/work"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/pdftest"
	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

const pageWidth, pageHeight, margin = 480.0, 400.0, 50.0

func testStyle() Style {
	return Style{Lettering: typeset.Style{Fonts: pdf.NewFonts(), Size: 8.5}, Digits: 4, Words: Words{
		Passes: "all checks pass", NotComputable: "cannot be computed", LimitedBy: "limited by", Beyond: "beyond it the case",
		Design: "design", Target: "target", Solution: "solution", Jump: "jump across the target", OtherCases: "other cases", PerCent: "% per %",
	}}
}

// printed paints each box on a page of its own, with its top left corner at the margins.
func printed(t testing.TB, style Style, boxes ...typeset.Box) []byte {
	t.Helper()
	doc := pdf.New(style.Lettering.Fonts, pdf.A4)
	for _, b := range boxes {
		b.Paint(doc.AddPage(), pdf.Point{X: margin, Y: margin + b.Ascent})
	}
	data, err := doc.Bytes(pdf.Metadata{})
	if err != nil || len(doc.Missing()) > 0 {
		t.Fatalf("error %v, missing characters %q", err, doc.Missing())
	}
	return data
}

// inked returns the rectangle of the pixels that pass a test.
func inked(picture image.Image, test func(color.RGBA) bool) image.Rectangle {
	var r image.Rectangle
	pixels := image.NewRGBA(picture.Bounds())
	draw.Draw(pixels, pixels.Bounds(), picture, image.Point{}, draw.Src)
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if test(pixels.RGBAAt(x, y)) {
				r = r.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return r
}

// wantWithinBoxes has Poppler paint the boxes, and finds some ink in each and none around it.
func wantWithinBoxes(t *testing.T, style Style, boxes ...typeset.Box) {
	t.Helper()
	data := printed(t, style, boxes...)
	pdftest.Check(t, data)
	for i, b := range boxes {
		got := inked(pdftest.Picture(t, data, i), func(c color.RGBA) bool { return c != color.RGBA{255, 255, 255, 255} })
		if room := image.Rect(margin, margin, int(margin+b.Width+1), int(margin+b.Height()+1)).Inset(-1); got.Empty() || !got.In(room) {
			t.Errorf("box %d: ink at %v, but the box is %v", i, got, room)
		}
	}
}

// wantTidy checks a picture's size, and that no two texts in it touch.
func wantTidy(t *testing.T, name string, s *sketch.Sketch, width, height float64) {
	t.Helper()
	const rounding = 1e-6
	if e := s.Bounds(); !(e.Width() <= width+rounding && e.Height() <= height+rounding) {
		t.Errorf("%s: %g × %g does not fit %g × %g", name, e.Width(), e.Height(), width, height)
	}
	texts := s.Texts()
	for i, a := range texts {
		for _, b := range texts[:i] {
			if a.Touches(b[:]...) {
				t.Errorf("%s: the texts at %.1f and %.1f overlap", name, a, b)
				return
			}
		}
	}
}

func computed(t testing.TB, job calc.Job) *calc.Record {
	t.Helper()
	record, err := calc.Compute(context.Background(), job, calc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return record
}

func figures(c calc.Calculation) []figure.Figure {
	all := append([]figure.Figure{}, c.Work.Schemes...)
	for f := range work.Each[*work.Figure](c.Work) {
		all = append(all, f.Figure)
	}
	return all
}

type exhibit struct {
	name   string
	figure figure.Figure
	others []Overlay
}

// exhibits returns the figures of the example's cases that are worked in full,
// each with the sheet's later cases.
func exhibits(t testing.TB) []exhibit {
	var all []exhibit
	for _, sheet := range computed(t, catalogue.All().Example()).Sheets() {
		for i, c := range sheet {
			for _, f := range figures(c) {
				e := exhibit{name: c.Sheet + "/" + c.Case + "/" + f.Key, figure: f}
				for _, other := range sheet[i+1:] {
					for _, theirs := range figures(other) {
						if theirs.Key == f.Key {
							e.others = append(e.others, Overlay{other.Case, theirs})
						}
					}
				}
				if c.Work.InFull {
					all = append(all, e)
				}
			}
		}
	}
	return all
}

func line(label prose.Text, xy ...float64) figure.Series { return styled(figure.Line, label, xy...) }

func styled(style figure.Style, label prose.Text, xy ...float64) figure.Series {
	s := figure.Series{Label: label, Style: style}
	for i := 0; i < len(xy); i += 2 {
		s.Points = append(s.Points, figure.XY(xy[i], xy[i+1]))
	}
	return s
}

func plotOf(series ...figure.Series) figure.Figure {
	return figure.Figure{Plots: []figure.Plot{{
		X:      figure.Axis{Term: figure.Term{Title: "Time", Symbol: "t", Unit: "s"}},
		Y:      figure.Axis{Term: figure.Term{Title: "Load", Symbol: "P_k", Unit: "N"}},
		Series: series,
	}}}
}
