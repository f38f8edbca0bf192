package planetary

import (
	"math"

	"calcnote/calc/expr"
)

// teeth is a set of tooth numbers.
type teeth struct{ z1, z2, z3, z4 int }

// difference is the numerator of the ratio.
func (z teeth) difference() int { return z.z1*z.z3 - z.z2*z.z4 }

// ratio is (1), rounded once, so that equal fractions give equal numbers.
func (z teeth) ratio() float64 { return float64(z.difference()) / float64(z.z1*z.z3) }

// atMost compares as a formula does, so that the search and the checks agree on a bound.
func atMost(a, b float64) bool { return a-b <= expr.Tie*math.Abs(b) }

func below(a, b float64) bool { return !atMost(b, a) }

// interval includes its ends.
type interval struct{ min, max float64 }

func (r interval) holds(v float64) bool { return atMost(r.min, v) && atMost(v, r.max) }

// counts is a run of whole numbers with its ends. It is empty if min exceeds max.
type counts struct{ min, max int }

// conditions are what a set must meet to be found.
type conditions struct {
	sign       int // of ±
	linked     bool
	teeth      counts
	ratio, t   interval
	λ          float64
	planets    int     // for assembly, which any set meets with one planet
	s          float64 // sin(π/k), or zero for no neighbours
	difference int     // least, of a ring over its planet
}

// progress is told how far a search has come. Its error ends the search.
type progress func(done, total int) error

// sums holds n = Zc ± Zp of each mesh.
type sums struct{ n12, n34 int }

func (c *conditions) sumsOf(z teeth) sums { return sums{z.z1 + c.sign*z.z2, z.z4 + c.sign*z.z3} }

// coaxiality is (2).
func (c *conditions) coaxiality(n sums) float64 { return c.λ * float64(n.n12) / float64(n.n34) }

// sumRange returns the values that n can take in either mesh.
func (c *conditions) sumRange() counts {
	if c.sign > 0 {
		return counts{2 * c.teeth.min, 2 * c.teeth.max}
	}
	return counts{c.difference, c.teeth.max - c.teeth.min}
}

// planetTeeth returns the planets of a mesh with the sum n that keep both of its
// wheels within the limits, and have room for their neighbours.
func (c *conditions) planetTeeth(n int) counts {
	z := counts{c.teeth.min, c.teeth.max - n}
	if c.sign > 0 {
		z = counts{max(c.teeth.min, n-c.teeth.max), min(c.teeth.max, n-c.teeth.min)}
	}
	if room := float64(n) * c.s; c.s > 0 {
		if z.max = min(z.max, int(room)-1); below(room, float64(z.max+2)) {
			z.max--
		}
	}
	return z
}

// shares bounds Z3/n34 for a first mesh: (1) gives n34/Z3 = (1 − i) Z1/Z2 ± 1.
// The bounds are a little wide, so that rounding loses no set.
func (c *conditions) shares(z1, z2 int) interval {
	share := func(i, outward float64) float64 {
		const slack = 1000 * expr.Tie
		i += outward * slack * (1 + math.Abs(i))
		inverse := (1-i)*float64(z1)/float64(z2) + float64(c.sign)
		return 1 / max(inverse, 1/float64(c.teeth.max+1))
	}
	return interval{share(c.ratio.min, -1), share(c.ratio.max, 1)}
}

// enumeration holds the tables of one pass, whose sizes depend on the tooth limits alone.
type enumeration struct {
	*conditions
	divisors [][]int32  // gcd, by Z2 and Z3
	planetsN []counts   // by n
	sharesZ2 []interval // by Z2, for the current n12
	visit    func(teeth) bool
}

// each shows visit every set that meets the conditions, until it returns false.
// Sets with the same two sums come together.
//
// The sums settle t, the tooth difference and the room for neighbours. With Z2
// chosen as well, the ratio leaves one run of Z3, which is mostly empty.
func (c *conditions) each(report progress, visit func(teeth) bool) error {
	all := c.sumRange()
	e := enumeration{c, divisorTable(c.teeth.max), make([]counts, all.max+1), make([]interval, c.teeth.max+1), visit}
	for n := all.min; n <= all.max; n++ {
		e.planetsN[n] = c.planetTeeth(n)
	}
	for n12 := all.min; n12 <= all.max; n12++ {
		for z2 := e.planetsN[n12].min; z2 <= e.planetsN[n12].max; z2++ {
			e.sharesZ2[z2] = c.shares(n12-c.sign*z2, z2)
		}
		for n34 := all.min; n34 <= all.max; n34++ {
			if c.t.holds(c.coaxiality(sums{n12, n34})) && !e.withSums(n12, n34) {
				return nil
			}
		}
		if err := report(n12-all.min+1, all.max-all.min+1); err != nil {
			return err
		}
	}
	return nil
}

func (e *enumeration) withSums(n12, n34 int) bool {
	first, second, n := e.planetsN[n12], e.planetsN[n34], float64(n34)
	for z2 := first.min; z2 <= first.max; z2++ {
		share := e.sharesZ2[z2]
		z3 := counts{max(second.min, int(n*share.min)+1), min(second.max, int(n*share.max))}
		if e.linked {
			z3 = counts{max(z3.min, z2), min(z3.max, z2)}
		}
		if z3.min <= z3.max && !e.run(n12-e.sign*z2, z2, n34, z3) {
			return false
		}
	}
	return true
}

// run visits the sets in a run of Z3. The ratio rises with Z3, so only the ends
// need the exact test.
func (e *enumeration) run(z1, z2, n34 int, z3 counts) bool {
	sign := e.sign
	set := func(z3 int) teeth { return teeth{z1, z2, z3, n34 - sign*z3} }
	for z3.min <= z3.max && below(set(z3.min).ratio(), e.ratio.min) {
		z3.min++
	}
	for z3.min <= z3.max && below(e.ratio.max, set(z3.max).ratio()) {
		z3.max--
	}
	divisors, k := e.divisors[z2], int32(e.planets)
	for n := z3.min; n <= z3.max; n++ {
		z := set(n)
		if d := int32(z.difference()); d != 0 && d%(k*divisors[n]) == 0 && !e.visit(z) {
			return false
		}
	}
	return true
}

// divisorTable returns the greatest common divisor of each pair of numbers up to most.
func divisorTable(most int) [][]int32 {
	table := make([][]int32, most+1)
	for a := range table {
		table[a] = make([]int32, most+1)
		table[a][0], table[0][a], table[a][a] = int32(a), int32(a), int32(a)
		for b := 1; b < a; b++ {
			table[a][b] = table[b][a-b]
			table[b][a] = table[a][b]
		}
	}
	return table
}
