package xlsx_test

import (
	"bytes"
	"strings"
	"testing"

	"calcnote/sheets/internal/xlsx"
	"calcnote/sheets/internal/xlsx/xlsxtest"
)

// FuzzSplice alters the parts that are spliced, and a sheet. Any workbook may be refused. One that was valid and is
// not refused must come out valid and unharmed, and the same after a rerun.
func FuzzSplice(f *testing.F) {
	first := run(f, styled(f), "In")
	base := xlsxtest.Unzip(f, first)
	names := []string{workbookPart, linksPart, typesPart, "xl/styles.xml", "xl/worksheets/sheet1.xml"}
	withPrefixes := xlsxtest.Unzip(f, prefixed(f, first))
	for i, name := range names {
		f.Add(uint8(i), base[name], true)
		f.Add(uint8(i), withPrefixes[name], false)
		f.Add(uint8(i), "\ufeff"+strings.ReplaceAll(base[name], `"`, "'")+"\r\n<!-- <a> -->", false)
		f.Add(uint8(i), base[name][:len(base[name])/2], true)
	}
	_, rendered := render(f, open(f, first), 3, "In")
	graft := func(data []byte, results bool) ([]byte, error) {
		book, err := xlsx.Open(data)
		if err != nil {
			return nil, err
		}
		if _, err := book.Read(book.Sheets[0].Name, ref("Z99")); err != nil {
			return nil, err
		}
		plan := book.Plan()
		plan.Sheet(xlsx.Mark{Role: "summary"}, "Summary")
		if results {
			plan.Sheet(xlsx.Mark{Role: "results", Source: "In"}, "In results")
		}
		var out bytes.Buffer
		_, err = plan.Graft(&out, rendered)
		return out.Bytes(), err
	}
	f.Fuzz(func(t *testing.T, which uint8, content string, results bool) {
		parts := xlsxtest.Unzip(t, first)
		parts[names[int(which)%len(names)]] = content
		before := xlsxtest.Zip(t, parts)
		if after, err := graft(before, results); err == nil && len(xlsxtest.Faults(before)) == 0 {
			xlsxtest.Unharmed(t, before, after)
			if again, err := graft(after, results); !bytes.Equal(again, after) {
				t.Errorf("a rerun gives other bytes, or the error %v", err)
			}
		}
	})
}
