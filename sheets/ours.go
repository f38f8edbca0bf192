package sheets

import (
	"slices"

	"calcnote/sheets/internal/xlsx"
)

// HasResults reports whether data is a workbook that [Book.WriteResults] has
// written sheets into.
func HasResults(data []byte) bool {
	book, err := xlsx.Open(data)
	return err == nil && slices.ContainsFunc(book.Sheets, xlsx.Sheet.Ours)
}
