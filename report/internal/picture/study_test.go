package picture

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"strings"
	"testing"

	"calcnote/calc"
	"calcnote/calc/figure"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
	"calcnote/report/internal/pdftest"
	"calcnote/report/internal/picture/chart"
	"calcnote/report/internal/typeset"
)

// sweepOf runs from 0 to 100 mm, cannot be computed beyond 80 mm, and passes from 25.5 mm to there.
func sweepOf(points, results int) *calc.StudyResult {
	r := &calc.StudyResult{
		Study:     calc.Study{Kind: calc.Sweep, Input: "gap", To: 0.1},
		InputTerm: figure.Term{Title: "Gap", Symbol: "s", Unit: unit.MM},
		Design:    new(0.0262),
		Spans:     []calc.Span{{From: calc.SpanEnd{At: 0.0255, Check: "fits"}, To: calc.SpanEnd{At: 0.08, Error: "too wide"}}},
	}
	for i := range results {
		r.ResultTerms = append(r.ResultTerms, figure.Term{Key: fmt.Sprint("load_", i), Title: "Load", Symbol: "P", Unit: unit.KN})
	}
	for i := range points {
		x := 0.1 * float64(i) / float64(points-1)
		p := calc.Point{Inputs: map[string]float64{"gap": x}, Values: map[string]float64{}}
		for j, term := range r.ResultTerms {
			p.Values[term.Key] = 2000 + 1000*math.Sin(60*x+float64(j))
		}
		if x > 0.0801 {
			p.Values, p.Error = nil, "too wide"
		}
		r.Points = append(r.Points, p)
	}
	return r
}

func TestSweepShowsWhatLimitsTheDesign(t *testing.T) {
	style := testStyle()
	style.Words.Passes = "усі перевірки виконано"
	b := Sweep(style, sweepOf(21, 1), map[string]prose.Text{"fits": "It fits"}, pageWidth, pageHeight)
	wantWords(t, style, b, "усі перевірки виконано", "25.5 mm: limited by “It fits”", "80 mm: beyond it the case cannot be computed", "design: 26.2 mm")
	wantWithinBoxes(t, style, b)

	data := printed(t, style, b)
	words, picture := pdftest.Pages(t, data)[0].Words, pdftest.Picture(t, data, 0)
	tick := func(text string) float64 {
		w := words[slices.IndexFunc(words, func(w pdftest.Word) bool { return w.Text == text })]
		return (w.Left + w.Right) / 2
	}
	at := func(mm float64) float64 { return tick("10") + (tick("90")-tick("10"))*(mm-10)/80 }
	frame := image.NewRGBA(image.Rect(0, 0, margin+pageWidth, margin+170)) // without the legend
	draw.Draw(frame, frame.Bounds(), picture, image.Point{}, draw.Src)
	shaded := inked(frame, func(c color.RGBA) bool { return int(c.G) > int(c.R)+8 && int(c.G) > int(c.B)+4 })
	if math.Abs(float64(shaded.Min.X)-at(25.5)) > 1.5 || math.Abs(float64(shaded.Max.X)-at(80)) > 1.5 {
		t.Errorf("shaded %v, want from %.1f to %.1f", shaded, at(25.5), at(80))
	}
	if curve := inked(frame, func(c color.RGBA) bool { return isBlue(c) && c.B > c.G }); math.Abs(float64(curve.Max.X)-at(80)) > 3 {
		t.Errorf("the curve ends at %d, want %.1f", curve.Max.X, at(80))
	}
	if crosses := inked(frame, func(c color.RGBA) bool { return int(c.R) > int(c.B)+40 }); math.Abs(float64(crosses.Min.X)-at(85)) > 4 {
		t.Errorf("the crosses start at %d, want %.1f", crosses.Min.X, at(85))
	}
}

func TestOddSweepsAreTidy(t *testing.T) {
	style := testStyle()
	for name, change := range map[string]func(*calc.StudyResult){
		"backwards":     func(r *calc.StudyResult) { slices.Reverse(r.Points); r.From, r.To = r.To, r.From },
		"no pass":       func(r *calc.StudyResult) { r.Spans, r.Design = nil, nil },
		"no value":      func(r *calc.StudyResult) { r.Points = r.Points[18:] },
		"design far":    func(r *calc.StudyResult) { r.Design = new(40.0) },
		"a single pass": func(r *calc.StudyResult) { r.Spans[0].To = r.Spans[0].From },
		"many spans": func(r *calc.StudyResult) {
			for x := 0.001; x < 0.02; x += 0.0005 {
				r.Spans = append(r.Spans, calc.Span{From: calc.SpanEnd{At: x, Check: "fits"}, To: calc.SpanEnd{At: x + 0.0002, Check: "other"}})
			}
		},
	} {
		for _, results := range []int{1, 2, 3, 8} {
			r := sweepOf(21, results)
			change(r)
			s := sweepChart(style, r, map[string]prose.Text{"fits": prose.Text(strings.Repeat("It fits. ", 60))}).Draw(style.Lettering, pageWidth, 550)
			wantTidy(t, fmt.Sprint(name, results), s, pageWidth, 550)
			printed(t, style, s.Box(pageWidth))
		}
	}
}

func TestCrowdedSweepNamesItsLongestSpan(t *testing.T) {
	style, r := testStyle(), sweepOf(21, 1)
	for x := 0.02; x > 0; x -= 0.002 {
		r.Spans = slices.Insert(r.Spans, 0, calc.Span{From: calc.SpanEnd{At: x, Check: "other"}, To: calc.SpanEnd{At: x + 0.001, Check: "other"}})
	}
	wantWords(t, style, Sweep(style, r, nil, pageWidth, pageHeight), "25.5 mm: limited by fits", "80 mm: beyond")
}

func TestLongSweepMakesNoLargerFile(t *testing.T) {
	style := testStyle()
	size := func(points int) int {
		return len(printed(t, style, Sweep(style, sweepOf(points, 2), nil, pageWidth, pageHeight)))
	}
	if short, long := size(100), size(10000); long > short+3000 {
		t.Errorf("100 points take %d bytes, and 10,000 take %d", short, long)
	}
}

// seekOf meets its target at 1.5 mm, jumps back across it at 3.4 mm, and has no value at 6 mm.
func seekOf() *calc.StudyResult {
	r := sweepOf(2, 1)
	r.Kind, r.To, r.Target, r.Design = calc.Seek, 0.006, 1500, nil
	r.Scan = line("", 0, 0, 0.001, 1000, 0.002, 2000, 0.003, 3000, 0.004, 500, 0.005, 900, 0.006, math.NaN()).Points
	r.Solutions, r.Jumps = []float64{0.0015}, []float64{0.0034}
	return r
}

func TestSeekDrawsNoLineAcrossAJump(t *testing.T) {
	style := testStyle()
	for _, jump := range []float64{0.0034, 0.003, 0.004} { // that of a whole number lies on a point of the scan
		r := seekOf()
		r.Jumps[0] = jump
		traces := seekChart(style, r).Panels[0].Traces
		scan := traces[slices.IndexFunc(traces, func(t chart.Trace) bool { return t.Weight == bold })].Points
		got := fmt.Sprint(scan)
		if want := "[{0 0} {0.001 1000} {0.0015 1500} {0.002 2000} {0.003 3000} {NaN NaN} {0.004 500} {0.005 900} {0.006 NaN}]"; got != want {
			t.Errorf("jump at %g: got %s", jump, got)
		}
	}
	b := Seek(style, seekOf(), pageWidth, pageHeight)
	wantWords(t, style, b, "target: 1.5 kN", "1.5 mm", "3.4 mm", "solution", "jump across the target", "cannot be computed", "!design")
	wantWithinBoxes(t, style, b)
}

func TestBarsAreSignedAndToScale(t *testing.T) {
	style := testStyle()
	const width = 150
	b := Bars(style, []Bar{{"Load", "P_k", 2}, {"A title that is much too long for one line", "α", -0.5}, {Label: "Gap", Value: -0.004}}, width)
	wantWords(t, style, b, "+2.00", "−0.50", "!−0.00", "% per %")
	picture := pdftest.Picture(t, printed(t, style, b), 0)
	up, down := inked(picture, isBlue), inked(picture, func(c color.RGBA) bool { return int(c.R) > int(c.B)+60 })
	if math.Abs(float64(up.Min.X-down.Max.X)) > 2 || math.Abs(float64(up.Dx())/4-float64(down.Dx())) > 1.5 || up.Dx() < 20 {
		t.Errorf("+2 is %v, and −0.5 is %v", up, down)
	}
	extreme := Bars(style, []Bar{{prose.Text(strings.Repeat("word ", 50)), "σ_hz.max", -12345.6}, {Value: 3e9}}, width)
	for _, b := range []typeset.Box{b, extreme} {
		if b.Width != width {
			t.Errorf("it is %g wide", b.Width)
		}
	}
	wantWithinBoxes(t, style, b, extreme)
}

func BenchmarkSweepOf10000Points(b *testing.B) {
	style, r := testStyle(), sweepOf(10000, 2)
	for b.Loop() {
		Sweep(style, r, nil, pageWidth, pageHeight)
	}
}
