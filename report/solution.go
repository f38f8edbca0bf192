package report

import (
	"calcnote/calc/expr"
	"calcnote/calc/work"
	"calcnote/report/internal/typeset"
)

// solution shows what defines a solved step, how it was solved, and how well.
func (c *chapter) solution(w *worked, s *work.Solution) {
	e := c.begin(w, c.body.Sentence(s.Title), s.Origin, nil)
	e.titleAlone()
	for _, equation := range s.Equations {
		e.formula(c.body.Display(equation, e.width()))
	}
	e.explain(s.Equations...)
	e.remark(c.small.Sentence(s.Note))
	e.remark(e.methodOf(&s.Numerics))
	var keys []string
	var results []typeset.Box
	var titles []typeset.Phrase
	for _, r := range s.Results {
		keys, results, titles = append(keys, r.Key), append(results, c.working(c.body, r, e.width()/2)), append(titles, c.small.Sentence(r.Title))
	}
	for _, curve := range s.Curves {
		keys, results, titles = append(keys, curve.Key), append(results, c.body.Display(curveCall(curve), e.width()/2)), append(titles, c.small.Sentence(curve.Title))
	}
	column := typeset.Stack(0, results...).Width + c.em(listIndent)
	for i, result := range results {
		e.line(typeset.Row(result.Within(column, typeset.Left), titles[i].Wrap(e.width()-column, typeset.Left)), aboveRemark)
	}
	e.remark(e.residuals(s.Residuals))
	for _, remark := range s.Remarks {
		e.remark(c.small.Sentence(remark))
	}
	e.end(keys...)
}

func (e *entry) methodOf(n *work.Numerics) typeset.Phrase {
	if n.Method == "" {
		return nil
	}
	return e.wording.phrase(e.small, "step.method", slots{"method": e.small.Sentence(n.Method)})
}

// numerics tells how an integral, a peak or a derivative was found.
func (e *entry) numerics(n *work.Numerics) {
	if n != nil {
		e.remark(joined(e.small, " ", e.methodOf(n), e.residuals(n.Residuals)))
	}
}

func (e *entry) residuals(residuals []work.Residual) typeset.Phrase {
	const digits = 2 // only the size matters
	var all []typeset.Phrase
	for _, r := range residuals {
		k := key("step.error")
		if r.Equation != nil {
			k = "step.residual"
		}
		all = append(all, e.wording.phrase(e.small, k, slots{
			"title": e.small.Sentence(r.Title), "equation": e.small.Math(r.Equation), "value": e.small.Math(expr.Rounded(r.Value, r.Unit, digits)),
		}))
	}
	return joined(e.small, " ", all...)
}
