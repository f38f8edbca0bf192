package eval

import (
	"fmt"
	"math"
	"slices"

	"calcnote/calc/expr"
	"calcnote/calc/solve"
	"calcnote/calc/unit"
)

// Formula is a compiled formula.
type Formula struct {
	Eval     Func
	Operands []int // the slots of the symbols and curves that it reads
	dim      dimension
}

// Measures reports whether the result of f can be shown in u.
func (f Formula) Measures(u unit.Unit) bool { return f.dim.free || f.dim == dimensionOf(u) }

// Dimension returns that of the result, with angles as pure numbers.
func (f Formula) Dimension() unit.Dimension { return f.dim.Dimension }

// Compile checks and compiles n. It does not change s.
func (s *Scope) Compile(n expr.Node) (Formula, error) {
	return (&compiler{scope: s}).formula(n)
}

// CompileCurve compiles the body of a declared curve.
func (s *Scope) CompileCurve(name string, params []string, body expr.Node) (Formula, error) {
	c, e := compiler{scope: s}, s.curves[name]
	if len(params) != len(e.params) {
		return Formula{}, fmt.Errorf("%s needs a unit for each parameter", name)
	}
	for i, p := range params {
		c.locals = append(c.locals, local{p, e.slot + 1 + i, e.params[i]})
	}
	return c.formula(body)
}

// Constant returns the value of a formula of numbers alone, or NaN.
func Constant(n expr.Node) float64 {
	var empty Scope
	f, err := empty.Compile(n)
	if err != nil {
		return math.NaN()
	}
	return f.Eval(empty.NewEnv())
}

type local struct {
	name string
	slot int
	dim  dimension
}

// compiler keeps its first error, and goes on with harmless stand-ins.
type compiler struct {
	scope    *Scope
	locals   []local
	bound    int
	operands []int
	err      error
}

func (c *compiler) formula(n expr.Node) (Formula, error) {
	f, d := c.compile(n)
	return Formula{f, c.operands, d}, c.err
}

func (c *compiler) fail(err error) (Func, dimension) {
	if c.err == nil {
		c.err = err
	}
	return nil, dimension{free: true}
}

func (c *compiler) read(slot int) {
	if !slices.Contains(c.operands, slot) {
		c.operands = append(c.operands, slot)
	}
}

func (c *compiler) compile(n expr.Node) (Func, dimension) {
	switch n := n.(type) {
	case expr.Number:
		v := n.SI()
		return func(*Env) float64 { return v }, dimension{dimensionOf(n.Unit).Dimension, v == 0 && n.Unit == unit.One}
	case expr.Symbol:
		return c.symbol(n.Name)
	case expr.Negation:
		x, d := c.compile(n.X)
		return func(e *Env) float64 { return -x(e) }, d
	case expr.Binary:
		return c.binary(n)
	case expr.Call:
		return c.call(n)
	case expr.Apply:
		return c.apply(n)
	case expr.If:
		return c.cases(n)
	case expr.Over:
		return c.over(n)
	case expr.Derivative:
		return c.derivative(n)
	}
	return c.condition(n), dimension{}
}

func (c *compiler) each(nodes ...expr.Node) ([]Func, []dimension) {
	funcs, dims := make([]Func, len(nodes)), make([]dimension, len(nodes))
	for i, n := range nodes {
		funcs[i], dims[i] = c.compile(n)
	}
	return funcs, dims
}

func (c *compiler) symbol(name string) (Func, dimension) {
	load := func(slot int) Func { return func(e *Env) float64 { return e.Values[slot] } }
	for _, l := range slices.Backward(c.locals) {
		if l.name == name {
			return load(l.slot), l.dim
		}
	}
	if name == expr.Pi {
		return func(*Env) float64 { return math.Pi }, dimension{}
	}
	s, ok := c.scope.symbols[name]
	if !ok {
		return c.fail(fmt.Errorf("%s is not defined", name))
	}
	c.read(s.slot)
	return load(s.slot), s.dim
}

func (c *compiler) binary(n expr.Binary) (Func, dimension) {
	f, d := c.each(n.Left, n.Right)
	result := arithmetic(n.Op, f[0], f[1])
	switch n.Op {
	case expr.Multiply:
		return result, d[0].times(d[1], 1)
	case expr.Divide:
		return result, d[0].times(d[1], -1)
	case expr.Power:
		return result, c.power(n, d[0], d[1])
	}
	return result, c.same(n, d[0], d[1])
}

func (c *compiler) call(n expr.Call) (Func, dimension) {
	args, dims := c.each(n.Args...)
	first, d := args[0], c.function(n, dims)
	if f := unary(n.Function); f != nil {
		return func(e *Env) float64 { return f(first(e)) }, d
	}
	f := binary(n.Function)
	return func(e *Env) float64 {
		v := first(e)
		for _, next := range args[1:] {
			v = f(v, next(e))
		}
		return v
	}, d
}

func (c *compiler) apply(n expr.Apply) (Func, dimension) {
	curve, ok := c.scope.curves[n.Curve]
	if !ok || len(curve.params) != len(n.Args) {
		return c.fail(fmt.Errorf("no curve %s has %d parameters", n.Curve, len(n.Args)))
	}
	slot := curve.slot
	c.read(slot)
	args, dims := c.each(n.Args...)
	for i, d := range dims {
		c.same(n, curve.params[i], d)
	}
	return func(e *Env) float64 {
		var values [MaxParams]float64
		for i, arg := range args {
			values[i] = arg(e)
		}
		return e.Call(slot, values[:len(args)]...)
	}, curve.dim
}

func (c *compiler) condition(n expr.Node) Func {
	pairs := expr.Comparisons(n)
	sides := make([][]Func, len(pairs))
	for i, r := range pairs {
		var d []dimension
		sides[i], d = c.each(r.Terms...)
		c.same(r, d[0], d[1])
	}
	return func(e *Env) float64 {
		for i, r := range pairs {
			a, b := sides[i][0](e), sides[i][1](e)
			if gap := a - b; math.IsNaN(gap) || math.IsInf(gap, 0) {
				return math.NaN()
			}
			if !Holds(a, r.Signs[0], b) {
				return 0
			}
		}
		return 1
	}
}

func (c *compiler) cases(n expr.If) (Func, dimension) {
	f, d := c.each(n.Condition, n.Then, n.Else)
	return func(e *Env) float64 {
		switch f[0](e) {
		case 1:
			return f[1](e)
		case 0:
			return f[2](e)
		}
		return math.NaN()
	}, c.same(n, d[1], d[2])
}

// numerical compiles a form that runs method on its body, as a function of a
// variable of its own, and on two more values of that variable's dimension.
func (c *compiler) numerical(
	n, body expr.Node, variable string, p, q expr.Node,
	method func(f func(float64) float64, p, q float64) solve.Estimate,
) (f Func, bodyDim, variableDim dimension) {
	args, d := c.each(p, q)
	slot := c.bound
	if slot == boundSlots {
		c.fail(fmt.Errorf("%s is nested too deeply", expr.Source(n)))
	}
	variableDim = c.same(n, d[0], d[1])
	c.locals, c.bound = append(c.locals, local{variable, slot, variableDim}), slot+1
	inner, bodyDim := c.compile(body)
	c.locals, c.bound = c.locals[:len(c.locals)-1], slot
	return func(e *Env) float64 {
		outer := e.Values[slot] // of a form that reached this one through a curve
		e.Last = method(func(x float64) float64 {
			e.Values[slot] = x
			return inner(e)
		}, args[0](e), args[1](e))
		e.Values[slot] = outer
		return e.Last.Value
	}, bodyDim, variableDim
}

func (c *compiler) over(n expr.Over) (Func, dimension) {
	if n.Reduction == expr.Integral {
		f, body, variable := c.numerical(n, n.Body, n.Variable, n.From, n.To, solve.Integral)
		return f, body.times(variable, 1)
	}
	method := solve.Peak
	if n.Reduction == expr.Lowest {
		method = trough
	}
	f, body, _ := c.numerical(n, n.Body, n.Variable, n.From, n.To, method)
	return f, body
}

func trough(f func(float64) float64, a, b float64) solve.Estimate {
	e := solve.Peak(func(x float64) float64 { return -f(x) }, a, b)
	e.Value = -e.Value
	return e
}

func (c *compiler) derivative(n expr.Derivative) (Func, dimension) {
	if n.At == nil {
		return c.fail(fmt.Errorf("%s needs a point and a step", expr.Source(n)))
	}
	f, body, variable := c.numerical(n, n.Body, n.Variable, n.At, n.Step, solve.Slope)
	return f, body.times(variable, -1)
}
