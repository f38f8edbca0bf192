package diff

import (
	"maps"
	"slices"

	"calcnote/calc"
)

// Study is a study that differs, with its outcome in words from each record.
type Study struct {
	Kind   calc.StudyKind `json:"study"`
	Sheet  string         `json:"sheet"`
	Input  string         `json:"input"`
	Status Status         `json:"status"`
	Change[string]
}

// compareStudies is given the old name of each new sheet.
func compareStudies(before, after []calc.StudyResult, oldName map[string]string) []Study {
	changed, free := []Study{}, slices.Clone(before)
	for _, now := range after {
		at := slices.IndexFunc(free, func(was calc.StudyResult) bool { return sameStudy(was, now) })
		if at < 0 {
			at = slices.IndexFunc(free, func(was calc.StudyResult) bool {
				return was.Kind == now.Kind && was.Input == now.Input && was.Sheet == oldName[now.Sheet]
			})
			s := Study{now.Kind, now.Sheet, now.Input, Added, Change[string]{New: &now.Summary}}
			if at >= 0 {
				s.Status, s.Old = Changed, new(free[at].Summary)
			}
			changed = append(changed, s)
		}
		if at >= 0 {
			free = slices.Delete(free, at, at+1)
		}
	}
	for _, was := range free {
		changed = append(changed, Study{was.Kind, was.Sheet, was.Input, Removed, Change[string]{Old: &was.Summary}})
	}
	return changed
}

func sameStudy(a, b calc.StudyResult) bool {
	near := func(x, y float64) bool { return !differ(x, y) }
	samePoint := func(p, q calc.Point) bool {
		return p.Pass == q.Pass && maps.EqualFunc(p.Inputs, q.Inputs, near) && maps.EqualFunc(p.Values, q.Values, near)
	}
	sameEnd := func(p, q calc.SpanEnd) bool { return near(p.At, q.At) && p.Check == q.Check }
	return a.Kind == b.Kind && a.Input == b.Input && a.Finding == b.Finding &&
		near(a.From, b.From) && near(a.To, b.To) && near(a.Target, b.Target) &&
		slices.EqualFunc(a.Points, b.Points, samePoint) && slices.EqualFunc(a.Solutions, b.Solutions, near) &&
		slices.EqualFunc(a.Spans, b.Spans, func(p, q calc.Span) bool { return sameEnd(p.From, q.From) && sameEnd(p.To, q.To) })
}
