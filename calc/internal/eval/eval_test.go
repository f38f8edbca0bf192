package eval_test

import (
	"math"
	"testing"

	"calcnote/calc/expr"
	"calcnote/calc/internal/eval"
)

func parse(t *testing.T, text string) expr.Node {
	t.Helper()
	n, err := expr.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestExactValues(t *testing.T) {
	for text, want := range map[string]float64{
		"-2^2": -4, "2^3^2": 512, "8/4/2": 1, "8 - 4 - 2": 2, "cbrt(-8)": -2, "mod(-1, 3)": 2, "gcd(-12, 18)": 6,
		"0.1 + 0.2 - 0.3": 0, "cos(90[deg])": 0, "ceil(0.1*3*10)": 3, "floor(0.7/0.1)": 7, "sign(-3[m])": -1,
		"12*sin(π/6) >= 6": 1, "12*sin(π/6) < 6": 0, "1 < 2 <= 2 and 3 != 4": 1, "if(1 > 2, 1/0, 5)": 5, "475[mm]": 0.475,
	} {
		if got := eval.Constant(parse(t, text)); got != want {
			t.Errorf("%s = %g, want %g", text, got, want)
		}
	}
}

func TestNumericalForms(t *testing.T) {
	for text, want := range map[string]float64{
		"integral(sin(t), t, 0, π)": 2, "integral(integral(s*t, s, 0, t), t, 0, 2)": 2,
		"minover((t - 1)^2 + 3, t, 0, 5)": 3, "deriv(x^3, x, 2, 0.1)": 12,
	} {
		if got := eval.Constant(parse(t, text)); !(math.Abs(got-want) < 1e-11) {
			t.Errorf("%s = %.15g, want %g", text, got, want)
		}
	}
}

func TestAnUndefinedValueIsNeverHidden(t *testing.T) {
	for _, text := range []string{"1/(1/0)", "atan(1/0)", "sqrt(-1)^0", "max(acos(2), 1)", "if(sqrt(-1) > 0, 1, 2)", "maxover(sqrt(t), t, -1, 1)"} {
		if got := eval.Constant(parse(t, text)); !math.IsNaN(got) {
			t.Errorf("%s = %g, want NaN", text, got)
		}
	}
}

func TestDimensions(t *testing.T) {
	var scope eval.Scope
	for text, want := range map[string]string{
		"2[N]/3[mm]^2": "Pa", "sqrt(4[N]/1[Pa])": "m", "2[m]*30[deg]": "m", "max(0, 1[kg])": "kg", "1[s]^(-2)": "1/s^2",
		"integral(1[m/s], t, 0, 2[s])": "m", "deriv(1[N], x, 0, 1[mm])": "N/m", "atan2(1[m], 2[mm])": "",
	} {
		if f, err := scope.Compile(parse(t, text)); err != nil || f.Dimension().SI() != want {
			t.Errorf("%s is in %q (%v), want %q", text, f.Dimension().SI(), err, want)
		}
	}
	for _, text := range []string{
		"1[m] + 1[s]", "sin(1[m])", "sqrt(1[m])", "2[m]^1.5", "2^1[s]", "1[m] < 1", "floor(1[m])", "if(1 < 2, 1[m], 1[kg])", "x", "f(1)",
	} {
		if _, err := scope.Compile(parse(t, text)); err == nil {
			t.Errorf("%s compiles", text)
		}
	}
}
