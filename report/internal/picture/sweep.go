package picture

import (
	"cmp"
	"slices"

	"calcnote/calc"
	"calcnote/calc/figure"
	"calcnote/calc/prose"
	"calcnote/report/internal/picture/chart"
	"calcnote/report/internal/typeset"
)

// Sweep draws a panel for each result of a sweep. checks holds their titles by key.
func Sweep(style Style, r *calc.StudyResult, checks map[string]prose.Text, width float64) typeset.Box {
	return sweepChart(style, r, checks).Draw(style.Lettering, width, studyAspect*width).Box(width)
}

func sweepChart(style Style, r *calc.StudyResult, checks map[string]prose.Text) chart.Chart {
	s := newStudy(style, r)
	limits := s.markSpans(checks)
	s.markDesign()
	var lost []float64
	for _, p := range r.Points {
		if p.Error != "" {
			lost = append(lost, p.Inputs[r.Input])
		}
	}
	s.markLost(lost)

	var panels []chart.Panel
	for _, term := range r.ResultTerms {
		points := make([]figure.Point, len(r.Points))
		for i, p := range r.Points {
			points[i] = gap()
			if v, ok := p.Values[term.Key]; ok {
				points[i] = figure.XY(p.Inputs[r.Input], v)
			}
		}
		panels = append(panels, s.panel(term, curve(points)))
	}
	return chart.Chart{Panels: panels, Legends: [][]chart.Entry{s.legend, limits}}
}

// markSpans shades where all checks pass, and returns a legend of what ends each span.
func (s *study) markSpans(checks map[string]prose.Text) (limits []chart.Entry) {
	if len(s.Spans) == 0 {
		return nil
	}
	shade := chart.Look{Colour: green, Shade: chart.Tinted}
	s.name(shade, s.Lettering.Words(s.Words.Passes))
	var bands []figure.Point
	var ends []calc.SpanEnd
	for _, span := range s.Spans {
		bands = append(append(bands, figure.Rectangle(span.From.At, 0, span.To.At, 1)...), gap())
		ends = append(ends, span.From, span.To)
	}
	s.marks = append(s.marks, chart.Trace{Look: shade, Points: bands, Framed: true})
	ends = slices.DeleteFunc(ends, func(end calc.SpanEnd) bool { return end.Check == "" && end.Error == "" })
	slices.SortStableFunc(ends, func(a, b calc.SpanEnd) int { return cmp.Compare(a.At, b.At) })
	edge := chart.Look{Colour: green, Weight: 0.8}
	var places []float64
	for i, end := range ends {
		if places = append(places, end.At); i >= mostFlags {
			continue
		}
		s.flag(end.At)
		limits = append(limits, chart.Entry{Look: edge, Text: slices.Concat(s.input(end.At), s.cause(end, checks))})
	}
	s.rule(edge, places...)
	return limits
}

func (s *study) cause(end calc.SpanEnd, checks map[string]prose.Text) typeset.Phrase {
	text := s.Lettering
	switch title := checks[end.Check]; {
	case end.Check == "":
		return text.Words(": " + s.Words.Beyond + " " + s.Words.NotComputable)
	case title == "":
		return text.Words(": " + s.Words.LimitedBy + " " + end.Check)
	default:
		return slices.Concat(text.Words(": "+s.Words.LimitedBy+" “"), text.Sentence(title), text.Words("”"))
	}
}
