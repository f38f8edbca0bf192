package report

import (
	"strings"

	"calcnote/calc/expr"
	"calcnote/calc/prose"
	"calcnote/calc/work"
	"calcnote/report/internal/flow"
	"calcnote/report/internal/typeset"
)

// definition is all that is printed of a curve. It holds no number of a case.
type definition struct {
	key, symbol, params, formula, condition string
	title, note                             prose.Text
	origin                                  work.Origin
}

func definitionOf(c *work.Curve) definition {
	d := definition{
		key: c.Key, symbol: c.Symbol, params: strings.Join(c.Params, ","), formula: expr.Source(c.Formula),
		title: c.Title, note: c.Note, origin: c.Origin,
	}
	if c.Condition != nil {
		d.condition = expr.Source(c.Condition)
	}
	return d
}

// explanation adds a method's paragraph. One of several lines is worth referring to later.
func (c *chapter) explanation(text prose.Text, in stepMark) {
	lines := c.body.Sentence(text).Lines(c.area.Width)
	if c.add(flow.Lines(lines, c.em(aboveParagraph))...); len(lines) > 1 {
		c.said[text] = in
	}
}

// referBack points to the curves, and to the opening paragraph, that an earlier
// case has printed word for word. It returns the other entries.
func (c *chapter) referBack(w *worked, entries []work.Entry) (rest []work.Entry) {
	var text typeset.Phrase
	var curves []typeset.Phrase
	changed := false
	for i, entry := range entries {
		switch e := entry.(type) {
		case *work.Paragraph:
			if mark, ok := c.said[e.Text]; ok && i == 0 && len(entries) > 1 && w != c.worked[0] {
				text = c.wording.phrase(c.body, "step.same_text", slots{"section": mark.reference(c.body)})
				continue
			}
		case *work.Curve:
			if mark, ok := c.defined[definitionOf(e)]; ok {
				curve := c.wording.phrase(c.body, "step.same_curve", slots{"curve": c.body.Math(e.Head()), "step": mark.reference(c.body)})
				curves, w.steps[e.Key], changed = append(curves, curve), mark, changed || w.changes.has(e.Key)
				continue
			}
		}
		rest = append(rest, entry)
	}
	if curves != nil {
		text = joined(c.body, " ", text, c.wording.phrase(c.body, "step.same_curves", slots{"curves": joined(c.body, ", ", curves...)}))
	}
	lines := text.Lines(c.area.Width)
	for i := range lines {
		if changed {
			lines[i] = c.marked(lines[i])
		}
	}
	if c.add(flow.Lines(lines, c.em(aboveParagraph))...); rest != nil {
		c.keep()
	}
	return rest
}
