package picture

import (
	"cmp"
	"math"
	"slices"

	"calcnote/calc/figure"
	"calcnote/report/internal/picture/chart"
)

// series is a figure's series, joined with those that continue it.
type series struct {
	figure.Series
	rank     int  // among those of its style in the panel
	peculiar bool // an overlaid case has a different one, which is not drawn
}

func gap() figure.Point { return figure.XY(math.NaN(), math.NaN()) }

// joined merges each series with its further pieces.
func joined(pieces []figure.Series) []series {
	var all []series
	ranks := map[figure.Style]int{}
	for _, piece := range pieces {
		if last := len(all) - 1; piece.Continues && last >= 0 {
			all[last].Points = append(append(all[last].Points, gap()), piece.Points...)
			continue
		}
		piece.Points = slices.Clip(piece.Points) // so that appending leaves the figure's own alone
		all = append(all, series{Series: piece, rank: ranks[piece.Style]})
		ranks[piece.Style]++
	}
	return slices.DeleteFunc(all, func(s series) bool { return len(s.Points) == 0 })
}

func (s series) look() chart.Look {
	switch s.Style {
	case figure.Guide:
		return guideLook(s.rank)
	case figure.Marker:
		return markerLook(s.rank)
	case figure.Scatter:
		return scatterLook(s.rank)
	case figure.Region:
		return regionLook(s.rank)
	default:
		return lineLook(s.rank)
	}
}

// depth orders the styles from the back of a panel to its front.
func depth(s figure.Style) int {
	return slices.Index([]figure.Style{figure.Region, figure.Scatter, figure.Guide, figure.Line, figure.Marker}, s)
}

// plot is a panel with the series of every case.
type plot struct {
	figure.Plot
	own    []series
	guests []guest
	extra  []series // without points: those that only other cases have
}

func (p *plot) count(style figure.Style) (n int) {
	for _, s := range slices.Concat(p.own, p.extra) {
		if s.Style == style {
			n++
		}
	}
	return n
}

func plotChart(style Style, panels []figure.Plot, others []Overlay, ownName string) chart.Chart {
	plots := make([]*plot, len(panels))
	for i, p := range panels {
		plots[i] = &plot{Plot: p, own: joined(p.Series)}
	}
	cases := overlay(plots, others)
	keys := make([][]key, len(plots))
	for i, p := range plots {
		keys[i] = p.keys(cases)
	}
	unify(keys)
	shared := sharedKeys(keys)
	c := chart.Chart{Legends: [][]chart.Entry{entries(style, shared, ownName), cases.entries(style, ownName)}}
	for i, p := range plots {
		own := slices.DeleteFunc(keys[i], func(k key) bool { return slices.Contains(shared, k) })
		c.Panels = append(c.Panels, chart.Panel{X: p.X, Y: p.Y, Traces: p.traces(cases), Legend: entries(style, own, ownName)})
	}
	return c
}

func (p *plot) traces(c cast) []chart.Trace {
	all := slices.Clone(p.guests)
	for _, s := range p.own {
		all = append(all, guest{series: s})
	}
	slices.SortStableFunc(all, func(a, b guest) int {
		return cmp.Or(cmp.Compare(depth(a.Style), depth(b.Style)), cmp.Compare(c.depth(a), c.depth(b)))
	})
	traces := make([]chart.Trace, len(all))
	for i, g := range all {
		traces[i] = chart.Trace{Look: c.look(p, g), Points: g.Points}
	}
	return traces
}

// keys lists the series that need naming. A panel's only line needs no name if
// the axis gives it, unless there is something to tell it from.
func (p *plot) keys(c cast) []key {
	var keys []key
	lines := p.count(figure.Line)
	for _, s := range slices.Concat(p.own, p.extra) {
		k := key{s.Label, s.look(), s.peculiar}
		if s.Style == figure.Line {
			onAxis := lines == 1 && (s.Curve != "" || s.Label == p.Y.Title)
			if onAxis && (c.lines || p.count(figure.Guide) == 0) {
				continue
			}
			if c.lines { // colour stands for the case
				k.look = c.look(p, guest{series: s})
				k.look.Colour = slate
			}
		}
		if s.Label != "" {
			keys = append(keys, k)
		}
	}
	return keys
}
