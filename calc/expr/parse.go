package expr

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"calcnote/calc/unit"
)

const maxDepth = 200

// Parse reads a formula, an equation or a condition.
func Parse(text string) (Node, error) {
	p := parser{scanner: scanner{text}}
	n := p.condition()
	if p.take(); p.rest != "" {
		p.fail("an operator")
	}
	if p.err != nil {
		return nil, fmt.Errorf("formula %q: %w", text, p.err)
	}
	return n, nil
}

// parser descends by precedence. After a failure it sees no more text, so every
// loop ends and only the first error is kept.
type parser struct {
	scanner
	depth int
	err   error
}

func (p *parser) fail(expected string) Node {
	if p.err == nil {
		p.err = fmt.Errorf("expected %s before %q", expected, p.rest)
	}
	p.rest = ""
	return Symbol{}
}

func (p *parser) expect(token string) {
	if p.take(token) == "" {
		p.fail(strconv.Quote(token))
	}
}

func (p *parser) condition() Node {
	relations := []Node{p.relation()}
	for p.take("and ") != "" {
		relations = append(relations, p.relation())
	}
	if len(relations) == 1 {
		return relations[0]
	}
	for _, r := range relations {
		if _, ok := r.(Relation); !ok {
			return p.fail(`a relation on each side of "and"`)
		}
	}
	return All{relations}
}

func (p *parser) relation() Node {
	r := Relation{Terms: []Node{p.sum()}}
	for sign := p.sign(); sign != ""; sign = p.sign() {
		r.Signs, r.Terms = append(r.Signs, sign), append(r.Terms, p.sum())
	}
	if len(r.Signs) == 0 {
		return r.Terms[0]
	}
	return r
}

func (p *parser) sign() Sign {
	switch token := p.take("<=", ">=", "!=", "<", ">", "=", "≤", "≥", "≠"); token {
	case "<=":
		return AtMost
	case ">=":
		return AtLeast
	case "!=":
		return Unequal
	default:
		return Sign(token)
	}
}

func (p *parser) sum() Node {
	n := p.product()
	for op := p.take("+", "-"); op != ""; op = p.take("+", "-") {
		n = Binary{Op(op), n, p.product()}
	}
	return n
}

// product reads a leading minus as that of the whole product, as a paper does.
func (p *parser) product() Node {
	if p.take("-") != "" {
		return Negation{p.nested(p.product)}
	}
	n := p.power()
	for op := p.take("*", "/"); op != ""; op = p.take("*", "/") {
		n = Binary{Op(op), n, p.power()}
	}
	return n
}

func (p *parser) power() Node {
	n := p.nested(p.operand)
	if p.take("^") != "" {
		return Binary{Power, n, p.nested(p.power)}
	}
	return n
}

func (p *parser) nested(read func() Node) Node {
	if p.depth++; p.depth > maxDepth {
		return p.fail("less nesting")
	}
	n := read()
	p.depth--
	return n
}

func (p *parser) operand() Node {
	switch next := p.peek(); {
	case p.take("(") != "":
		n := p.sum()
		p.expect(")")
		return n
	case isDigit(next):
		return p.number()
	case unicode.IsLetter(next):
		name := p.name()
		if p.take("(") == "" {
			return Symbol{name}
		}
		return p.call(name)
	}
	return p.fail("a number, a symbol or a bracket")
}

func (p *parser) number() Node {
	var n Number
	n.Digits = p.takeWhile(func(r rune) bool { return isDigit(r) || r == '.' })
	var err error
	if strings.HasPrefix(p.rest, "e") {
		p.take("e")
		n.Exponent, err = strconv.Atoi(p.take("-", "+") + p.takeWhile(isDigit))
	}
	if err != nil || strings.Count(n.Digits, ".") > 1 || math.IsInf(n.Float(), 0) {
		return p.fail("a well-formed number")
	}
	if p.take("[") != "" {
		n.Unit = unit.Unit(p.takeWhile(func(r rune) bool { return r != ']' }))
		if math.IsNaN(n.Unit.Scale()) {
			return p.fail("a unit in its canonical spelling")
		}
		p.expect("]")
	}
	return n
}

func (p *parser) call(name string) Node {
	if name == "if" {
		return p.cases()
	}
	args := []Node{p.sum()}
	for p.take(",") != "" {
		args = append(args, p.sum())
	}
	p.expect(")")
	switch f := Function(name); {
	case name == "deriv" || name == string(Integral) || name == string(Highest) || name == string(Lowest):
		return p.binder(name, args)
	case arity(f) == 0:
		return Apply{name, args}
	case len(args) == arity(f) || len(args) > 2 && (f == Min || f == Max):
		return Call{f, args}
	default:
		return p.fail(fmt.Sprintf("%d arguments of %s", arity(f), f))
	}
}

func (p *parser) cases() Node {
	n := If{Condition: p.condition()}
	if len(Comparisons(n.Condition)) == 0 {
		return p.fail("a condition")
	}
	p.expect(",")
	n.Then = p.sum()
	p.expect(",")
	n.Else = p.sum()
	p.expect(")")
	return n
}

// binder makes one of the forms whose second argument is a variable of their own.
func (p *parser) binder(name string, args []Node) Node {
	v, named := args[min(1, len(args)-1)].(Symbol)
	switch {
	case named && name == "deriv" && len(args) == 2:
		return Derivative{Body: args[0], Variable: v.Name}
	case named && name == "deriv" && len(args) == 4:
		return Derivative{args[0], args[2], args[3], v.Name}
	case named && len(args) == 4:
		return Over{Reduction(name), args[0], args[2], args[3], v.Name}
	}
	return p.fail("a body, a variable and two values in " + name)
}

// arity is zero for a name that is not built in.
func arity(f Function) int {
	switch f {
	case Sin, Cos, Tan, Inv, Asin, Acos, Atan, Sqrt, Cbrt, Abs, Signum, Floor, Ceil:
		return 1
	case Atan2, Min, Max, GCD, Mod:
		return 2
	}
	return 0
}
