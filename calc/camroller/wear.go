package camroller

import (
	"strings"

	"calcnote/calc"
	"calcnote/calc/figure"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
)

func wear(b *calc.Builder) {
	s := b.Section("Wear and life").Added()
	s.Table("crossings", "The crossing in each stroke", tabulateCrossings)
	s.Figure("cam", "The cam and the rocker to scale, at the start of the rise, with any worn arcs in bold", drawCam)
	s.Without("K").Text("No wear coefficient is given, so no life is computed.")
	s = s.Given("K")
	s.Text("The paper gives no formula for the wear. Here the volume worn is $K$ times the normal force times the distance slid. " +
		"The rise wears the closing profile and the return the working one, so each has a life of its own.")
	for _, st := range strokes() {
		st.life(s)
	}
}

func (st stroke) life(s calc.Section) {
	st.step(s.If(st.in("A_# > 0")), "wear_depth", "Depth worn from the <profile> profile in a cycle",
		"h_# = K*A_#/(f_12*l_t.#*w)", nanometre)
	st.step(s, "life", "Life of the <profile> profile, worn in the <stroke>", "L_# = (h/h_#)*(2*π/ω_1)", unit.Hour).Headline()

	const key, title = "wear", "The <profile> profile lasts the required life"
	st.check(s, key, title, "L_# >= L_req")
	st.check(s.If(st.in("λ_# < 1")).Without(st.in("A_#")), key, title, "L_# >= L_req", calc.Required(), calc.OnFailure(st.whyNoLife))
	for _, unworn := range [][2]string{
		{"λ_# >= 1", "There is no slide in the <stroke>, so the life is unlimited."},
		{"A_# = 0", "The roller does not slide under load in the <stroke>, so the life is unlimited."},
	} {
		st.check(s.If(st.in(unworn[0])), key, title, unworn[0], calc.YesNo()).Note(st.say(unworn[1]))
	}
}

func (st stroke) whyNoLife(s *calc.State) prose.Text {
	switch r := st.read(s); {
	case !r.has("τ_#"):
		return st.say("No life can be given, since the roller does not land within the <stroke>.")
	case !r.has("v_L.#"):
		return "No life can be given, since the roller never rolls."
	}
	return st.say("No life can be given, since the slide does not end within the <stroke>.")
}

func tabulateCrossings(s *calc.State) figure.Table {
	columns := []figure.Term{
		{Title: "Separation", Symbol: "k_s"},
		{Title: "Flight", Symbol: "τ", Unit: unit.MS},
		{Title: "Impact", Symbol: "v_n", Unit: unit.MPerS},
		{Title: "Slip speed", Symbol: "v_L", Unit: unit.MPerS},
		{Title: "Slide", Symbol: "t_s", Unit: unit.MS},
		{Title: "Distance slid", Symbol: "S", Unit: unit.MM},
		{Title: "Work", Symbol: "A", Unit: unit.J},
		{Title: "Track", Symbol: "l_t", Unit: unit.MM},
	}
	t := figure.Table{Columns: []figure.Column{{Term: figure.Term{Title: "Stroke"}}}}
	for _, term := range columns {
		t.Columns = append(t.Columns, figure.Column{Term: term})
	}
	for _, st := range strokes() {
		r, row := st.read(s), []figure.Cell{{Words: prose.Text(st.name)}}
		for _, term := range columns {
			symbol := term.Symbol + "_#"
			if strings.Contains(term.Symbol, "_") {
				symbol = term.Symbol + ".#"
			}
			cell := figure.Cell{Blank: true}
			if r.has(symbol) {
				cell = figure.Cell{Value: r.value(symbol)}
			}
			row = append(row, cell)
		}
		if r.has("k_s.#") {
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}
