package axis

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"calcnote/calc/unit"
)

func room(n unit.Numeral) float64 { return 4*float64(len([]rune(n.Text(unit.Point)))) + 10 }

func labels(s Scale) string {
	var texts []string
	for _, t := range s.Ticks {
		texts = append(texts, t.Label.Text(unit.Point))
	}
	return strings.Join(texts, " ")
}

func TestLabels(t *testing.T) {
	for name, c := range map[string]struct {
		Request
		want     string
		exponent int
	}{
		"to the next ticks":  {Request{Low: 9.7, High: 31.25}, "5 10 15 20 25 30 35", 0},
		"to the data":        {Request{Low: 0, High: 380, Tight: true}, "0 100 200 300", 0},
		"signs and decimals": {Request{Low: -0.9, High: 0.9}, "−1.0 −0.5 0 0.5 1.0", 0},
		"rounding error":     {Request{Low: -1e-17, High: 3.0000000001}, "0 0.5 1.0 1.5 2.0 2.5 3.0", 0},
		"a turn":             {Request{Low: 0, High: 360, Degrees: true}, "0 60 120 180 240 300 360", 0},
		"millions":           {Request{Low: 0, High: 4e7}, "0 10 20 30 40", 6},
		"millionths":         {Request{Low: 0, High: 5e-6}, "0 1 2 3 4 5", -6},
		"a constant":         {Request{Low: 50, High: 50}, "44 46 48 50 52 54 56", 0},
		"noise":              {Request{Low: 50, High: 50 + 1e-11}, "44 46 48 50 52 54 56", 0},
		"zero":               {Request{}, "−1.0 −0.5 0 0.5 1.0", 0},
		"no data":            {Request{Low: math.Inf(1), High: math.Inf(-1), Log: true}, "0 0.2 0.4 0.6 0.8 1.0", 0},
		"a decade":           {Request{Low: 1.2, High: 18, Log: true}, "1 2 5 10 20", 0},
		"decades":            {Request{Low: 0.02, High: 70, Log: true}, "0.01 0.1 1 10 100", 0},
		"many decades":       {Request{Low: 1e3, High: 1e9, Log: true}, "1×10³ 1×10⁵ 1×10⁷ 1×10⁹", 0},
	} {
		c.Length, c.Room = 135, room
		if s := Fit(c.Request); labels(s) != c.want || s.Exponent != c.exponent {
			t.Errorf("%s: got %s ×10^%d, want %s ×10^%d", name, labels(s), s.Exponent, c.want, c.exponent)
		}
	}
}

func TestAnyRangeGetsTrueTicks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range 20000 {
		reach := []float64{6, 40, 560}[i%3]
		size := math.Pow(10, reach*(rng.Float64()-0.5))
		r := Request{Log: rng.IntN(3) == 0, Tight: rng.IntN(2) == 0, Degrees: rng.IntN(4) == 0, Length: 130 + 300*rng.Float64(), Room: room}
		r.Low = size * float64(rng.IntN(3)-1)
		r.High = r.Low + size*math.Pow(10, 20*rng.Float64()-14)
		s := Fit(r)
		if !(s.Low <= r.Low && r.High <= s.High && s.Low < s.High) || len(s.Ticks) < 2 || len(s.Ticks) > mostTicks+2 || !s.roomy(r) {
			t.Fatalf("%+v: got %+v", r, s)
		}
		if used := s.Fraction(r.High) - s.Fraction(r.Low); r.High-r.Low > 2*noise*size && used < 0.2 {
			t.Fatalf("%+v: the data fill only %g of %+v", r, used, s)
		}
		before := -1.0
		for _, tick := range s.Ticks {
			at, said := s.Fraction(tick.At), s.Fraction(tick.Label.Float()*math.Pow10(s.Exponent))
			if !(at > before && at >= 0 && at <= 1 && math.Abs(at-said) < 1e-6) {
				t.Fatalf("%+v: tick %+v lies at %g, its label at %g", r, tick, at, said)
			}
			before = at
		}
	}
}

func TestRangesBeyondArithmeticStillHaveTicks(t *testing.T) {
	for _, ends := range [][2]float64{{-1.7e308, 1.7e308}, {5e-324, 1e-323}, {5e-324, 1.7e308}, {1e308, 1e308}, {math.NaN(), 1}} {
		for _, log := range []bool{false, true} {
			s := Fit(Request{Low: ends[0], High: ends[1], Log: log, Length: 1, Room: room})
			if len(s.Ticks) < 2 || s.Fraction(s.High) != 1 {
				t.Errorf("%v, log %v: got %+v", ends, log, s)
			}
		}
	}
}

func TestRoundDown(t *testing.T) {
	for v, want := range map[float64]float64{1: 1, 1.99: 1, 49: 20, 500: 500, 1000: 1000, 0.07: 0.05} {
		if got := RoundDown(v); got != want {
			t.Errorf("RoundDown(%g) = %g, want %g", v, got, want)
		}
	}
}
