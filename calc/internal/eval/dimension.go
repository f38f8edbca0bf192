package eval

import (
	"fmt"

	"calcnote/calc/expr"
	"calcnote/calc/unit"
)

// dimension is a unit.Dimension without the angle, which within a formula is a
// pure number (arc = r·φ). A literal zero is free: it has any dimension.
type dimension struct {
	unit.Dimension
	free bool
}

func dimensionOf(u unit.Unit) dimension {
	d := u.Dimension()
	d.Angle = 0
	return dimension{Dimension: d}
}

func (d dimension) String() string {
	if si := d.SI(); si != "" {
		return si
	}
	return "a pure number"
}

func (d dimension) times(e dimension, n int) dimension {
	return dimension{d.Times(e.Dimension, n), d.free || e.free}
}

// same returns the dimension that two parts of n must share.
func (c *compiler) same(n expr.Node, a, b dimension) dimension {
	if a.free {
		return b
	}
	if !b.free && a != b {
		c.fail(fmt.Errorf("%s mixes %v with %v", expr.Source(n), a, b))
	}
	return a
}

func (c *compiler) root(n expr.Node, d dimension, degree int) dimension {
	r := dimension{unit.Dimension{Length: d.Length / degree, Mass: d.Mass / degree, Time: d.Time / degree}, d.free}
	c.same(n, dimension{}.times(r, degree), d)
	return r
}

// power allows a base with a dimension only a whole, literal exponent.
func (c *compiler) power(n expr.Binary, base, exponent dimension) dimension {
	c.same(n, dimension{}, exponent)
	if p, ok := wholeLiteral(n.Right); ok {
		return dimension{}.times(base, p)
	}
	return c.same(n, dimension{}, base)
}

func wholeLiteral(n expr.Node) (int, bool) {
	switch n := n.(type) {
	case expr.Negation:
		p, ok := wholeLiteral(n.X)
		return -p, ok
	case expr.Number:
		v := n.SI()
		return int(v), v == float64(int(v))
	}
	return 0, false
}

func (c *compiler) function(n expr.Call, args []dimension) dimension {
	d := args[0]
	for _, other := range args[1:] {
		d = c.same(n, d, other)
	}
	switch n.Function {
	case expr.Abs, expr.Min, expr.Max, expr.Mod:
		return d
	case expr.Sqrt:
		return c.root(n, d, 2)
	case expr.Cbrt:
		return c.root(n, d, 3)
	case expr.Atan2, expr.Signum:
		return dimension{}
	}
	return c.same(n, dimension{}, d)
}
