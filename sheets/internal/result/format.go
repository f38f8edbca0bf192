package result

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"calcnote/calc/figure"
	"calcnote/calc/unit"
	"calcnote/sheets/internal/grid"
	"calcnote/sheets/internal/xlsx"
)

const (
	mostDigits = 8 // that fit a column
	// A number has an exponent unless its power of ten is within these.
	leastPower, greatestPower = -3, 8
)

func power(v float64) int { return int(math.Floor(math.Log10(math.Abs(v)))) }

func decimals(n int) string { return strings.TrimSuffix("0."+strings.Repeat("0", max(n, 0)), ".") }

// formatAt returns the format that shows the significant digits of numbers of a power of ten.
func (b *book) formatAt(power int) string {
	if power < leastPower || power > greatestPower {
		return decimals(b.digits-1) + "E+00"
	}
	return decimals(b.digits - 1 - power)
}

// number returns a cell with an SI value, shown in u.
func (b *book) number(v float64, u unit.Unit, style grid.Style) grid.Cell {
	c := grid.Number(u.FromSI(v), style)
	if v == 0 || u == unit.One && v == math.Trunc(v) && power(v) <= greatestPower {
		return c.As("0")
	}
	return c.As(b.formatAt(power(c.Number)))
}

// keepDigits adds rules that choose the format anew, so that a number that an edit has made small never reads 0.000.
// The first of the cells must be at the top left of them all.
func (b *book) keepDigits(s *grid.Sheet, cells []xlsx.Range, when string) {
	x := cells[0].From.String()
	add := func(test string, power int) {
		s.Rules = append(s.Rules, grid.Rule{
			Cells: cells, Format: b.formatAt(power), When: fmt.Sprintf("AND(%s,%s<>INT(%[2]s),INT(LOG10(ABS(%[2]s)))%s)", when, x, test),
		})
	}
	add(fmt.Sprint("<", leastPower), leastPower-1)
	for p := leastPower; p < b.digits-1; p++ {
		add(fmt.Sprint("=", p), p)
	}
	add(fmt.Sprint(">=", b.digits-1), b.digits-1)
}

// alignDigits gives one format to the numbers in a run of rows of a column, so that their decimal signs line up.
// A number that would lose its digits in it gets an exponent. Whole numbers get none, as an edit may give them decimals.
func (b *book) alignDigits(s *grid.Sheet, col, first, last int) {
	const noise = 1e-12
	largest, whole := 0.0, true
	for row := first; row <= last; row++ {
		v := s.At(row, col).Number
		largest, whole = max(largest, math.Abs(v)), whole && math.Abs(v-math.Round(v)) <= noise*math.Abs(v)
	}
	format, small, exponent := "", 0.0, b.formatAt(leastPower-1)
	if !whole || largest >= math.Pow10(greatestPower) {
		format, small = b.formatAt(power(largest)-1), math.Pow10(power(largest)-b.digits)
	}
	for row := first; row <= last; row++ {
		c := s.At(row, col)
		if size := math.Abs(c.Number); size < small && size > noise*largest {
			s.Set(row, col, c.As(exponent))
		} else if c.IsNumber {
			s.Set(row, col, c.As(format))
		}
	}
}

func symbol(t figure.Term) string { return norm.NFC.String(t.Symbol) }

// list joins those of the parts that are not empty.
func list(separator string, parts ...string) string {
	var out strings.Builder
	for _, part := range parts {
		if part != "" && out.Len() > 0 {
			out.WriteString(separator)
		}
		out.WriteString(part)
	}
	return out.String()
}

// axis letters an axis, as in "Wheel load P, kN".
func (b *book) axis(a figure.Axis) grid.Axis {
	title, name := b.plain(a.Title), symbol(a.Term)
	if strings.HasSuffix(title, " "+name) {
		name = ""
	}
	return grid.Axis{Title: list(", ", list(" ", title, name), string(a.Unit)), Log: a.Log}
}

// gather covers cells with few ranges.
func gather(cells []xlsx.Ref) []xlsx.Range {
	slices.SortFunc(cells, func(a, b xlsx.Ref) int { return cmp.Or(a.Col-b.Col, a.Row-b.Row) })
	var runs, ranges []xlsx.Range
	for _, at := range cells {
		if n := len(runs); n > 0 && runs[n-1].To == (xlsx.Ref{Row: at.Row - 1, Col: at.Col}) {
			runs[n-1].To = at
		} else {
			runs = append(runs, xlsx.Range{From: at, To: at})
		}
	}
	latest := map[[2]int]int{} // the range that spans these rows
	for _, run := range runs {
		rows := [2]int{run.From.Row, run.To.Row}
		if i, ok := latest[rows]; ok && ranges[i].To.Col == run.To.Col-1 {
			ranges[i].To.Col++
		} else {
			latest[rows], ranges = len(ranges), append(ranges, run)
		}
	}
	return ranges
}

// fraction spells a share of a span. A plot's points come from halving, so it is mostly short once rounded.
func fraction(share float64) string {
	const halves, noise = 1 << 20, 1e-14
	if exact := math.Round(share*halves) / halves; math.Abs(exact-share) < noise {
		share = exact
	}
	return grid.Literal(share)
}
