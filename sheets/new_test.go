package sheets_test

import (
	"bytes"
	"image"
	"image/png"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"calcnote/calc"
	"calcnote/calc/catalogue"
	"calcnote/calc/hydrospring"
	"calcnote/calc/rockers"
	"calcnote/calc/unit"
	"calcnote/sheets"
	"calcnote/sheets/internal/xlsx/xlsxtest"
)

const hostile = "=1+1 <&> \"q\" 'a' \x01 _x0041_ 😀 Ж"

// changed returns the method's first example with other inputs.
func changed(t testing.TB, m *calc.Method, name string, typed calc.Typed) calc.Case {
	t.Helper()
	changes, err := m.Case(name, typed)
	must(t, err)
	c := m.Examples()[0]
	for key, given := range changes.Inputs {
		c.Inputs[key] = given
	}
	return calc.Case{Name: name, Inputs: c.Inputs}
}

// roundTrip writes a job's inputs, and wants the same record of them.
func roundTrip(t *testing.T, job calc.Job, methods calc.Catalogue) (want, got *calc.Record) {
	t.Helper()
	want, err := calc.Compute(t.Context(), job, calc.Options{})
	must(t, err)
	data := inputsOf(t, job)
	xlsxtest.Valid(t, nil, data)
	if !bytes.Equal(data, inputsOf(t, job)) {
		t.Error("the same job gave other bytes")
	}
	_, got = compute(t, data, methods)
	if got.Fingerprint != want.Fingerprint || len(got.Warnings) > 0 {
		t.Errorf("read back with the fingerprint %s and the warnings %v, want %s", got.Fingerprint, got.Warnings, want.Fingerprint)
	}
	if diff := cmp.Diff(want.Project, got.Project); diff != "" {
		t.Errorf("the project differs:\n%s", diff)
	}
	return want, got
}

func wantStudies(t *testing.T, want, got *calc.Record, ignored ...string) {
	t.Helper()
	studies := func(r *calc.Record) (all []calc.Study) {
		for _, st := range r.Studies {
			all = append(all, st.Study)
		}
		return all
	}
	if diff := cmp.Diff(studies(want), studies(got), cmpopts.IgnoreFields(calc.Study{}, append(ignored, "Cells")...)); diff != "" {
		t.Errorf("the studies differ:\n%s", diff)
	}
}

func TestTheExampleReadsBack(t *testing.T) {
	all := catalogue.All()
	want, got := roundTrip(t, all.Example(), all)
	wantStudies(t, want, got)
	job, err := got.Job(all)
	must(t, err)
	_, again := roundTrip(t, job, all)
	wantStudies(t, want, again)

	p := readPage(t, inputsOf(t, job), "hydrospring")
	if own, same := p.cell("static_load", "Case laden"), p.cell("lever_radius", "Case laden"); own.Text != "15" || same.Text != "" {
		t.Errorf("the further case holds %q and %q, want only what differs", own.Text, same.Text)
	}
}

func awkwardJob(t testing.TB) calc.Job {
	m := hydrospring.Method()
	var logo bytes.Buffer
	must(t, png.Encode(&logo, image.NewGray(image.Rect(0, 0, 30, 10))))
	base := changed(t, m, calc.BaseCase, calc.Typed{"bump_share": "65 %", "static_share": "", "contact_angle": "40 deg"})
	load := base.Inputs["static_load"]
	load.Source = hostile + "\r\n" + strings.Repeat("long ", 400) + "end"
	base.Inputs["static_load"] = load
	cases := []calc.Case{
		base,
		changed(t, m, "Case "+strings.ReplaceAll(hostile, "\x01 ", ""), calc.Typed{"static_load": "1.325 tf", "contact_angle": "", "accumulator": "remote"}),
		changed(t, m, "Case "+strings.Repeat("x", 2000), calc.Typed{"lever_radius": "15.625 in", "static_share": "22.5 %"}),
	}
	job := calc.Job{Project: calc.Project{
		Title: hostile, Purpose: strings.Repeat("word ", 400) + "end", Revision: "02", Date: "2024-05-01", Paper: calc.Letter, Decimal: unit.Comma,
		Digits: 5, Units: []unit.Unit{"in", "kgf/cm²"}, Logo: logo.Bytes(),
		Revisions: []calc.Revision{{Revision: "01", Date: "May", Description: hostile, Author: "Author"}, {Revision: "02"}},
	}}
	for _, name := range []string{"Project", "studies", "It's <&> \"x\" 😀", "a/b", "a b", "Summary", "rockers", strings.Repeat("Ж", 31), strings.Repeat("Ж", 30) + "2"} {
		job.Sheets = append(job.Sheets, calc.Sheet{Name: name, Method: m, Cases: cases, Units: map[string]unit.Unit{"max_load": "tf", "travel_ratio": unit.Percent}})
	}
	job.Studies = []calc.Study{
		{Kind: calc.Sweep, Sheet: "Project", Case: cases[1].Name, Input: "dynamic_factor", From: 0.5, To: 3, Steps: 6, Results: []string{"max_load"}},
		{Kind: calc.Seek, Sheet: "a b", Input: "static_load", From: 1e4, To: 2e4, Unit: unit.KN, Results: []string{"max_load"}, Target: 31125},
	}
	return job
}

func TestAnAwkwardJobReadsBack(t *testing.T) {
	job := awkwardJob(t)
	want, got := roundTrip(t, job, catalogue.All())
	wantStudies(t, want, got, "Sheet")
	for i, st := range got.Studies {
		if st.Summary != want.Studies[i].Summary {
			t.Errorf("study %d finds %q, want %q", i, st.Summary, want.Studies[i].Summary)
		}
	}
	if diff := cmp.Diff(job.Sheets[0].Units, got.Calculations[0].Units); diff != "" {
		t.Errorf("the units of results differ:\n%s", diff)
	}
	if got, want := got.Calculations[0].Inputs["static_load"].Source, job.Sheets[0].Cases[0].Inputs["static_load"].Source; got != want {
		t.Errorf("the source reads %.60q, want %.60q", got, want)
	}
}

func TestEveryDigitOfAnInputReadsBack(t *testing.T) {
	m, random := hydrospring.Method(), rand.New(rand.NewPCG(1, 2))
	cases := m.Examples()[:1]
	for i := range 60 {
		c := changed(t, m, "Case "+strings.Repeat("i", i+1), nil)
		u := []unit.Unit{unit.KN, unit.N, "lbf"}[i%3]
		c.Inputs["static_load"] = calc.Given{Value: u.ToSI(u.FromSI(1e4) * (1 + random.Float64())), Unit: u}
		cases = append(cases, c)
	}
	want, got := roundTrip(t, calc.Job{Sheets: []calc.Sheet{{Name: "A", Method: m, Cases: cases}}}, calc.Catalogue{m})
	for i, c := range got.Calculations {
		if got, want := c.Inputs["static_load"].Value, want.Calculations[i].Inputs["static_load"].Value; got != want {
			t.Errorf("case %d reads %v, want %v", i, got, want)
		}
	}
}

func TestAJobThatNoWorkbookCanHoldIsRefused(t *testing.T) {
	m := rockers.Method()
	for want, cases := range map[string][]calc.Case{
		"leaves out drive_error": {changed(t, m, calc.BaseCase, calc.Typed{"drive_error": "1 deg"}), changed(t, m, "Case exact", calc.Typed{"drive_error": ""})},
		"named \"laden\"":        {changed(t, m, calc.BaseCase, nil), changed(t, m, "laden", nil)},
		"must be \"Value\"":      {changed(t, m, "Case only", nil)},
	} {
		err := sheets.WriteInputs(io.Discard, calc.Job{Sheets: []calc.Sheet{{Name: "A", Method: m, Cases: cases}}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
