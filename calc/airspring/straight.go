package airspring

import (
	"calcnote/calc"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
)

func conesAtRest(s calc.Section) {
	s.Text("The piston is the cone $r = R_p + z*tan(α)$, and the body the cone $r = R_b + z*tan(β)$. " +
		"A lobe's effective radius is that of its centre.")
	for _, j := range lobes() {
		s.Require("body_radius", j.in("R_b > R_p + z_#.0*(tan(α) - tan(β))"),
			prose.Text(j.in("The cones leave no gap for the § lobe: widen the body, or change §_height.")))
	}
	// Only the lobe at the piston's narrow end bulges towards the axis; this is its r > ρ.
	for j, narrow := range []string{"α < 0", "α >= 0"} {
		s.If(narrow).Require("piston_radius", lobes()[j].in("R_p > -z_#.0*tan(α) - (R_b + z_#.0*tan(β))*(1/cos(α) - 1)/(1/cos(β) + 1)"),
			prose.Text(lobes()[j].in("The § lobe reaches the axis: widen the piston, or change §_height.")))
	}
	s.Step("gap_angle", "Angle by which the gap opens upward", "δ = β - α", unit.Deg)
	for _, j := range lobes() {
		j.law(lobeRadius().atRest(), "(R_b - R_p + z_#.0*(tan(β) - tan(α)))/(1/cos(α) + 1/cos(β))").step(s)
		j.law(effectiveRadius().atRest(), "(R_p*cos(α) + R_b*cos(β) + z_#.0*(sin(α) + sin(β)))/(cos(α) + cos(β))").step(s)
		j.law(wrapAngle(), "180[deg] ± δ").step(s)
	}
}

func steppedAtRest(s calc.Section) {
	s.Text("The upper lobe runs between the cylinders $R_p$ and $R_b$, and the lower between the stem $R_s$ and the cone " +
		"$r = R_b + z*tan(β)$ below $z = 0$. The shell lies on the shoulder. A lobe's effective radius is that of its centre.")
	s.Require("body_radius", "R_b > R_s - z_2.0*tan(β)", "The cone leaves no gap for the lower lobe: widen the body, or change lower_height.")
	s.Require("body_radius", "R_b > R_p - min(z_s, 0)*tan(β)", "The shoulder meets the body's cone: widen the body, or raise shoulder_height.")
	s.Require("lower_height", "z_2.0 <= (R_b - R_s)*tan(β/2)", "The lower lobe must touch the body's cone.")
	upper.law(lobeRadius().atRest(), "(R_b - R_p)/2").step(s)
	upper.law(effectiveRadius().atRest(), "(R_b + R_p)/2").step(s)
	upper.law(wrapAngle(), "180[deg]").step(s)
	lower.law(lobeRadius().atRest(), "(R_b - R_s + z_#.0*tan(β))/(1 + 1/cos(β))").step(s)
	lower.law(effectiveRadius().atRest(), "R_s + ρ_#.0").step(s)
	lower.law(wrapAngle(), "180[deg] - β").step(s)
}

// straightRolling solves the rolling condition and the two of tangency, which
// between straight guides are linear in x. N is positive for 0 < θ < 2π.
func straightRolling(all calc.Section) {
	s := all.When(guides, cones)
	for _, j := range lobes() {
		j.law(divisor(), "2*(1 + cos(δ)) ± θ_#*sin(δ)").step(s).Added()
		j.law(growth(), "-(sin(α) + sin(β))/N_#").step(s).Departs("D1")
		j.law(radialRate(), "-(sin(δ) ∓ θ_#*sin(α)*sin(β))/N_#").step(s).Added()
		j.law(heightRate(), "-(1 + cos(δ) ∓ θ_#*sin(α)*cos(β))/N_#").step(s).Added()
	}

	s = all.When(guides, stepped)
	upper.law(growth(), "0").step(s).Departs("D1").Note("Between two cylinders a lobe keeps its size, and moves half as far as the piston.")
	upper.law(radialRate(), "0").step(s).Added()
	upper.law(heightRate(), "-0.5").step(s).Added()
	lower.law(divisor(), "2*(1 + cos(β)) - θ_#*sin(β)").step(s).Added()
	lower.law(growth(), "-sin(β)/N_#").step(s).Departs("D1")
	lower.law(radialRate(), "ρ′_#").step(s).Added()
	lower.law(heightRate(), "-(1 + cos(β))/N_#").step(s).Added()

	s = all.When(guides, cones, stepped)
	s.Text("Between straight guides these rates are the same all along the stroke.")
	for _, j := range lobes() {
		linearRadius(j).curve(s).Departs("D1")
		linearCentre(j).curve(s).Added()
		j.law(centreHeight().ofX(), "z_#.0 + z′_#*x").curve(s).Added()
	}
}

func linearRadius(j lobe) law { return j.law(lobeRadius().ofX(), "ρ_#.0 + ρ′_#*x") }
func linearCentre(j lobe) law { return j.law(effectiveRadius().ofX(), "r_#.0 + r′_#*x") }
