package terms

import (
	"fmt"
	"testing"

	"calcnote/calc"
	"calcnote/calc/expr"
	"calcnote/calc/unit"
)

// The wording of package calc must stay readable here.
func TestTermsAreReadBack(t *testing.T) {
	b := calc.Define(calc.About{ID: "test"})
	g := b.Group("Inputs")
	g.Choice("shape", "Shape", "round", "flat", "oval")
	g.Number("a", "a", "A", unit.One).Valid("a < max(4, 5)").Advised("a < 2").ValidWhen("shape", "flat", "a < 3").Assume(1)
	g.Number("b", "b", "B", unit.One).MayOmit().When("shape", "round", "oval")
	b.Section("Steps").When("shape", "flat", "oval").Given("a").Without("b").If("min(a, 2) > 1").Step("y", "Y", "y = a", unit.One)
	m := b.MustBuild()
	inputs, result := m.Inputs(), m.Results()[0]

	for shape, want := range map[string]string{
		"round": "[a > 0 a < max(4, 5)] true false",
		"flat":  "[a > 0 a < max(4, 5) a < 3] false true",
		"oval":  "[a > 0 a < max(4, 5)] true true",
	} {
		choices := Choices{"shape": shape}
		var rules []string
		for _, rule := range choices.Valid(m, inputs[1]) {
			rules = append(rules, expr.Source(rule))
		}
		if got := fmt.Sprint(rules, choices.Use(m, inputs[2]), choices.Allow(m, result.When)); got != want {
			t.Errorf("%s: got %s, want %s", shape, got, want)
		}
	}
	with, without := Symbols(result)
	if got, want := fmt.Sprint(with, without, expr.Source(Condition(result))), "[a] [b]min(a, 2) > 1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
