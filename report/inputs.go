package report

import (
	"calcnote/calc"
	"calcnote/calc/work"
	"calcnote/report/internal/flow"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/typeset"
)

func (c *chapter) inputs(w *worked) {
	t := flow.Table{Columns: []flow.Column{
		c.textColumn("column.quantity"), c.column("column.symbol", typeset.Left), c.column("column.value", typeset.Right),
		c.column("column.unit", typeset.Left), c.column("column.cell", typeset.Left), c.textColumn("column.source"),
	}}
	group := ""
	for _, in := range w.Work.Inputs {
		if in.Group != group {
			group, t.Rows = in.Group, append(t.Rows, c.subheading(in.Group))
		}
		given := w.Inputs[in.Key]
		value := flow.Cell{Text: c.small.Words(in.Choice)}
		if in.Choice == "" {
			value = c.numberCell(asTyped(in.Value, in.Unit))
		}
		row := flow.Row{Cells: cells(
			c.small.Sentence(in.Title), c.small.Math(symbolOf(in.Symbol)), nil, c.small.Words(string(in.Unit)),
			c.small.Words(cellOf(given, w.Sheet)), joined(c.small, "\n", c.inputRemark(in), c.small.Words(given.Source)),
		)}
		if row.Cells[2] = value; w.changes.has(in.Key) {
			row.Margin = c.marked
		}
		t.Rows = append(t.Rows, row)
	}
	t.DropEmptyColumns()
	caption := key("sheet.inputs_caption")
	if len(c.cases) > 1 {
		caption = "sheet.inputs_of_case"
	}
	if brief(w.Case) != w.Case { // too long for a caption
		c.paragraph(c.body.Words(w.Case))
	}
	c.captioned(t, c.small.Words(c.wording.text(caption, with{"sheet": brief(w.Sheet), "column": brief(w.Case)})))
}

func (n *note) inputRemark(in work.Input) typeset.Phrase {
	switch style := n.small.In(pdf.Italic); {
	case in.Ignored:
		return style.Words(n.wording["sheet.ignored"])
	case in.Default:
		return style.Words(n.wording["sheet.default"])
	}
	return nil
}

// cellOf names the sheet too, if the cell is not on the case's own.
func cellOf(in calc.InputRecord, own string) string {
	if in.Cell == "" || in.Sheet == "" || in.Sheet == own {
		return in.Cell
	}
	return in.Sheet + "!" + in.Cell
}
