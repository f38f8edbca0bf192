package result

import (
	"slices"
	"strings"

	"calcnote/calc/expr"
	"calcnote/calc/figure"
	"calcnote/calc/work"
	"calcnote/sheets/internal/grid"
	"calcnote/sheets/internal/xlsx"
)

// More would not be read.
const mostCharts, mostCases, mostLines = 40, 6, 8

// panel is a plot of one case, with the results of further cases beside its own.
type panel struct {
	figure.Plot
	key, caption string
	lead         *column
	traces       []*trace
	cases        int
}

// trace is one entry of a legend.
type trace struct {
	of     *column
	plot   figure.Plot // of its own case, but with the panel's axes
	label  string
	pieces []figure.Series
	series grid.Series
}

// charts draws the plots below the results, two across.
func (d *data) charts() {
	panels := d.panels()
	for _, c := range d.columns {
		var traces []*trace
		for _, p := range panels {
			traces = append(traces, slices.DeleteFunc(slices.Clone(p.traces), func(t *trace) bool { return t.of != c })...)
		}
		d.trace(c, traces)
	}
	const perPage = 4
	s := d.sheet
	for i, p := range panels {
		if i%perPage == 0 {
			s.Print.Breaks = append(s.Print.Breaks, xlsx.Ref{Row: s.Add() + 1, Col: 1})
		}
		first, last := keyColumn, titleColumn
		if i%2 == 0 {
			chartRows(s, s.Add()+1)
		} else {
			first, last = formulaColumn, unitColumn
		}
		top := s.Rows() - grid.ChartRows + 1
		s.Merge(top-1, first, last, grid.Text(p.caption, grid.Legend))
		s.Charts = append(s.Charts, grid.Chart{Row: top, First: first, Last: last, X: d.axis(p.X), Y: d.axis(p.Y), Series: d.pens(p)})
	}
}

// chartRows makes room for a chart from a row on.
func chartRows(s *grid.Sheet, top int) {
	for i := range grid.ChartRows {
		s.SetHeight(top+i, grid.LineHeight)
	}
}

func (d *data) panels() []*panel {
	var panels []*panel
	for _, c := range d.columns {
		for f := range work.Each[*work.Figure](c.Work) {
			for _, plot := range f.Plots {
				i := slices.IndexFunc(panels, func(p *panel) bool { return p.takes(c, f.Key, plot) })
				if i >= 0 {
					panels[i].add(c, plot)
				} else if c.Work.InFull && len(panels) < mostCharts {
					panels = append(panels, &panel{Plot: plot, key: f.Key, caption: d.plain(f.Caption), lead: c})
					panels[len(panels)-1].add(c, plot)
				}
			}
		}
	}
	for _, p := range panels {
		if p.cases == 1 {
			p.caption = list(": ", p.lead.caseLabel(), p.caption)
		}
	}
	return panels
}

func isResult(s figure.Series) bool { return s.Style == figure.Line }

// takes reports whether a further case's plot is the panel's own.
func (p *panel) takes(c *column, key string, plot figure.Plot) bool {
	alike := func(a, b figure.Axis) bool { return a.Title == b.Title && a.Unit.Dimension() == b.Unit.Dimension() }
	return p.key == key && p.traces[len(p.traces)-1].of != c && alike(p.X, plot.X) && alike(p.Y, plot.Y) &&
		slices.ContainsFunc(plot.Series, isResult) && !slices.ContainsFunc(plot.Series, func(s figure.Series) bool { return s.Style == figure.Region })
}

func (p *panel) add(c *column, plot figure.Plot) {
	var traces []*trace
	plot.X, plot.Y = p.X, p.Y
	for _, s := range plot.Series {
		switch {
		case c != p.lead && !isResult(s):
		case s.Continues && traces != nil:
			traces[len(traces)-1].pieces = append(traces[len(traces)-1].pieces, s)
		default:
			traces = append(traces, &trace{of: c, plot: plot, label: c.plain(s.Label), pieces: []figure.Series{s}})
		}
	}
	if c != p.lead {
		if p.cases == mostCases || len(p.traces)+len(traces) > mostLines+2 {
			return
		}
		for _, t := range traces {
			if t.label = list(", ", t.label, strings.TrimPrefix(c.caseLabel(), "Case ")); len(traces) == 1 {
				t.label = c.caseLabel()
			}
		}
	}
	p.traces, p.cases = append(p.traces, traces...), p.cases+1
}

// pens gives each result its own colour and dashes.
func (d *data) pens(p *panel) []grid.Series {
	all, n := make([]grid.Series, len(p.traces)), 0
	for i, t := range p.traces {
		s := t.series
		s.Colour, s.Stroke, s.Unlisted = d.Look.Palette[n%len(d.Look.Palette)], grid.Stroke(n%int(grid.Thin)), t.label == ""
		switch t.pieces[0].Style {
		case figure.Guide:
			s.Colour, s.Stroke = d.Look.Guide, grid.Thin
		case figure.Marker:
			s.Colour, s.Stroke = d.Look.Mark, grid.Spot
		case figure.Scatter:
			s.Stroke, n = grid.Cloud, n+1
		default:
			n++
		}
		all[i] = s
	}
	return all
}

// trace writes the points of a case's series. Curves over one span share a block.
func (d *data) trace(c *column, traces []*trace) {
	spanOf := func(t *trace) string {
		if t.plot.Span == nil || t.pieces[0].Curve == "" {
			return ""
		}
		return list("|", expr.Source(t.plot.Span.From), expr.Source(t.plot.Span.To), string(t.plot.X.Unit), string(t.plot.X.Title))
	}
	for _, t := range traces {
		switch span := spanOf(t); {
		case t.series.Sheet != nil:
		case span == "":
			t.series = d.points(c, t.plot, t.label, t.pieces)
		default:
			d.traceCurves(c, slices.DeleteFunc(slices.Clone(traces), func(other *trace) bool { return spanOf(other) != span }))
		}
	}
}

func (d *data) traceCurves(c *column, traces []*trace) {
	var x []float64
	for _, t := range traces {
		for _, at := range t.pieces[0].Points {
			x = append(x, at.X)
		}
	}
	lead := traces[0].pieces[0].Points
	from, to := lead[0].X, lead[len(lead)-1].X
	slices.Sort(x)
	if x = slices.Compact(x); from > to {
		slices.Reverse(x)
	} else if from == to {
		x = append(x, to)
	}
	first := d.begin()
	b := d.newCurves(c, *traces[0].plot.Span, traces[0].plot.X.Term, x, func(i int) string { return fraction((x[i] - from) / (to - from)) })
	for _, t := range traces {
		known := map[float64]float64{}
		for _, at := range t.pieces[0].Points {
			known[at.X] = at.Y
		}
		t.series = d.series(first, b.reserve(t.pieces[0].Curve, t.plot.Y.Unit, t.label, known).col, len(x))
	}
	b.fill()
	d.end(c, first, "Chart points")
}
