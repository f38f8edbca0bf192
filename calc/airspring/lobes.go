package airspring

import (
	"calcnote/calc"
	"calcnote/calc/unit"
)

func lobeRadius() name { return name{"§_lobe_radius", "Radius of the § lobe", "ρ_#", unit.MM} }
func wrapAngle() name  { return name{"§_wrap_angle", "Arc of the § lobe", "θ_#", unit.Deg} }

func effectiveRadius() name {
	return name{"§_effective_radius", "Effective radius of the § lobe", "r_#", unit.MM}
}

func centreHeight() name {
	return name{"§_height", "Height of the § lobe's centre", "z_#", unit.MM}
}

func growth() name {
	return name{"§_lobe_growth", "Rate of the § lobe's radius", "ρ′_#", unit.One}
}

func divisor() name {
	return name{"§_rate_divisor", "Divisor of the § lobe's rates", "N_#", unit.One}
}

func radialRate() name {
	return name{"§_radial_rate", "Rate of the § effective radius", "r′_#", unit.One}
}

func heightRate() name {
	return name{"§_height_rate", "Rate of the § lobe's height", "z′_#", unit.One}
}

func sweepFactor() name {
	return name{"§_sweep_factor", "Sweep factor of the § lobe", "κ_#", unit.One}
}

// stretches returns the lengths of shell that lie on the guides, in the order of their use.
func stretches(shape string) []law {
	on := func(piston, body string) []law {
		return []law{
			{"piston_stretch", "Length of shell on the piston", "l_p(x) = " + piston, unit.MM},
			{"body_stretch", "Length of shell on the body", "l_b(x) = " + body, unit.MM},
		}
	}
	switch shape {
	case cones:
		return on("(r_1(x) - r_2(x))*sin(α) + (z_1(x) - z_2(x))*cos(α)", "(r_1(x) - r_2(x))*sin(β) + (z_1(x) - z_2(x))*cos(β)")
	case stepped:
		cone := law{"cone_stretch", "Length of shell on the body's cone", "l_k(x) = ρ_2(x)*tan(β) - z_2(x)/cos(β)", unit.MM}
		return append([]law{cone}, on("z_1(x) - z_2(x) + R_p - R_s", "z_1(x) + l_k(x)")...)
	}
	return on("R_p*(β_1(x) - β_2(x))", "R_b*(α_1(x) - α_2(x))")
}

// shapes begins with the one that has most steps, as a sheet keeps the order of first mention.
func shapes() []string { return []string{stepped, cones, spheres} }

// everyShape adds a law that holds for all guides, in its steady form for the straight ones.
func everyShape(s calc.Section, l law, add func(law, calc.Section)) {
	add(l.steady(), s.When(guides, cones, stepped))
	add(l, s.When(guides, spheres))
}

func profileLength() law {
	return law{"profile_length", "Length of the shell's section", "l(x) = ρ_1(x)*θ_1(x) + ρ_2(x)*θ_2(x) + l_p(x) + l_b(x)", unit.MM}
}

func lobesAtRest(b *calc.Builder) {
	s := b.Section("Lobes at rest").Added()
	conesAtRest(s.When(guides, cones))
	steppedAtRest(s.When(guides, stepped))
	spheresAtRest(s.When(guides, spheres))
	for _, shape := range shapes() {
		for _, l := range stretches(shape) {
			l.at(rest()).step(s.When(guides, shape))
		}
	}
	everyShape(s, profileLength(), func(l law, s calc.Section) {
		l.equation = rest().in(l.equation)
		l.step(s)
	})
}

func rolling(b *calc.Builder) {
	s := b.Section("Rolling of the lobes")
	s.Text("Each lobe touches both guides and rolls without slipping. Let $u = 1$ for the upper lobe and $u = -1$ for the " +
		"lower, and let $s_p$ and $s_b$ be the distances of its touching points upward along the piston and the body. " +
		"Then $u*(s_p + s_b) + ρ*θ$ stays constant. The rates below are per unit of the piston's travel.")
	straightRolling(s)
	spheresRolling(s.When(guides, spheres))
	s = s.Added()
	for _, shape := range shapes() {
		for _, l := range stretches(shape) {
			l.curve(s.When(guides, shape))
		}
	}
	everyShape(s, profileLength(), func(l law, s calc.Section) {
		l.curve(s).Note("It must equal $l_0$ at every $x$; the table over the stroke lists it.")
	})
}
