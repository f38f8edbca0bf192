package report

import (
	"slices"

	"calcnote/calc/expr"
	"calcnote/calc/work"
	"calcnote/report/internal/flow"
	"calcnote/report/internal/typeset"
)

// checkKey tells a check from a result, which may have the same key.
func checkKey(key string) string { return "check " + key }

func hasChecks(w *work.Case) bool {
	for range work.Each[*work.Check](w) {
		return true
	}
	return false
}

// check shows the requirement, then each comparison as it came out.
func (c *chapter) check(w *worked, check *work.Check) {
	e := c.begin(w, c.wording.phrase(c.body, "step.check", slots{"title": c.body.Sentence(check.Title)}), check.Origin)
	parts := []typeset.Box{c.body.Display(check.Formula, e.width())}
	numbers, sides := check.Numbers(c.digits), check.Sides(c.digits)
	for i, side := range sides {
		left, right := distinct(numbers[i].Terms[0], side.Terms[0]), distinct(numbers[i].Terms[1], side.Terms[1])
		signs := slices.Repeat([]expr.Sign{expr.Equal}, len(left)+len(right)-1)
		signs[len(left)-1] = trueSign(check.Comparisons[i])
		parts = append(parts, c.body.Display(expr.Relation{Terms: append(left, right...), Signs: signs}, e.width()))
	}
	var utilisation typeset.Phrase
	if !check.YesNo {
		utilisation = c.body.Words(c.wording.text("step.utilisation", with{"utilisation": c.utilisationOf(check)}))
	}
	e.beside(parts, joined(c.body, ": ", utilisation, c.verdict(c.strong(), check.Pass)).Clip(e.width()))
	e.explain(check.Formula)
	e.notes(check.Condition, check.Note)
	e.remark(c.failure(c.small.Coloured(c.colours.Fail.Colour), check))
	e.end(checkKey(check.Key))
}

// beside sets formulas side by side as far as they fit, and the verdict at the right.
func (e *entry) beside(parts []typeset.Box, verdict typeset.Box) {
	const apart = 2.5
	line := parts[0]
	for _, next := range parts[1:] {
		if line.Width+e.em(apart)+next.Width <= e.width() {
			line = typeset.Row(line, typeset.Space(e.em(apart)), next)
			continue
		}
		e.formula(line)
		line = next
	}
	if line.Width+e.em(apart)+verdict.Width > e.width() {
		e.formula(line)
		line = typeset.Box{}
	}
	e.formula(typeset.Row(line.Within(e.width()-verdict.Width, typeset.Left), verdict))
}

// failure is the cause or the cure of a failed check, if there is one to give.
func (n *note) failure(s typeset.Style, check *work.Check) typeset.Phrase {
	if check.Remark == "" && len(check.Comparisons) == 0 {
		return s.Words(n.wording["step.no_value"])
	}
	return s.Sentence(check.Remark)
}

// trueSign is the sign that really stands between the sides, so that a failed
// check prints "950 > 900" and never a false statement.
func trueSign(c work.Comparison) expr.Sign {
	if c.Holds() {
		return c.Sign
	}
	if tie := (work.Comparison{Left: c.Left, Right: c.Right, Sign: expr.Equal}); tie.Holds() {
		return expr.Equal
	}
	switch {
	case c.Sign == expr.Equal:
		return expr.Unequal
	case c.Left < c.Right:
		return expr.Less
	}
	return expr.Greater
}

// sidesOf returns a check's comparisons in numbers.
func (n *note) sidesOf(s typeset.Style, check *work.Check, separator string) typeset.Phrase {
	var all []typeset.Phrase
	for i, side := range check.Sides(n.digits) {
		side.Signs = []expr.Sign{trueSign(check.Comparisons[i])}
		all = append(all, s.Math(side))
	}
	return joined(s, separator, all...)
}

func (c *chapter) checkTable(w *worked) {
	t := flow.Table{Columns: []flow.Column{
		c.column("column.step", typeset.Left), c.textColumn("column.check"), c.column("column.condition", typeset.Left),
		c.column("column.utilisation", typeset.Left), c.column("column.verdict", typeset.Left),
	}}
	for check := range work.Each[*work.Check](w.Work) {
		t.Rows = append(t.Rows, flow.Row{Cells: append([]flow.Cell{c.stepCell(w, checkKey(check.Key))}, cells(
			c.small.Sentence(check.Title), c.sidesOf(c.small, check, "\n"), c.gauge(check), c.verdict(c.small, check.Pass))...)})
	}
	c.captioned(t, c.small.Words(c.aboutCase(w.Calculation, "sheet.checks_caption", "sheet.checks_of_case")))
}

// stepCell refers to the step with a key: that of the given case, or else of
// another that is worked in full.
func (c *chapter) stepCell(w *worked, key string) flow.Cell {
	mark, ok := w.steps[key]
	for i := 0; !ok && i < len(c.worked); i++ {
		mark, ok = c.worked[i].steps[key]
	}
	return flow.Cell{Text: c.muted.Words(mark.number), Link: mark.place}
}
