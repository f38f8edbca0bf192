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
	const gutter = 2
	width := (c.area.Width - c.em(gutter)) / 2
	charts, caveats := c.influences(w, width)
	caption := c.small.Words(c.aboutCase(w.Calculation, "sensitivity.caption", "sensitivity.caption_of_case"))
	if charts == nil {
		if caveats != nil {
			c.paragraph(joined(c.small, "\n", caption, caveats))
		}
		return
	}
	var rows []typeset.Box
	for pair := range slices.Chunk(charts, 2) {
		pair[0].Width = width + c.em(gutter)
		rows = append(rows, typeset.Row(pair...).Within(c.area.Width, typeset.Left))
	}
	stack := func(boxes ...typeset.Box) typeset.Box { return typeset.Stack(c.em(aboveParagraph), boxes...) }
	if last := &rows[len(rows)-1]; caveats != nil {
		*last = stack(*last, caveats.Wrap(c.area.Width, typeset.Left))
	}
	for len(rows) > 0 {
		n := len(rows)
		for n > 1 && stack(rows[:n]...).Height() > tallestFigure*c.area.Height {
			n--
		}
		some := stack(rows[:n]...)
		c.float(caption, func(float64) typeset.Box { return some })
		rows = rows[n:]
	}
}

func (c *chapter) influences(w *worked, width float64) (charts []typeset.Box, caveats typeset.Phrase) {
	const rule = 0.4
	terms := termsOf(w.Calculation)
	var held typeset.Phrase
	for _, s := range w.Sensitivity {
		title := named(c.small, terms[s.Key])
		if s.IsCheck {
			title = c.wording.phrase(c.small, "sensitivity.check", slots{"title": c.quoted(c.small, terms[checkKey(s.Key)].Title)})
		}
		if len(s.Influences) == 0 {
			caveats = joined(c.small, "\n", caveats, c.wording.phrase(c.small, caveatText(s.Caveat), slots{"title": title}))
			continue
		}
		if s.Caveat == calc.AfterWhole {
			title, held = append(title, c.small.Words("\u00a0*")...), c.words("sensitivity.whole_held")
		}
		bars := make([]picture.Bar, len(s.Influences))
		for i, influence := range s.Influences {
			in := terms[influence.Input]
			bars[i] = picture.Bar{Label: in.Title, Symbol: in.Symbol, Value: influence.Elasticity}
		}
		charts = append(charts, typeset.Stack(c.em(aboveItem), title.Wrap(width, typeset.Left),
			typeset.Rule(width, rule, c.colours.Rule.Colour), picture.Bars(c.pictureStyle(), bars, width)))
	}
	return charts, joined(c.small, "\n", held, caveats)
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
