package xlsxtest

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"calcnote/sheets/internal/xlsx"
)

const (
	bookPart   = "xl/workbook.xml"
	linksPart  = "xl/_rels/workbook.xml.rels"
	typesPart  = "[Content_Types].xml"
	sheetPart  = "xl/worksheets/sheet_test1.xml"
	stylesPart = "xl/styles.xml"
)

// sample is a sound workbook with two sheets, a name and styles.
func sample(t *testing.T) []byte {
	data := AddSheet(t, New(t, "One", [][]string{{"1", "=A1/Two!A1", "text"}}), "Two", nil)
	book, err := xlsx.Open(AddName(t, data, xlsx.Name{Name: "x", Scope: "Two", Formula: "One!$A$1"}))
	must(t, err)
	parts := Unzip(t, data)
	parts[stylesPart] = "<styleSheet/>"
	rendered := Replace(t, Zip(t, parts), linksPart, "</Rel", `<Relationship Id="s" Type="styles" Target="styles.xml"/></Rel`)
	var out bytes.Buffer
	_, err = book.Plan().Graft(&out, rendered)
	must(t, err)
	return out.Bytes()
}

type breach struct{ part, from, to, want string }

func finds(t *testing.T, breaches []breach, check func(before, after []byte) []string) {
	t.Helper()
	book := sample(t)
	if found := check(book, book); len(found) > 0 {
		t.Fatalf("in a sound workbook: %q", found)
	}
	for _, b := range breaches {
		found := check(book, Replace(t, book, b.part, b.from, b.to))
		if !slices.ContainsFunc(found, func(s string) bool { return strings.Contains(s, b.want) }) {
			t.Errorf("after writing %.60s: found %.200q, want %q", b.to, found, b.want)
		}
	}
}

func TestFaults(t *testing.T) {
	finds(t, []breach{
		{bookPart, "<sheets>", "<calcPr/><sheets>", "<sheets> is out of order"},
		{bookPart, `name="Two"`, `name="ONE"`, "given twice"},
		{bookPart, `name="Two"`, `name="a:b"`, "not legal"},
		{bookPart, `sheetId="2"`, `sheetId="1"`, "given twice"},
		{bookPart, `"rId2"`, `"rId9"`, "missing relationship"},
		{bookPart, `localSheetId="1"`, `localSheetId="2"`, "within a missing sheet"},
		{bookPart, "</definedNames>", `<definedName name="X" localSheetId="1">1</definedName></definedNames>`, "defined twice"},
		{bookPart, "<workbookView", `<workbookView activeTab="2"`, "active tab"},
		{linksPart, "sheet_test2", "gone", "orphan"},
		{linksPart, "sheet_test2", "gone", "gone.xml is missing"},
		{linksPart, `"rId2"`, `"rId1"`, "given twice"},
		{typesPart, "sheet_test2", "gone", "has a content type but is missing"},
		{typesPart, "sheet_test2", "gone", "content type of a worksheet"},
		{typesPart, `"rels"`, `"other"`, "has no content type"},
		{stylesPart, `<fills count="2"`, `<fills count="3"`, "count of <fills>"},
		{stylesPart, `fontId="0"`, `fontId="1"`, "fontId is out of range"},
		{stylesPart, `numFmtId="0"`, `numFmtId="170"`, "number format is missing"},
		{stylesPart, "<fonts", "<dxfs/><fonts", "out of order"},
		{sheetPart, "</row>", "", "syntax error"},
		{sheetPart, "<sheetData>", "<pageSetup/><sheetData>", "out of order"},
		{sheetPart, `r="C1"`, `r="A1"`, "One!A1 is out of order"},
		{sheetPart, `r="C1"`, `r="C1" s="1"`, "style is out of range"},
		{sheetPart, "<v>1", "<v>NaN", "no number"},
		{sheetPart, ">text", ">" + strings.Repeat("😀", 16384), "text is too long"},
		{sheetPart, "<f>", "<f>" + strings.Repeat("1+", 4096), "formula is too long"},
		{sheetPart, "<f>", `<f>"` + strings.Repeat("a", 256) + `"&amp;`, "text in the formula"},
		{sheetPart, "<f>", "<f>(", "do not pair"},
		{sheetPart, "Two!", "'No such'!", "missing sheet"},
		{sheetPart, "</sheetData>", `</sheetData><mergeCells><mergeCell ref="A2:C2"/><mergeCell ref="B1:B3"/></mergeCells>`, "overlaps"},
		{sheetPart, "</sheetData>", `</sheetData><conditionalFormatting><cfRule dxfId="0"/></conditionalFormatting>`, "dxfId"},
		{"xl/worksheets/sheet_test2.xml", "<sheetData>", `<sheetViews><sheetView tabSelected="1"/></sheetViews><sheetData>`, "group"},
	}, func(_, after []byte) []string { return Faults(after) })
}

func TestStaleChainIsAFault(t *testing.T) {
	parts := Unzip(t, Replace(t, sample(t), linksPart, "</Rel", `<Relationship Id="c" Type="calcChain" Target="chain.xml"/></Rel`))
	parts["xl/chain.xml"] = `<calcChain><c r="B1" i="1"/><c r="A1"/></calcChain>`
	if found := strings.Join(Faults(Zip(t, parts)), "\n"); !strings.Contains(found, "has A1 of") || strings.Contains(found, "has B1 of") {
		t.Errorf("found %q", found)
	}
}

func TestChanges(t *testing.T) {
	finds(t, []breach{
		{sheetPart, "<sheetData>", "<sheetData> ", "differs"},
		{bookPart, `name="Two"`, `name="Two" state="hidden"`, "sheets"},
		{bookPart, `localSheetId="1"`, `localSheetId="0"`, "names"},
		{bookPart, "<workbookView", `<workbookView activeTab="1"`, "active sheet"},
		{bookPart, "</workbook>", "<calcPr/></workbook>", "workbook"},
		{stylesPart, "Calibri", "Arial", "styles fonts"},
		{typesPart, "application/xml", "text/xml", "content types"},
		{linksPart, "</Rel", `<Relationship Id="n" Target="x" TargetMode="External"/></Rel`, "relationships"},
	}, Changes)
}
