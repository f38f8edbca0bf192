package pdf

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"calcnote/report/internal/pdftest"
)

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.3f, want %.3f", what, got, want)
	}
}

// ink gives the bounds of all that is not white.
func ink(picture image.Image) (bounds image.Rectangle) {
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if colourAt(picture, x, y) != White {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

func TestMeasureMatchesTheInk(t *testing.T) {
	at := Point{100, 400}
	for text, face := range map[string]Face{"f": Italic, "V": BoldItalic, "xp": Regular, "−": Regular, "_": Bold, "⌈й": Italic, "🚀": Regular} {
		t.Run(text, func(t *testing.T) {
			font := Font{face, 200}
			e := NewFonts().Measure(text, font)
			box := ink(pdftest.Picture(t, onePage(t, func(p *Page) { p.Text(at, text, TextStyle{Font: font}) }), 0))
			const pixel = 1.5 // one of smoothing and half of rounding
			wantNear(t, "the ascent", e.Ascent, at.Y-float64(box.Min.Y), pixel)
			wantNear(t, "the descent", e.Descent, float64(box.Max.Y)-at.Y, pixel)
			wantNear(t, "the left edge", e.Left, float64(box.Min.X)-at.X, pixel)
			wantNear(t, "the overhang", e.Overhang, max(0, float64(box.Max.X)-at.X-e.Width), pixel)
		})
	}
}

func TestMeasureWithoutInk(t *testing.T) {
	for text, want := range map[string]Extent{"": {}, "  ": {Width: 5}} {
		if got := NewFonts().Measure(text, Font{Regular, 10}); got != want {
			t.Errorf("%q measures %+v, want %+v", text, got, want)
		}
	}
}

func TestWordsLieWhereTheyWereMeasured(t *testing.T) {
	fonts, random := NewFonts(), rand.New(rand.NewPCG(7, 8))
	letters := []rune(`abfW019()\χΩжЇčĨŜ−≤⌈✓`)
	var want []pdftest.Word
	data := onePage(t, func(p *Page) {
		for row := range 50 {
			word := make([]rune, 2+random.IntN(12))
			for i := range word {
				word[i] = letters[random.IntN(len(letters))]
			}
			font, x := Font{Face(random.IntN(4)), 7 + float64(random.IntN(9))/2}, 50+200*random.Float64()
			p.Text(Point{x, 40 + 15.333*float64(row)}, string(word), TextStyle{Font: font})
			want = append(want, pdftest.Word{Text: string(word), Left: x, Right: x + fonts.Width(string(word), font)})
		}
	})
	words := pdftest.Pages(t, data)[0].Words
	for _, w := range want {
		i := slices.IndexFunc(words, func(got pdftest.Word) bool { return got.Text == w.Text })
		if i < 0 {
			t.Fatalf("%q is not among %v", w.Text, words)
		}
		wantNear(t, "the start of "+w.Text, words[i].Left, w.Left, 0.006)
		wantNear(t, "the end of "+w.Text, words[i].Right, w.Right, 0.006)
	}
}

func TestUnprintableCharactersAreShownAndListed(t *testing.T) {
	d := New(NewFonts(), A4)
	d.AddPage().Text(Point{72, 72}, "a🚀b\xFFc\x00d\ne中f\uF061g⌀", plain(10))
	if got, want := strings.TrimSpace(pdftest.Text(t, write(t, d, Metadata{}))), "a�b�c�d�e�f�g⌀"; got != want {
		t.Errorf("printed %q, want %q", got, want)
	}
	if got, want := d.Missing(), []rune{0, '\n', '中', 0xF061, '�', '🚀'}; !slices.Equal(got, want) {
		t.Errorf("missing %U, want %U", got, want)
	}
}

func TestRotatedTextReadsUpwardsAndLeavesOthersUpright(t *testing.T) {
	style := plain(10)
	words := pdftest.Pages(t, onePage(t, func(p *Page) {
		p.Text(Point{300, 100}, "before", style)
		p.Turned(Point{100, 300}, math.Pi/2, func() { p.Text(Point{100, 300}, "turned", style) })
		p.Text(Point{300, 200}, "after", style)
	}))[0].Words
	byText := map[string]pdftest.Word{}
	for _, w := range words {
		byText[w.Text] = w
	}
	wantNear(t, "the foot of the turned word", byText["turned"].Bottom, 300, 0.01)
	wantNear(t, "its top", byText["turned"].Top, 300-NewFonts().Width("turned", style.Font), 0.01)
	wantNear(t, "the start of the next word", byText["after"].Left, 300, 0.01)
}

func TestActualTextIsCopiedInItsLine(t *testing.T) {
	data := onePage(t, func(p *Page) {
		p.Text(Point{50, 100}, "Hence", plain(10))
		paintFraction(p, Point{80, 100})
		p.Text(Point{143, 100}, "holds.", plain(10))
		p.ActualText(awkward, Point{50, 200}, 200, 10, func() {})
	})
	want := "Hence " + fractionText + " holds.\n" + awkward
	if got := strings.TrimSpace(pdftest.Text(t, data)); got != want {
		t.Errorf("copied %q, want %q", got, want)
	}
	boxes := string(pdftest.Run(t, "pdftotext", "-bbox", pdftest.File(t, data), "-"))
	if box := `xMin="80.000000" yMin="91.090000" xMax="140.000000"`; !strings.Contains(boxes, box) {
		t.Errorf("the formula's box is not %s in %s", box, boxes)
	}
}

func TestMarginsAreCheckedOnWhatIsPainted(t *testing.T) {
	page := pdftest.Pages(t, onePage(t, func(p *Page) {
		for word, at := range map[string]Point{"inside": {50, 100}, "left": {49, 200}, "top": {99, 55}, "bottom": {99, 792}} {
			p.Text(at, word, plain(10))
		}
		p.ActualText("formula", Point{400, 300}, 50, 10, func() { p.Text(Point{540, 300}, "right", plain(10)) })
	}))[0]
	var got []string
	for _, w := range page.Outside(pdftest.Margins{Left: 50, Top: 50, Right: 50, Bottom: 50}) {
		got = append(got, w.Text)
	}
	if slices.Sort(got); !slices.Equal(got, []string{"bottom", "left", "right", "top"}) {
		t.Errorf("in the margins: %v", got)
	}
}

func TestLongTextIsSplitIntoLawfulStrings(t *testing.T) {
	p := New(NewFonts(), A4).AddPage()
	p.Text(Point{}, strings.Repeat("x", 20_000), plain(10))
	for part := range strings.SplitSeq(string(p.content), "(") {
		if len(part) > 32_767 {
			t.Errorf("a string has %d bytes", len(part))
		}
	}
	if n := strings.Count(string(p.content), "x"); n != 20_000 {
		t.Errorf("%d characters were painted", n)
	}
}
