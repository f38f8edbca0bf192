package catalogue_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"testing"

	"calcnote/calc"
	"calcnote/calc/catalogue"
	"calcnote/calc/internal/calctest"
	"calcnote/calc/unit"
)

func ExampleAll() {
	m, _ := catalogue.All().Find("hydrospring")
	heavier := m.Examples()[0]
	heavier.Inputs["static_load"] = calc.Given{Value: 14e3, Unit: unit.KN}
	c, err := m.Calculate(context.Background(), heavier)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Values["max_load"], c.Pass)
	// Output: {35000 N} true
}

func TestEveryLineHoldsInOtherUnits(t *testing.T) {
	job := catalogue.All().Example()
	job.Project.Units = []unit.Unit{"in", "in²", "in³", "lbf", "psi", "lbf/in", "rad", "rpm", "min"}
	r, err := calc.Compute(t.Context(), job, calc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range r.Calculations {
		calctest.PrintedLines(t, c.Work)
		if c.Work.InFull && len(c.Sensitivity) == 0 {
			t.Errorf("%s, %s has no sensitivity", c.Sheet, c.Case)
		}
	}
}

// A study must be able to vary anything that a workbook can, and agree with a plain run.
func TestASweepOfEachInputStartsAtThePlainResult(t *testing.T) {
	for _, m := range catalogue.All() {
		example := m.Examples()[0]
		job := calc.Job{Sheets: []calc.Sheet{{Name: m.ID, Method: m, Cases: []calc.Case{example}}}}
		for _, in := range m.Inputs() {
			if g := example.Inputs[in.Key]; g.Value != 0 {
				job.Studies = append(job.Studies, calc.Study{Kind: calc.Sweep, Sheet: m.ID, Input: in.Key, From: g.Value, To: g.Value * 1.001, Steps: 2})
			}
		}
		r, err := calc.Compute(t.Context(), job, calc.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, st := range r.Studies {
			first := st.Points[0]
			if !first.Pass || len(first.Values) == 0 || slices.ContainsFunc(st.Results, func(key string) bool {
				return first.Values[key] != r.Calculations[0].Values[key].Value
			}) {
				t.Errorf("%s, sweep of %s: %+v", m.ID, st.Input, first)
			}
		}
	}
}
