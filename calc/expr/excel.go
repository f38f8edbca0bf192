package expr

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"calcnote/calc/unit"
)

// Cell is a worksheet reference, and the unit of the number that it holds.
type Cell struct {
	Ref  string
	Unit unit.Unit
}

// Excel returns n as an Excel 2007 formula, without the leading "=", whose
// result is in the given unit. Locate gives the cell of each [Symbol] and
// [Apply]. It is an error if one has none, or if n is [Numerical].
func Excel(n Node, in unit.Unit, locate func(operand Node) (Cell, bool)) (string, error) {
	e := emitter{locate: locate}
	f := e.emit(n)
	if in == unit.Deg {
		f = function("DEGREES", f)
	} else {
		f = f.scaled(1 / in.Scale())
	}
	return f.text, e.err
}

// fragment is formula text with the level of its outermost operator.
type fragment struct {
	text  string
	level level
}

func (f fragment) atLeast(l level) string {
	if f.level < l {
		return "(" + f.text + ")"
	}
	return f.text
}

// operate brackets every power's base and exponent that is not whole, since
// Excel reads -x^2 as (-x)^2 and a^b^c as (a^b)^c.
func operate(op Op, left, right fragment) fragment {
	l := op.level()
	leftLevel := l
	if op == Power {
		leftLevel = whole
	}
	return fragment{left.atLeast(leftLevel) + string(op) + right.atLeast(l+1), l}
}

func negate(f fragment) fragment { return fragment{"-" + f.atLeast(whole), signed} }

func literal(v float64) fragment {
	f := fragment{strconv.FormatFloat(math.Abs(v), 'G', 15, 64), whole}
	if v < 0 {
		return negate(f)
	}
	return f
}

func function(name string, args ...fragment) fragment {
	texts := make([]string, len(args))
	for i, a := range args {
		texts[i] = a.text
	}
	return fragment{name + "(" + strings.Join(texts, ",") + ")", whole}
}

func (f fragment) scaled(by float64) fragment {
	multiplier, divisor := literal(by), literal(1/by)
	switch {
	case multiplier.text == "1":
		return f
	case len(divisor.text) < len(multiplier.text):
		return operate(Divide, f, divisor)
	}
	return operate(Multiply, f, multiplier)
}

func (f fragment) inSI(u unit.Unit) fragment {
	if u == unit.Deg {
		return function("RADIANS", f)
	}
	return f.scaled(u.Scale())
}

type emitter struct {
	locate func(Node) (Cell, bool)
	err    error
}

func (e *emitter) emit(n Node) fragment {
	switch n := n.(type) {
	case Number:
		return literal(n.Float()).inSI(n.Unit)
	case Symbol:
		if n.Name == Pi {
			return function("PI")
		}
		return e.operand(n)
	case Apply:
		return e.operand(n)
	case Negation:
		return negate(e.emit(n.X))
	case Binary:
		return operate(n.Op, e.emit(n.Left), e.emit(n.Right))
	case Call:
		return e.call(n)
	case If:
		return function("IF", e.emit(n.Condition), e.emit(n.Then), e.emit(n.Else))
	case Relation, All:
		return e.condition(n)
	}
	e.err = fmt.Errorf("%s has no worksheet formula", Source(n))
	return fragment{}
}

func (e *emitter) operand(n Node) fragment {
	cell, ok := e.locate(n)
	if !ok {
		e.err = fmt.Errorf("%s has no cell", Source(n))
	}
	return fragment{cell.Ref, whole}.inSI(cell.Unit)
}

func (e *emitter) call(n Call) fragment {
	args := make([]fragment, len(n.Args))
	for i, a := range n.Args {
		args[i] = e.emit(a)
	}
	x := args[0]
	switch n.Function {
	case Inv:
		return operate(Subtract, function("TAN", x), x)
	case Atan2:
		return function("ATAN2", args[1], x)
	case Cbrt:
		return operate(Multiply, function("SIGN", x), operate(Power, function("ABS", x), fragment{"1/3", multiplied}))
	case Floor:
		return function("INT", x)
	case Ceil:
		return negate(function("INT", negate(x)))
	case GCD:
		return function("GCD", function("ABS", x), function("ABS", args[1]))
	}
	return function(strings.ToUpper(string(n.Function)), args...)
}

// condition nests its comparisons. AND would test them all, even one that has no
// value unless the one before it holds.
func (e *emitter) condition(n Node) fragment {
	var all fragment
	for _, r := range slices.Backward(Comparisons(n)) {
		test := compare(e.emit(r.Terms[0]), r.Signs[0], e.emit(r.Terms[1]))
		if all.text != "" {
			test = function("IF", test, all, function("FALSE"))
		}
		all = test
	}
	return all
}

// compare allows the same [Tie] as the evaluator. Against zero it has no effect.
func compare(a fragment, sign Sign, b fragment) fragment {
	if a.text == "0" || b.text == "0" {
		plain := strings.NewReplacer(string(AtMost), "<=", string(AtLeast), ">=", string(Unequal), "<>")
		return fragment{a.text + plain.Replace(string(sign)) + b.text, signed}
	}
	excess := operate(Subtract, a, b)
	switch sign {
	case AtLeast, Less:
		excess = operate(Subtract, b, a)
	case Equal, Unequal:
		excess = function("ABS", excess)
	}
	test := ">"
	if sign == AtMost || sign == AtLeast || sign == Equal {
		test = "<="
	}
	tie := operate(Multiply, literal(Tie), function("MAX", function("ABS", a), function("ABS", b)))
	return fragment{excess.text + test + tie.text, signed}
}
