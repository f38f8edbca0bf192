package sheets_test

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"

	"calcnote/calc"
	"calcnote/calc/hydrospring"
	"calcnote/sheets/internal/xlsx/xlsxtest"
)

func TestScriptsCanFindOurParts(t *testing.T) {
	methods := calc.Catalogue{hydrospring.Method()}
	out, _ := run(t, inputsOf(t, methods.Example()), methods)
	parts, usual := xlsxtest.Unzip(t, out), regexp.MustCompile(`^xl/worksheets/sheet\d+\.xml$`)
	if !strings.Contains(parts["docProps/core.xml"], "<cp:coreProperties ") {
		t.Errorf("the properties are not spelt as Excel would: %s", parts["docProps/core.xml"])
	}
	for _, sheet := range ourSheets(t, out) {
		part := partOf(t, out, sheet)
		if !usual.MatchString(part) || strings.Count(parts[part], "<drawing ") != strings.Count(parts[part], "<drawing r:id=") {
			t.Errorf("%s is not named or spelt as Excel would", part)
		}
	}
}

func TestARerunAfterACarelessScript(t *testing.T) {
	methods := calc.Catalogue{hydrospring.Method()}
	first, _ := run(t, xlsxtest.AddSheet(t, inputsOf(t, methods.Example()), "Summary", [][]string{{"Ours"}}), methods)
	theirs := partOf(t, first, "Summary")
	for dropped, pattern := range map[string]string{
		"names":               `<definedNames>.*</definedNames>`,
		"conditional formats": `<conditionalFormatting .*</conditionalFormatting>`,
		"links to drawings":   `<drawing [^>]*></drawing>|<Relationship [^>]*drawings/[^>]*>(</Relationship>)?`,
	} {
		parts, drop := xlsxtest.Unzip(t, first), regexp.MustCompile(pattern)
		for name := range parts {
			parts[name] = drop.ReplaceAllString(parts[name], "")
		}
		spoilt := xlsxtest.Zip(t, parts)
		book, record := compute(t, spoilt, methods)
		var out bytes.Buffer
		must(t, errorOf(book.WriteResults(&out, record)))
		xlsxtest.Valid(t, spoilt, out.Bytes())
		again := xlsxtest.Unzip(t, out.Bytes())
		if got := ourSheets(t, out.Bytes()); !slices.Equal(got, ourSheets(t, first)) || len(again) != len(parts) || again[theirs] != parts[theirs] {
			t.Errorf("with the %s dropped, our sheets are %q, and %d parts have become %d", dropped, got, len(parts), len(again))
		}
	}
}
