// Package terms reads back what a method says of when its inputs and results apply, which it gives only as prose.
package terms

import (
	"slices"
	"strings"

	"calcnote/calc"
	"calcnote/calc/expr"
	"calcnote/calc/prose"
)

// Choices are a case's options, by the key of the input.
type Choices map[string]string

// Allow reports whether c meets every clause such as "guides is cones or stepped" in a list of clauses.
func (c Choices) Allow(m *calc.Method, when prose.Text) bool {
	for clause := range strings.SplitSeq(string(when), ", ") {
		key, options, _ := strings.Cut(clause, " is ")
		if _, ok := m.Input(key); ok && !slices.Contains(strings.Split(options, " or "), c[key]) {
			return false
		}
	}
	return true
}

// Use reports whether a case with these choices uses an input.
func (c Choices) Use(m *calc.Method, in calc.Input) bool {
	_, when, _ := strings.Cut(string(in.Range), "; only if ")
	return c.Allow(m, prose.Text(when))
}

// Valid returns the conditions that an input must meet.
func (c Choices) Valid(m *calc.Method, in calc.Input) []expr.Node {
	var rules []expr.Node
	for part := range strings.SplitSeq(string(in.Range), "; ") {
		rule, when, _ := strings.Cut(part, " if ")
		if spans := prose.Text(rule).Spans(); len(spans) == 1 && spans[0].Formula != nil && c.Allow(m, prose.Text(when)) {
			rules = append(rules, spans[0].Formula)
		}
	}
	return rules
}

// Symbols returns those that must have a value for a result to apply, and those that must have none.
func Symbols(r calc.Result) (with, without []string) {
	spans := r.When.Spans()
	for i, span := range spans {
		if symbol, ok := span.Formula.(expr.Symbol); ok && strings.HasSuffix(spans[i-1].Words, "without ") {
			without = append(without, symbol.Name)
		} else if ok {
			with = append(with, symbol.Name)
		}
	}
	return with, without
}

// Condition returns what must hold for a result to apply, or nil.
func Condition(r calc.Result) expr.Node {
	for _, span := range r.When.Spans() {
		if expr.Comparisons(span.Formula) != nil {
			return span.Formula
		}
	}
	return nil
}
