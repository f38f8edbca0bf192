package calc

import (
	"fmt"
	"slices"
	"strings"

	"calcnote/calc/expr"
	"calcnote/calc/prose"
)

// gate decides whether a part of a method applies to a case.
type gate struct {
	choices        []choiceTest
	conditions     []string
	given, without []string

	condition formula // all the conditions; its tree is nil if there are none
	needs     []int
	excludes  []int
}

type choiceTest struct {
	key     string
	options []string
	input   int
}

func (g *gate) compile(c *compiler) {
	g.choices = slices.Clone(g.choices)
	for i, test := range g.choices {
		in, _ := c.Input(test.key)
		if slices.ContainsFunc(test.options, func(o string) bool { return !slices.Contains(in.Options, o) }) {
			c.fail(fmt.Errorf("%s is no choice among %v", test.key, test.options))
		}
		g.choices[i].input = c.inputIndex(test.key)
	}
	g.needs, g.excludes = c.slots(g.given), c.slots(g.without)
	if len(g.conditions) > 0 {
		g.condition = c.condition(strings.Join(g.conditions, " and ")).formula
		g.needs = append(g.needs, g.condition.Operands...)
	}
}

func (g *gate) chosen(s *State) bool {
	for _, test := range g.choices {
		if !slices.Contains(test.options, s.choices[test.input]) {
			return false
		}
	}
	return true
}

// open returns 1 or 0, or NaN when the condition cannot be evaluated.
func (g *gate) open(s *State) float64 {
	switch {
	case !g.chosen(s) || !s.knows(g.needs) || slices.ContainsFunc(g.excludes, s.known):
		return 0
	case g.condition.tree != nil:
		return g.condition.Eval(s.env)
	}
	return 1
}

func (g *gate) describe() prose.Text {
	var parts []string
	for _, test := range g.choices {
		parts = append(parts, test.key+" is "+strings.Join(test.options, " or "))
	}
	for _, name := range g.given {
		parts = append(parts, "with "+string(prose.Formula(expr.Symbol{Name: name})))
	}
	for _, name := range g.without {
		parts = append(parts, "without "+string(prose.Formula(expr.Symbol{Name: name})))
	}
	if g.condition.tree != nil {
		parts = append(parts, string(prose.Formula(g.condition.tree)))
	}
	return prose.Text(strings.Join(parts, ", "))
}
