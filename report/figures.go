package report

import (
	"strconv"

	"calcnote/calc/figure"
	"calcnote/calc/work"
	"calcnote/report/internal/flow"
	"calcnote/report/internal/picture"
	"calcnote/report/internal/typeset"
)

// tallestFigure is the share of a page that a figure is offered.
const tallestFigure = 0.6

// mostOverlays are drawn on a plot. More would only blacken it, and the tables have them all.
const mostOverlays = 30

func (n *note) pictureStyle() picture.Style {
	const lettering = 0.85
	w := n.wording
	return picture.Style{Lettering: n.body.Scaled(lettering), Digits: n.digits, Words: picture.Words{
		Passes: w["picture.passes"], NotComputable: w["picture.not_computable"], LimitedBy: w["picture.limited_by"],
		Design: w["picture.design"], Target: w["picture.target"], Solution: w["picture.solution"], Jump: w["picture.jump"],
		OtherCases: w["picture.other_cases"], Beyond: w["picture.beyond"], PerCent: w["picture.per_cent"],
	}}
}

// pictureLeading is the room, in ems, for the line of lettering whose ink touches a picture's edge.
const pictureLeading = 0.25

func (n *note) pictureWidth() float64 { return n.area.Width - 2*n.em(pictureLeading) }

func (c *chapter) schemes(w *worked) {
	for _, f := range w.Work.Schemes {
		c.figure(w, f)
	}
}

// figure adds one of a method's figures, with the cases that follow w on its plots.
func (c *chapter) figure(w *worked, f figure.Figure) {
	var others []picture.Overlay
	for _, other := range w.others {
		for g := range work.Each[*work.Figure](other.Work) {
			if g.Key == f.Key && len(f.Plots) > 0 {
				others = append(others, picture.Overlay{Name: c.caseName(other.Case), Figure: g.Figure})
			}
		}
	}
	caption := c.small.Sentence(f.Caption)
	if len(others) > mostOverlays {
		cut := c.wording.text("picture.overlaid", with{"count": strconv.Itoa(len(others)), "shown": strconv.Itoa(mostOverlays)})
		caption, others = joined(c.small, "\n", caption, c.muted.Words(cut)), others[:mostOverlays]
	} else if len(c.worked) > 1 && others == nil {
		caption = joined(c.small, ": ", c.small.Words(c.caseName(w.Case)), c.small.Sentence(lowered(f.Caption)))
	}
	c.float(caption, func(height float64) typeset.Box {
		return picture.Figure(c.pictureStyle(), f, others, c.caseName(w.Case), c.pictureWidth(), height)
	})
}

// float adds a picture over its caption. Later steps may pass it to fill a page.
func (c *chapter) float(caption typeset.Phrase, draw func(height float64) typeset.Box) {
	under, gap, leading := c.figureCaption(caption), c.em(aboveParagraph), c.em(pictureLeading)
	within := func(height float64) typeset.Box {
		drawn := draw(height-leading-gap-under.Height()).Within(c.area.Width, typeset.Centre)
		drawn.Ascent += leading
		return typeset.Stack(gap, drawn, under)
	}
	c.add(flow.Block{Box: within(tallestFigure * c.area.Height), Before: c.em(aboveFigure), Floats: true, Refit: within})
}

func (c *chapter) figureCaption(text typeset.Phrase) typeset.Box {
	return c.caption(c.wording.text("common.figure", with{"number": c.next(&c.figures)}), text, typeset.Centre)
}
