// Package formula computes the cell formulas that a script has left without a
// stored result. It knows arithmetic, references and elementary functions, as
// Excel does them, and refuses all else: it never yields a number that Excel
// might not.
package formula

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"calcnote/sheets/internal/xlsx"
)

// The bounds on the work for one workbook.
const (
	maxDepth = 200       // of brackets and references, one within another
	maxSteps = 5_000_000 // operands read, and cells looked at for a range
)

// Calculator computes the formulas of one workbook, each of them once.
type Calculator struct {
	book   *xlsx.Book
	sheets map[string]window
	done   map[place]outcome
	depth  int
	steps  int
}

// window is the part of a sheet that has been read.
type window struct {
	*xlsx.Grid
	bound xlsx.Ref
}

type place struct {
	sheet string
	ref   xlsx.Ref
}

type outcome struct {
	cell xlsx.Cell
	err  error
}

// New returns a calculator for a workbook.
func New(book *xlsx.Book) *Calculator {
	return &Calculator{book: book, sheets: map[string]window{}, done: map[place]outcome{}}
}

// Compute returns a cell of a sheet with the value of its formula filled in. A
// cell that has its value already is returned as it is. The error completes the
// sentence "The formula cannot be computed, as …".
func (c *Calculator) Compute(sheet string, cell xlsx.Cell) (xlsx.Cell, error) {
	if cell.Formula == "" || cell.Cached {
		return cell, nil
	}
	at := place{sheet, cell.Ref}
	if known, ok := c.done[at]; ok {
		return known.cell, known.err
	}
	c.done[at] = outcome{cell, fmt.Errorf("%s!%v depends on itself", sheet, cell.Ref)}
	v, err := c.evaluate(sheet, cell.Formula)
	if err == nil {
		cell.Kind, cell.Text, cell.Number = v.Kind, v.Text, v.Number
		if v.Kind == xlsx.Number {
			cell.Text = strconv.FormatFloat(v.Number, 'g', -1, 64)
		}
	}
	c.done[at] = outcome{cell, err}
	return cell, err
}

// cells returns the filled cells of a range, computed.
func (c *Calculator) cells(sheet string, within xlsx.Range) ([]xlsx.Cell, error) {
	tab, ok := c.book.Sheet(sheet)
	if !ok {
		return nil, fmt.Errorf("there is no sheet %q", sheet)
	}
	w, err := c.reach(tab.Name, within.To)
	if err != nil {
		return nil, err
	}
	first, _ := slices.BinarySearchFunc(w.Cells, within.From.Row, func(cell xlsx.Cell, row int) int { return cell.Ref.Row - row })
	var found []xlsx.Cell
	for _, cell := range w.Cells[first:] {
		if cell.Ref.Row > within.To.Row {
			break
		}
		if err := c.step(); err != nil {
			return nil, err
		}
		if within.Contains(cell.Ref) {
			if cell, err = c.Compute(tab.Name, cell); err != nil {
				return nil, err
			}
			if cell.Kind == xlsx.ErrorValue || cell.Kind == xlsx.ISODate || cell.Kind == xlsx.Number && cell.Format.Date {
				return nil, fmt.Errorf("%s!%v holds an error or a date", tab.Name, cell.Ref)
			}
			found = append(found, cell)
		}
	}
	return found, nil
}

// reach reads a sheet as far as a cell, and twice as far, so that few readings do for all.
func (c *Calculator) reach(sheet string, ref xlsx.Ref) (window, error) {
	w := c.sheets[sheet]
	if ref.Row <= w.bound.Row && ref.Col <= w.bound.Col {
		return w, nil
	}
	w.bound = xlsx.Ref{Row: max(w.bound.Row, 2*ref.Row), Col: max(w.bound.Col, 2*ref.Col)}
	grid, err := c.book.Peek(sheet, w.bound)
	if err != nil {
		c.steps = maxSteps // lest every formula try it again
		return w, fmt.Errorf("sheet %q is too large or damaged", sheet)
	}
	w.Grid = grid
	c.sheets[sheet] = w
	return w, nil
}

func (c *Calculator) step() error {
	if c.steps++; c.steps > maxSteps {
		return errors.New("the workbook has too many such formulas")
	}
	return nil
}

// name returns what a defined name stands for on a sheet.
func (c *Calculator) name(sheet, name string) (string, bool) {
	for _, scope := range []string{sheet, ""} {
		for _, n := range c.book.Names {
			if n.Scope == scope && strings.EqualFold(n.Name, name) {
				return n.Formula, true
			}
		}
	}
	return "", false
}
