package sheets

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"calcnote/calc"
	"calcnote/calc/unit"
)

const studiesHeader = "Study|Sheet|Input|From|To|Unit|Steps|Result|Target|Case\n"

func TestStudiesSheet(t *testing.T) {
	job := openWinches(t, typedBook(t, "Main hoist", winchWith("Source", "Source|Case laden"), "studies", "Design studies\n"+studiesHeader+
		`Sweep|MAIN HOIST|Radius|100|0,3 m|mm|11|torque, diameter; gain
To find the drum
seek|winch|radius|100|300|mm||diameter|500|laden
seek|winch|radius|1 in|2 in|||torque|2 kN·m|Value
seek|winch|loss|1|9|%||gain|1.9|case LADEN
sweep|winch|falls|1|4`)).Job()
	const sheet = "Main hoist"
	want := []calc.Study{
		{Kind: calc.Sweep, Sheet: sheet, Input: "radius", From: 0.1, To: 0.3, Unit: unit.MM, Steps: 11, Results: []string{"torque", "diameter", "gain"}},
		{Kind: calc.Seek, Sheet: sheet, Case: "Case laden", Input: "radius", From: 0.1, To: 0.3, Unit: unit.MM, Results: []string{"diameter"}, Target: 0.5},
		{Kind: calc.Seek, Sheet: sheet, Input: "radius", From: 0.0254, To: 0.0508, Unit: "in", Results: []string{"torque"}, Target: 2000},
		{Kind: calc.Seek, Sheet: sheet, Case: "Case laden", Input: "loss", From: 0.01, To: 0.09, Unit: unit.Percent, Results: []string{"gain"}, Target: 1.9},
		{Kind: calc.Sweep, Sheet: sheet, Input: "falls", From: 1, To: 4},
	}
	if diff := cmp.Diff(want, job.Studies, cmpopts.IgnoreFields(calc.Study{}, "Cells")); diff != "" {
		t.Error(diff)
	}
}

func TestRefusalsOfStudies(t *testing.T) {
	for line, want := range map[string]string{
		"swep|Front|falls|1|4":                      "Studies!A2: …Did you mean sweep?",
		"|Front|falls|1|4":                          "Studies!A2: …expected sweep or seek",
		"sweep|Frnt|falls|1|4":                      "Studies!B2: …Did you mean Front?",
		"sweep|winch|falls|1|4":                     "Studies!B2: …fits several sheets; expected Front or Rear",
		"sweep|Front|fals|1|4":                      "Studies!C2: …did you mean falls?",
		"sweep|Front|scheme|1|4":                    "Studies!C2: …a choice",
		"sweep|Front|radius|1|4 m":                  "Studies!D2: radius: found 1 with no unit…in F2",
		"sweep|Front|radius|1 m|4|kN":               "Studies!F2: …expected a length",
		"sweep|Front|falls|1":                       "Studies!E2: …no To",
		"sweep|Front|falls|1|4||0":                  "Studies!G2: …whole number from 2",
		"sweep|Front|falls|1|4|||torqe":             "Studies!H2: …did you mean torque?",
		"sweep|Front|falls|1|4|||small":             "Studies!H2: …a check or a curve",
		"seek|Front|falls|1|4|||gain torque|1":      "Studies!H2: …exactly one",
		"seek|Front|falls|1|4|||gain":               "Studies!I2: …no Target",
		"seek|Front|radius|1|4|m||torque|2000":      "Studies!I2: torque: found 2000 with no unit…after the number",
		"seek|Front|radius|1|4|m||torque|2 kN":      "Studies!I2: …not a force",
		"sweep|Front|radius|1|4|m||torque||unladen": "Studies!J2: …no case of",
	} {
		wantRefusal(t, typedBook(t, "Front", cleanWinch, "Rear", cleanWinch, "Studies", studiesHeader+line), want)
	}
	for header, want := range map[string]string{
		"Study|Sheet|Input|From|To|Stpes": "Studies!F1: …did you mean Steps?",
		"Study|Sheet|Input|Form|To":       "Studies!D1: …did you mean From?",
		"Kind|Sheet|Input|From|To":        "Studies!A1: …no column headed Study",
	} {
		wantRefusal(t, typedBook(t, "S", cleanWinch, "Studies", header), want)
	}
}

func TestStudyOfARefusedSheetAddsNoNoise(t *testing.T) {
	wantRefusal(t, typedBook(t, "S", winchWith("winch", "wench"), "Studies", studiesHeader+"sweep|S|falls|1|4"), "S!B1")
}
