package planetary

import (
	"strings"

	"calcnote/calc"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
)

// mesh writes a formula, key or title that both meshes share.
type mesh struct {
	number          string
	central, planet wheel
	subscript       string
}

func meshes() []mesh { return []mesh{{"1", "1", "2", "12"}, {"2", "4", "3", "34"}} }

// in puts the mesh's number for #, its central wheel for @c, its planet for @p,
// its subscript for @m, and its name for @n.
func (m mesh) in(text string) string {
	return strings.NewReplacer("#", m.number, "@c", string(m.central), "@p", string(m.planet),
		"@m", m.subscript, "@n", m.subscript[:1]+"–"+m.subscript[1:]).Replace(text)
}

func (m mesh) title(text string) prose.Text { return prose.Text(m.in(text)) }

// step adds a pure number.
func (m mesh) step(s calc.Section, key, title, equation string) *calc.Item {
	return s.Step(m.in(key), m.title(title), m.in(equation), unit.One)
}

// wheelStep adds a result for one of the mesh's wheels, for which a lone @ stands.
func (m mesh) wheelStep(s calc.Section, w wheel, key, title, equation string, u unit.Unit) *calc.Item {
	return s.Step(w.in(key), w.title(title), w.in(m.in(equation)), u)
}

// meshSteps adds what says whether the chosen set can be cut. The search asks the
// same of every set, in [gearing.cut].
func meshSteps(b *calc.Builder) {
	for _, m := range meshes() {
		s := ofChosenSet(b, m.in("Can mesh @n be cut?")).Added()
		m.shifts(s)
		m.tips(s)
		m.contact(s)
		m.externalTeeth(external.only(s), m.central)
		m.externalTeeth(s, m.planet)
		if m.number == "2" {
			external.only(s).When(linkedKey, yes).Text("The linked planet really has one shift, but here it takes {x_2} in one " +
				"mesh and {x_3} in the other. The shifts are therefore a first estimate.")
		}
	}
}

func (m mesh) shifts(s calc.Section) {
	aa, ii := external.only(s), internal.only(s)
	m.step(aa, "tooth_sum_#", "Sum of the teeth", "n_@m = Z_@c + Z_@p")
	m.step(ii, "tooth_sum_#", "Difference of the teeth", "n_@m = Z_@c - Z_@p")
	shift := m.step(s, "shift_#", "Total shift coefficient of mesh @n", "x_Σ@m = n_@m*(inv(α_w@m) - inv(α))/(2*tan(α))")
	if m.number == "1" {
		shift.Note("The involute function is $inv(α) = tan(α) - α$, with the angle in radians.")
	}
	m.step(aa, "tip_shortening_#", "Shortening of the tips, in modules",
		"Δy_@m = x_Σ@m - (n_@m/2)*(cos(α)/cos(α_w@m) - 1)")

	const key, title = "wheel_shift_@", "Shift coefficient of @"
	m.wheelStep(aa, m.central, key, title, "x_@ = x_Σ@m/2", unit.One)
	m.wheelStep(aa, m.planet, key, title, "x_@ = x_Σ@m/2", unit.One)
	m.wheelStep(ii, m.planet, key, title, "x_@ = 0", unit.One).Note("All of the shift goes to the ring.")
}

func (m mesh) tips(s calc.Section) {
	for _, w := range []wheel{m.central, m.planet} {
		const key, title = "tip_diameter_@", "Tip diameter of @"
		m.wheelStep(external.only(s), w, key, title, "d_a@ = m_@m*(Z_@ + 2 + x_Σ@m - 2*Δy_@m)", unit.MM)
		if w == m.central {
			m.wheelStep(internal.only(s), w, key, title, "d_a@ = m_@m*(Z_@ - 2 + 2*x_Σ@m)", unit.MM)
		} else {
			m.wheelStep(internal.only(s), w, key, title, "d_a@ = m_@m*(Z_@ + 2)", unit.MM)
		}
		m.wheelStep(s, w, "base_diameter_@", "Base diameter of @", "d_b@ = m_@m*Z_@*cos(α)", unit.MM)
		involute := w.in("d_a@ > d_b@")
		s.Check(w.in("tip_outside_base_@"), w.title("The tip circle of @ is outside its base circle"), involute, calc.YesNo())
		m.wheelStep(s.If(involute), w, "tip_angle_@", "Pressure angle at the tip of @", "α_a@ = acos(d_b@/d_a@)", unit.Deg)
	}
}

func (m mesh) contact(s calc.Section) {
	for _, sc := range schemes() {
		m.step(sc.only(s), "contact_ratio_#", "Contact ratio of mesh @n",
			sc.signed("ε_@m = (Z_@p*(tan(α_a@p) - tan(α_w@m)) ± Z_@c*(tan(α_a@c) - tan(α_w@m)))/(2*π)"))
	}
	s.Check(m.in("contact_#"), m.title("Mesh @n has enough contact"), m.in("ε_@m >= ε_min"), needsTipAngle(m.central, m.planet)...)
	internal.only(s).Check(m.in("no_interference_#"), m.title("The tips of ring @c stay on the involute of planet @p"),
		m.in("Z_@p/Z_@c >= 1 - tan(α_a@c)/tan(α_w@m)"), needsTipAngle(m.central)...)
}

func (m mesh) externalTeeth(s calc.Section, w wheel) {
	// x ≥ 1 − Z sin²α/2 is turned round, so that its utilisation has a meaning.
	s.Check(w.in("no_undercut_@"), w.title("The teeth of @ are not undercut"), w.in("Z_@ >= 2*(1 - x_@)/sin(α)^2"))
	m.wheelStep(s, w, "tip_thickness_@", "Tooth thickness at the tip of @",
		"s_a@ = d_a@*(π/(2*Z_@) + 2*x_@*tan(α)/Z_@ + inv(α) - inv(α_a@))", unit.MM)
	s.Check(w.in("tip_thick_enough_@"), w.title("The tips of @ are thick enough"), w.in(m.in("s_a@ >= 0.25*m_@m")), needsTipAngle(w)...)
}

// needsTipAngle makes a check fail, and say why, when a wheel has no involute at its tip.
func needsTipAngle(of ...wheel) []calc.CheckOption {
	return []calc.CheckOption{calc.Required(), calc.OnFailure(func(s *calc.State) prose.Text {
		for _, w := range of {
			if !s.Has(w.in("α_a@")) {
				return w.title("The tip circle of @ is inside its base circle, where there is no involute.")
			}
		}
		return ""
	})}
}
