package xlsxtest

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"calcnote/sheets/internal/xlsx"
	"calcnote/sheets/internal/xlsx/markup"
	"calcnote/sheets/internal/xlsx/opc"
	"calcnote/sheets/internal/xlsx/schema"
)

func (v *validator) sheets() {
	selected := map[int]bool{v.root.Child("bookViews").Child("workbookView").Int("activeTab"): true}
	for i, tab := range v.tabs {
		link := v.linkOf(tab)
		root := v.trees[opc.Key(link.Part)]
		if markup.IsTrue(root.Child("sheetViews").Child("sheetView").Get("tabSelected")) {
			selected[i] = true
		}
		if link.Kind == "worksheet" && root != nil {
			v.frame(root, tab.Get("name"))
			v.rows(root, tab)
		}
	}
	v.unless(len(selected) == 1, "several sheets are selected as a group")
	for _, file := range v.pkg.Files() {
		if chart := v.trees[opc.Key(file.Name)]; chart != nil && chart.Name.Local == "chartSpace" {
			for _, reference := range chart.All("f") {
				v.formula(reference.Text(), file.Name)
			}
		}
	}
	for i, text := range v.treeOf("sharedStrings").Children() {
		v.text(text, fmt.Sprint("shared string ", i))
	}
}

// frame checks all of a sheet but its rows.
func (v *validator) frame(root *markup.Node, sheet string) {
	v.ordered(root, schema.Worksheet, sheet)
	v.unless(root.Child("sheetData") != nil, "%s: <sheetData> is missing", sheet)
	for _, name := range []string{"sheetViews", "cols", "mergeCells", "conditionalFormatting", "dataValidations", "hyperlinks"} {
		list := root.Child(name)
		v.unless(list == nil || len(list.Children()) > 0, "%s: <%s> is empty", sheet, name)
		v.counted(list, sheet)
	}
	last, styles := 0, max(1, v.styleCount("cellXfs"))
	for _, col := range root.Child("cols").Children() {
		from, to := col.Int("min"), col.Int("max")
		v.unless(last < from && from <= to && to <= xlsx.MaxCol, "%s: columns from %d overlap or are out of order", sheet, from)
		v.unless(col.Int("style") < styles, "%s: the style of column %d is out of range", sheet, from)
		last = to
	}
	var merged []xlsx.Range
	for _, node := range root.Child("mergeCells").Children() {
		_, a, ok := xlsx.ParseReference(node.Get("ref"))
		v.unless(ok && !slices.ContainsFunc(merged, func(b xlsx.Range) bool {
			return b.Contains(xlsx.Ref{Row: max(a.From.Row, b.From.Row), Col: max(a.From.Col, b.From.Col)}) &&
				a.To.Row >= b.From.Row && a.To.Col >= b.From.Col
		}), "%s: the merged range %s is wrong or overlaps another", sheet, node.Get("ref"))
		merged = append(merged, a)
	}
	for _, rule := range root.All("cfRule") {
		v.unless(rule.Get("dxfId") == "" || rule.Int("dxfId") < v.styleCount("dxfs"), "%s: a dxfId is out of range", sheet)
	}
	for _, name := range []string{"formula", "formula1", "formula2"} {
		for _, formula := range root.All(name) {
			v.formula(formula.Text(), sheet+": a rule")
		}
	}
	for _, rule := range root.Child("dataValidations").Children() {
		v.unless(max(length(rule.Get("prompt")), length(rule.Get("error"))) <= 255 &&
			max(length(rule.Get("promptTitle")), length(rule.Get("errorTitle"))) <= 32,
			"%s: a message of the validation of %s is too long", sheet, rule.Get("sqref"))
	}
	for _, line := range root.Child("headerFooter").Children() {
		v.unless(length(line.Text()) <= 255, "%s: <%s> is too long", sheet, line.Name.Local)
	}
}

func (v *validator) rows(root, tab *markup.Node) {
	sheet, id := tab.Get("name"), tab.Int("sheetId")
	styles, texts := max(1, v.styleCount("cellXfs")), len(v.treeOf("sharedStrings").Children())
	var at xlsx.Ref
	for _, row := range root.Child("sheetData").Children() {
		number := cmp.Or(row.Int("r"), at.Row+1)
		v.unless(number > at.Row && number <= xlsx.MaxRow, "%s: row %d is out of order", sheet, number)
		v.unless(row.Int("s") < styles, "%s: the style of row %d is out of range", sheet, number)
		at = xlsx.Ref{Row: number}
		for _, cell := range row.All("c") {
			place := cmp.Or(cell.Get("r"), xlsx.Ref{Row: at.Row, Col: at.Col + 1}.String())
			where := sheet + "!" + place
			ref, _ := xlsx.ParseRef(place)
			v.unless(ref.Row == at.Row && ref.Col > at.Col, "%s is out of order", where)
			at.Col = ref.Col
			v.unless(cell.Int("s") < styles, "%s: its style is out of range", where)
			v.ordered(cell, "f v is extLst", where)
			v.value(cell, texts, where)
			if formula := cell.Child("f"); formula != nil {
				v.formulas[formulaCell{id, place}] = true
				v.formula(formula.Text(), where)
			}
		}
	}
}

func (v *validator) value(cell *markup.Node, texts int, where string) {
	value, kind := cell.Child("v").Text(), cell.Get("t")
	number, err := strconv.ParseFloat(value, 64)
	finite := err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
	switch kind {
	case "", "n":
		v.unless(value == "" || finite, "%s: %q is no number", where, value)
	case "b":
		v.unless(value == "" || value == "0" || value == "1", "%s: %q is no boolean", where, value)
	case "s":
		v.unless(value == "" || finite && int(number) < texts, "%s: its shared string is missing", where)
	}
	v.unless(length(value) <= schema.MaxText, "%s: the text is too long", where)
	v.unless(cell.Child("is") == nil || kind == "inlineStr" && cell.Child("f") == nil, "%s: an inline text is misplaced", where)
	v.text(cell.Child("is"), where)
}

func (v *validator) text(rich *markup.Node, where string) {
	total := 0
	for _, run := range rich.All("t") {
		total += length(run.Text())
	}
	v.unless(total <= schema.MaxText, "%s: the text is too long", where)
}

// formulaWords matches a text, or a sheet's name (quoted or not) with its "!".
func formulaWords() *regexp.Regexp {
	return regexp.MustCompile(`"(?:[^"]|"")*"|'(?:[^']|'')*'!|[#\[\]\pL\pN_./]+!`)
}

func (v *validator) formula(formula, where string) {
	v.unless(length(formula) <= schema.MaxFormula, "%s: the formula is too long", where)
	v.unless(!strings.HasPrefix(formula, "="), `%s: the formula begins with "="`, where)
	rest := v.words.ReplaceAllStringFunc(formula, func(word string) string {
		if text, ok := strings.CutPrefix(word, `"`); ok {
			text = strings.ReplaceAll(text[:len(text)-1], `""`, `"`)
			v.unless(length(text) <= schema.MaxLiteral, "%s: a text in the formula is too long", where)
		} else if !strings.Contains(word, "[") && (word[0] == '\'' || !strings.Contains(word, "#")) {
			v.sheetsExist(word, where)
		}
		return ""
	})
	v.unless(strings.Count(rest, "(") == strings.Count(rest, ")") && !strings.Contains(rest, `"`),
		"%s: the formula's brackets or quotes do not pair", where)
}

func (v *validator) sheetsExist(word, where string) {
	if word[0] != '\'' {
		word = word[strings.LastIndexByte(word, '/')+1:] // The "/" of #DIV/0! is matched, and so that of A1/Sheet!A1.
	}
	names := strings.ReplaceAll(strings.Trim(strings.TrimSuffix(word, "!"), "'"), "''", "'")
	for name := range strings.SplitSeq(names, ":") {
		v.unless(slices.ContainsFunc(v.tabs, func(tab *markup.Node) bool { return strings.EqualFold(tab.Get("name"), name) }),
			"%s: the formula names the missing sheet %q", where, name)
	}
}
