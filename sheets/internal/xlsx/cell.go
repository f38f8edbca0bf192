package xlsx

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"calcnote/sheets/internal/xlsx/markup"
)

// Kind is the type of a cell's value.
type Kind int

// The kinds of value.
const (
	Empty Kind = iota // also a formula with no cached value
	Number
	Text
	Boolean
	ErrorValue // such as #DIV/0!
	ISODate    // a date stored as one, which is rare: most are a Number whose Format is a Date
)

// Cell is what a cell stores, never what it displays.
type Cell struct {
	Ref    Ref
	Kind   Kind
	Text   string    // the value as it is stored, of any kind: "12.5", "Front", "TRUE", "#N/A", "2024-05-01"
	Number float64   // of a Number, always finite; 1 or 0 for a Boolean
	Time   time.Time // of an ISODate
	Format Format

	Formula string // without "="; a shared formula is given as it reads in this cell
	// Cached is set if the formula's result is stored. The 0 that some scripts store in its place, in a workbook
	// that asks to be recalculated, does not count.
	Cached bool
}

// Grid holds the cells of a sheet that have a value or a formula, within a bound.
type Grid struct {
	Cells  []Cell  // row by row
	Merged []Range // not known after a [Book.Peek]
}

// At returns a cell, which may be empty. Of a merged range, only the top left cell shows its value.
func (g *Grid) At(ref Ref) Cell {
	if i, ok := g.search(ref); ok {
		return g.Cells[i]
	}
	return Cell{Ref: ref}
}

// Row returns the cells of a row that have a value or a formula, from the left.
func (g *Grid) Row(row int) []Cell {
	from, _ := g.search(Ref{Row: row})
	to, _ := g.search(Ref{Row: row + 1})
	return g.Cells[from:to:to]
}

// MergedAt returns the merged range that holds a cell.
func (g *Grid) MergedAt(ref Ref) (Range, bool) {
	for _, merged := range g.Merged {
		if merged.Contains(ref) {
			return merged, true
		}
	}
	return Range{}, false
}

func (g *Grid) search(ref Ref) (int, bool) {
	return slices.BinarySearchFunc(g.Cells, ref, func(c Cell, ref Ref) int { return compareRefs(c.Ref, ref) })
}

func compareRefs(a, b Ref) int { return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Col, b.Col)) }

// storedCell is a <c> element.
type storedCell struct {
	ref        Ref
	kind       string
	style      int
	value      string
	hasValue   bool
	formula    string
	hasFormula bool
	sharedAs   string // the group of a shared formula
}

func (s storedCell) isBlank() bool { return s.value == "" && !s.hasFormula }

// stringIndex returns the cell's place in the shared strings, or -1.
func (s storedCell) stringIndex() int {
	if s.kind != "s" {
		return -1
	}
	index, err := strconv.Atoi(strings.TrimSpace(s.value))
	if err != nil {
		return -1
	}
	return index
}

// decode interprets a cell, given the shared strings that it may need.
func (b *Book) decode(s storedCell, shared map[int]string) (Cell, error) {
	cell := Cell{Ref: s.ref, Formula: s.formula}
	value, ok := strings.TrimSpace(s.value), true
	switch {
	case s.kind == "inlineStr" && s.hasValue:
		cell.Kind, cell.Text = Text, s.value
	case s.kind == "str" && s.hasValue:
		cell.Kind, cell.Text = Text, unescape(s.value)
	case value == "" || value == "0" && s.hasFormula && s.kind != "s" && b.awaitsRecalculation():
	case s.kind == "s":
		cell.Kind = Text
		cell.Text, ok = shared[s.stringIndex()]
	case s.kind == "b" && markup.IsTrue(strings.ToLower(value)):
		cell.Kind, cell.Text, cell.Number = Boolean, "TRUE", 1
	case s.kind == "b":
		cell.Kind, cell.Text, ok = Boolean, "FALSE", value == "0" || strings.EqualFold(value, "false")
	case s.kind == "e":
		cell.Kind, cell.Text = ErrorValue, value
	case s.kind == "d":
		cell.Kind, cell.Text = ISODate, value
		cell.Time, ok = parseISODate(value)
	case s.kind == "" || s.kind == "n":
		cell.setNumber(value)
	default:
		ok = false
	}
	if !ok {
		return Cell{}, fmt.Errorf("cell %v holds %.40q, which is no value of the type %q", s.ref, value, s.kind)
	}
	if s.style >= 0 && s.style < len(b.formats) {
		cell.Format = b.formats[s.style].of(cell)
	}
	cell.Cached = s.hasFormula && cell.Kind != Empty
	return cell, nil
}

// setNumber takes what is no finite decimal number, such as a script's NaN, for an error value.
func (c *Cell) setNumber(value string) {
	c.Kind, c.Text = ErrorValue, "#NUM!"
	number, err := strconv.ParseFloat(value, 64)
	if err == nil && !math.IsNaN(number) && !math.IsInf(number, 0) && !strings.ContainsAny(value, "xX_") {
		c.Kind, c.Text, c.Number = Number, value, number
	}
}

func (b *Book) awaitsRecalculation() bool {
	return markup.IsTrue(b.root.Child("calcPr").Get("fullCalcOnLoad"))
}

func parseISODate(text string) (time.Time, bool) {
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly,
		time.TimeOnly, "T15:04:05", "15:04:05Z07:00", "20060102T150405", "20060102"} {
		if moment, err := time.Parse(layout, text); err == nil {
			return moment, true
		}
	}
	return time.Time{}, false
}
