package axis

import (
	"math"
	"slices"
	"strconv"

	"calcnote/calc/unit"
)

// logarithmic labels 1, 2 and 5 in each decade if it can, else every decade, else every few.
func logarithmic(r Request) Scale {
	const narrow = 5 // over a smaller ratio, evenly spaced values make better ticks
	if r.High < narrow*r.Low {
		return linear(r)
	}
	if s := decades(r, 1, 1, 2, 5); len(s.Ticks) <= mostTicks && s.roomy(r) {
		return s
	}
	for stride := 1; ; stride++ {
		s := decades(r, stride, 1)
		if len(s.Ticks) <= mostTicks && s.roomy(r) || stride > decade(r.High)-decade(r.Low) {
			return s
		}
	}
}

// decades labels the given first digits in every stride-th decade.
func decades(r Request, stride int, digits ...int) Scale {
	from, to := decade(r.Low), decade(r.High)+1
	plain := from >= -3 && to <= 5
	var ticks []Tick
	for power := from; power < to+stride; power += stride {
		for _, digit := range digits {
			t := Tick{float64(digit) * math.Pow10(min(power, 300)), unit.Numeral{Digits: strconv.Itoa(digit), Exponent: min(power, 300)}}
			if plain {
				t.Label = unit.Round(t.At, 1)
			}
			ticks = append(ticks, t)
		}
	}
	low, high := r.Low*(1+slack), r.High*(1-slack)
	first := max(0, slices.IndexFunc(ticks, func(t Tick) bool { return t.At > low })-1)
	last := slices.IndexFunc(ticks, func(t Tick) bool { return t.At >= high })
	s := Scale{Low: min(r.Low, ticks[first].At), High: max(r.High, ticks[last].At), Log: true, Ticks: ticks[first : last+1]}
	inside := slices.DeleteFunc(slices.Clone(s.Ticks), func(t Tick) bool { return t.At < r.Low*(1-slack) || t.At > r.High*(1+slack) })
	if r.Tight && len(inside) >= 2 {
		s.Low, s.High, s.Ticks = min(r.Low, inside[0].At), max(r.High, inside[len(inside)-1].At), inside
	}
	s.Minor = minorDecades(s, r.Length)
	return s
}

// minorDecades marks every first digit where a decade is long enough, else every decade.
func minorDecades(s Scale, length float64) []float64 {
	const forDigits, forDecades = 24, 3 // points to a decade
	perDecade, lastDigit := length/(math.Log10(s.High)-math.Log10(s.Low)), 9
	if perDecade < forDecades {
		return nil
	}
	if perDecade < forDigits {
		lastDigit = 1
	}
	var minor []float64
	for power := decade(s.Low); power <= decade(s.High); power++ {
		for digit := 1; digit <= lastDigit; digit++ {
			at := float64(digit) * math.Pow10(power)
			if s.Low <= at && at <= s.High && !slices.ContainsFunc(s.Ticks, func(t Tick) bool { return t.At == at }) {
				minor = append(minor, at)
			}
		}
	}
	return minor
}
