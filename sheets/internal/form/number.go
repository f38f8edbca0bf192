package form

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"calcnote/calc/unit"
)

// typed returns the number in u, as short as may be, that gives the SI value v back.
func typed(v float64, u unit.Unit) float64 {
	exact := u.FromSI(v)
	short, _ := strconv.ParseFloat(strconv.FormatFloat(exact, 'G', 15, 64), 64)
	for _, n := range []float64{short, exact, math.Nextafter(exact, math.Inf(1)), math.Nextafter(exact, math.Inf(-1))} {
		if u.ToSI(n) == v {
			return n
		}
	}
	return exact
}

// withUnit spells the SI value v as a text such as "12,5 kN".
func withUnit(v float64, u unit.Unit, d unit.Decimal) string {
	n, style := typed(v, u), byte('f')
	if size := math.Abs(n); size != 0 && (size < 1e-5 || size >= 1e12) {
		style = 'E'
	}
	text := strconv.FormatFloat(n, style, -1, 64)
	if d == unit.Comma {
		text = strings.Replace(text, ".", ",", 1)
	}
	return strings.TrimSpace(text + " " + string(u))
}

// alternatives returns u and the usual other units of its dimension.
func alternatives(u unit.Unit) []string {
	const usual = "mm cm m µm in ft mm² cm² m² in² mm³ cm³ L m³ in³ g kg t lb ms s min h Hz N kN MN kgf tf lbf " +
		"Pa kPa MPa GPa bar atm kgf/cm² psi ksi N·m kN·m J N/mm N/m kN/m lbf/in m/s mm/s m/s² deg rad rpm rad/s deg/s " +
		"rad/s² deg/s² kg·m² kg·cm² kg·mm² lb·in²"
	units, d := []string{string(u)}, u.Dimension()
	for name := range strings.FieldsSeq(usual) {
		if unit.Unit(name).Dimension() == d && !slices.Contains(units, name) {
			units = append(units, name)
		}
	}
	return units
}
