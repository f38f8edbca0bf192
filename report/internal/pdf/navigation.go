package pdf

import (
	"bytes"
	"fmt"
)

// Target is a place that a link or a bookmark leads to. Its page need not exist
// until the document is written.
type Target struct {
	Page int     // counted from 0
	Y    float64 // brought to the top of the window
}

type link struct {
	area Rect
	to   Target
}

type bookmark struct {
	title string
	level int
	to    Target
}

// Link makes an area of the page lead to the target. It paints nothing.
func (p *Page) Link(area Rect, to Target) {
	if !isFinite(area.X + area.Y + area.Width + area.Height) {
		p.fail(fmt.Errorf("cannot link from the area %v", area))
	}
	p.links = append(p.links, link{area, to})
}

// Bookmark adds an entry to the reader's outline. Level 0 is the top; a deeper
// entry goes under the nearest one before it with a lower level.
func (d *Document) Bookmark(title string, level int, to Target) {
	d.bookmarks = append(d.bookmarks, bookmark{title, level, to})
}

// nest gives each bookmark's depth in the tree, with no level skipped, and its
// number of children.
func nest(bookmarks []bookmark) (depths, children []int) {
	depths, children = make([]int, len(bookmarks)), make([]int, len(bookmarks))
	var parents []int
	for i, b := range bookmarks {
		for len(parents) > 0 && bookmarks[parents[len(parents)-1]].level >= b.level {
			parents = parents[:len(parents)-1]
		}
		if depths[i] = len(parents); depths[i] > 0 {
			children[parents[depths[i]-1]]++
		}
		parents = append(parents, i)
	}
	return depths, children
}

func (d *Document) checkTargets() error {
	exists := func(t Target) bool { return t.Page >= 0 && t.Page < len(d.pages) && isFinite(t.Y) }
	for _, b := range d.bookmarks {
		if !exists(b.to) {
			return fmt.Errorf("the bookmark %q leads nowhere: %+v", b.title, b.to)
		}
	}
	for i, p := range d.pages {
		for _, l := range p.links {
			if !exists(l.to) {
				return fmt.Errorf("a link on page %d leads nowhere: %+v", i+1, l.to)
			}
		}
	}
	return nil
}

// finishLinks gives each link the Print flag (ISO 19005-3, 6.3.2) and an object of
// its own (ISO 32000-1, table 30).
func (f *file) finishLinks(pageCount int) {
	const opening, closing = "<</Type /Annot ", ">>"
	for i := range pageCount {
		parts := bytes.Split(f.get(pageObject(i)), []byte(opening))
		page := bytes.Clone(parts[0])
		for _, part := range parts[1:] {
			entries, rest, _ := bytes.Cut(part, []byte(closing))
			annotation := f.add(fmt.Appendf(nil, "%s/F 4%s%s", opening, entries, closing))
			page = fmt.Appendf(page, "%v %s", annotation, rest)
		}
		f.set(pageObject(i), page)
	}
}

// finishOutline counts each bookmark's children, negatively so that it starts
// folded, and returns the entries for the catalogue.
func (f *file) finishOutline(bookmarks []bookmark) string {
	if len(bookmarks) == 0 {
		return ""
	}
	root := f.find("<</Type /Outlines")
	_, children := nest(bookmarks)
	topLevel := len(bookmarks)
	for i, n := range children {
		count := ">>"
		if n > 0 {
			count = fmt.Sprintf("/Count %d>>", -n)
		}
		f.replace(root-ref(len(bookmarks)-i), "/Count 0>>", count)
		topLevel -= n
	}
	f.replace(root, ">>", fmt.Sprintf("/Count %d>>", topLevel))
	return fmt.Sprintf("/Outlines %v/PageMode/UseOutlines", root)
}
