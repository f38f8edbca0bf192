package report

import (
	"slices"

	"calcnote/calc"
	"calcnote/report/internal/picture"
	"calcnote/report/internal/typeset"
)

func (c *chapter) sensitivity() {
	if !slices.ContainsFunc(c.worked, func(w *worked) bool { return len(w.Sensitivity) > 0 }) {
		return
	}
	c.section(c.wording["sensitivity.title"])
	c.say("sensitivity.intro", nil)
	for _, w := range c.worked {
		c.sensitivityOf(w)
	}
}

// sensitivityOf draws a chart for each result that has one, and says why the others have none.
func (c *chapter) sensitivityOf(w *worked) {
	const perRow, rowsPerFigure, gutter = 2, 4, 2.0
	width := (c.area.Width - c.em(gutter)) / perRow
	terms := termsOf(w.Calculation)
	var charts []typeset.Box
	var caveats []typeset.Phrase
	held := false
	for _, s := range w.Sensitivity {
		title := named(c.small, terms[s.Key])
		if s.IsCheck {
			title = c.wording.phrase(c.small, "sensitivity.check", slots{"title": c.small.Sentence(terms[checkKey(s.Key)].Title)})
		}
		if len(s.Influences) == 0 {
			caveats = append(caveats, c.wording.phrase(c.small, caveatText(s.Caveat), slots{"title": title}))
			continue
		}
		if s.Caveat == calc.AfterWhole {
			title, held = append(title, c.small.Words("\u00a0*")...), true
		}
		bars := make([]picture.Bar, len(s.Influences))
		for i, influence := range s.Influences {
			in := terms[influence.Input]
			bars[i] = picture.Bar{Label: in.Title, Symbol: in.Symbol, Value: influence.Elasticity}
		}
		charts = append(charts, typeset.Stack(c.em(aboveItem), title.Wrap(width, typeset.Left),
			typeset.Rule(width, 0.4, c.colours.Rule.Colour), picture.Bars(c.pictureStyle(), bars, width)))
	}
	if held {
		caveats = append(caveats, c.words("sensitivity.whole_held"))
	}
	caption := c.small.Words(c.aboutCase(w.Calculation, "sensitivity.caption", "sensitivity.caption_of_case"))
	if charts == nil {
		if caveats != nil {
			c.paragraph(joined(c.small, "\n", caption, joined(c.small, "\n", caveats...)))
		}
		return
	}
	var rows []typeset.Box
	for pair := range slices.Chunk(charts, perRow) {
		pair[0].Width = width + c.em(gutter)
		rows = append(rows, typeset.Row(pair...))
	}
	rows[len(rows)-1] = typeset.Stack(c.em(aboveParagraph), rows[len(rows)-1], joined(c.small, "\n", caveats...).Wrap(c.area.Width, typeset.Left))
	for some := range slices.Chunk(rows, rowsPerFigure) {
		all := typeset.Stack(c.em(aboveParagraph), some...)
		c.float(caption, func(float64) typeset.Box { return all })
	}
}

func caveatText(caveat calc.Caveat) key {
	switch caveat {
	case calc.IsWhole:
		return "sensitivity.whole"
	case calc.IsSearched:
		return "sensitivity.searched"
	case calc.IsZero:
		return "sensitivity.zero"
	}
	return "sensitivity.unmoved"
}
