package unit_test

import (
	"math"
	"testing"

	"calcnote/calc/unit"
)

// The sizes follow from the definitions of the inch, the pound and standard gravity.
func TestSizes(t *testing.T) {
	for _, c := range []struct {
		unit unit.Unit
		size float64
		si   string
	}{
		{unit.One, 1, ""}, {unit.Percent, 0.01, ""},
		{unit.UM, 1e-6, "m"}, {"in", 0.0254, "m"}, {"ft", 0.3048, "m"}, {unit.CM2, 1e-4, "m^2"}, {unit.Litre, 1e-3, "m^3"},
		{"t", 1000, "kg"}, {"lb", 0.45359237, "kg"}, {"kg·mm²", 1e-6, "kg*m^2"},
		{unit.MS, 1e-3, "s"}, {"min", 60, "s"}, {unit.Hour, 3600, "s"}, {"kHz", 1000, "Hz"}, {"1/min", 1.0 / 60, "Hz"},
		{unit.Deg, 0.0174532925199433, "rad"}, {"arcmin", 2.90888208665722e-4, "rad"}, {"arcsec", 4.84813681109536e-6, "rad"},
		{unit.RPM, 0.10471975511966, "rad/s"}, {"rev/min", 0.10471975511966, "rad/s"}, {"rev/s", 6.28318530717959, "rad/s"},
		{"mN", 1e-3, "N"}, {"daN", 10, "N"}, {"MN", 1e6, "N"}, {"kgf", 9.80665, "N"}, {"tf", 9806.65, "N"},
		{"lbf", 4.4482216152605, "N"}, {"kip", 4448.2216152605, "N"},
		{"N/mm²", 1e6, "Pa"}, {"GPa", 1e9, "Pa"}, {"bar", 1e5, "Pa"}, {"atm", 101325, "Pa"}, {"at", 98066.5, "Pa"},
		{"kgf/cm²", 98066.5, "Pa"}, {"psi", 6894.75729316836, "Pa"}, {"ksi", 6894757.29316836, "Pa"},
		{unit.NPerMM, 1000, "N/m"}, {"kJ", 1000, "N*m"}, {"kW", 1000, "W"}, {"mm³/(N·m)", 1e-9, "m^2/N"},
	} {
		if got := c.unit.ToSI(1); math.Abs(got/c.size-1) > 1e-14 || c.unit.Dimension().SI() != c.si {
			t.Errorf("1 %s = %v %s; want %v %s", c.unit, got, c.unit.Dimension().SI(), c.size, c.si)
		}
		if got := c.unit.FromSI(c.size); math.Abs(got-1) > 1e-14 {
			t.Errorf("%v %s = %v %s; want 1", c.size, c.si, got, c.unit)
		}
	}
	if scale := unit.Unit("KN").Scale(); !math.IsNaN(scale) {
		t.Errorf("a unit that is not canonical has the size %v", scale)
	}
}

func TestMillimetresConvertExactly(t *testing.T) {
	if got := unit.MM.ToSI(475); got != 0.475 {
		t.Errorf("475 mm = %v m", got)
	}
}

func TestFormat(t *testing.T) {
	for _, c := range []struct {
		v       float64
		unit    unit.Unit
		decimal unit.Decimal
		want    string
	}{
		{12500, unit.KN, "", "12.5 kN"},
		{12500.4, unit.KN, unit.Comma, "12,50 kN"},
		{123456.7, unit.N, "", "123457 N"},
		{1234567, unit.N, "", "1.235×10⁶ N"},
		{-1.2e-5, unit.One, "", "−1.2×10⁻⁵"},
		{0.0012345678, unit.One, "", "0.001235"},
		{9.99996, unit.One, "", "10.00"},
		{math.Pi / 4, unit.Deg, "", "45°"},
		{math.Copysign(0, -1), unit.MM, "", "0 mm"},
	} {
		if got := c.unit.Format(c.v, unit.DefaultDigits, c.decimal); got != c.want {
			t.Errorf("%v in %q is %q; want %q", c.v, c.unit, got, c.want)
		}
	}
}

func TestLastPlace(t *testing.T) {
	for v, want := range map[float64]float64{12.3456: 0.01, 123456.7: 1, 1.23456e-7: 1e-10} {
		if got := unit.Round(v, 4).LastPlace(); got != want {
			t.Errorf("the last place of %v is %v; want %v", v, got, want)
		}
	}
}
