package report

import (
	"slices"
	"strconv"

	"calcnote/report/internal/flow"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/typeset"
)

// contents lists the parts and their sections in two columns.
func (w *writer) contents(parts []*writer) {
	const gutter, tallest = 2.5, 0.8 // ems; share of a page
	width := (w.area.Width - w.em(gutter)) / 2
	var groups []typeset.Box // a part with its sections, which stay in one column
	for _, part := range parts {
		var lines []typeset.Box
		for _, h := range part.headings {
			if h.level > sectionLevel {
				continue
			}
			if lines = append(lines, w.contentsLine(h, width)); typeset.Stack(0, lines...).Height() > w.area.Height*tallest/2 {
				groups, lines = append(groups, typeset.Stack(0, lines...)), nil
			}
		}
		if lines != nil {
			groups = append(groups, typeset.Stack(0, lines...))
		}
	}
	w.heading(chapterLevel, "", w.wording["contents.title"])
	for len(groups) > 0 {
		n := len(groups)
		left, right := balanced(groups)
		for n > 1 && max(left.Height(), right.Height()) > tallest*w.area.Height {
			n = min(n-1, mostGroups)
			left, right = balanced(groups[:n])
		}
		w.add(flow.Block{Box: typeset.Row(left.Within(w.area.Width-width, typeset.Left), right)})
		groups = groups[n:]
	}
}

// mostGroups is more parts than the contents can list on a page.
const mostGroups = 100

// balanced deals boxes into two columns of nearly the same height.
func balanced(boxes []typeset.Box) (left, right typeset.Box) {
	var rest, height float64
	for _, b := range boxes {
		rest += b.Height()
	}
	n := 0
	for ; n < len(boxes) && (n == 0 || height+boxes[n].Height() <= rest); n++ {
		height, rest = height+boxes[n].Height(), rest-boxes[n].Height()
	}
	fromTop := func(boxes []typeset.Box) typeset.Box {
		return typeset.Stack(0, slices.Insert(slices.Clone(boxes), 0, typeset.Box{})...)
	}
	return fromTop(boxes[:n]), fromTop(boxes[n:])
}

func (w *writer) contentsLine(h heading, width float64) typeset.Box {
	const numberWidth, pageWidth = 2.5, 2.2
	style, indent := w.small, w.em(numberWidth)
	if h.level == chapterLevel {
		style = style.In(pdf.Bold)
	}
	if h.number == "" {
		indent = 0
	}
	line := typeset.Row(
		style.Text(h.number).Within(indent, typeset.Left),
		style.Words(h.title).Wrap(width-indent-w.em(pageWidth), typeset.Left).Within(width-indent, typeset.Left),
		typeset.Box{Draw: func(page *pdf.Page, at pdf.Point) { // the page is known only now
			style.Text(strconv.Itoa(h.place.Page+1)).Within(0, typeset.Right).Paint(page, at)
		}})
	if h.level == chapterLevel {
		line.Ascent += w.em(aboveParagraph)
	}
	return flow.Linked(line, h.place)
}
