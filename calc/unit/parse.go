package unit

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Parse reads a unit.
func Parse(text string) (Unit, error) {
	u := Unit(strings.NewReplacer("*", "·", "^2", "²", "^3", "³").Replace(strings.TrimSpace(text)))
	if math.IsNaN(u.Scale()) {
		return One, fmt.Errorf("unknown unit %q", text)
	}
	return Unit(spell(u.factors(), "·", superscript)), nil
}

// Quantity is a number with the unit that it was given in.
type Quantity struct {
	Number float64
	Unit   Unit
}

// SI returns the value of q in SI.
func (q Quantity) SI() float64 { return q.Unit.ToSI(q.Number) }

// Decimal is the sign that parts a number's fraction from its whole.
type Decimal string

// The decimal signs. The zero value means that nobody has said.
const (
	Point Decimal = "point"
	Comma Decimal = "comma"
)

// ParseQuantity reads a number and the unit after it, if any.
func ParseQuantity(text string, _ Decimal) (Quantity, error) {
	number, rest, _ := strings.Cut(strings.TrimSpace(text), " ")
	v, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return Quantity{}, fmt.Errorf("%q is not a number", text)
	}
	u, err := Parse(rest)
	return Quantity{v, u}, err
}
