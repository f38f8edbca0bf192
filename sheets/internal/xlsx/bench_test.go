package xlsx_test

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"calcnote/sheets/internal/xlsx"
	"calcnote/sheets/internal/xlsx/xlsxtest"
)

// crowded is a workbook with a sheet "Log" of unrelated cells, half of them different shared strings. It is the
// worst case: the text on the input sheet is the last of those strings.
func crowded(b *testing.B, cells int) []byte {
	var rows, texts strings.Builder
	for row := 1; row <= cells/10; row++ {
		fmt.Fprintf(&rows, `<row r="%d">`, row)
		for col := range 5 {
			fmt.Fprintf(&rows, `<c r="%c%d" t="s"><v>%d</v></c><c r="%c%[2]d"><v>%[3]d.25</v></c>`, 'A'+2*col, row, (row-1)*5+col, 'B'+2*col)
			fmt.Fprintf(&texts, "<si><t>reading %d of channel %d</t></si>", row, col)
		}
		rows.WriteString("</row>")
	}
	book := withRows(b, fmt.Sprintf(`<row><c t="s"><v>%d</v></c></row>`, cells/2-1))
	book = xlsxtest.AddSheet(b, withPart(b, book, "sharedStrings", "sst", texts.String()), "Log", nil)
	return xlsxtest.Replace(b, book, "xl/worksheets/sheet_test2.xml", "<sheetData>", "<sheetData>"+rows.String())
}

// BenchmarkUnrelatedCells also reports the memory that is held afterwards, the file included.
func BenchmarkUnrelatedCells(b *testing.B) {
	for _, cells := range []int{50_000, 500_000} {
		data := crowded(b, cells)
		plan, rendered := render(b, open(b, data), 3, "In")
		peek := func(sheet string) func() (*xlsx.Book, error) {
			return func() (*xlsx.Book, error) {
				book := open(b, data)
				_, err := book.Peek(sheet, xlsx.Ref{Row: 50, Col: 50})
				return book, err
			}
		}
		for _, step := range []struct {
			name string
			do   func() (*xlsx.Book, error)
		}{
			{"open", func() (*xlsx.Book, error) { return xlsx.Open(data) }},
			{"peek", peek("Log")},
			{"last string", peek("In")},
			{"graft", func() (*xlsx.Book, error) {
				_, err := plan.Graft(io.Discard, rendered)
				return nil, err
			}},
		} {
			b.Run(fmt.Sprint(step.name, "/", cells), func(b *testing.B) {
				b.ReportAllocs()
				var book *xlsx.Book
				for b.Loop() {
					var err error
					book, err = step.do()
					must(b, err)
				}
				var memory runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&memory)
				runtime.KeepAlive(book)
				b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-held")
			})
		}
	}
}

// BenchmarkRerun replaces result sheets of 60,000 cells in all, which is about 3 MB of XML.
func BenchmarkRerun(b *testing.B) {
	plan, rendered := render(b, open(b, team(b)), 3000, "In", "In")
	var first bytes.Buffer
	_, err := plan.Graft(&first, rendered)
	must(b, err)
	data := first.Bytes()
	b.ReportAllocs()
	for b.Loop() {
		book := open(b, data)
		plan := book.Plan()
		for _, sheet := range book.Sheets[1:] {
			plan.Sheet(sheet.Mark, sheet.Name)
		}
		_, err := plan.Graft(io.Discard, rendered)
		must(b, err)
	}
}
