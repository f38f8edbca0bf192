package picture

import (
	"cmp"
	"math"
	"slices"

	"calcnote/calc"
	"calcnote/calc/figure"
	"calcnote/report/internal/picture/chart"
	"calcnote/report/internal/typeset"
)

// Seek draws the result that a seek scanned, with its target, solutions and jumps.
func Seek(style Style, r *calc.StudyResult, width, height float64) typeset.Box {
	return seekChart(style, r).Draw(style.Lettering, width, height).Box(width)
}

func seekChart(style Style, r *calc.StudyResult) chart.Chart {
	if len(r.ResultTerms) == 0 {
		return chart.Chart{}
	}
	s, result := newStudy(style, r), r.ResultTerms[0]
	target := chart.Trace{Look: guideLook(0), Points: []figure.Point{figure.XY(r.From, r.Target), figure.XY(r.To, r.Target)}}
	s.name(target.Look, s.Lettering.Words(s.Words.Target+": "), s.quantity(r.Target, result.Unit))

	solutions := chart.Trace{Look: markerLook(0)}
	for _, x := range r.Solutions {
		solutions.Points = append(solutions.Points, figure.XY(x, r.Target))
	}
	if len(r.Solutions) > 0 {
		s.rule(chart.Look{Colour: slate, Weight: 0.4}, r.Solutions[:min(len(r.Solutions), mostFlags)]...)
		s.name(solutions.Look, s.Lettering.Words(s.Words.Solution))
	}
	if len(r.Jumps) > 0 {
		look := chart.Look{Colour: rust, Weight: 0.9, Dash: chart.Dotted}
		s.rule(look, r.Jumps...)
		s.name(look, s.Lettering.Words(s.Words.Jump))
	}
	found := slices.Concat(r.Solutions, r.Jumps)
	for _, x := range found[:min(len(found), mostFlags)] {
		s.flag(x, s.input(x))
	}
	s.markDesign()
	var lost []float64
	for _, p := range r.Scan {
		if math.IsNaN(p.Y) {
			lost = append(lost, p.X)
		}
	}
	s.markLost(lost)

	scan := slices.Concat(r.Scan, solutions.Points)
	slices.SortStableFunc(scan, func(a, b figure.Point) int { return cmp.Compare(a.X, b.X) })
	return chart.Chart{Panels: []chart.Panel{s.panel(result, target, curve(broken(scan, r)), solutions)}, Legends: [][]chart.Entry{s.legend}}
}

// broken leaves a gap wherever the scan crosses the target by a jump.
func broken(scan []figure.Point, r *calc.StudyResult) []figure.Point {
	jumps := slices.Sorted(slices.Values(r.Jumps))
	var points []figure.Point
	for i, p := range scan {
		before := scan[max(i-1, 0)]
		next, _ := slices.BinarySearch(jumps, before.X)
		if next < len(jumps) && jumps[next] <= p.X && (before.Y < r.Target) != (p.Y < r.Target) {
			points = append(points, gap())
		}
		points = append(points, p)
	}
	return points
}
