package result

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"calcnote/calc/expr"
	"calcnote/calc/figure"
	"calcnote/calc/unit"
	"calcnote/sheets/internal/grid"
	"calcnote/sheets/internal/xlsx"
)

const (
	// variable stands for the first column of a block. No symbol of a method can be spelt so.
	variable = "#"
	// anyRow stands for the row in a formula that serves all of them. No sheet's name can hold it.
	anyRow = "\x01"
)

// curves is a block of live columns: a variable that runs over a span, and curves of it. A curve that they call
// with that variable gets a column too, which keeps the formulas short.
type curves struct {
	*data
	of      *column
	x       []float64
	first   operand // the variable's cell
	columns []*curveColumn
	// The column with the case's values that the curves use, and the row that each has there, by its own.
	valueColumn int
	valueRows   map[int]int
}

type curveColumn struct {
	curve
	cell   operand
	col    int
	title  string
	known  map[float64]float64 // values that need not be computed again
	filled bool
}

// newCurves adds the column of the variable. Share spells how far along the span the i-th point is.
func (d *data) newCurves(c *column, span figure.Span, t figure.Term, x []float64, share func(i int) string) *curves {
	col, last := d.newColumn(), len(x)-1
	scope := c.scope(c.abroad)
	from, fromOK := scope.formula(span.From, t.Unit)
	to, toOK := scope.formula(span.To, t.Unit)
	live, top, bottom := fromOK && toOK, grid.Fixed(firstPoint, col), grid.Fixed(firstPoint+last, col)
	for i, v := range x {
		cell := grid.Number(t.Unit.FromSI(v), grid.Value)
		switch {
		case !live:
		case i == 0:
			cell.Formula = from.Ref
		case i == last:
			cell.Formula = to.Ref
		default:
			cell.Formula = top + "+(" + bottom + "-" + top + ")*" + share(i)
		}
		d.page.Set(firstPoint+i, col, cell)
		d.bytes += cellBytes + len(cell.Formula)
	}
	b := &curves{data: d, of: c, x: x, first: operandIn(col, t.Unit)}
	b.first.solved = !live || from.solved || to.solved
	d.headColumn(c, col, d.plain(t.Title), t, b.first.solved)
	d.alignDigits(d.page, col, firstPoint, firstPoint+last)
	return b
}

func operandIn(col int, u unit.Unit) operand {
	return operand{Cell: expr.Cell{Ref: grid.ColumnName(col) + anyRow, Unit: u}}
}

// reserve gives a column to a curve, unless it has one like it.
func (b *curves) reserve(name string, u unit.Unit, title string, known map[float64]float64) *curveColumn {
	for _, k := range b.columns {
		if k.Symbol == name && k.cell.Unit == u && k.title == title {
			return k
		}
	}
	col := b.newColumn()
	k := &curveColumn{curve: b.of.curves[name], cell: operandIn(col, u), col: col, title: title, known: known}
	b.columns = append(b.columns, k)
	return k
}

// fill writes the reserved columns, and after them those that they call.
func (b *curves) fill() {
	for _, k := range b.columns {
		b.write(k)
	}
}

func (b *curves) cell(n expr.Node) (operand, bool) {
	x := expr.Node(expr.Symbol{Name: variable})
	if s, ok := n.(expr.Symbol); ok && s == x {
		return b.first, true
	}
	call, ok := n.(expr.Apply)
	if !ok || len(call.Args) != 1 || expr.Source(call.Args[0]) != variable {
		return b.of.scope(b.nearby).cell(n)
	}
	i := slices.IndexFunc(b.columns, func(k *curveColumn) bool { return k.Symbol == call.Curve })
	if i < 0 {
		called := b.of.curves[call.Curve]
		i = len(b.columns)
		b.reserve(call.Curve, called.Unit, b.plain(called.Title), nil)
	}
	k := b.columns[i]
	b.write(k)
	return k.cell, true
}

// nearby repeats one of the case's values beside the block, and spells that cell. A formula that is filled down is
// stored once for all its rows, and Excel may take a workbook for damaged if such a one points at another sheet.
func (b *curves) nearby(row int) string {
	c := b.of
	if b.valueRows == nil {
		b.headColumn(c, b.newColumn(), "Values used", figure.Term{}, c.solved)
		b.valueColumn, b.valueRows = b.newColumn(), map[int]int{}
		b.headColumn(c, b.valueColumn, "From the results", figure.Term{}, c.solved)
	}
	if b.valueRows[row] == 0 {
		b.valueRows[row] = firstPoint + len(b.valueRows)
		name := list(", ", c.sheet.At(row, keyColumn).Text, c.sheet.At(row, unitColumn).Text)
		b.page.Set(b.valueRows[row], b.valueColumn-1, grid.Text(name, grid.Status), c.mirror(row, grid.Value))
	}
	return grid.Fixed(b.valueRows[row], b.valueColumn)
}

func (b *curves) write(k *curveColumn) {
	if k.filled {
		return
	}
	k.filled = true
	u := k.cell.Unit
	f, live := scope{b.cell, b.of.curves}.formula(expr.Substitute(k.Formula, k.Params, []expr.Node{expr.Symbol{Name: variable}}), u)
	live = live && grid.Fits(strings.ReplaceAll(f.Ref, anyRow, strconv.Itoa(xlsx.MaxRow)), 0)
	k.cell.solved = !live || f.solved || k.solved || b.first.solved
	for i, x := range b.x {
		v, ok := k.known[x]
		if !ok {
			v = k.At(x)
		}
		cell := grid.Number(u.FromSI(v), grid.Value)
		if math.IsNaN(cell.Number) || math.IsInf(cell.Number, 0) {
			cell = grid.Text(none, grid.Value)
		}
		b.page.Set(firstPoint+i, k.col, cell)
	}
	if live {
		b.page.FillDown(k.col, firstPoint, firstPoint+len(b.x)-1, func(row int) string { return strings.ReplaceAll(f.Ref, anyRow, strconv.Itoa(row)) })
	}
	b.bytes += len(b.x)*cellBytes + len(f.Ref)
	b.headColumn(b.of, k.col, k.title, figure.Term{Symbol: k.Symbol, Unit: u}, k.cell.solved)
	b.alignDigits(b.page, k.col, firstPoint, firstPoint+len(b.x)-1)
}
