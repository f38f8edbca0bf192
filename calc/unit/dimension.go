package unit

import "strconv"

// Dimension holds the exponents of the base quantities. The angle is one of
// them, so that hertz is never read as radians a second.
type Dimension struct {
	Length, Mass, Time, Angle int
}

// Times returns the dimension of d multiplied by the n-th power of e.
func (d Dimension) Times(e Dimension, n int) Dimension {
	return Dimension{d.Length + n*e.Length, d.Mass + n*e.Mass, d.Time + n*e.Time, d.Angle + n*e.Angle}
}

// SI returns the coherent unit of d in ASCII, such as "N" or "kg*m^2".
func (d Dimension) SI() string {
	for _, named := range []struct {
		Dimension
		text string
	}{
		{Dimension{1, 1, -2, 0}, "N"}, {Dimension{-1, 1, -2, 0}, "Pa"}, {Dimension{0, 1, -2, 0}, "N/m"},
		{Dimension{2, 1, -2, 0}, "N*m"}, {Dimension{2, 1, -3, 0}, "W"}, {Dimension{1, -1, 2, 0}, "m^2/N"},
		{Dimension{0, 0, -1, 0}, "Hz"},
	} {
		if d == named.Dimension {
			return named.text
		}
	}
	base := []factor{{"kg", d.Mass}, {"m", d.Length}, {"rad", d.Angle}, {"s", d.Time}}
	return spell(base, "*", func(n int) string { return "^" + strconv.Itoa(n) })
}
