package calc_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"calcnote/calc"
	"calcnote/calc/expr"
	"calcnote/calc/unit"
)

func study(t *testing.T, m *calc.Method, st calc.Study) calc.StudyResult {
	t.Helper()
	job := calc.Catalogue{m}.Example()
	st.Sheet, st.Input, st.Results = m.ID, "x", []string{"y"}
	job.Studies = []calc.Study{st}
	r := compute(t, job)
	if !r.Pass {
		t.Error("a study changed the verdict")
	}
	return r.Studies[0]
}

func TestSeek(t *testing.T) {
	for _, tc := range []struct {
		formula          string
		from, to, target float64
		finding          calc.Finding
		solutions, jumps []float64
	}{
		{"x^3", -3, 4, 2, calc.Found, []float64{math.Cbrt(2)}, nil},
		{"x^2", -3, 4, 2, calc.Several, []float64{-math.Sqrt2, math.Sqrt2}, nil},
		{"x^2", 4, -3, 2, calc.Several, []float64{math.Sqrt2, -math.Sqrt2}, nil},
		{"x^2", -3, 4, -1, calc.NoSolution, nil, nil},
		{"x^2", -3, 4, 1e-4, calc.Several, []float64{-0.01, 0.01}, nil}, // both between two samples
		{"x - 0.3", -3, 4, 0, calc.Found, []float64{0.3}, nil},
		{"floor(x)", 0.1, 4, 2.5, calc.Jumps, nil, []float64{3}},
		{"1/(x - 2.1)", 0, 4.05, 0.1, calc.Jumps, nil, []float64{2.1}},
		{"sqrt(x)", -3, 4, 0.05, calc.Found, []float64{0.0025}, nil}, // beside where it cannot be computed
		{"sqrt(x)", -3, -1, 1, calc.NoSolution, nil, nil},
	} {
		m := mustToy(t, func(s calc.Section) { s.Step("y", "", "y = "+tc.formula, unit.One) })
		got := study(t, m, calc.Study{Kind: calc.Seek, From: tc.from, To: tc.to, Target: tc.target})
		if got.Finding != tc.finding || len(got.Points) != min(1, len(tc.solutions)) ||
			!cmp.Equal(got.Solutions, tc.solutions, cmpopts.EquateApprox(1e-9, 0)) ||
			!cmp.Equal(got.Jumps, tc.jumps, cmpopts.EquateApprox(0.05, 0)) {
			t.Errorf("%s = %g: %s %v, jumps %v, %d points", tc.formula, tc.target, got.Finding, got.Solutions, got.Jumps, len(got.Points))
		}
	}
}

func TestSeekOnAPlateauFindsSeveral(t *testing.T) {
	m := mustToy(t, func(s calc.Section) { s.Step("y", "", "y = floor(x)", unit.One) })
	for _, to := range []float64{4, 90} {
		got := study(t, m, calc.Study{Kind: calc.Seek, From: 0.1, To: to, Target: 3})
		if got.Finding != calc.Several || got.Points[0].Values["y"] != 3 {
			t.Errorf("up to %g: %s", to, got.Summary)
		}
	}
}

func TestSweepFindsTheEndsOfEachPassingSpan(t *testing.T) {
	m := mustToy(t, func(s calc.Section) {
		s.Step("y", "", "y = sqrt(x + 0.5)", unit.One)
		s.Check("gap", "", "abs(x - 3) >= 0.7")
		s.Check("top", "", "y <= 2.5")
	})
	got := study(t, m, calc.Study{Kind: calc.Sweep, From: -2, To: 7, Steps: 10})
	want := []calc.Span{
		{From: calc.SpanEnd{At: -0.5}, To: calc.SpanEnd{At: 2.3, Check: "gap"}},
		{From: calc.SpanEnd{At: 3.7, Check: "gap"}, To: calc.SpanEnd{At: 5.75, Check: "top"}},
	}
	if d := cmp.Diff(want, got.Spans, cmpopts.EquateApprox(1e-8, 0), cmpopts.IgnoreFields(calc.SpanEnd{}, "Error")); d != "" {
		t.Fatal(d)
	}
	if len(got.Points) != 10 || got.Points[1].Error == "" || got.Points[1].Pass || got.Spans[0].From.Error == "" ||
		got.Points[2].Values["y"] != math.Sqrt(0.5) || !strings.Contains(got.Summary, "2 of 10 points cannot be computed") {
		t.Errorf("%+v", got)
	}
}

func TestBadStudiesNameTheirCells(t *testing.T) {
	job := beam(t, nil)
	cells := calc.StudyCells{Worksheet: "Studies", Sheet: "B2", From: "D2", Steps: "G2", Results: "H2"}
	job.Studies = []calc.Study{
		{Kind: calc.Sweep, Sheet: "Bean", Input: "force", Cells: cells},
		{Kind: calc.Seek, Sheet: "Beam", Input: "force", From: 1, To: 1, Steps: 1, Results: []string{"stres"}, Cells: cells},
	}
	var got []string
	for _, p := range job.Validate() {
		got = append(got, p.Cell)
	}
	if d := cmp.Diff([]string{"B2", "D2", "G2", "H2"}, got); d != "" {
		t.Error(d)
	}
}

func TestSensitivityOfAPowerLaw(t *testing.T) {
	got := compute(t, beam(t, nil)).Calculations[0].Sensitivity
	stress := []calc.Influence{{Input: "diameter", Elasticity: -3}, {Input: "force", Elasticity: 1}, {Input: "length", Elasticity: 1}}
	want := []calc.Sensitivity{
		{Key: "root_stress", Influences: stress},
		{Key: "strength", IsCheck: true, Influences: append(stress[:3:3], calc.Influence{Input: "allowed_stress", Elasticity: -1})},
	}
	if d := cmp.Diff(want, got); d != "" {
		t.Error(d)
	}
}

func TestSensitivityHoldsWholeNumbersAndSearches(t *testing.T) {
	var searches atomic.Int32
	m := mustToy(t, func(s calc.Section) {
		s.Step("n", "", "n = ceil(3*x)", unit.One).Headline() // on the verge of a step
		s.Step("y", "", "y = n*x^2", unit.One).Headline()
		s.Step("z", "", "z = x - 1", unit.One).Headline()
		s.Solve(calc.Solver{Search: true, Unknowns: []calc.Unknown{{Key: "w", Symbol: "w", Headline: true}}, Run: func(s *calc.State) error {
			searches.Add(1)
			s.Set("w", s.Value("x"))
			return nil
		}})
	})
	want := []calc.Sensitivity{
		{Key: "n", Caveat: calc.IsWhole},
		{Key: "y", Caveat: calc.AfterWhole, Influences: []calc.Influence{{Input: "x", Elasticity: 2}}},
		{Key: "z", Caveat: calc.IsZero}, {Key: "w", Caveat: calc.IsSearched},
	}
	job := calc.Catalogue{m}.Example()
	job.Studies = []calc.Study{{Kind: calc.Sweep, Sheet: m.ID, Input: "x", From: 1, To: 2, Results: []string{"y"}}}
	if d := cmp.Diff(want, compute(t, job).Calculations[0].Sensitivity); d != "" || searches.Load() != 1 {
		t.Errorf("%d searches; %s", searches.Load(), d)
	}
}

func TestPrintedSpanLiesWithinTheTrueOne(t *testing.T) {
	printed := func(a, b float64) (from, to expr.Number) {
		return calc.Span{From: calc.SpanEnd{At: a}, To: calc.SpanEnd{At: b}}.Printed(unit.MM, 4)
	}
	r := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		a := (r.Float64() - 0.3) * []float64{1e-3, 1, 1e3}[r.IntN(3)]
		b := a + (r.Float64()-0.5)*[]float64{1e-6, 1}[r.IntN(2)]
		from, to := printed(a, b)
		if min(from.SI(), to.SI()) < min(a, b)-1e-12 || max(from.SI(), to.SI()) > max(a, b)+1e-12 || (to.SI() > from.SI()) != (b > a) {
			t.Fatalf("%v to %v is printed as %v to %v", a, b, from, to)
		}
	}
	if from, to := printed(0.015, 0.0700049); from.Digits != "15" || to.Digits != "70.00" {
		t.Errorf("got %v to %v", from, to)
	}
}
