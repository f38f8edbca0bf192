package result

import (
	"slices"

	"calcnote/calc"
	"calcnote/calc/expr"
	"calcnote/calc/unit"
	"calcnote/calc/work"
	"calcnote/sheets/internal/grid"
	"calcnote/sheets/internal/xlsx"
)

// column is one case on a result sheet.
type column struct {
	*table
	*calc.Calculation
	col      int
	choices  calc.Choices
	cells    map[string]place // by symbol, or by the source of a curve's call
	curves   map[string]curve
	watches  []string       // each gives the drift of one condition
	solution *work.Solution // the latest
	solved   bool           // some part of it does not follow the inputs
}

// place is where a column holds a value.
type place struct {
	row    int
	unit   unit.Unit
	solved bool
}

func (t *table) fill(calculation *calc.Calculation, col int) *column {
	c := &column{table: t, Calculation: calculation, col: col, choices: calc.Choices{}, cells: map[string]place{}, curves: map[string]curve{}}
	c.set(headerRow, grid.Text(c.Case, grid.HeaderRight))
	for _, l := range t.results {
		c.set(l.row, grid.Text(none, grid.Value))
	}
	for _, l := range t.checks {
		c.set(l.row, grid.Text(none, grid.Value))
		c.set(l.row+1, grid.Text(none, grid.Value))
	}
	c.inputs()
	for entry := range work.Each[work.Entry](c.Work) {
		switch e := entry.(type) {
		case *work.Solution:
			c.solved, c.solution = true, e
		case *work.Step:
			c.step(e)
		case *work.Curve:
			c.curve(e)
		case *work.Check:
			c.check(e)
		}
	}
	c.watch()
	c.verdict()
	return c
}

func (c *column) set(row int, cell grid.Cell) { c.sheet.Set(row, c.col, cell) }

func (c *column) name(row int) string { return grid.Name(row, c.col) }

// down spells a run of the column's cells.
func (c *column) down(rows [2]int) string { return c.name(rows[0]) + ":" + c.name(rows[1]) }

// scope returns the case's values, with their cells spelt by ref.
func (c *column) scope(ref func(row int) string) scope {
	return scope{curves: c.curves, cell: func(n expr.Node) (operand, bool) {
		p, ok := c.cells[expr.Source(n)]
		if !ok {
			return operand{}, false
		}
		return operand{expr.Cell{Ref: ref(p.row), Unit: p.unit}, p.solved}, true
	}}
}

func (c *column) formula(n expr.Node, u unit.Unit) (operand, bool) {
	return c.scope(c.name).formula(n, u)
}

// abroad spells one of the column's cells for another sheet.
func (c *column) abroad(row int) string { return c.sheet.Ref(row, c.col) }

func (c *column) step(st *work.Step) {
	l := c.results[st.Key]
	l.use(st.Term, c.Case, c.definition(expr.Symbol{Name: st.Symbol}, st.Call, st.Formula), st.Origin)
	cell := c.number(st.Value, l.Unit, grid.Value)
	if l.headline = l.headline || st.Headline; st.Headline {
		cell.Style = grid.Headline
	}
	f, ok := c.formula(st.Formula, l.Unit)
	if ok {
		cell.Formula = f.Ref
	} else {
		cell.Style, l.solved = grid.Solved, true
	}
	p := place{l.row, l.Unit, c.restsOnSolved(st.Key, st.Condition) || !ok || f.solved}
	c.cells[st.Symbol] = p
	for _, n := range []expr.Node{st.Call, st.Formula} {
		if call, ok := n.(expr.Apply); ok {
			c.cells[expr.Source(call)] = p
		}
	}
	c.show(l.row, cell, p.solved)
}

// definition returns a result's formula as text or, if it has none, says what solves for it.
func (c *column) definition(name, call, formula expr.Node) string {
	if formula == nil {
		return c.equation(name) + " from “" + c.plain(c.solution.Title) + "”"
	}
	return c.equation(name, call, formula)
}

// show puts in a number, which is to be masked once it no longer holds.
func (c *column) show(row int, cell grid.Cell, solved bool) {
	c.set(row, cell)
	if at := (xlsx.Ref{Row: row, Col: c.col}); solved {
		c.solved, c.frozen = true, append(c.frozen, at)
	} else {
		c.live = append(c.live, at)
	}
}

func (c *column) curve(cv *work.Curve) {
	l := c.results[cv.Key]
	l.use(cv.Term, c.Case, c.definition(cv.Head(), nil, cv.Formula), cv.Origin)
	c.set(l.row, grid.Text("curve", grid.Status))
	c.curves[cv.Symbol] = curve{cv, c.restsOnSolved(cv.Key, cv.Condition)}
}

// restsOnSolved watches the condition of a formula, and reports whether it takes a new run to tell if that applies.
func (c *column) restsOnSolved(key string, condition expr.Node) bool {
	// A solver may find, for other inputs, the value for want of which the formula was chosen.
	solved := c.solved && slices.ContainsFunc(c.rules.wanting[key], func(name string) bool { return !c.has(name) })
	if condition == nil {
		return solved
	}
	f, ok := c.formula(condition, unit.One)
	if !ok || f.solved {
		c.solved = true
		return true
	}
	c.watchFor("NOT(" + f.Ref + ")")
	return solved
}

func (c *column) has(name string) bool {
	_, isValue := c.cells[name]
	_, isCurve := c.curves[name]
	return isValue || isCurve || name == expr.Pi
}
