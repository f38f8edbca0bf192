package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"calcnote/sheets/internal/xlsx/markup"
)

// The most that one reading returns: in cells, and in the bytes of their values and formulas.
const (
	MaxCells     = 200_000
	maxCellBytes = 64 << 20
)

// Peek returns the cells of a sheet from A1 to bound, and reads no further down. A sheet that is not a [Worksheet]
// has no cells.
func (b *Book) Peek(sheet string, bound Ref) (*Grid, error) {
	return b.scan(sheet, &scanner{wants: Range{Ref{1, 1}, bound}.Contains, lastRow: bound.Row})
}

// Read is [Book.Peek], but goes on to the end of the sheet: it finds the merged ranges, and any damage.
func (b *Book) Read(sheet string, bound Ref) (*Grid, error) {
	return b.scan(sheet, &scanner{wants: Range{Ref{1, 1}, bound}.Contains, lastRow: MaxRow})
}

// Cells returns single cells from anywhere on a sheet, in the order asked. Each call reads the sheet down to the
// lowest of them, so ask for them together.
func (b *Book) Cells(sheet string, refs ...Ref) ([]Cell, error) {
	wanted, lastRow := map[Ref]bool{}, 0
	for _, ref := range refs {
		wanted[ref], lastRow = true, max(lastRow, ref.Row)
	}
	grid, err := b.scan(sheet, &scanner{wants: func(ref Ref) bool { return wanted[ref] }, lastRow: lastRow})
	if err != nil {
		return nil, err
	}
	cells := make([]Cell, len(refs))
	for i, ref := range refs {
		cells[i] = grid.At(ref)
	}
	return cells, nil
}

func (b *Book) scan(name string, s *scanner) (*Grid, error) {
	sheet, ok := b.Sheet(name)
	if !ok {
		return nil, fmt.Errorf("there is no sheet %q", name)
	}
	if sheet.Kind != Worksheet {
		return &s.grid, nil
	}
	s.sheet = sheet.Name
	err := b.pkg.Scan(sheet.link.Part, s.run)
	if err == nil {
		s.grid.Cells, err = b.decodeAll(s.cells)
	}
	if err != nil {
		return nil, damaged(fmt.Errorf("sheet %q: %w", sheet.Name, err))
	}
	return &s.grid, nil
}

func (b *Book) decodeAll(stored []storedCell) ([]Cell, error) {
	shared := map[int]string{}
	for _, s := range stored {
		if index := s.stringIndex(); index >= 0 {
			shared[index] = ""
		}
	}
	if err := errors.Join(b.strings.fetch(shared), b.readFormats()); err != nil {
		return nil, err
	}
	slices.SortFunc(stored, func(a, b storedCell) int { return compareRefs(a.ref, b.ref) })
	cells := make([]Cell, 0, len(stored))
	for i, s := range stored {
		if i > 0 && stored[i-1].ref == s.ref {
			return nil, fmt.Errorf("cell %v is stored twice", s.ref)
		}
		cell, err := b.decode(s, shared)
		if err != nil {
			return nil, err
		}
		if cell.Text != "" || cell.Formula != "" {
			cells = append(cells, cell)
		}
	}
	return cells, nil
}

// scanner streams a worksheet, and keeps the cells that are wanted.
type scanner struct {
	sheet   string
	wants   func(Ref) bool
	lastRow int

	reader  *markup.Reader
	at      Ref
	masters map[string]storedCell // the first cell of each shared formula
	cells   []storedCell
	size    int // of the values and formulas in cells
	grid    Grid
}

func (s *scanner) run(part io.Reader) error {
	s.reader, s.masters = markup.NewReader(part), map[string]storedCell{}
	if err := s.reader.Children(s.visit); err != nil && !errors.Is(err, markup.Stop{}) {
		return err
	}
	for i := range s.cells {
		cell := &s.cells[i]
		if master, ok := s.masters[cell.sharedAs]; ok && cell.formula == "" {
			cell.formula = shiftFormula(master.formula, cell.ref.Row-master.ref.Row, cell.ref.Col-master.ref.Col)
		}
	}
	return nil
}

func (s *scanner) visit(start xml.StartElement) error {
	switch start.Name.Local {
	case "worksheet", "sheetData", "mergeCells":
		return s.reader.Children(s.visit)
	case "row":
		return s.row(start)
	case "c":
		return s.cell(start)
	case "mergeCell":
		merged, ok := parseRange(markup.Attr(start, "ref"))
		if ok && s.wants(merged.From) && len(s.grid.Merged) < MaxCells {
			s.grid.Merged = append(s.grid.Merged, merged)
		}
	}
	return nil
}

func (s *scanner) row(start xml.StartElement) error {
	s.at = Ref{Row: s.at.Row + 1}
	if number := markup.Attr(start, "r"); number != "" {
		s.at.Row, _ = strconv.Atoi(number)
	}
	if s.at.Row < 1 || s.at.Row > MaxRow {
		return fmt.Errorf("a row has the number %.20q", markup.Attr(start, "r"))
	}
	if s.at.Row > s.lastRow {
		return markup.Stop{}
	}
	return s.reader.Children(s.visit)
}

func (s *scanner) cell(start xml.StartElement) error {
	s.at.Col++
	if place := markup.Attr(start, "r"); place != "" {
		s.at, _ = ParseRef(place)
	}
	if !s.at.valid() {
		return fmt.Errorf("a cell has the place %.20q", markup.Attr(start, "r"))
	}
	cell := storedCell{ref: s.at, kind: markup.Attr(start, "t"), style: markup.Int(start, "s")}
	if err := s.reader.Children(func(child xml.StartElement) error { return cell.read(s.reader, child) }); err != nil {
		return err
	}
	if cell.sharedAs != "" && cell.formula != "" {
		s.masters[cell.sharedAs] = cell
	}
	if cell.isBlank() || !s.wants(cell.ref) {
		return nil
	}
	s.cells = append(s.cells, cell)
	if s.size += len(cell.value) + len(cell.formula); len(s.cells) > MaxCells || s.size > maxCellBytes {
		return tooLarge(fmt.Sprintf("sheet %q has more than %d cells or %d MB to be read", s.sheet, MaxCells, maxCellBytes>>20))
	}
	return nil
}

// read takes in a child of the cell's element.
func (s *storedCell) read(r *markup.Reader, child xml.StartElement) (err error) {
	switch child.Name.Local {
	case "v":
		if !s.hasValue {
			s.value, err = r.Text()
		}
		s.hasValue = true
	case "is":
		s.value, err = readRichText(r)
		s.kind, s.hasValue = "inlineStr", true
	case "f":
		if markup.Attr(child, "t") == "shared" {
			s.sharedAs = markup.Attr(child, "si")
		}
		s.formula, err = r.Text()
		s.formula, s.hasFormula = unescape(s.formula), true
	}
	return err
}
