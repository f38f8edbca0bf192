package unit

import (
	"math"
	"strconv"
	"strings"
)

// DefaultDigits is the number of significant digits in print, unless a project
// asks for another.
const DefaultDigits = 4

// Numeral is a number as it is printed: ±Digits × 10^Exponent.
type Numeral struct {
	Negative bool
	Digits   string // with a decimal point, whatever the note will show
	Exponent int
}

// Round returns the finite v to the given significant digits. A number below a
// million keeps all its whole digits, so that no printed zero is mere padding.
// Trailing zeros are dropped only when v has no more to show.
func Round(v float64, digits int) Numeral {
	size := math.Abs(v)
	if size == 0 {
		return Numeral{Digits: "0"}
	}
	nudged := size
	if digits <= 13 && size < 1e300 {
		nudged *= 1 + 1e-15 // so that a half goes up, as by hand, whichever way its binary form errs
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(nudged, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(power)
	n := Numeral{Digits: mantissa, Exponent: exponent}
	if exponent >= -3 && exponent < max(6, digits) {
		n = Numeral{Digits: strconv.FormatFloat(nudged, 'f', max(0, digits-1-exponent), 64)}
	}
	if strings.Contains(n.Digits, ".") && math.Abs(n.Float()-size) <= 1e-14*size {
		n.Digits = strings.TrimSuffix(strings.TrimRight(n.Digits, "0"), ".")
	}
	n.Negative = v < 0
	return n
}

// Float returns the number that n spells.
func (n Numeral) Float() float64 {
	v, _ := strconv.ParseFloat(n.Digits+"e"+strconv.Itoa(n.Exponent), 64)
	if n.Negative {
		return -v
	}
	return v
}

// LastPlace returns what one unit in the last digit of n is worth.
func (n Numeral) LastPlace() float64 {
	_, fraction, _ := strings.Cut(n.Digits, ".")
	return math.Pow10(n.Exponent - len(fraction))
}

// Text returns n with a true minus and a raised exponent, as in "−1.2×10⁻⁵".
func (n Numeral) Text(d Decimal) string {
	text := n.Digits
	if d == Comma {
		text = strings.Replace(text, ".", ",", 1)
	}
	if n.Exponent != 0 {
		text += "×10" + superscript(n.Exponent)
	}
	if n.Negative {
		text = "−" + text
	}
	return text
}

// Attach returns a printed number followed by u.
func (u Unit) Attach(number string) string {
	if u == One || u == Deg {
		return number + u.Symbol()
	}
	return number + " " + u.Symbol()
}

// Format returns the SI value v in u, as in "12.5 kN".
func (u Unit) Format(v float64, digits int, d Decimal) string {
	return u.Attach(Round(u.FromSI(v), digits).Text(d))
}
