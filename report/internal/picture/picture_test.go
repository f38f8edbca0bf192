package picture

import (
	"bytes"
	"fmt"
	"testing"

	"calcnote/calc/figure"
	"calcnote/calc/unit"
	"calcnote/report/internal/typeset"
)

func TestExampleFiguresFit(t *testing.T) {
	t.Parallel()
	style, all := testStyle(), exhibits(t)
	if len(all) < 10 {
		t.Fatalf("found only %d figures", len(all))
	}
	var sample []typeset.Box
	for i, e := range all {
		for _, size := range [][2]float64{{pageWidth, 700}, {pageWidth, 300}, {380, 420}} {
			wantTidy(t, fmt.Sprint(e.name, size), drawFigure(style, e.figure, e.others, "Value", size[0], size[1]), size[0], size[1])
		}
		if i%6 == 0 {
			sample = append(sample, Figure(style, e.figure, e.others, "Value", pageWidth, pageHeight))
		}
	}
	wantWithinBoxes(t, style, sample...)
}

func TestSameFiguresGiveSameBytes(t *testing.T) {
	style, all := testStyle(), exhibits(t)
	if !bytes.Equal(printAll(t, style, all), printAll(t, style, all)) {
		t.Error("two runs differ")
	}
}

func printAll(t testing.TB, style Style, all []exhibit) []byte {
	var boxes []typeset.Box
	for _, e := range all {
		boxes = append(boxes, Figure(style, e.figure, e.others, "Value", pageWidth, pageHeight))
	}
	return printed(t, style, boxes...)
}

func TestDrawingAndPlotShareTheHeight(t *testing.T) {
	style, f := testStyle(), plotOf(line("", 0, 0, 1, 1))
	f.Drawings = []figure.Drawing{{Dimensions: []figure.Dimension{{To: figure.XY(0, 1), Tier: 1, Symbol: "h", Unit: unit.M}}}}
	s := drawFigure(style, f, nil, "", pageWidth, 300)
	wantTidy(t, "both", s, pageWidth, 300)
	wantWords(t, style, s.Box(pageWidth), "1 m", "Time")
}

func TestEmptyFigureTakesNoRoom(t *testing.T) {
	if b := Figure(testStyle(), figure.Figure{}, nil, "", pageWidth, pageHeight); b.Height() != 0 {
		t.Errorf("it is %g high", b.Height())
	}
}

// BenchmarkExample lays out every figure of the example. With printing, it also
// paints them and writes a file, fonts and all.
func BenchmarkExample(b *testing.B) {
	style, all := testStyle(), exhibits(b)
	panels := 0
	for _, e := range all {
		panels += len(e.figure.Plots) + len(e.figure.Drawings)
	}
	b.Run("layout", func(b *testing.B) {
		for b.Loop() {
			for _, e := range all {
				Figure(style, e.figure, e.others, "Value", pageWidth, pageHeight)
			}
		}
		b.ReportMetric(float64(panels), "panels")
	})
	b.Run("printing", func(b *testing.B) {
		for b.Loop() {
			printAll(b, style, all)
		}
	})
}
