package calc

import (
	"fmt"

	"calcnote/calc/expr"
	"calcnote/calc/figure"
	"calcnote/calc/internal/eval"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
	"calcnote/calc/work"
)

// Curve adds a function such as "P(f) = c*f", shown in u, with a unit for each
// parameter. Later formulas, tables and plots can use it.
func (s Section) Curve(key string, title prose.Text, equation string, u unit.Unit, params ...unit.Unit) *Item {
	return s.add(figure.Term{Key: key, Title: title, Unit: u}, &curve{text: equation, units: params})
}

type curve struct {
	text   string
	units  []unit.Unit
	params []string
	tree   expr.Node
	body   eval.Func
	slot   int
}

func (cv *curve) compile(c *compiler, it *Item) {
	left, right := c.equation(cv.text)
	head, _ := left.(expr.Apply)
	for _, arg := range head.Args {
		if p, ok := arg.(expr.Symbol); ok {
			cv.params = append(cv.params, p.Name)
		}
	}
	if len(cv.params) == 0 || len(cv.params) != len(head.Args) || len(cv.params) != len(cv.units) {
		c.fail(fmt.Errorf("%q must have a name and parameters on its left, and a unit for each", cv.text))
		return
	}
	it.term.Symbol = head.Curve
	cv.slot = c.declare(&it.term, cv.units...)
	f, err := c.scope.CompileCurve(head.Curve, cv.params, right)
	c.fail(err)
	c.measures(f, it.term.Unit)
	cv.tree, cv.body = right, f.Eval
	it.need(f.Operands)
	it.results = []Result{{Term: it.term, Formula: right, Params: cv.params}}
}

func (cv *curve) run(s *State, o *outcome) error {
	s.env.Define(cv.slot, cv.body)
	return s.assign(cv.slot, &o.item.term, 0)
}

func (cv *curve) describe(d *describer, o *outcome) work.Entry {
	out := d.curve(cv.slot, cv.params, cv.units)
	out.Origin, out.Note = o.item.origin, d.expand(o.item.note)
	out.Formula, out.Condition = cv.tree, o.item.gate.condition.tree
	return out
}

func (d *describer) curve(slot int, params []string, units []unit.Unit) *work.Curve {
	out := &work.Curve{Term: d.quantity(slot).Term, Params: params}
	for _, u := range units {
		out.Units = append(out.Units, d.preferred("", u))
	}
	env, mu := d.env, d.mu
	out.At = func(args ...float64) float64 {
		mu.Lock()
		defer mu.Unlock()
		return env.Call(slot, args...)
	}
	d.curves[out.Symbol] = out
	return out
}
