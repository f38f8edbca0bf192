package sheets_test

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"calcnote/calc"
	"calcnote/sheets"
	"calcnote/sheets/internal/xlsx"
	"calcnote/sheets/internal/xlsx/opc"
	"calcnote/sheets/internal/xlsx/xlsxtest"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func inputsOf(t testing.TB, job calc.Job) []byte {
	t.Helper()
	var out bytes.Buffer
	must(t, sheets.WriteInputs(&out, job))
	return out.Bytes()
}

func compute(t testing.TB, data []byte, methods calc.Catalogue) (*sheets.Book, *calc.Record) {
	t.Helper()
	book, err := sheets.Open(data, methods)
	must(t, err)
	record, err := calc.Compute(t.Context(), book.Job(), calc.Options{})
	must(t, err)
	return book, record
}

// run does what the program does to a workbook, and checks that the result is sound.
func run(t testing.TB, data []byte, methods calc.Catalogue) ([]byte, *calc.Record) {
	t.Helper()
	book, record := compute(t, data, methods)
	var out bytes.Buffer
	must(t, errorOf(book.WriteResults(&out, record)))
	xlsxtest.Unharmed(t, data, out.Bytes())
	return out.Bytes(), record
}

// page is a sheet with a table of keys.
type page struct {
	*xlsx.Grid
	rows    map[string]int // by key, the first
	last    map[string]int // and the last, since a check may have an input's key
	columns map[string]int
}

func readPage(t testing.TB, data []byte, sheet string) page {
	t.Helper()
	file, err := xlsx.Open(data)
	must(t, err)
	grid, err := file.Read(sheet, xlsx.Ref{Row: xlsx.MaxRow, Col: xlsx.MaxCol})
	must(t, err)
	p := page{grid, map[string]int{}, map[string]int{}, map[string]int{}}
	for _, c := range grid.Cells {
		if c.Ref.Col == 1 || c.Ref.Col == 2 && grid.At(xlsx.Ref{Row: c.Ref.Row, Col: 1}).Text == "" {
			if p.last[c.Text] = c.Ref.Row; p.rows[c.Text] == 0 {
				p.rows[c.Text] = c.Ref.Row
			}
		}
		if c.Ref.Row == p.rows["Key"] {
			p.columns[c.Text] = c.Ref.Col
		}
	}
	return p
}

func (p page) cell(key, column string) xlsx.Cell {
	return p.At(xlsx.Ref{Row: p.rows[key], Col: p.columns[column]})
}

func partOf(t testing.TB, data []byte, sheet string) string {
	t.Helper()
	pkg, err := opc.Open(data)
	must(t, err)
	root, err := pkg.Tree("xl/workbook.xml")
	must(t, err)
	links, err := pkg.Links("xl/workbook.xml")
	must(t, err)
	for _, tab := range root.Child("sheets").Children() {
		if tab.Get("name") == sheet {
			return links.WithID(tab.GetIn(opc.LinkSpace, "id")).Part
		}
	}
	t.Fatalf("there is no sheet %q", sheet)
	return ""
}

// edit is something typed into an input sheet: a number, a text, or nothing.
type edit struct{ sheet, key, column, typed string }

// typeInto makes edits, and leaves every cached value as it is.
func typeInto(t testing.TB, data []byte, edits ...edit) []byte {
	t.Helper()
	parts, pages, names := xlsxtest.Unzip(t, data), map[string]page{}, map[string]string{}
	for _, e := range edits {
		if names[e.sheet] == "" {
			pages[e.sheet], names[e.sheet] = readPage(t, data, e.sheet), partOf(t, data, e.sheet)
		}
		at := pages[e.sheet].cell(e.key, e.column).Ref
		cell := fmt.Sprintf(`<c r="%v" t="inlineStr"><is><t>%s</t></is></c>`, at, html.EscapeString(e.typed))
		if _, err := strconv.ParseFloat(e.typed, 64); err == nil {
			cell = fmt.Sprintf(`<c r="%v"><v>%s</v></c>`, at, e.typed)
		} else if e.typed == "" {
			cell = fmt.Sprintf(`<c r="%v"/>`, at)
		}
		old := regexp.MustCompile(`<c r="` + at.String() + `"( s="\d+")?(/>|.*?</c>)`).FindString(parts[names[e.sheet]])
		if old == "" {
			t.Fatalf("%v has no cell", e)
		}
		parts[names[e.sheet]] = strings.Replace(parts[names[e.sheet]], old, cell, 1)
	}
	return xlsxtest.Zip(t, parts)
}

func near(got, want, scale float64) bool {
	return math.Abs(got-want) <= 1e-9*math.Abs(want)+1e-13*scale
}

// wantSame compares every cell of a sheet in two workbooks. A number that is zero but for rounding is judged by the
// largest in its column.
func wantSame(t *testing.T, sheet string, got, want []byte) {
	t.Helper()
	a, b := readPage(t, got, sheet), readPage(t, want, sheet)
	scale, faults := map[int]float64{}, 0
	for _, c := range b.Cells {
		if strings.HasSuffix(sheet, " data") {
			scale[c.Ref.Col] = max(scale[c.Ref.Col], 10*math.Abs(c.Number))
		}
	}
	for _, w := range b.Cells {
		g := a.At(w.Ref)
		if g.Kind == w.Kind && (g.Text == w.Text || w.Kind == xlsx.Number && near(g.Number, w.Number, max(1, scale[w.Ref.Col]))) {
			continue
		}
		if faults++; faults <= 5 {
			t.Errorf("%s!%v is %q, want %q (=%.200s)", sheet, w.Ref, g.Text, w.Text, w.Formula)
		}
	}
}

func ourSheets(t testing.TB, data []byte) (names []string) {
	t.Helper()
	file, err := xlsx.Open(data)
	must(t, err)
	for _, s := range file.Sheets {
		if s.Ours() {
			names = append(names, s.Name)
		}
	}
	return names
}

func errorOf(_ []string, err error) error { return err }
