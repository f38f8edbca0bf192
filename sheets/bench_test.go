package sheets_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"calcnote/calc/catalogue"
	"calcnote/sheets"
	"calcnote/sheets/internal/xlsx/xlsxtest"
)

// BenchmarkOpen reads the example beside an unrelated sheet of the team's.
func BenchmarkOpen(b *testing.B) {
	methods := catalogue.All()
	var example bytes.Buffer
	if err := sheets.WriteInputs(&example, methods.Example()); err != nil {
		b.Fatal(err)
	}
	row := slices.Repeat([]string{"12.5", "shaft"}, 10)
	for _, cells := range []int{0, 50_000, 500_000} {
		data := xlsxtest.AddSheet(b, example.Bytes(), "Log", slices.Repeat([][]string{row}, cells/len(row)))
		b.Run(fmt.Sprintf("%d other cells", cells), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := sheets.Open(data, methods); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
