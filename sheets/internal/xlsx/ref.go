package xlsx

import (
	"strconv"
	"strings"
	"unicode"
)

// The size of a sheet.
const (
	MaxRow = 1 << 20
	MaxCol = 1 << 14
)

// Ref is the place of a cell. Rows and columns count from 1.
type Ref struct{ Row, Col int }

// ParseRef reads a place such as D7 or $D$7.
func ParseRef(text string) (Ref, bool) {
	split := strings.IndexAny(text, "0123456789")
	if split < 0 {
		return Ref{}, false
	}
	col := parseColumn(strings.TrimSuffix(strings.TrimPrefix(text[:split], "$"), "$"))
	row, err := strconv.Atoi(text[split:])
	if ref := (Ref{row, col}); err == nil && ref.valid() {
		return ref, true
	}
	return Ref{}, false
}

func (r Ref) valid() bool { return r.Row >= 1 && r.Row <= MaxRow && r.Col >= 1 && r.Col <= MaxCol }

// String spells the place as D7.
func (r Ref) String() string { return columnName(r.Col) + strconv.Itoa(r.Row) }

// parseColumn returns 0 for what is not one to three letters.
func parseColumn(letters string) int {
	col := 0
	for _, letter := range []byte(letters) {
		lower := letter | ('a' - 'A')
		if lower < 'a' || lower > 'z' || len(letters) > 3 {
			return 0
		}
		col = col*26 + int(lower-'a') + 1
	}
	return col
}

func columnName(col int) string {
	name := ""
	for ; col > 0; col = (col - 1) / 26 {
		name = string(rune('A'+(col-1)%26)) + name
	}
	return name
}

// Range is a rectangle of cells, from its top left corner to its bottom right.
type Range struct{ From, To Ref }

// Contains reports whether a cell lies in the range.
func (r Range) Contains(at Ref) bool {
	return r.From.Row <= at.Row && at.Row <= r.To.Row && r.From.Col <= at.Col && at.Col <= r.To.Col
}

func parseRange(text string) (Range, bool) {
	first, last, pair := strings.Cut(text, ":")
	if !pair {
		last = first
	}
	a, okFirst := ParseRef(first)
	b, okLast := ParseRef(last)
	return Range{Ref{min(a.Row, b.Row), min(a.Col, b.Col)}, Ref{max(a.Row, b.Row), max(a.Col, b.Col)}}, okFirst && okLast
}

// QuoteSheet spells a sheet's name for a formula, without the "!".
func QuoteSheet(name string) string { return "'" + strings.ReplaceAll(name, "'", "''") + "'" }

// ParseReference reads a plain reference such as 'Front axle'!$D$7 or D7:E9. The sheet is "" if none is given.
func ParseReference(formula string) (sheet string, cells Range, ok bool) {
	sheet, rest := cutSheet(formula)
	cells, ok = parseRange(rest)
	return sheet, cells, ok
}

// cutSheet splits off the sheet with which a formula begins, if any.
func cutSheet(formula string) (sheet, rest string) {
	formula = strings.TrimPrefix(strings.TrimSpace(formula), "=")
	if strings.HasPrefix(formula, "'") {
		end := endOfQuoted(formula)
		if rest, ok := strings.CutPrefix(formula[end:], "!"); ok {
			return strings.ReplaceAll(formula[1:end-1], "''", "'"), rest
		}
		return "", formula
	}
	sheet, rest, ok := strings.Cut(formula, "!")
	if !ok || strings.ContainsFunc(sheet, func(r rune) bool { return !isWordRune(r) }) {
		return "", formula
	}
	return sheet, rest
}

// endOfQuoted returns the length of the quoted text with which text begins. A doubled quote stands for itself.
func endOfQuoted(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] != text[0] {
			continue
		}
		if i++; i == len(text) || text[i] != text[0] {
			return i
		}
	}
	return len(text)
}

// isWordRune reports whether r may be part of a name, a number or a reference.
func isWordRune(r rune) bool {
	return r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(`_.$\?`, r)
}
