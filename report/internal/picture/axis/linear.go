package axis

import (
	"math"
	"strconv"

	"calcnote/calc/unit"
)

// mostTicks is as many as a reader has use for, however long the axis.
const mostTicks = 15

// step is a distance between ticks: digits × 10^power, cut into parts by minor ticks.
type step struct {
	digits, power, parts int
}

func (s step) size() float64 { return float64(s.digits) * math.Pow10(s.power) }

// steps lists the round steps for a range, from too fine to too coarse.
func steps(r Request) []step {
	span := r.High - r.Low
	var all []step
	if r.Degrees && span >= 90 && span <= 1080 {
		all = []step{{10, 0, 2}, {15, 0, 3}, {30, 0, 3}, {45, 0, 3}, {60, 0, 2}, {90, 0, 3}, {180, 0, 2}, {360, 0, 4}}
		return append(all, step{720, 0, 2}, step{1440, 0, 4})
	}
	for power := decade(span) - 1; power <= decade(span)+1; power++ {
		all = append(all, step{1, power, 2}, step{2, power, 2}, step{5, power, 5})
	}
	return append([]step{{5, decade(span) - 2, 5}}, all...)
}

func linear(r Request) Scale {
	var fewest Scale
	for _, st := range steps(r) {
		if (r.High-r.Low)/st.size() >= mostTicks {
			continue
		}
		s := stepped(r, st)
		if s.roomy(r) {
			return s
		}
		if fewest.Ticks == nil || len(s.Ticks) < len(fewest.Ticks) {
			fewest = s
		}
	}
	return fewest
}

func stepped(r Request, st step) Scale {
	size := st.size()
	s := Scale{Low: r.Low, High: r.High, Log: r.Log}
	first, last := math.Ceil(r.Low/size-slack), math.Floor(r.High/size+slack)
	if !r.Tight || last <= first {
		first, last = math.Floor(r.Low/size+slack), math.Ceil(r.High/size-slack)
		if r.Log {
			first = max(first, 1)
			last = max(last, first+1)
		}
	}
	s.Low, s.High = min(s.Low, first*size), max(s.High, last*size)
	s.Exponent = commonExponent(max(-s.Low, s.High))
	for k := first; k <= last; k++ {
		at := k * size
		digits := strconv.FormatFloat(math.Abs(at)/math.Pow10(s.Exponent), 'f', max(0, s.Exponent-st.power), 64)
		if k == 0 {
			digits = "0"
		}
		s.Ticks = append(s.Ticks, Tick{at, unit.Numeral{Negative: k < 0, Digits: digits}})
	}
	const closest = 4.5 // points between minor ticks
	if size/float64(st.parts)/(s.High-s.Low)*r.Length < closest {
		return s
	}
	for k := first - 1; k <= last; k++ {
		for part := 1; part < st.parts; part++ {
			if at := (k + float64(part)/float64(st.parts)) * size; s.Low <= at && at <= s.High {
				s.Minor = append(s.Minor, at)
			}
		}
	}
	return s
}

// commonExponent returns the multiple of three to take out of labels that would be long.
func commonExponent(size float64) int {
	power := decade(size)
	if -3 < power && power < 5 {
		return 0
	}
	return 3 * int(math.Floor(float64(power)/3))
}
