package typeset

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"calcnote/calc/expr"
	"calcnote/calc/unit"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/pdftest"
)

func testStyle() Style { return Style{Fonts: pdf.NewFonts(), Size: 10} }

func parse(t *testing.T, text string) expr.Node {
	t.Helper()
	n, err := expr.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

const left, top = 50, 100

// pages paints each box on a page of its own.
func pages(t *testing.T, s Style, boxes []Box) []byte {
	t.Helper()
	d := pdf.New(s.Fonts, pdf.A4)
	for _, b := range boxes {
		b.Paint(d.AddPage(), pdf.Point{X: left, Y: top + b.Ascent})
	}
	out, err := d.Bytes(pdf.Metadata{})
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// painted returns the letters of a page from left to right.
func painted(page pdftest.Page) string {
	slices.SortStableFunc(page.Words, func(a, b pdftest.Word) int { return int(100 * (a.Left - b.Left)) })
	var text string
	for _, w := range page.Words {
		text += w.Text
	}
	return text
}

func TestWhatIsPainted(t *testing.T) {
	minusThree := expr.Rounded(-3, unit.One, 4)
	withMinusThree := func(text string) expr.Node {
		return expr.Substitute(parse(t, text), []string{"n"}, []expr.Node{minusThree})
	}
	cases := []struct {
		formula, want string
		decimal       unit.Decimal
	}{
		{"n^2", "(−3)2", ""},
		{"-3^2", "−32", ""},
		{"a - n", "a−(−3)", ""},
		{"a - (-b)", "a−(−b)", ""},
		{"-n", "−(−3)", ""},
		{"n*n", "(−3)·(−3)", ""},
		{"2[m]^2", "(2m)2", ""},
		{"a - (b + c)", "a−(b+c)", ""},
		{"a/(b*c)", "a/(bc)", ""},
		{"a/(b/c)", "a/(b/c)", ""},
		{"a/b*c", "(a/b)c", ""},
		{"1/2[m]", "1/(2m)", ""},
		{"5[N/mm]*2", "(5N/mm)·2", ""},
		{"5[N/mm]/2", "(5N/mm)/2", ""},
		{"5[1/mm]", "5mm−1", ""},
		{"2*a*b", "2ab", ""},
		{"a*2", "a·2", ""},
		{"2*3", "2·3", ""},
		{"20[MPa]*d", "20MPa·d", ""},
		{"c*(f - g)", "c·(f−g)", ""},
		{"c(f - g)", "c(f−g)", ""},
		{"x*tan(α)", "xtanα", ""},
		{"tan(α)*x", "tan(α)x", ""},
		{"tan(α)/2", "tan(α)/2", ""},
		{"sin(α)*cos(β)", "sinαcosβ", ""},
		{"sin(45[deg])", "sin45°", ""},
		{"sin(2[rad])", "sin(2rad)", ""},
		{"sin(n)", "sin(−3)", ""},
		{"sin(α)^2", "sin2α", ""},
		{"sin(α)^n", "(sinα)−3", ""},
		{"atan(x)^2", "(arctanx)2", ""},
		{"1.5e-7", "1.5×10−7", ""},
		{"i_1.H", "i1,H", ""},
		{"max(1.5, 2)", "max(1.5,2)", unit.Point},
		{"max(1.5, 2)", "max(1,5;2)", unit.Comma},
		{"if(a < b, c, d)", "cifa<b,otherwised", ""},
	}
	s := testStyle()
	var boxes []Box
	for _, c := range cases {
		s.Decimal = c.decimal
		boxes = append(boxes, s.Inline(withMinusThree(c.formula)))
	}
	for i, page := range pdftest.Pages(t, pages(t, s, boxes)) {
		if got := painted(page); got != cases[i].want {
			t.Errorf("%s is painted as %s, want %s", cases[i].formula, got, cases[i].want)
		}
	}
}

func TestTallBracketsAreKept(t *testing.T) {
	s := testStyle()
	for _, c := range [][2]string{{"(a/b)^2", "a/b"}, {"(a/b + 1)^2", "a/b + 1"}, {"sqrt(a)^2", "sqrt(a)"}} {
		with, without := s.Display(parse(t, c[0]), 400), s.Display(parse(t, c[1]), 400)
		if with.Width < without.Width+2*fenceWidth*s.Size || with.Descent < without.Descent {
			t.Errorf("%s takes %+v, too little for brackets around %+v", c[0], with, without)
		}
	}
}

func TestFormulaCanBeCopied(t *testing.T) {
	s := testStyle()
	got := pdftest.Text(t, pages(t, s, []Box{s.Display(parse(t, "D = sqrt(4*F/π)"), 400)}))
	if want := "D = √(4·F/π)"; strings.TrimSpace(got) != want {
		t.Errorf("copied %q, want %q", got, want)
	}
}

func TestLinesBreakAtEqualsThenAtOperators(t *testing.T) {
	s := testStyle()
	cases := []struct {
		formula, widest string
		want            []string
	}{
		{"y = 11 + 22 = 33 + 44 + 55", "y = 11 + 22 = 33 + 44", []string{"y=11+22", "=33+44+55"}},
		{"y = 11*22 + 33*44*55", "y = 11*22 + 33*44*5", []string{"y=11·22", "+33·44·55"}},
		{"y = 1111*2222*3333", "y = 1111*2222*3", []string{"y=1111·2222", "×3333"}},
		{"y = 1111 + (22 + 33)", "y = 1111 + (22 + 3)", []string{"y=1111", "+(22+33)"}},
	}
	var boxes []Box
	for _, c := range cases {
		boxes = append(boxes, s.Display(parse(t, c.formula), s.Inline(parse(t, c.widest)).Width))
	}
	for i, page := range pdftest.Pages(t, pages(t, s, boxes)) {
		lines := make([]pdftest.Page, 2)
		for _, w := range page.Words {
			line := &lines[min(1, int((w.Bottom-page.Words[0].Top)/(1.5*s.Size)))]
			line.Words = append(line.Words, w)
		}
		if got := []string{painted(lines[0]), painted(lines[1])}; !slices.Equal(got, cases[i].want) {
			t.Errorf("%s breaks as %q, want %q", cases[i].formula, got, cases[i].want)
		}
	}
}

func TestLongTermStartsItsOwnLine(t *testing.T) {
	s := testStyle()
	b := s.Display(parse(t, "y = 1 + 2 = 1111 + 2222 + 3333 + 4444"), s.Inline(parse(t, "y = 1 + 2 = 1111 + 22222")).Width)
	if b.Height() < 3*s.Size {
		t.Errorf("it is only %g high, so the second term runs on from the first", b.Height())
	}
}

func randomFormula(r *rand.Rand, depth int) string {
	leaves := []string{"1234.5[mm]", "α̈_1.max", "f", "1.234e-7[N/mm]", "V′_2", "2", "Ā"}
	forms := []string{
		"(%s + %s)", "(%s - %s)", "(%s*%s)", "(%s/%s)", "(%s/%s)", "sqrt(%s + %s)", "cbrt(%s*%s)", "abs(%s - %s)", "floor(%s/%s)", "ceil(%s/%s)",
		"max(%s, %s)", "(%s)^(%s)", "sin(%s)^2*%s", "if(%s < 1, 2, %s)", "integral(%s, t, 0, %s)", "maxover(%s, t, 0, %s)", "deriv(%s, x, %s, h)", "P(%s, -%s)",
	}
	if depth == 0 {
		return leaves[r.IntN(len(leaves))]
	}
	return fmt.Sprintf(forms[r.IntN(len(forms))], randomFormula(r, depth-1), randomFormula(r, r.IntN(depth)))
}

func TestNoFormulaIsWiderThanItsLine(t *testing.T) {
	s, r := testStyle(), rand.New(rand.NewPCG(1, 2))
	var boxes []Box
	for range 25 {
		text, width := "y = "+randomFormula(r, 5), 120+300*r.Float64()
		for _, b := range []Box{s.Display(parse(t, text), width), s.Math(parse(t, text)).Wrap(width, Left)} {
			if !(b.Width <= width+1e-3) {
				t.Errorf("%s takes %v of %v", text, b.Width, width)
			}
			boxes = append(boxes, b)
		}
	}
	for i, page := range pdftest.Pages(t, pages(t, s, boxes)) {
		const lineBox = 8 // a word's box is taller than its ink
		b := boxes[i]
		m := pdftest.Margins{Left: left - 1, Right: page.Width - left - b.Width - 1, Top: top - lineBox, Bottom: page.Height - top - b.Height() - lineBox}
		if words := page.Outside(m); words != nil {
			t.Errorf("formula %d paints outside its box %+v: %v", i, b, words)
		}
	}
}

func TestWideFractionKeepsItsSize(t *testing.T) {
	s := testStyle()
	b := s.Display(parse(t, "y = sqrt(("+strings.Repeat("1234[mm] + ", 20)+"1)/2)"), 300)
	for _, w := range pdftest.Pages(t, pages(t, s, []Box{b}))[0].Words {
		if w.Bottom-w.Top < s.Size {
			t.Fatalf("%+v was made smaller, where it could have been broken", w)
		}
	}
}

func TestWrappingLosesNothing(t *testing.T) {
	s := testStyle()
	texts := []string{strings.Repeat("Ш", 700), strings.Repeat("several words ", 90), "one\r\ntwo\tthree $x^2$ {a}", "a " + strings.Repeat("W", 90) + " b"}
	var boxes []Box
	for _, text := range texts {
		boxes = append(boxes, s.Words(text).Wrap(200, Left))
	}
	out := pages(t, s, boxes)
	copied := strings.Split(pdftest.Text(t, out), "\f")
	for i, page := range pdftest.Pages(t, out) {
		if got, want := strings.Join(strings.Fields(copied[i]), ""), strings.Join(strings.Fields(texts[i]), ""); got != want {
			t.Errorf("wrapped %q as %q", want, got)
		}
		if words := page.Outside(pdftest.Margins{Left: left, Right: page.Width - left - 200}); words != nil {
			t.Errorf("text %d runs over: %v", i, words)
		}
	}
	if n := len(s.Words(texts[2]).Lines(200)); n != 2 {
		t.Errorf("a line feed gives %d lines, want 2", n)
	}
}

func TestPunctuationStaysWithItsFormula(t *testing.T) {
	s := testStyle()
	lines := s.Sentence("some words $x_1$, more").Lines(s.Sentence("some words $x_1$").Line().Width)
	if len(lines) != 2 || lines[0].Width != s.Text("some words").Width {
		t.Errorf("the lines are %+v; want the formula to follow its comma to the second", lines)
	}
}

func TestClip(t *testing.T) {
	s := testStyle()
	got := pdftest.Pages(t, pages(t, s, []Box{s.Words("short").Clip(50), s.Words(strings.Repeat("m", 99)).Clip(50)}))
	if a, b := painted(got[0]), painted(got[1]); a != "short" || b != "mmmmm…" {
		t.Errorf("clipped to %q and %q", a, b)
	}
}
