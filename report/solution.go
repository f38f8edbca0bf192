package report

import (
	"slices"

	"calcnote/calc/expr"
	"calcnote/calc/figure"
	"calcnote/calc/work"
	"calcnote/report/internal/typeset"
)

// solution shows what defines a solved step, how it was solved, and how well.
func (c *chapter) solution(w *worked, s *work.Solution) {
	e := c.begin(w, c.body.Sentence(s.Title), s.Origin, nil)
	e.titleAlone()
	residuals := slices.Clone(s.Residuals)
	for _, equation := range s.Equations {
		formula := c.body.Display(equation, e.width())
		i := slices.IndexFunc(residuals, func(r work.Residual) bool { return r.Equation != nil && same(r.Equation, equation) })
		if i < 0 {
			e.formula(formula)
			continue
		}
		e.beside(formula, c.wording.phrase(c.small, "step.residual", slots{"value": e.size(residuals[i])}).Clip(e.width()))
		residuals = slices.Delete(residuals, i, i+1)
	}
	e.explain(s.Equations...)
	e.remark(c.small.Sentence(s.Note))
	e.remark(e.methodOf(&s.Numerics))
	keys := e.unknowns(s)
	e.remark(e.residuals(residuals))
	for _, remark := range s.Remarks {
		e.remark(c.small.Sentence(remark))
	}
	e.end(keys...)
}

// unknowns lists what was found, each beside its title, and returns their keys.
func (e *entry) unknowns(s *work.Solution) (keys []string) {
	var terms []figure.Term
	var found []typeset.Box
	for _, r := range s.Results {
		terms, found = append(terms, r.Term), append(found, e.working(r, e.width()/2))
	}
	for _, curve := range s.Curves {
		terms, found = append(terms, curve.Term), append(found, e.body.Display(curve.Head(), e.width()/2))
	}
	column := typeset.Stack(0, found...).Width + e.em(listIndent)
	for i, term := range terms {
		title := e.small.Sentence(term.Title).Wrap(e.width()-column, typeset.Left)
		e.line(typeset.Row(found[i].Within(column, typeset.Left), title), aboveRemark)
		keys = append(keys, term.Key)
	}
	return keys
}

func (e *entry) methodOf(n *work.Numerics) typeset.Phrase {
	if n.Method == "" {
		return nil
	}
	return e.wording.phrase(e.small, "step.method", slots{"method": e.small.Sentence(n.Method)})
}

// numerics tells how an integral, a peak or a derivative was found.
func (e *entry) numerics(n *work.Numerics) {
	if n == nil {
		return
	}
	accuracy := e.words("step.exact") // as for a peak at the end of its range
	if slices.ContainsFunc(n.Residuals, func(r work.Residual) bool { return r.Value != 0 }) {
		accuracy = e.residuals(n.Residuals)
	}
	e.remark(joined(e.small, " ", e.methodOf(n), accuracy))
}

func (e *entry) residuals(residuals []work.Residual) typeset.Phrase {
	var all []typeset.Phrase
	for _, r := range residuals {
		title := joined(e.small, " ", e.small.Sentence(r.Title), e.small.Math(r.Equation))
		all = append(all, e.wording.phrase(e.small, "step.error", slots{"title": title, "value": e.size(r)}))
	}
	return joined(e.small, " ", all...)
}

func (e *entry) size(r work.Residual) typeset.Phrase {
	const digits = 2 // only its size matters
	return e.small.Math(expr.Rounded(r.Value, r.Unit, digits))
}
