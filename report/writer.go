package report

import (
	"strconv"

	"calcnote/report/internal/flow"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/typeset"
)

// Spaces, in ems of the body's type.
const (
	aboveChapter    = 2.6
	aboveSection    = 1.5
	aboveSubsection = 1.1
	aboveParagraph  = 0.5
	aboveItem       = 0.2
	aboveFigure     = 1.1
	belowTable      = 0.5
	listIndent      = 1.6
	markOffset      = 0.9 // of the bar that marks a change, into the margin
)

// The levels of headings.
const (
	chapterLevel = iota
	sectionLevel
	subsectionLevel
)

// partRoom is the share of a page that a new part needs to start on it.
const partRoom = 0.25

// writer gathers the blocks of one part of the note.
type writer struct {
	*note
	blocks     []flow.Block
	headings   []heading
	closesPage bool // the next part starts on a new page
	spaced     bool // the last block, a table or a figure, wants more space after it
}

type heading struct {
	level         int
	number, title string
	place         *pdf.Target
}

func (w *writer) add(blocks ...flow.Block) {
	if len(blocks) == 0 {
		return
	}
	first := len(w.blocks)
	if w.blocks = append(w.blocks, blocks...); w.spaced {
		w.blocks[first].Before = max(w.blocks[first].Before, w.em(aboveParagraph+belowTable))
	}
	w.spaced = false
}

// keep holds the last block on the page of the next one.
func (w *writer) keep() { w.blocks[len(w.blocks)-1].Keep = true }

// keepFrom holds the blocks from the given one on a page, if one can hold them.
func (w *writer) keepFrom(first int) {
	if flow.Height(w.blocks[first:]) > w.area.Height {
		return
	}
	for i := first; i < len(w.blocks)-1; i++ {
		w.blocks[i].Keep = true
	}
}

// heading starts a part, a section or a subsection, and returns its place.
func (w *writer) heading(level int, number, title string) *pdf.Target {
	style, before := w.body.In(pdf.Bold).Coloured(w.colours.Accent.Colour), aboveSubsection
	switch level {
	case chapterLevel:
		style, before = style.Scaled(chapterType), aboveChapter
	case sectionLevel:
		style, before = style.Scaled(sectionType), aboveSection
	}
	var label typeset.Box
	if number != "" {
		label = style.Text(number)
		label.Width += style.Size * 0.8
	}
	b := flow.Block{
		Box:    typeset.Row(label, style.Words(title).Wrap(w.area.Width-label.Width, typeset.Left)),
		Before: w.em(before), Keep: true, Anchor: new(pdf.Target),
	}
	if level == chapterLevel {
		const rule = 0.8
		b.Box, b.Opens = typeset.Stack(w.em(aboveItem), b.Box, typeset.Rule(w.area.Width, rule, style.Colour)), partRoom
	}
	w.add(b)
	w.headings = append(w.headings, heading{level, number, title, b.Anchor})
	return b.Anchor
}

// label is a small heading that is in neither the contents nor the bookmarks.
func (w *writer) label(p typeset.Phrase) {
	w.add(flow.Lines(p.Lines(w.area.Width), w.em(aboveSubsection))...)
	w.keep()
}

func (w *writer) strong() typeset.Style { return w.body.In(pdf.Bold) }

func (w *writer) paragraph(p typeset.Phrase) {
	w.add(flow.Lines(p.Lines(w.area.Width), w.em(aboveParagraph))...)
}

// say adds a text of the template as a paragraph.
func (w *writer) say(k key, values with) { w.paragraph(w.body.Words(w.wording.text(k, values))) }

// item adds a paragraph that hangs from a mark.
func (w *writer) item(mark typeset.Box, p typeset.Phrase, indent float64) {
	indent = max(w.em(indent), mark.Width+w.em(aboveParagraph))
	lines := p.Lines(w.area.Width - indent)
	for i := range lines {
		lines[i], mark = typeset.Row(mark.Within(indent, typeset.Left), lines[i]), typeset.Box{}
	}
	w.add(flow.Lines(lines, w.em(aboveItem))...)
}

func (w *writer) bullet(p typeset.Phrase) {
	w.item(w.body.Text("•").Shift(w.em(listIndent)/4, 0), p, listIndent)
}

// bullets adds a list, cut short after the most items that are worth reading.
func (w *writer) bullets(n, most int, item func(i int) typeset.Phrase) {
	for i := range min(n, most) {
		w.bullet(item(i))
	}
	if n > most {
		w.say("common.and_more", with{"count": strconv.Itoa(n - most)})
	}
}

func (w *writer) table(t flow.Table) {
	w.add(t.Blocks(w.tableLook())...)
	w.spaced = true
}

// marked puts a bar in the margin beside what has changed since the earlier revision.
func (n *note) marked(b typeset.Box) typeset.Box {
	const width = 2
	bar := typeset.Rule(width, b.Height(), n.colours.Accent.Colour)
	var g typeset.Group
	g.Put(b, 0, 0)
	g.Put(bar, -n.em(markOffset), b.Descent)
	return g.Box()
}
