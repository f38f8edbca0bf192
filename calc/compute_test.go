package calc_test

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"calcnote/calc"
	"calcnote/calc/expr"
	"calcnote/calc/internal/calctest"
	"calcnote/calc/unit"
	"calcnote/calc/work"
)

// toy builds a method of one input x, of any sign, with the example x = 1.
func toy(define func(calc.Section)) (*calc.Method, error) {
	b := calc.Define(calc.About{ID: "toy"})
	b.Group("").Number("x", "x", "Variable", unit.One).AnySign()
	define(b.Section(""))
	b.Example("", calc.Typed{"x": "1"})
	return b.Build()
}

func mustToy(t *testing.T, define func(calc.Section)) *calc.Method {
	t.Helper()
	m, err := toy(define)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func compute(t *testing.T, job calc.Job) *calc.Record {
	t.Helper()
	r, err := calc.Compute(t.Context(), job, calc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// beam is a job of the cantilever, with a case for each set of changes.
func beam(t *testing.T, changes ...calc.Typed) calc.Job {
	t.Helper()
	m := cantilever()
	sheet := calc.Sheet{Name: "Beam", Method: m}
	for i, typed := range changes {
		c, err := m.Case([]string{"Value", "Case b"}[i], typed)
		if err != nil {
			t.Fatal(err)
		}
		inputs := m.Examples()[0].Inputs
		maps.Copy(inputs, c.Inputs)
		for key, cell := range map[string]string{"force": "D5", "length": "D6", "diameter": "D7"} {
			g := inputs[key]
			g.Cell = cell
			inputs[key] = g
		}
		sheet.Cases = append(sheet.Cases, calc.Case{Name: c.Name, Inputs: inputs})
	}
	return calc.Job{Sheets: []calc.Sheet{sheet}}
}

func TestBuildFindsFaultsOfDefinition(t *testing.T) {
	for want, define := range map[string]func(calc.Section){
		"cannot be shown":  func(s calc.Section) { s.Step("y", "", "y = x", unit.MM) },
		"z is not defined": func(s calc.Section) { s.Step("y", "", "y = z", unit.One) },
		"not an equation":  func(s calc.Section) { s.Step("y", "", "2*x", unit.One) },
		"already that of":  func(s calc.Section) { s.Step("x", "", "y = x", unit.One) },
		"not a condition":  func(s calc.Section) { s.Check("c", "", "x") },
		"no departure":     func(s calc.Section) { s.Step("y", "", "y = x", unit.One).Departs("D9") },
		"is no choice":     func(s calc.Section) { s.When("x", "a").Step("y", "", "y = x", unit.One) },
		"not a formula":    func(s calc.Section) { s.Text("see $x +$") },
	} {
		if _, err := toy(define); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAllProblemsComeAtOnceAndEachOnce(t *testing.T) {
	bad := calc.Typed{"force": "", "length": "-5 mm", "allowed_stress": "3 kg"}
	job := beam(t, bad, calc.Typed{"force": "", "diameter": "0.6 m"})
	_, err := calc.Compute(t.Context(), job, calc.Options{})
	want := `Beam!D5 (Value): force: the cell is empty; enter: Force at the tip (F > 0), with a unit such as kN
Beam (Value): allowed_stress: found the unit "kg"; expected one like "MPa"
Beam!D6 (Value): length: found −5 mm; expected L > 0
Beam!D7 (Case b): diameter: found 0.6 m; expected d < L, but 0.6 m < 0.5 m does not hold with length = 500 mm (D6), diameter = 0.6 m (D7)`
	if _, ok := errors.AsType[calc.Problems](err); !ok || err.Error() != want {
		t.Errorf("got:\n%v\nwant:\n%s", err, want)
	}
}

func TestNoValueNamesTheStepAndItsInputs(t *testing.T) {
	for name, define := range map[string]func(calc.Section){
		"step":  func(s calc.Section) { s.Step("y", "Culprit", "y = 1/u", unit.One) },
		"check": func(s calc.Section) { s.Check("y", "Culprit", "1/u < 1") },
		"plot": func(s calc.Section) {
			s.Curve("f", "", "f(t) = t/u", unit.One, unit.One)
			s.Plot("y", "Culprit", calc.Graph{Over: calc.Range{Symbol: "t", From: "0", To: "1"}, Curves: []string{"f"}})
		},
		"solver": func(s calc.Section) {
			s.Solve(calc.Solver{Unknowns: []calc.Unknown{{Key: "y", Symbol: "y", Title: "Culprit"}}, Run: func(s *calc.State) error {
				s.Set("y", 1/s.Value("u"))
				return nil
			}})
		},
	} {
		m := mustToy(t, func(s calc.Section) {
			s.Step("u", "", "u = x - 1", unit.One)
			define(s)
		})
		want := `"Culprit" has no finite value; check the inputs behind it: x = 1`
		if p := calctest.Rejected(t, m, nil); p.Key != "y" || p.Message != want {
			t.Errorf("%s: %v", name, p)
		}
	}
}

func TestUtilisation(t *testing.T) {
	for condition, want := range map[string]calc.Verdict{
		"x <= 4": {Pass: true, Utilisation: 0.25}, "x >= 2": {Utilisation: 2}, "x < 1": {Utilisation: 1},
		"0.5 <= x <= 1.25": {Pass: true, Utilisation: 0.8}, "x > 0": {Pass: true}, "x <= 0": {Utilisation: 2},
		"-2 <= -x": {Pass: true, Utilisation: 0.5}, "x = 1": {Pass: true, YesNo: true}, "x = 2": {Utilisation: 2, YesNo: true},
	} {
		c := calctest.Run(t, mustToy(t, func(s calc.Section) { s.Check("c", "", condition) }), nil)
		if got := c.Checks["c"]; got != want || c.Pass != want.Pass {
			t.Errorf("%s: %+v, want %+v", condition, got, want)
		}
	}
	if got := (calc.Verdict{Utilisation: 1.0002}).UtilisationText(); got != "1.0002" {
		t.Errorf("a near miss prints as %s", got)
	}
}

func TestWhatLacksAValueIsPassedOverUnlessRequired(t *testing.T) {
	c := calctest.Run(t, mustToy(t, func(s calc.Section) {
		s.If("x > 5").Step("y", "", "y = x", unit.One)
		s.Step("z", "", "z = 2*y", unit.One)
		s.Check("optional", "", "z < 1")
		s.Check("required", "", "z < 1", calc.Required())
	}), nil)
	if want := map[string]calc.Verdict{"required": {Utilisation: 2, YesNo: true}}; len(c.Values) != 0 || !cmp.Equal(c.Checks, want) {
		t.Errorf("values %v, checks %v", c.Values, c.Checks)
	}
}

func TestACurveAtAPointIsWrittenOut(t *testing.T) {
	c := calctest.Run(t, mustToy(t, func(s calc.Section) {
		s.Curve("f", "", "f(t) = t + 1", unit.One, unit.One)
		s.Curve("g", "", "g(t) = f(t)*f(2*t)", unit.One, unit.One)
		s.Step("a", "", "a = f(x)", unit.One)
		s.Step("b", "", "b = g(x)", unit.One)
	}), nil)
	var got []string
	for st := range work.Each[*work.Step](c.Work) {
		got = append(got, expr.Source(st.Formula), expr.Source(st.Numbers(4)))
	}
	if d := cmp.Diff([]string{"x + 1", "1 + 1", "a*f(2*x)", "2*3"}, got); d != "" {
		t.Error(d)
	}
}

func TestPreferredUnitsChangeOnlyWhatIsShown(t *testing.T) {
	job := beam(t, nil)
	plain := compute(t, job)
	job.Project.Units, job.Sheets[0].Units = []unit.Unit{"psi", "L"}, map[string]unit.Unit{"modulus": "in³"}
	r := compute(t, job)
	shown := map[string]unit.Unit{}
	for st := range work.Each[*work.Step](r.Calculations[0].Work) {
		shown[st.Key] = st.Unit
	}
	if !maps.Equal(shown, map[string]unit.Unit{"modulus": "in³", "root_stress": "psi"}) {
		t.Errorf("shown in %v", shown)
	}
	if !maps.Equal(r.Calculations[0].Values, plain.Calculations[0].Values) || r.Fingerprint != plain.Fingerprint {
		t.Error("the record changed")
	}
	calctest.PrintedLines(t, r.Calculations[0].Work)
}

func TestFingerprint(t *testing.T) {
	base := compute(t, beam(t, nil)).Fingerprint
	// printf 'cantilever\nvalue\nallowed_stress=1.60000000000e+08\ndiameter=5.00000000000e-02\nforce=2.00000000000e+03\nlength=5.00000000000e-01\n' | sha256sum
	if want := "2fd117286752c696e7b43526399e6e1bd72737729d741a36b857ae36b1646a8e"; base != want {
		t.Errorf("the canonical form has changed: %s, want %s", base, want)
	}
	if got := compute(t, beam(t, calc.Typed{"force": "2000 N", "allowed_stress": "160 MPa"})).Fingerprint; got != base {
		t.Error("another unit, or a default typed out, changes the fingerprint")
	}
	if got := compute(t, beam(t, calc.Typed{"force": "2.000000001 kN"})).Fingerprint; got == base {
		t.Error("another force leaves the fingerprint")
	}
}

func TestTheSpellingOfACaseHeadingDoesNotCount(t *testing.T) {
	job := beam(t, nil, calc.Typed{"force": "1 kN"})
	before := compute(t, job).Fingerprint
	for name, same := range map[string]bool{"CASE  B": true, "Варіант b": true, "Case c": false} {
		job.Sheets[0].Cases[1].Name = name
		if got := compute(t, job).Fingerprint == before; got != same {
			t.Errorf("as %q the fingerprint stays: %v", name, got)
		}
	}
}

func TestATrialRepeatsTheStepsBeforeASolver(t *testing.T) {
	c := calctest.Run(t, mustToy(t, func(s calc.Section) {
		s.Step("y", "", "y = x^3 + x", unit.One)
		s.Solve(calc.Solver{Unknowns: []calc.Unknown{{Key: "w", Symbol: "w"}}, Run: func(s *calc.State) error {
			trial, err := s.Trial("x")
			if err != nil {
				return err
			}
			other, err := trial(2)
			s.Set("w", other.Value("y"))
			s.Remark("It gives {w}.")
			return err
		}})
	}), nil)
	if y, w := c.Values["y"].Value, c.Values["w"].Value; y != 2 || w != 10 || !cmp.Equal(c.Remarks, []string{"It gives 10."}) {
		t.Errorf("y = %g, and %g on trial, with %q; want 2 and 10", y, w, c.Remarks)
	}
}

func TestARecordRecomputesToItself(t *testing.T) {
	job := beam(t, nil, calc.Typed{"diameter": "3 in"})
	job.Studies = []calc.Study{{Kind: calc.Sweep, Sheet: "Beam", Case: "Case b", Input: "force", From: 0, To: 9e3, Steps: 4}}
	first, err := json.Marshal(compute(t, job))
	if err != nil {
		t.Fatal(err)
	}
	read, err := calc.ParseRecord(first)
	if err != nil {
		t.Fatal(err)
	}
	if job, err = read.Job(calc.Catalogue{cantilever()}); err != nil {
		t.Fatal(err)
	}
	if second, err := json.Marshal(compute(t, job)); err != nil || string(second) != string(first) {
		t.Errorf("%v\n%s\n%s", err, first, second)
	}
	for text, want := range map[string]string{`{"format":2,"calculations":7}`: "newer", `{"format":1}`: "damaged", `x`: "damaged"} {
		if _, err := calc.ParseRecord([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", text, err, want)
		}
	}
}

func TestAnAdvisedRangeWarnsAndASecondCaseStandsBeside(t *testing.T) {
	r := compute(t, beam(t, nil, calc.Typed{"diameter": "60 mm"}))
	a, b := r.Calculations[0], r.Calculations[1]
	if want := []string{"Diameter (diameter) is 60 mm, outside the advised range d ≤ L/10."}; a.Warnings != nil || !cmp.Equal(b.Warnings, want) {
		t.Errorf("warnings %q and %q", a.Warnings, b.Warnings)
	}
	if !r.Pass || !a.Work.InFull || b.Work.InFull {
		t.Errorf("pass %v; in full %v, %v", r.Pass, a.Work.InFull, b.Work.InFull)
	}
}

func TestInterruption(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := calc.Compute(ctx, beam(t, nil), calc.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAMethodTellsWhenItsPartsApply(t *testing.T) {
	b := calc.Define(calc.About{ID: "shapes"})
	g := b.Group("")
	g.Choice("shape", "", "round", "flat", "oval")
	g.Number("a", "a", "", unit.One).Advised("a < 2").ValidWhen("shape", "flat", "a < 3")
	g.Number("b", "b", "", unit.One).MayOmit().When("shape", "round", "oval")
	b.Section("").When("shape", "flat", "oval").When("shape", "round", "oval").Without("b").If("a > 1").Step("y", "", "y = a", unit.One)
	m := b.MustBuild()
	rules, used, when := m.Inputs()[1].Rules, m.Inputs()[2].Used, m.Results()[0].When
	for shape, want := range map[string][3]bool{"round": {false, true, false}, "flat": {true, false, false}, "oval": {false, true, true}} {
		chosen := calc.Choices{"shape": shape}
		if got := [3]bool{rules[1].When.Allows(chosen), used.Allows(chosen), when.Allows(chosen)}; got != want {
			t.Errorf("%s: %v, want %v", shape, got, want)
		}
	}
	if len(rules) != 2 || expr.Source(rules[1].Condition) != "a < 3" || expr.Source(when.Condition) != "a > 1" || !cmp.Equal(when.Without, []string{"b"}) {
		t.Errorf("rules %+v, when %+v", rules, when)
	}
}
