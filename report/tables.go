package report

import (
	"math"
	"slices"
	"strconv"

	"calcnote/calc/figure"
	"calcnote/report/internal/flow"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/typeset"
)

// captioned numbers a table and adds it.
func (c *chapter) captioned(t flow.Table, caption typeset.Phrase) {
	number := with{"number": c.next(&c.tables)}
	t.Caption = c.caption(c.wording.text("common.table", number), caption, typeset.Left)
	t.Continued = c.muted.Words(c.wording.text("common.continued", number)).Wrap(c.area.Width, typeset.Left)
	t.Caption.Descent += c.em(aboveItem)
	t.Continued.Descent += c.em(aboveItem)
	c.table(t)
}

func (n *note) caption(label string, text typeset.Phrase, a typeset.Align) typeset.Box {
	return joined(n.small, " ", n.small.In(pdf.Bold).Words(label), text).Wrap(n.area.Width, a)
}

// dataTable adds one of a method's tables. Where there are many columns, their
// heads have only symbols, which the caption explains.
func (c *chapter) dataTable(data figure.Table) {
	const mostTitles = 6
	rows, caption := data.Rows, c.small.Sentence(data.Caption)
	var notes, meanings []typeset.Phrase
	if data.Span != nil && len(rows) > c.page.TableRows {
		rows = thinned(rows, c.page.TableRows)
		notes = append(notes, c.muted.Words(c.wording.text("step.thinned", with{"shown": strconv.Itoa(len(rows)), "rows": strconv.Itoa(len(data.Rows))})))
	}
	t := flow.Table{Fixed: 1, Rows: make([]flow.Row, len(rows))}
	for i, column := range data.Columns {
		symbol, title := c.small.Math(symbolOf(column.Symbol)), c.small.Sentence(column.Title)
		if symbol != nil && title != nil && len(data.Columns) > mostTitles {
			meanings, title = append(meanings, c.meaning(c.muted, symbolOf(column.Symbol), column.Title)), nil
		}
		head := flow.Column{Head: joined(c.small, "\n", joined(c.small, ", ", title, symbol), c.muted.Words(string(column.Unit))), Align: typeset.Centre}
		if c.fillColumn(t.Rows, rows, i, column, data.Span != nil) {
			head.Align, head.Wraps = typeset.Left, true
		}
		t.Columns = append(t.Columns, head)
	}
	notes = append([]typeset.Phrase{caption, joined(c.muted, "; ", meanings...)}, notes...)
	c.captioned(t, joined(c.small, "\n", notes...))
}

// fillColumn adds a cell to each row, and reports whether any holds running text.
func (c *chapter) fillColumn(out []flow.Row, rows [][]figure.Cell, i int, column figure.Column, isCurve bool) (text bool) {
	const noise, longWords = 1e-12, 12 // share of a curve's largest value; bytes
	var largest float64
	for _, row := range rows {
		if i < len(row) && isCurve {
			largest = max(largest, math.Abs(row[i].Value))
		}
	}
	for k, row := range rows {
		var cell flow.Cell
		switch {
		case i >= len(row) || row[i].Blank:
		case row[i].Words != "":
			cell.Text, text = c.small.Sentence(row[i].Words), text || len(row[i].Words) > longWords
		case math.Abs(row[i].Value) < noise*largest:
			cell = c.numberCell(c.rounded(0, column.Unit))
		default:
			cell = c.numberCell(c.rounded(row[i].Value, column.Unit))
		}
		out[k].Cells = append(out[k].Cells, cell)
	}
	return text
}

// thinned keeps the first row, the last, and at most that many in all. It prefers
// a stride that divides the range, so that the rows stay evenly spaced.
func thinned(rows [][]figure.Cell, most int) [][]figure.Cell {
	intervals := len(rows) - 1
	least := (intervals + most - 2) / (most - 1)
	stride := least
	for stride <= 2*least && intervals%stride != 0 {
		stride++
	}
	if stride > 2*least {
		stride = least
	}
	var kept [][]figure.Cell
	for chunk := range slices.Chunk(rows[:intervals], stride) {
		kept = append(kept, chunk[0])
	}
	return append(kept, rows[intervals])
}
