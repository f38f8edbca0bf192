package sheets_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"calcnote/calc"
	"calcnote/calc/catalogue"
	"calcnote/calc/hydrospring"
	"calcnote/calc/rockers"
	"calcnote/calc/unit"
	"calcnote/sheets/internal/xlsx"
	"calcnote/sheets/internal/xlsx/xlsxtest"
)

const (
	live, solvedStale, outOfRange, allStale = "edited, live", "solved values stale", "out of range", "all stale"
	rerun                                   = "stale: rerun"
)

// gated has a formula and a check that apply only under conditions.
func gated() *calc.Method {
	b := calc.Define(calc.About{ID: "gated", Title: "Gated"})
	g := b.Group("Mechanism")
	g.Number("a", "a", "A", unit.One).Assume(1)
	g.Number("b", "b", "B", unit.One).Assume(1)
	s := b.Section("Mechanism")
	s.If("a < 2").Step("y", "Y", "y = a", unit.One)
	s.If("a >= 2").Step("y", "Y", "y = 2*a", unit.One)
	s.Step("root", "Root", "r = sqrt(b - 0.5)", unit.One)
	s.If("b > 5").Check("small", "Small", "b < 1")
	b.Example("", nil)
	return b.MustBuild()
}

func editsAreFollowedOrMarked(t *testing.T) trial {
	spring, links, gate := hydrospring.Method(), rockers.Method(), gated()
	type typing [3]string // key, column, text
	tests := []struct {
		name           string
		method         *calc.Method
		before, after  typing
		state, further string // of the first case and the second
		verdict        string
	}{
		{"number", spring, typing{}, typing{"lever_radius", "Value", "380"}, live, live, "pass"},
		{"failure", spring, typing{}, typing{"niche_length", "Value", "500"}, live, live, "FAIL"},
		{"own cell", spring, typing{}, typing{"lever_radius", "Case 2", "380"}, "as last run", live, "pass"},
		{"default", spring, typing{"bump_share", "Value", ""}, typing{"bump_share", "Value", "0.5"}, live, live, "pass"},
		{"own default", spring, typing{"contact_angle", "Value", ""}, typing{"contact_angle", "Case 2", "40"}, "as last run", live, "pass"},
		{"text stays", spring, typing{"static_load", "Value", "12,5 kN"}, typing{"lever_radius", "Value", "380"}, live, live, "pass"},
		{"other unit", spring, typing{"lever_radius", "Case 2", "0.39 m"}, typing{"lever_radius", "Value", "380"}, live, "as last run", "pass"},
		{"text", spring, typing{"static_load", "Value", "12,5 kN"}, typing{"static_load", "Value", "13,5 kN"}, allStale, allStale, rerun},
		{"letter case", spring, typing{"static_load", "Value", "0.0125 MN"}, typing{"static_load", "Value", "0.0125 mN"}, allStale, allStale, rerun},
		{"beside text", spring, typing{"static_load", "Value", "12500 N"}, typing{"static_load", "Case 2", "13"}, "as last run", allStale, "pass"},
		{"to text", spring, typing{}, typing{"static_load", "Value", "13 kN"}, allStale, allStale, rerun},
		{"choice", spring, typing{}, typing{"accumulator", "Case 2", "remote"}, "as last run", allStale, "pass"},
		{"unit", spring, typing{}, typing{"static_load", "Unit", "tf"}, allStale, allStale, rerun},
		{"new unit", spring, typing{}, typing{"bump_share", "Unit", "%"}, allStale, allStale, rerun},
		{"emptied", spring, typing{}, typing{"nipple_length", "Value", ""}, allStale, allStale, rerun},
		{"range", spring, typing{}, typing{"bump_share", "Value", "1.01"}, outOfRange, outOfRange, rerun},
		{"joint range", spring, typing{}, typing{"max_pressure", "Value", "400"}, outOfRange, outOfRange, rerun},
		{"fraction", spring, typing{}, typing{"spline_count", "Value", "16.5"}, outOfRange, outOfRange, rerun},
		{"solved", links, typing{}, typing{"duration", "Value", "4"}, solvedStale, solvedStale, rerun},
		{"optional", links, typing{"drive_speed_max", "Value", ""}, typing{"drive_speed_max", "Value", "0.01"}, allStale, allStale, rerun},
		{"same formula", gate, typing{}, typing{"a", "Value", "1.5"}, live, live, "pass"},
		{"other formula", gate, typing{}, typing{"a", "Value", "3"}, allStale, allStale, rerun},
		{"new check", gate, typing{}, typing{"b", "Value", "6"}, allStale, allStale, rerun},
		{"no value", gate, typing{}, typing{"b", "Value", "0.1"}, allStale, allStale, rerun},
	}
	var job calc.Job
	var before, after []edit
	for _, test := range tests {
		cases := []calc.Case{test.method.Examples()[0], changed(t, test.method, "Case 2", nil)}
		job.Sheets = append(job.Sheets, calc.Sheet{Name: test.name, Method: test.method, Cases: cases})
		if test.before != (typing{}) {
			before = append(before, edit{test.name, test.before[0], test.before[1], test.before[2]})
		}
		after = append(after, edit{test.name, test.after[0], test.after[1], test.after[2]})
	}
	job.Studies = []calc.Study{{Kind: calc.Sweep, Sheet: "number", Input: "dynamic_factor", From: 2, To: 3, Steps: 3}}
	methods := calc.Catalogue{spring, links, gate}
	inputs := typeInto(t, inputsOf(t, job), before...)
	out, _ := run(t, inputs, methods)
	return trial{typeInto(t, out, after...), func(t *testing.T, got []byte) {
		summary := readPage(t, got, "Summary")
		for _, test := range tests {
			p := readPage(t, got, test.name+" results")
			seen := []string{
				p.cell("State of the inputs", "Value").Text, p.cell("State of the inputs", "Case 2").Text, p.cell("Verdict", "Value").Text,
				summary.At(xlsx.Ref{Row: summary.rows[test.name], Col: 3}).Text,
			}
			if want := []string{test.state, test.further, test.verdict, test.verdict}; !slices.Equal(seen, want) {
				t.Errorf("%s: the states and verdicts are %q, want %q", test.name, seen, want)
			}
		}
		for name, cell := range map[string]xlsx.Cell{
			"the whole verdict": summary.At(xlsx.Ref{Row: summary.rows["Verdict"], Col: 2}),
			"a solved value":    readPage(t, got, "solved results").cell("max_angular_speed_1", "Origin"),
			"the study":         readPage(t, got, "Study results").At(xlsx.Ref{Row: 4, Col: 1}),
		} {
			if !strings.Contains(cell.Text, "stale") {
				t.Errorf("%s reads %q, want it stale", name, cell.Text)
			}
		}

		// What claims to be live, the drive table too, is what a new run gives.
		var sound []edit
		for i, test := range tests {
			if test.further != allStale && test.further != outOfRange {
				sound = append(sound, after[i])
			}
		}
		fresh, record := run(t, typeInto(t, inputs, sound...), methods)
		for _, c := range record.Calculations {
			if slices.ContainsFunc(sound, func(e edit) bool { return e.sheet == c.Sheet }) {
				newView(t, out, got, c.Sheet).wantTrue(t, c)
			}
		}
		table, want := readPage(t, got, "solved data"), readPage(t, fresh, "solved data")
		for _, c := range want.Cells {
			if g := table.At(c.Ref); c.Ref.Col <= 10 && c.Kind == xlsx.Number && !near(g.Number, c.Number, 1) {
				t.Fatalf("the drive table has %q in %v, want %q", g.Text, c.Ref, c.Text)
			}
		}
	}}
}

func theTeamsOwnLayoutIsFollowed(t *testing.T) trial {
	b := calc.Define(calc.About{ID: "lever", Title: "Lever"})
	g := b.Group("Inputs")
	g.Number("force", "F", "Force", unit.KN)
	g.Number("arm", "L", "Arm", unit.MM)
	g.Number("loss", "η", "Loss", unit.Percent)
	g.Choice("greased", "Greased", "yes", "no")
	b.Section("Steps").Step("torque", "Torque", "M = F*L*(1 - η)", "N·m")
	methods := calc.Catalogue{b.MustBuild()}

	data := xlsxtest.New(t, "Loads", [][]string{{"=2*50", "kgf"}, {"5", "%"}, {"TRUE"}})
	data = xlsxtest.AddSheet(t, data, "It's mine", [][]string{{"\u00a00,5 m\n"}})
	for name, cell := range map[string]string{"force": "Loads!$A$1", "loss": "Loads!$A$2", "greased": "Loads!$A$3", "arm": "'It''s mine'!$A$1"} {
		data = xlsxtest.AddName(t, data, xlsx.Name{Name: "lever." + name, Formula: cell})
	}
	part := partOf(t, data, "Loads")
	word := regexp.MustCompile(`<c r="A3".*?</c>`).FindString(xlsxtest.Unzip(t, data)[part])
	out, _ := run(t, xlsxtest.Replace(t, data, part, word, `<c r="A3" t="b"><v>1</v></c>`), methods)
	out = xlsxtest.Replace(t, xlsxtest.Replace(t, out, part, "2*50", "2*60"), part, "<v>5</v>", "<v>10</v>")
	return trial{out, func(t *testing.T, recalculated []byte) {
		p := readPage(t, recalculated, ourSheets(t, out)[1])
		if got, state := p.cell("torque", "Value"), p.cell("State of the inputs", "Value").Text; !near(got.Number, 120*9.80665*0.5*0.9, 0) || state != live {
			t.Errorf("the torque is %q, and the state %q", got.Text, state)
		}
	}}
}

// view is a result sheet as a user sees it after an edit.
type view struct {
	page
	solved []xlsx.Range // the cells that show "stale" after any edit
}

func newView(t *testing.T, written, recalculated []byte, sheet string) view {
	v := view{page: readPage(t, recalculated, sheet+" results")}
	rule := regexp.MustCompile(`sqref="([^"]*)"><cfRule[^>]*><formula>INDEX\([^,]*,COLUMN\(\)\)&gt;=1<`)
	if match := rule.FindStringSubmatch(xlsxtest.Unzip(t, written)[partOf(t, written, sheet+" results")]); match != nil {
		for area := range strings.FieldsSeq(match[1]) {
			_, cells, _ := xlsx.ParseReference(area)
			v.solved = append(v.solved, cells)
		}
	}
	return v
}

// wantTrue wants every number and verdict that is shown for a case to be that of a new calculation. It returns how many are.
func (v view) wantTrue(t *testing.T, c calc.Calculation) (shown int) {
	t.Helper()
	state, col := v.cell("State of the inputs", c.Case).Text, v.columns[c.Case]
	if state == allStale {
		return 0
	}
	wrong := func(key string, cell xlsx.Cell, want any) {
		t.Errorf("%s, %s (%s): %s shows %q, want %v", c.Sheet, c.Case, state, key, cell.Text, want)
	}
	if cell := v.cell("Verdict", c.Case); state == outOfRange || cell.Text != rerun && (cell.Text == "pass") != c.Pass {
		wrong("the verdict", cell, c.Pass)
	}
	for _, r := range c.Method.Results() {
		cell := v.At(xlsx.Ref{Row: v.rows[r.Key], Col: col})
		if verdict, ok := c.Checks[r.Key]; r.IsCheck {
			cell = v.At(xlsx.Ref{Row: v.last[r.Key], Col: col})
			if (cell.Text == "pass" || cell.Text == "FAIL") && (!ok || (cell.Text == "pass") != verdict.Pass) {
				wrong(r.Key, cell, verdict.Pass)
			}
			if cell = v.At(xlsx.Ref{Row: v.last[r.Key] + 1, Col: col}); cell.Kind == xlsx.Number && !near(cell.Number, verdict.Utilisation, 1) {
				wrong(r.Key, cell, verdict.Utilisation)
			}
			continue
		}
		if cell.Kind != xlsx.Number || state != "as last run" && slices.ContainsFunc(v.solved, func(r xlsx.Range) bool { return r.Contains(cell.Ref) }) {
			continue
		}
		want, ok := c.Values[r.Key]
		if shown++; !ok || !near(cell.Number, unit.Unit(v.cell(r.Key, "Unit").Text).FromSI(want.Value), 1) {
			wrong(r.Key, cell, want.Value)
		}
	}
	return shown
}

// Each example of each mechanism gets a case for each of a third of its numbers, which is then moved a little or a lot.
func noEditShowsAWrongNumber(t *testing.T) trial {
	all, random := catalogue.All(), rand.New(rand.NewPCG(3, 4))
	var job calc.Job
	var edits []edit
	var edited []calc.Sheet
	for _, m := range all {
		for i, example := range m.Examples() {
			sheet := calc.Sheet{Name: fmt.Sprint(m.ID, i), Method: m, Cases: []calc.Case{{Name: calc.BaseCase, Inputs: example.Inputs}}}
			after := calc.Sheet{Name: sheet.Name, Method: m}
			for _, in := range m.Inputs() {
				g, ok := example.Inputs[in.Key]
				if !ok || g.Status != calc.Set || in.Options != nil || random.IntN(3) > 0 {
					continue
				}
				c, n := calc.Case{Name: "Case " + in.Key, Inputs: maps.Clone(example.Inputs)}, g.Unit.FromSI(g.Value)
				if n *= []float64{0.97, 1.03, 0.2, 3, 40}[random.IntN(5)]; in.Whole {
					n = float64(int(g.Value) + 1)
				}
				g.Value = g.Unit.ToSI(n)
				c.Inputs[in.Key] = g
				sheet.Cases, after.Cases = append(sheet.Cases, calc.Case{Name: c.Name, Inputs: example.Inputs}), append(after.Cases, c)
				edits = append(edits, edit{sheet.Name, in.Key, c.Name, strconv.FormatFloat(n, 'G', -1, 64)})
			}
			job.Sheets, edited = append(job.Sheets, sheet), append(edited, after)
		}
	}
	book, record := compute(t, inputsOf(t, job), all)
	var out strings.Builder
	must(t, errorOf(book.WriteResults(&out, record)))
	return trial{typeInto(t, []byte(out.String()), edits...), func(t *testing.T, got []byte) {
		for _, sheet := range edited {
			v, shown := newView(t, []byte(out.String()), got, sheet.Name), 0
			for _, c := range sheet.Cases {
				fresh, err := sheet.Method.Calculate(t.Context(), c)
				if fresh.Sheet = sheet.Name; err == nil {
					shown += v.wantTrue(t, fresh)
				} else if verdict := v.cell("Verdict", c.Name).Text; verdict != rerun {
					t.Errorf("%s, %s: the verdict is %q, but %v", sheet.Name, c.Name, verdict, err)
				}
			}
			if shown == 0 {
				t.Errorf("%s shows no number after any edit", sheet.Name)
			}
		}
	}}
}
