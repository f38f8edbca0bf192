package pdftest

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"
)

// Text gives the PDF's text as a reader would copy it, in the order of painting,
// with a form feed after each page.
func Text(t testing.TB, pdf []byte) string {
	t.Helper()
	return strings.ReplaceAll(string(pdfToText(t, pdf, "-raw")), "\r\n", "\n")
}

// Page is a page's size and words, in points from its top left corner.
type Page struct {
	Width  float64 `xml:"width,attr"`
	Height float64 `xml:"height,attr"`
	Words  []Word  `xml:"word"`
}

// Word is a word with its box. The box is as high as the font's line, not the ink.
type Word struct {
	Text   string  `xml:",chardata"`
	Left   float64 `xml:"xMin,attr"`
	Top    float64 `xml:"yMin,attr"`
	Right  float64 `xml:"xMax,attr"`
	Bottom float64 `xml:"yMax,attr"`
}

// Pages gives each page's words as they are painted: a formula comes in its pieces,
// not as its ActualText, whose box is only a claim. Poppler leaves out characters
// that lie wholly off the paper, so a line is seen only as far as the edge.
func Pages(t testing.TB, pdf []byte) []Page {
	t.Helper()
	unpacked := Run(t, "qpdf", "--stream-data=uncompress", File(t, pdf), "-")
	pdf = bytes.ReplaceAll(unpacked, []byte("/ActualText"), []byte("/Overlooked")) // of equal length
	var html struct {
		Pages []Page `xml:"body>doc>page"`
	}
	// Poppler's head repeats the metadata, not always as valid XML.
	_, body, _ := strings.Cut(string(pdfToText(t, pdf, "-bbox")), "</head>")
	if err := xml.Unmarshal([]byte("<html>"+body), &html); err != nil {
		t.Fatalf("reading pdftotext's boxes: %v", err)
	}
	return html.Pages
}

// Margins are distances from a page's edges, in points.
type Margins struct{ Left, Top, Right, Bottom float64 }

// Outside gives the words that reach into the margins by more than a rounding error.
func (p Page) Outside(m Margins) []Word {
	const rounding = 0.05
	var outside []Word
	for _, w := range p.Words {
		if max(m.Left-w.Left, m.Top-w.Top, w.Right-(p.Width-m.Right), w.Bottom-(p.Height-m.Bottom)) > rounding {
			outside = append(outside, w)
		}
	}
	return outside
}

func pdfToText(t testing.TB, pdf []byte, mode string) []byte {
	t.Helper()
	return Run(t, "pdftotext", mode, "-enc", "UTF-8", File(t, pdf), "-")
}
