// Package flow sets a column of blocks on pages, and makes blocks of paragraphs
// and tables. It keeps a heading with what follows, never splits a figure, and
// repeats the head of a table. Blocks keep their order.
package flow

import (
	"slices"

	"calcnote/report/internal/pdf"
	"calcnote/report/internal/typeset"
)

// Block is a strip of a page that is never split.
type Block struct {
	typeset.Box
	Before float64 // space above it, which is dropped at the top of a page
	Keep   bool    // it stays on the page of the next block
	// Opens, for the start of a part, is the share of a page that must be left
	// for it to start there.
	Opens float64
	// Sinks moves it, and the rest of its page, down to the foot of the page.
	Sinks bool
	// Refit, if set, tries to make the box again within a smaller height.
	Refit func(height float64) typeset.Box
	// Head is put above it when it is the first on a page.
	Head *typeset.Box
	// Anchor is given the block's page and position.
	Anchor *pdf.Target
}

// Height returns the room that blocks take on one page.
func Height(blocks []Block) (height float64) {
	for _, b := range blocks {
		height += b.Before + b.Height()
	}
	return height
}

// Placed is a box with the height of its baseline on the page.
type Placed struct {
	typeset.Box
	Y float64
}

// leastRefit is the share of its height that a figure keeps when it is made to fit.
const leastRefit = 0.72

// Paginate sets the blocks on pages, between the heights top and bottom.
func Paginate(blocks []Block, top, bottom float64) [][]Placed {
	p := pager{top: top, height: bottom - top}
	for len(blocks) > 0 {
		n := p.together(blocks)
		p.add(blocks[:n])
		blocks = blocks[n:]
	}
	p.endPage()
	return p.pages
}

type pager struct {
	top, height float64
	pages       [][]Placed
	page        []Block
	used        float64
}

// together counts the blocks that stay with the first. A run that no page would
// hold is let go.
func (p *pager) together(blocks []Block) int {
	var height float64
	if head := blocks[0].Head; head != nil {
		height = head.Height()
	}
	for i, b := range blocks {
		if height += b.Before + b.Height(); i > 0 && (height > p.height || b.Opens > 0) {
			return i
		}
		if !b.Keep {
			return i + 1
		}
	}
	return len(blocks)
}

func (p *pager) add(run []Block) {
	if p.height-p.used < run[0].Opens*p.height {
		p.endPage()
	}
	for !p.place(run) {
		p.endPage()
	}
}

// place puts a run on the page if it fits there, or if the page is empty.
func (p *pager) place(run []Block) bool {
	run = slices.Clone(run)
	if len(p.page) == 0 {
		if head := run[0].Head; head != nil {
			run = slices.Insert(run, 0, Block{Box: *head})
		}
		run[0].Before = 0
	}
	used := p.used + Height(run)
	if last := &run[len(run)-1]; used > p.height && last.Refit != nil {
		if room := last.Height() - (used - p.height); room >= leastRefit*last.Height() {
			smaller := last.Refit(room)
			used += smaller.Height() - last.Height()
			last.Box = smaller
		}
	}
	const rounding = 1e-6
	if used > p.height+rounding && len(p.page) > 0 {
		return false
	}
	p.page, p.used = append(p.page, run...), used
	return true
}

func (p *pager) endPage() {
	if len(p.page) == 0 {
		return
	}
	placed := make([]Placed, len(p.page))
	y, spare := p.top, max(0, p.height-p.used)
	for i, b := range p.page {
		if y += b.Before; b.Sinks && i > 0 {
			y, spare = y+spare, 0
		}
		if b.Anchor != nil {
			*b.Anchor = pdf.Target{Page: len(p.pages), Y: y}
		}
		placed[i] = Placed{b.Box, y + b.Ascent}
		y += b.Height()
	}
	p.pages, p.page, p.used = append(p.pages, placed), p.page[:0], 0
}

// Lines makes a block of each line of a paragraph, so that neither its first nor
// its last stands alone on a page.
func Lines(lines []typeset.Box, before float64) []Block {
	blocks := make([]Block, len(lines))
	for i, line := range lines {
		blocks[i] = Block{Box: line, Keep: i < len(lines)-1 && (i == 0 || i == len(lines)-2)}
	}
	if len(blocks) > 0 {
		blocks[0].Before = before
	}
	return blocks
}

// Linked makes b lead to a place, which need not be known until b is painted.
func Linked(b typeset.Box, to *pdf.Target) typeset.Box {
	if to == nil || b.Width == 0 {
		return b
	}
	linked := b
	linked.Draw = func(page *pdf.Page, at pdf.Point) {
		b.Paint(page, at)
		page.Link(pdf.Rect{X: at.X, Y: at.Y - b.Ascent, Width: b.Width, Height: b.Height()}, *to)
	}
	return linked
}
