package report

import (
	"slices"

	"calcnote/calc"
	"calcnote/calc/diff"
	"calcnote/calc/expr"
	"calcnote/calc/work"
)

// caseID names a case in a record.
type caseID struct{ mechanism, sheet, name string }

// changeMarks tells what a checker must read again in one case. The zero value marks nothing.
type changeMarks struct {
	all  bool
	keys map[string]bool
}

func (m changeMarks) has(key string) bool { return m.all || m.keys[key] }

// changesOf marks what has a new value, and what has an operand with a new value.
func (n *note) changesOf(c *calc.Calculation) changeMarks {
	d, ok := n.changed[caseID{c.Mechanism, c.Sheet, c.Case}]
	if !ok || d.Status == diff.Added || d.Revision != nil {
		return changeMarks{all: ok}
	}
	m := marker{keys: map[string]bool{}, symbols: map[string]bool{}}
	for _, in := range d.Inputs {
		m.keys[in.Key] = true
	}
	for _, v := range d.Values {
		m.keys[v.Key] = true
	}
	for _, check := range d.Checks {
		m.keys[checkKey(check.Key)] = true
	}
	for _, in := range c.Work.Inputs {
		m.symbols[in.Symbol] = m.symbols[in.Symbol] || m.keys[in.Key]
	}
	// The old record does not say which formulas it took, so a new choice marks all that choices select.
	if slices.ContainsFunc(d.Inputs, func(in diff.Input) bool { return in.New != nil && in.New.Value.Choice != "" }) {
		for _, r := range c.Method.Results() {
			m.keys[r.Key] = m.keys[r.Key] || r.When.Options != nil
		}
	}
	for e := range work.Each[work.Entry](c.Work) {
		m.visit(e)
	}
	return changeMarks{keys: m.keys}
}

type marker struct{ keys, symbols map[string]bool }

func (m marker) visit(e work.Entry) {
	switch e := e.(type) {
	case *work.Step:
		m.symbols[e.Symbol] = m.keys[e.Key]
		m.keys[e.Key] = m.keys[e.Key] || m.touches(e.Formula) || m.touches(e.Call)
	case *work.Curve:
		m.keys[e.Key] = m.keys[e.Key] || m.touches(e.Formula)
		m.symbols[e.Symbol] = m.keys[e.Key]
	case *work.Solution:
		for _, curve := range e.Curves {
			m.keys[curve.Key] = m.keys[curve.Key] || slices.ContainsFunc(e.Equations, m.touches)
		}
	case *work.Check:
		m.keys[checkKey(e.Key)] = m.keys[checkKey(e.Key)] || m.touches(e.Formula)
	}
}

func (m marker) touches(formula expr.Node) (found bool) {
	expr.Walk(formula, func(n expr.Node) {
		switch n := n.(type) {
		case expr.Symbol:
			found = found || m.symbols[n.Name]
		case expr.Apply:
			found = found || m.symbols[n.Curve]
		}
	})
	return found
}
