// Package calctest holds the tests that every method must pass.
package calctest

import (
	"encoding/json"
	"errors"
	"maps"
	"math"
	"os"
	"slices"
	"testing"

	"calcnote/calc"
	"calcnote/calc/expr"
	"calcnote/calc/internal/eval"
	"calcnote/calc/work"
)

// Try works a method's first example with some inputs changed. An empty text
// blanks an input.
func Try(tb testing.TB, m *calc.Method, changes calc.Typed) (calc.Calculation, error) {
	tb.Helper()
	changed, err := m.Case("", changes)
	if err != nil {
		tb.Fatal(err)
	}
	c := m.Examples()[0]
	maps.Copy(c.Inputs, changed.Inputs)
	return m.Calculate(tb.Context(), c)
}

// Run is [Try] for inputs that must be accepted. It also checks the printed lines.
func Run(tb testing.TB, m *calc.Method, changes calc.Typed) calc.Calculation {
	tb.Helper()
	c, err := Try(tb, m, changes)
	if err != nil {
		tb.Fatalf("with %v: %v", changes, err)
	}
	PrintedLines(tb, c.Work)
	return c
}

// Rejected returns the one problem that some inputs must give.
func Rejected(tb testing.TB, m *calc.Method, changes calc.Typed) calc.Problem {
	tb.Helper()
	_, err := Try(tb, m, changes)
	problems, ok := errors.AsType[calc.Problems](err)
	if !ok || len(problems) != 1 {
		tb.Fatalf("with %v: got %v, want one problem", changes, err)
	}
	return problems[0]
}

// Value returns a result that must exist.
func Value(tb testing.TB, c calc.Calculation, key string) float64 {
	tb.Helper()
	v, ok := c.Values[key]
	if !ok {
		tb.Fatalf("there is no result %s", key)
	}
	return v.Value
}

// Curve returns a curve that must exist.
func Curve(tb testing.TB, c calc.Calculation, key string) func(float64) float64 {
	tb.Helper()
	for curve := range work.Each[*work.Curve](c.Work) {
		if curve.Key == key {
			return func(x float64) float64 { return curve.At(x) }
		}
	}
	tb.Fatalf("there is no curve %s", key)
	return nil
}

// Near fails unless got is within a relative tolerance of want, or within 1e-12 of it.
func Near(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= max(tolerance*math.Abs(want), 1e-12)) {
		tb.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

// Reference holds a method to testdata/reference.json: to 1e-6, or to 1e-4 for the
// keys of results that come from an integral, a derivative or a peak. It also
// checks that every example passes. Call it from a package directly under calc.
func Reference(t *testing.T, m *calc.Method, numerical ...string) {
	t.Helper()
	data, err := os.ReadFile("../../testdata/reference.json")
	if err != nil {
		t.Fatal(err)
	}
	var references []struct {
		Mechanism, Case string
		Inputs          calc.Typed
		Results         map[string]float64
	}
	if err := json.Unmarshal(data, &references); err != nil {
		t.Fatal(err)
	}
	found := false
	for _, ref := range references {
		if ref.Mechanism != m.ID {
			continue
		}
		found = true
		given, err := m.Case(ref.Case, ref.Inputs)
		if err != nil {
			t.Fatal(err)
		}
		c := calculate(t, m, given)
		for key, want := range ref.Results {
			tolerance := 1e-6
			if slices.Contains(numerical, key) {
				tolerance = 1e-4
			}
			Near(t, ref.Case+": "+key, Value(t, c, key), want, tolerance)
		}
	}
	if !found {
		t.Errorf("there are no reference values for %s", m.ID)
	}
	for _, example := range m.Examples() {
		if c := calculate(t, m, example); !c.Pass || c.Warnings != nil {
			t.Errorf("example %s: checks %v, warnings %v", example.Name, c.Checks, c.Warnings)
		}
	}
}

func calculate(t *testing.T, m *calc.Method, given calc.Case) calc.Calculation {
	t.Helper()
	c, err := m.Calculate(t.Context(), given)
	if err != nil {
		t.Fatalf("%s: %v", given.Name, err)
	}
	PrintedLines(t, c.Work)
	return c
}

// PrintedLines checks that in every step the numbers as printed give the result
// as printed, and that every check's printed sides bear out its verdict.
func PrintedLines(tb testing.TB, w *work.Case) {
	tb.Helper()
	const digits = 4
	for st := range work.Each[*work.Step](w) {
		numbers := st.Numbers(digits)
		if numbers == nil {
			continue
		}
		printed := st.Number(digits)
		got := printed.Unit.FromSI(reread(tb, numbers))
		if !(math.Abs(got-printed.Float()) <= printed.LastPlace()) {
			tb.Errorf("%s: %s gives %g, but %s is printed", st.Key, expr.Source(numbers), got, expr.Source(printed))
		}
	}
	for check := range work.Each[*work.Check](w) {
		for i, side := range check.Sides(digits) {
			if holds := reread(tb, side) == 1; holds != check.Comparisons[i].Holds() {
				tb.Errorf("%s: %s belies its verdict", check.Key, expr.Source(side))
			}
		}
	}
}

// reread evaluates a line from its text alone, as a reviewer does.
func reread(tb testing.TB, n expr.Node) float64 {
	tb.Helper()
	again, err := expr.Parse(expr.Source(n))
	if err != nil {
		tb.Fatal(err)
	}
	return eval.Constant(again)
}
