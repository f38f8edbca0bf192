package airspring

import (
	"math"
	"strconv"
	"strings"

	"calcnote/calc"
	"calcnote/calc/figure"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
)

// part is an elementary figure of the section at rest. Its corners are named as in [drawParts].
type part struct{ title, area, centroid string }

func parts(shape string) []part {
	sector := func(j lobe, θ, shift string) part {
		return part{j.in("sector of the § lobe"), j.in("ρ_#.0^2*" + θ + "/2"), j.in("r_#.0" + shift)}
	}
	switch shape {
	case cones:
		const shift = " ± 2*ρ_#.0*(sin(α) + sin(β))/(3*θ_#)"
		return []part{
			sector(upper, "θ_#", shift), sector(lower, "θ_#", shift),
			{"trapezium $P_1$$M_1$$M_2$$P_2$", "l_p.0*(ρ_1.0 + ρ_2.0)/2", "r_m - b*cos(α)"},
			{"trapezium $M_1$$B_1$$B_2$$M_2$", "l_b.0*(ρ_1.0 + ρ_2.0)/2", "r_m + b*cos(β)"},
		}
	case stepped:
		return []part{
			sector(upper, "θ_#", ""), sector(lower, "θ_#", " - 2*ρ_#.0*sin(β)/(3*θ_#)"),
			{"rectangle $P_1$$B_1$$K$$E$", "(R_b - R_p)*z_1.0", "(R_b + R_p)/2"},
			{"rectangle from $F$$E$ up to the shoulder", "(R_p - R_s)*z_s", "(R_p + R_s)/2"},
			{"trapezium $F$$K$$M_2$$P_2$", "-z_2.0*(R_b - R_s + ρ_2.0)/2", "(R_b + 2*R_s)/3 + ρ_2.0^2/(3*(R_b - R_s + ρ_2.0))"},
			{"triangle $K$$B_2$$M_2$", "ρ_2.0*l_k.0/2", "(R_b + 2*r_2.0 + ρ_2.0*cos(β))/3"},
		}
	}
	const shift = " ∓ 2*ρ_#.0*(sin(α_#.0) + sin(β_#.0))/(3*θ_#.0)"
	return []part{
		sector(upper, "θ_#.0", shift), sector(lower, "θ_#.0", shift),
		{"sector $O_b$$B_1$$B_2$", "R_b*l_b.0/2", "2*R_b^2*(sin(α_1.0) - sin(α_2.0))/(3*l_b.0)"},
		{"sector $O_p$$P_1$$P_2$", "-R_p*l_p.0/2", "2*R_p^2*(sin(β_1.0) - sin(β_2.0))/(3*l_p.0)"},
		{"triangle $O_b$$O_p$$M_1$", "m*r_1.0/2", "r_1.0/3"},
		{"triangle $O_b$$O_p$$M_2$", "-m*r_2.0/2", "r_2.0/3"},
	}
}

func volumeAtRest(b *calc.Builder) {
	all := b.Section("Volume at rest")
	all.Text("The section is cut into elementary figures. By Guldin's theorem, a figure of area $A$ whose centroid is at the " +
		"radius $r̄$ sweeps the volume $2*π*A*r̄$. A negative area is one that is taken away.")
	all.Figure("parts", "The elementary figures of the section at rest, to scale", drawParts)
	both := all.When(guides, cones).Added()
	both.Step("trapezium_radius", "Radius of the point of $M_1$$M_2$ that is abreast of the trapezia's centroids",
		"r_m = (r_1.0 + r_2.0)/3 + (ρ_1.0*r_1.0 + ρ_2.0*r_2.0)/(3*(ρ_1.0 + ρ_2.0))", unit.MM)
	both.Step("trapezium_offset", "Distance from that point to each centroid, square to its guide",
		"b = (ρ_1.0 + ρ_2.0)/3 - ρ_1.0*ρ_2.0/(3*(ρ_1.0 + ρ_2.0))", unit.MM)
	for _, shape := range shapes() {
		s := all.When(guides, shape)
		var moments []string
		for i, p := range parts(shape) {
			n := strconv.Itoa(i + 1)
			law{"part_area_" + n, "Area of part " + n + ", the " + p.title, "A_" + n + " = " + p.area, unit.CM2}.step(s).Added()
			law{"part_centroid_" + n, "Radius of the centroid of part " + n, "r̄_" + n + " = " + p.centroid, unit.MM}.step(s).Added()
			moments = append(moments, "A_"+n+"*r̄_"+n)
		}
		s.Step("static_volume", "Volume of the shell at rest, without the reservoir", "V_0 = 2*π*("+strings.Join(moments, " + ")+")", unit.CM3).Ref("(3)")
	}
	all.Table("guldin_parts", "The parts of the volume at rest", tabulateParts)
}

func tabulateParts(s *calc.State) figure.Table {
	t := figure.Table{Columns: []figure.Column{
		{Term: figure.Term{Title: "Part", Symbol: "i"}},
		{Term: figure.Term{Title: "Figure"}},
		{Term: figure.Term{Title: "Area", Symbol: "A_i", Unit: unit.CM2}},
		{Term: figure.Term{Title: "Radius of the centroid", Symbol: "r̄_i", Unit: unit.MM}},
		{Term: figure.Term{Title: "Volume", Symbol: "V_i", Unit: unit.CM3}},
	}}
	var section, volume float64
	for i, p := range parts(s.Choice(guides)) {
		n := strconv.Itoa(i + 1)
		area, centroid := s.Value("A_"+n), s.Value("r̄_"+n)
		swept := 2 * math.Pi * area * centroid
		section, volume = section+area, volume+swept
		t.Rows = append(t.Rows, []figure.Cell{{Value: float64(i + 1)}, {Words: prose.Text(p.title)}, {Value: area}, {Value: centroid}, {Value: swept}})
	}
	t.Rows = append(t.Rows, []figure.Cell{{Blank: true}, {Words: "the whole section"}, {Value: section}, {Blank: true}, {Value: volume}})
	return t
}

func volume(formula string) law {
	return law{"volume", "Volume of the shell", "V(x) = " + formula, unit.CM3}
}

func straightVolume() law { return volume("V_0 + V′_0*x + a_2*x^2 + a_3*x^3") }

func sphereVolume() law {
	return volume("V_1(x) + V_2(x) + V_b(x) - V_p(x) + (m - x)*S(x)/3")
}

// sphereSolids are 2πAr̄ of the first four [parts], multiplied out.
func sphereSolids() []law {
	solid := name{"§_lobe_volume", "Volume of the § lobe's sector", "V_#(x)", unit.CM3}
	const swept = "π*ρ_#(x)^2*(θ_#(x)*r_#(x) ∓ (2/3)*ρ_#(x)*(sin(α_#(x)) + sin(β_#(x))))"
	return []law{
		upper.law(solid, swept), lower.law(solid, swept),
		{"body_sector_volume", "Volume of the body's sector", "V_b(x) = (2/3)*π*R_b^3*(sin(α_1(x)) - sin(α_2(x)))", unit.CM3},
		{"piston_sector_volume", "Volume of the piston's sector", "V_p(x) = (2/3)*π*R_p^3*(sin(β_1(x)) - sin(β_2(x)))", unit.CM3},
	}
}

// volumeChange finds dV/dx as the integral of the normal speed v over the shell.
// The stretch on the body gives nothing, and that on the piston −π(r_P1² − r_P2²).
// On a lobe v = ρ′ + r′cos φ + z′sin φ at the radius r + ρ cos φ; rolling fixes
// ∫v dφ, and tangency reduces ∫v cos φ dφ to κ.
func volumeChange(b *calc.Builder) {
	s := b.Section("Volume over the stroke")
	straight, curved := s.When(guides, cones, stepped), s.When(guides, spheres)
	s.Text("The volume changes by the speed of the shell along its normal, summed over its surface. That gives " +
		"the paper's $-S$, and a further term $π*κ*ρ^2$ for each lobe.")
	sphereSweep := func(j lobe) law {
		return j.law(sweepFactor().ofX(), "θ_#(x)*r′_#(x) ∓ (1 + ρ′_#(x)*(sin(α_#(x)) + sin(β_#(x))))")
	}
	for _, j := range lobes() {
		j.law(sweepFactor(), "θ_#*r′_# ∓ (1 - ρ′_#*(sin(α) + sin(β)))").step(s.When(guides, cones)).Added()
		sphereSweep(j).at(rest()).step(curved).Added()
	}
	upper.law(sweepFactor(), "-1").step(s.When(guides, stepped)).Added()
	lower.law(sweepFactor(), "θ_#*r′_# + 1 - ρ′_#*sin(β)").step(s.When(guides, stepped)).Added()
	rate := law{"volume_rate", "Rate of the volume", "V′(x) = -S(x) + π*(κ_1(x)*ρ_1(x)^2 + κ_2(x)*ρ_2(x)^2)", unit.CM2}
	everyShape(s, rate, func(l law, s calc.Section) { l.at(rest()).step(s).Departs("D2") })

	straight.Text("Every length of the section is linear in $x$, so Guldin's sum (3) is exactly a cubic. It is the integral of $V′$ from $V_0$.")
	straight.Step("volume_square_term", "Coefficient of $x^2$ in the volume", "a_2 = π*(κ_1*ρ_1.0*ρ′_1 + κ_2*ρ_2.0*ρ′_2) - S′_0/2", unit.MM).Added()
	straight.Step("volume_cube_term", "Coefficient of $x^3$ in the volume", "a_3 = (π/3)*(κ_1*ρ′_1^2 + κ_2*ρ′_2^2 + r′_2^2 - r′_1^2)", unit.One).Added()
	straightVolume().curve(straight).Added()
	law{rate.key, rate.title, "V′(x) = V′_0 + 2*a_2*x + 3*a_3*x^2", rate.unit}.curve(straight).Departs("D2")

	for _, l := range sphereSolids() {
		l.curve(curved).Added()
	}
	sphereVolume().curve(curved).Ref("(3)").Note("The last term is that of the two triangles.")
	for _, j := range lobes() {
		sphereSweep(j).curve(curved).Added()
	}
	rate.curve(curved).Departs("D2")
}
