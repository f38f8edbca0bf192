package airspring

import (
	"strings"

	"calcnote/calc"
	"calcnote/calc/expr"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
)

// law is a formula that is written once, and used for either lobe, as a curve of
// x, or at a position of the piston. A position can thus be worked with numbers
// before the curves exist, as the curves start from the values at rest.
type law struct {
	key, title, equation string
	unit                 unit.Unit
}

func (l law) step(s calc.Section) *calc.Item {
	return s.Step(l.key, prose.Text(l.title), l.equation, l.unit)
}

func (l law) curve(s calc.Section) *calc.Item {
	return s.Curve(l.key+"_curve", prose.Text(l.title), l.equation, l.unit, unit.MM)
}

func (l law) at(p position) law {
	return law{p.key + "_" + l.key, l.title + " " + p.words, p.in(l.equation), l.unit}
}

// steady returns l for straight guides, where a lobe's wrap angle and its rates
// of change are the same at every x.
func (l law) steady() law {
	for _, j := range lobes() {
		for _, name := range []string{j.in("θ_#"), j.in("r′_#"), j.in("κ_#")} {
			l.equation = strings.ReplaceAll(l.equation, name+"(x)", name)
		}
	}
	return l
}

// position is a place of the piston at which values are worked.
type position struct{ key, subscript, words string }

func rest() position        { return position{"static", "0", "at rest"} }
func compression() position { return position{"compression", "c", "at full compression"} }
func rebound() position     { return position{"rebound", "r", "at full rebound"} }

// in rewrites a formula of x for p: V(x) becomes V_c, ρ_1(x) becomes ρ_1.c, and x becomes x_c.
func (p position) in(formula string) string {
	tree, err := expr.Parse(formula)
	if err != nil {
		return formula // for the builder to report
	}
	return expr.Source(expr.Rewrite(tree, func(n expr.Node) expr.Node {
		if call, ok := n.(expr.Apply); ok {
			return expr.Symbol{Name: p.symbol(call.Curve)}
		}
		if symbol, ok := n.(expr.Symbol); ok && symbol.Name == "x" {
			return expr.Symbol{Name: p.symbol("x")}
		}
		return nil
	}))
}

func (p position) symbol(name string) string {
	if strings.Contains(name, "_") {
		return name + "." + p.subscript
	}
	return name + "_" + p.subscript
}

// lobe is the sign u of a lobe.
type lobe float64

const (
	upper lobe = 1
	lower lobe = -1
)

func lobes() [2]lobe { return [2]lobe{upper, lower} }

// in fills a text for j: # is its number, § its name, and ± its sign.
func (j lobe) in(text string) string {
	marks := [][2]string{{"#", "1"}, {"§", "upper"}, {"±", "+"}, {"∓", "-"}}
	if j == lower {
		marks = [][2]string{{"#", "2"}, {"§", "lower"}, {"±", "-"}, {"∓", "+"}}
	}
	for _, m := range marks {
		text = strings.ReplaceAll(text, m[0], m[1])
	}
	return text
}

// name is a quantity of a lobe, whose formula depends on the guides.
type name struct {
	key, title, symbol string
	unit               unit.Unit
}

func (j lobe) law(n name, formula string) law {
	return law{j.in(n.key), j.in(n.title), j.in(n.symbol + " = " + formula), n.unit}
}

// atRest and ofX return n for one value at rest, and for a curve.
func (n name) atRest() name {
	n.symbol, n.title = rest().symbol(n.symbol), n.title+" "+rest().words
	return n
}

func (n name) ofX() name {
	n.symbol += "(x)"
	return n
}
