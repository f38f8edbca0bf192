package sheets_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"calcnote/calc"
	"calcnote/calc/unit"
)

// randomFormula returns the text of a pure number, made of every kind of node.
func randomFormula(random *rand.Rand, depth int) string {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	if depth == 0 {
		return pick("a", "b", "n", "p", "π", "2", "0.5", "1e-3", "(L/3[in])", "(F/L^2/2[MPa])", "sin(θ)", "cos(θ - 30[deg])", "(ω*2[ms])", "f(b)", "g(a, n)")
	}
	text := pick("X + X", "X - X", "X - (X - X)", "X*X", "X/(X)", "X/(X*X)", "-X", "-(X)^2", "(-(X))^2", "(X)^3", "abs(X)^b", "2^(-(X))", "2^b^2*(X)", "-2^2*(X)",
		"sin(X)", "cos(X)", "tan(X)", "inv(X)", "asin(X)", "acos(X)", "atan(X)", "atan2(X, X)", "sqrt(X)", "cbrt(X)", "abs(X)", "sign(X)",
		"floor(X)", "ceil(X)", "min(X, X)", "max(X, X, X)", "gcd(floor(9*(X)), 6*n)", "mod(X, X)", "f(X)", "g(X, X)",
		"if(X < X, X, X)", "if(X >= X, X, X)", "if(X <= 0, X, X)", "if(X = a, X, X)", "if(X != n, X, X)", "if(b < X <= n and X > 0, X, X)")
	var out strings.Builder
	for i, part := range strings.Split(text, "X") {
		if i > 0 {
			out.WriteString(randomFormula(random, random.IntN(depth)))
		}
		out.WriteString(part)
	}
	return "(" + out.String() + ")"
}

func formulaMethod(steps func(calc.Section)) *calc.Method {
	b := calc.Define(calc.About{ID: "formulas", Title: "Formulas"})
	g := b.Group("Numbers")
	g.Number("a", "a", "A", unit.One).Assume(1.7)
	g.Number("b", "b", "B", unit.One).AnySign().Assume(-0.63)
	g.Count("n", "n", "N").Assume(4)
	g.Number("p", "p", "P", unit.Percent).Assume(35)
	g.Number("length", "L", "L", unit.MM).Assume(120)
	g.Number("force", "F", "F", "kgf").Assume(900)
	g.Number("angle", "θ", "Angle", unit.Deg).Assume(50)
	g.Number("speed", "ω", "Speed", unit.RPM).Assume(1450)
	s := b.Section("Steps")
	s.Curve("f", "F", "f(x) = 1 - x^2", unit.One, unit.One)
	s.Curve("g", "G", "g(x, a) = a*f(x) - b", unit.Percent, unit.One, unit.One)
	steps(s)
	b.Example("", nil)
	return b.MustBuild()
}

func randomFormulasAgree(t *testing.T) trial {
	random := rand.New(rand.NewPCG(5, 6))
	var formulas []string
	for len(formulas) < 1000 {
		text := randomFormula(random, 4)
		m := formulaMethod(func(s calc.Section) { s.Step("y", "Y", "y = "+text, unit.One) })
		if c, err := m.Calculate(t.Context(), m.Examples()[0]); err == nil && math.Abs(c.Values["y"].Value) < 1e6 {
			formulas = append(formulas, text)
		}
	}
	m := formulaMethod(func(s calc.Section) {
		for i, text := range formulas {
			shown := []struct {
				times string
				in    unit.Unit
			}{{"", unit.One}, {"*L", "in"}, {"*θ", unit.Deg}, {"*F/L", unit.NPerMM}}[i%4]
			s.Step(fmt.Sprint("y", i), "Y", fmt.Sprint("y_", i, " = ", text, shown.times), shown.in)
		}
	})
	methods := calc.Catalogue{m}
	out, _ := run(t, inputsOf(t, methods.Example()), methods)
	return trial{out, func(t *testing.T, recalculated []byte) {
		got, want := readPage(t, recalculated, "formulas results"), readPage(t, out, "formulas results")
		for i, text := range formulas {
			g, w := got.cell(fmt.Sprint("y", i), "Value"), want.cell(fmt.Sprint("y", i), "Value")
			if w.Formula == "" || g.Kind != w.Kind || !near(g.Number, w.Number, 10) {
				t.Errorf("%s gives %q, want %q (=%s)", text, g.Text, w.Text, w.Formula)
			}
		}
	}}
}

func TestAFormulaBeyondExcelsLimitsIsASolvedValue(t *testing.T) {
	m := formulaMethod(func(s calc.Section) {
		s.Curve("h0", "H", "h_0(x) = x/2", unit.One, unit.One)
		for i := range 70 {
			s.Curve(fmt.Sprint("h", i+1), "H", fmt.Sprintf("h_%d(x) = abs(h_%d(x))", i+1, i), unit.One, unit.One)
		}
		s.Step("deep", "Deep", "y_1 = h_70(a)", unit.One)
		s.Step("long", "Long", "y_2 = "+strings.Repeat("sin(θ) + ", 600)+"1", unit.One)
		s.Step("fits", "Fits", "y_3 = y_1 + h_10(a)", unit.One)
	})
	out, _ := run(t, inputsOf(t, calc.Catalogue{m}.Example()), calc.Catalogue{m})
	p := readPage(t, out, "formulas results")
	for key, solved := range map[string]bool{"deep": true, "long": true, "fits": false} {
		if cell, origin := p.cell(key, "Value"), p.cell(key, "Origin").Text; (cell.Formula == "") != solved || (origin == "solved") != solved {
			t.Errorf("%s has the formula %.40q and the origin %q", key, cell.Formula, origin)
		}
	}
}
