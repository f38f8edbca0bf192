package main

import (
	"fmt"
	"strings"

	"calcnote/calc"
	"calcnote/calc/expr"
	"calcnote/calc/work"
)

func verdictOf(pass bool) status {
	if pass {
		return passed
	}
	return failed
}

func (t *terminal) verdict(s status) string {
	switch s {
	case passed:
		return t.paint(green, "PASS")
	case failed:
		return t.paint(red, "FAIL")
	}
	return t.paint(red, "ERROR")
}

// verdicts has a line for each calculation, failed check and study.
func (t *terminal) verdicts(r *calc.Record) string {
	var b strings.Builder
	for _, c := range r.Calculations {
		fmt.Fprintf(&b, "  %s  %s", t.verdict(verdictOf(c.Pass)), printable(c.Sheet+", "+c.Case))
		if worst := c.Work.Governing(); c.Pass && worst != nil {
			fmt.Fprintf(&b, ": %s governs, at %s", worst.Key, c.Checks[worst.Key].UtilisationText())
		}
		b.WriteString("\n")
		for check := range work.Each[*work.Check](c.Work) {
			if !check.Pass {
				fmt.Fprintf(&b, "        %s\n", failure(check, &r.Project))
			}
		}
	}
	for _, s := range r.Studies {
		fmt.Fprintf(&b, "  %-5s %s: %s\n", s.Kind, printable(s.Sheet), s.Summary)
	}
	return b.String()
}

func failure(check *work.Check, p *calc.Project) string {
	text := check.Key + " fails"
	pairs := expr.Comparisons(check.Formula)
	for i, side := range check.Sides(p.Significant()) {
		if !check.Comparisons[i].Holds() {
			text += fmt.Sprintf(": %s is needed, but %s does not hold", expr.Text(pairs[i], p.Decimal), expr.Text(side, p.Decimal))
			break
		}
	}
	return strings.TrimSpace(text + ". " + check.Remark.Plain(p.Decimal))
}

func warnings(r *calc.Record) []string {
	var all []string
	for _, w := range r.Warnings {
		all = append(all, w.Error())
	}
	for _, c := range r.Calculations {
		for _, w := range c.Warnings {
			all = append(all, calc.Problem{Sheet: c.Sheet, Case: c.Case, Message: w}.Error())
		}
	}
	return all
}

func tally(r *calc.Record) string {
	passes := 0
	for _, c := range r.Calculations {
		if c.Pass {
			passes++
		}
	}
	return fmt.Sprintf("%d of %d calculations pass", passes, len(r.Calculations))
}
