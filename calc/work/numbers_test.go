package work_test

import (
	"testing"

	"calcnote/calc/expr"
	"calcnote/calc/figure"
	"calcnote/calc/unit"
	"calcnote/calc/work"
)

func quantity(v float64, u unit.Unit) work.Quantity {
	return work.Quantity{Term: figure.Term{Unit: u}, Value: u.ToSI(v)}
}

func TestNumbers(t *testing.T) {
	operands := work.Operands{
		"a": quantity(100.123456, unit.MM), "b": quantity(100.111111, unit.MM), "c": quantity(-3, unit.One),
		"d": quantity(90/100.123456, unit.One), "α": quantity(30, unit.Deg), "ω": quantity(300, unit.RPM), "P(a)": quantity(2.5, unit.KN),
	}
	for _, tc := range []struct {
		formula string
		result  work.Quantity
		want    string
	}{
		{"2*a", quantity(200.246912, unit.MM), "2·(100.1 mm)"},
		{"a - b", quantity(0.012345, unit.MM), "100.12346 mm − 100.11111 mm"},
		{"a*d", quantity(90, unit.MM), "100.12 mm·0.89889"},
		{"c^2 - c", quantity(12, unit.One), "(−3)^2 − (−3)"},
		{"a*sin(3*α)", quantity(100.123456, unit.MM), "100.1 mm·sin(3·(30°))"},
		{"a*α", quantity(52.42452, unit.MM), "100.1 mm·(0.5236 rad)"},
		{"90[deg] - 2*α", quantity(30, unit.Deg), "90° − 2·(30°)"},
		{"π - α", quantity(150, unit.Deg), "π − 0.5236 rad"},
		{"α/ω", quantity(16.66667, unit.MS), "0.5236 rad/(31.42 rad/s)"},
		{"if(c < 0, 2*P(a), 0)", quantity(5, unit.KN), "2·(2.5 kN)"},
		{"ceil(a/b)", quantity(2, unit.One), "ceil(100.12 mm/(100.11 mm))"},
	} {
		formula, err := expr.Parse(tc.formula)
		if err != nil {
			t.Fatal(err)
		}
		step := work.Step{Quantity: tc.result, Formula: formula, Operands: operands}
		if got := expr.Text(step.Numbers(4), unit.Point); got != tc.want {
			t.Errorf("%s: %q, want %q", tc.formula, got, tc.want)
		}
	}
}

func TestACloseCheckGetsDigits(t *testing.T) {
	for left, want := range map[float64]string{0.9000004: "900.0004 mm ≤ 900 mm", 0.6: "600 mm ≤ 900 mm", 0.9 + 1e-15: "900 mm ≤ 900 mm"} {
		c := work.Comparison{Left: left, Right: 0.9, Sign: expr.AtMost, Unit: unit.MM}
		if got := expr.Text(c.Printed(4), unit.Point); got != want {
			t.Errorf("%q, want %q", got, want)
		}
	}
}
