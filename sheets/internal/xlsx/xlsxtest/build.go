// Package xlsxtest helps to test code that writes workbooks. It builds and alters workbooks without re-saving them,
// checks what Excel insists on, proves that nothing of the team's has changed, and drives LibreOffice.
package xlsxtest

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"calcnote/sheets/internal/xlsx"
	"calcnote/sheets/internal/xlsx/markup"
	"calcnote/sheets/internal/xlsx/opc"
	"calcnote/sheets/internal/xlsx/schema"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Public returns the paths of the files in the folder that CALCNOTE_WORKBOOKS names and that a user might take for
// workbooks. It skips the test if that is not set.
func Public(t testing.TB) []string {
	t.Helper()
	folder := os.Getenv("CALCNOTE_WORKBOOKS")
	if folder == "" {
		t.Skip("CALCNOTE_WORKBOOKS names no folder of workbooks")
	}
	entries, err := os.ReadDir(folder)
	must(t, err)
	var paths []string
	for _, entry := range entries {
		if extension := filepath.Ext(entry.Name()); strings.HasPrefix(extension, ".xls") || extension == ".ods" {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	if len(paths) == 0 {
		t.Fatalf("there are no workbooks in %s", folder)
	}
	return paths
}

// Zip packs parts, in the order of their names.
func Zip(t testing.TB, parts map[string]string) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, err := archive.Create(name)
		must(t, err)
		_, err = w.Write([]byte(parts[name]))
		must(t, err)
	}
	must(t, archive.Close())
	return out.Bytes()
}

// Unzip returns the parts of a workbook by name.
func Unzip(t testing.TB, book []byte) map[string]string {
	t.Helper()
	pkg, err := opc.Open(book)
	must(t, err)
	parts := map[string]string{}
	for _, file := range pkg.Files() {
		data, err := pkg.Bytes(file.Name)
		must(t, err)
		parts[file.Name] = string(data)
	}
	return parts
}

// Replace replaces a text, which must be there, throughout one part of a workbook.
func Replace(t testing.TB, book []byte, part, from, to string) []byte {
	t.Helper()
	parts := Unzip(t, book)
	if !strings.Contains(parts[part], from) {
		t.Fatalf("%s does not hold %q:\n%.2000s", part, from, parts[part])
	}
	parts[part] = strings.ReplaceAll(parts[part], from, to)
	return Zip(t, parts)
}

// New returns the smallest workbook there can be: one sheet, filled as by [AddSheet], and no styles.
func New(t testing.TB, sheet string, rows [][]string) []byte {
	t.Helper()
	const packaging = "http://schemas.openxmlformats.org/package/2006/"
	links := markup.Declaration + `<Relationships xmlns="` + packaging + `relationships">%s</Relationships>`
	return AddSheet(t, Zip(t, map[string]string{
		opc.TypesPart: markup.Declaration + `<Types xmlns="` + packaging + `content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ` +
			`ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>`,
		"_rels/.rels": fmt.Sprintf(links,
			`<Relationship Id="rId1" Type="`+opc.LinkSpace+`/officeDocument" Target="xl/workbook.xml"/>`),
		"xl/_rels/workbook.xml.rels": fmt.Sprintf(links, ""),
		"xl/workbook.xml": markup.Declaration + `<workbook xmlns="` + schema.Space + `" xmlns:r="` + opc.LinkSpace +
			`"><bookViews><workbookView/></bookViews><sheets/></workbook>`,
	}), sheet, rows)
}

// AddSheet adds a sheet after all others, and leaves the rest of the workbook as it is. Its rows start at A1, and are
// read as if typed: 12.5 is a number, =A1*2 a formula (with no cached value), and anything else text, as is whatever
// follows an apostrophe. The part is xl/worksheets/sheet_test1.xml, with the next number for the next sheet.
func AddSheet(t testing.TB, book []byte, name string, rows [][]string) []byte {
	t.Helper()
	return splice(t, book, func(edit *opc.Edit, part string, root *markup.Node) {
		links, err := edit.Tree(opc.LinksPart(part))
		must(t, err)
		sheet := edit.FreeName(path.Join(path.Dir(part), "worksheets/sheet.xml"), "_test")
		edit.Add(sheet, schema.WorksheetType, sheetXML(rows))
		id := 0
		for _, tab := range root.Child("sheets").Children() {
			id = max(id, tab.Int("sheetId"))
		}
		tab := root.Child("sheets").Add("sheet").Set("name", name).SetInt("sheetId", id+1)
		tab.SetIn(opc.LinkSpace, "id", opc.AddLink(links, part, "worksheet", sheet))
	})
}

// AddName defines a name, and leaves the rest of the workbook as it is.
func AddName(t testing.TB, book []byte, name xlsx.Name) []byte {
	t.Helper()
	return splice(t, book, func(_ *opc.Edit, _ string, root *markup.Node) {
		node := root.Ensure("definedNames", schema.Workbook).Add("definedName").Set("name", name.Name)
		node.SetText(name.Formula)
		if name.Hidden {
			node.Set("hidden", "1")
		}
		for i, tab := range root.Child("sheets").Children() {
			if tab.Get("name") == name.Scope {
				node.SetInt("localSheetId", i)
			}
		}
	})
}

func splice(t testing.TB, book []byte, change func(edit *opc.Edit, part string, root *markup.Node)) []byte {
	t.Helper()
	w, err := load(book)
	must(t, err)
	edit, err := w.pkg.Edit()
	must(t, err)
	root, err := edit.Tree(w.part)
	must(t, err)
	change(edit, w.part, root)
	var out bytes.Buffer
	must(t, edit.Write(&out))
	return out.Bytes()
}

func sheetXML(rows [][]string) []byte {
	number := regexp.MustCompile(`^-?\d+(\.\d+)?([eE][-+]?\d+)?$`)
	out := []byte(markup.Declaration + `<worksheet xmlns="` + schema.Space + `"><sheetData>`)
	for i, row := range rows {
		out = fmt.Appendf(out, `<row r="%d">`, i+1)
		for j, typed := range row {
			switch ref := (xlsx.Ref{Row: i + 1, Col: j + 1}); {
			case typed == "":
			case number.MatchString(typed):
				out = fmt.Appendf(out, `<c r="%v"><v>%s</v></c>`, ref, typed)
			case typed[0] == '=':
				out = fmt.Appendf(out, `<c r="%v"><f>%s</f></c>`, ref, markup.Escape(typed[1:]))
			default:
				out = fmt.Appendf(out, `<c r="%v" t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`,
					ref, markup.Escape(strings.TrimPrefix(typed, "'")))
			}
		}
		out = append(out, "</row>"...)
	}
	return append(out, "</sheetData></worksheet>"...)
}

// workbook is a package with its workbook part found.
type workbook struct {
	pkg   *opc.Package
	part  string
	root  *markup.Node
	links opc.Links
	tabs  []*markup.Node
}

func load(book []byte) (w workbook, err error) {
	if w.pkg, err = opc.Open(book); err != nil {
		return w, err
	}
	links, err := w.pkg.Links(opc.Root)
	if err != nil {
		return w, err
	}
	w.part = links.OfKind("officeDocument").Part
	if w.root, err = w.pkg.Tree(w.part); err != nil {
		return w, err
	}
	w.tabs = w.root.Child("sheets").Children()
	w.links, err = w.pkg.Links(w.part)
	return w, err
}

func (w workbook) linkOf(tab *markup.Node) opc.Link {
	return w.links.WithID(tab.GetIn(opc.LinkSpace, "id"))
}
