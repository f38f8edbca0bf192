package pdf_test

import (
	"fmt"

	"calcnote/report/internal/pdf"
)

func Example() {
	// Lay out ½ with no document at hand.
	fonts := pdf.NewFonts()
	style := pdf.TextStyle{Font: pdf.Font{Face: pdf.Regular, Size: 10}}
	digit := fonts.Measure("2", style.Font)
	at, barY := pdf.Point{X: 72, Y: 100}, 97.5

	doc := pdf.New(fonts, pdf.A4)
	page := doc.AddPage()
	page.ActualText("1/2", at, digit.Width, style.Font.Size, func() {
		page.Text(pdf.Point{X: at.X, Y: barY - 2}, "1", style)
		bar := new(pdf.Path).MoveTo(pdf.Point{X: at.X, Y: barY}).LineTo(pdf.Point{X: at.X + digit.Width, Y: barY})
		page.Stroke(bar, pdf.Pen{Width: 0.5})
		page.Text(pdf.Point{X: at.X, Y: barY + 2 + digit.Ascent}, "2", style)
	})
	page.Text(pdf.Point{X: 72, Y: 130}, "Пружина 🚀", style)
	doc.Bookmark("A half", 0, pdf.Target{Page: 0, Y: 80})

	data, err := doc.Bytes(pdf.Metadata{Title: "Halves", Language: "en-GB"})
	fmt.Printf("%.8s, error %v, missing %U\n", data, err, doc.Missing())
	// Output: %PDF-1.7, error <nil>, missing [U+1F680]
}
