package report

import (
	"slices"

	"calcnote/calc"
	"calcnote/calc/figure"
	"calcnote/report/internal/flow"
	"calcnote/report/internal/picture"
	"calcnote/report/internal/typeset"
)

func (c *chapter) sensitivity() {
	if !slices.ContainsFunc(c.worked, func(w *worked) bool { return len(w.Sensitivity) > 0 }) {
		return
	}
	c.section(c.wording["sensitivity.title"])
	if slices.ContainsFunc(c.worked, hasCharts) {
		c.say("sensitivity.intro", nil)
		c.keep()
	}
	for _, w := range c.worked {
		c.sensitivityOf(w)
	}
}

func hasCharts(w *worked) bool {
	return slices.ContainsFunc(w.Sensitivity, func(s calc.Sensitivity) bool { return len(s.Influences) > 0 })
}

// sensitivityOf draws a chart for each result that has one, and says why the others have none.
func (c *chapter) sensitivityOf(w *worked) {
	const gutter = 2
	var head *typeset.Box
	if name := c.strong().Words(c.caseName(w.Case)); len(c.worked) > 1 && len(w.Sensitivity) > 0 {
		c.label(name)
		head = new(name.Wrap(c.area.Width, typeset.Left))
	}
	width := (c.area.Width - c.em(gutter)) / 2
	terms := termsOf(w.Calculation)
	var charts []typeset.Box
	var caveats []key
	without := map[key][]typeset.Phrase{}
	for _, s := range w.Sensitivity {
		term, title := terms[s.Key], named
		k := caveatText(s)
		if s.IsCheck {
			term, title = terms[checkKey(s.Key)], c.utilisationTitle
			if w.Checks[s.Key].YesNo {
				k, title = "sensitivity.yes_no", func(s typeset.Style, t figure.Term) typeset.Phrase { return c.quoted(s, t.Title) }
			}
		}
		if k != "" && !slices.Contains(caveats, k) {
			caveats = append(caveats, k)
		}
		if len(s.Influences) == 0 {
			without[k] = append(without[k], title(c.small, term))
		} else {
			charts = append(charts, c.chart(title(c.small, term), s, terms, width))
		}
	}
	for pair := range slices.Chunk(charts, 2) {
		pair[0].Width = width + c.em(gutter)
		c.add(flow.Block{Box: typeset.Row(pair...), Before: c.em(aboveParagraph), Head: head})
	}
	for _, k := range caveats {
		c.keep()
		c.paragraph(c.wording.phrase(c.small, k, slots{"results": joined(c.small, "; ", without[k]...)}))
	}
}

func (n *note) utilisationTitle(s typeset.Style, check figure.Term) typeset.Phrase {
	return n.wording.phrase(s, "sensitivity.check", slots{"title": n.quoted(s, check.Title)})
}

func (n *note) chart(title typeset.Phrase, s calc.Sensitivity, terms map[string]figure.Term, width float64) typeset.Box {
	const rule = 0.4
	if s.Caveat == calc.AfterWhole {
		title = append(title, n.small.Words("\u00a0*")...)
	}
	bars := make([]picture.Bar, len(s.Influences))
	for i, influence := range s.Influences {
		in := terms[influence.Input]
		bars[i] = picture.Bar{Label: in.Title, Symbol: in.Symbol, Value: influence.Elasticity}
	}
	return typeset.Stack(n.em(aboveItem), title.Wrap(width, typeset.Left),
		typeset.Rule(width, rule, n.colours.Rule.Colour), picture.Bars(n.pictureStyle(), bars, width))
}

// caveatText is empty for a chart that needs no remark.
func caveatText(s calc.Sensitivity) key {
	switch {
	case s.Caveat == calc.IsWhole:
		return "sensitivity.whole"
	case s.Caveat == calc.IsSearched:
		return "sensitivity.searched"
	case s.Caveat == calc.IsZero:
		return "sensitivity.zero"
	case len(s.Influences) == 0 && s.Caveat == calc.AfterWhole:
		return "sensitivity.unmoved_held"
	case len(s.Influences) == 0:
		return "sensitivity.unmoved"
	case s.Caveat == calc.AfterWhole:
		return "sensitivity.whole_held"
	}
	return ""
}
