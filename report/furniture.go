package report

import (
	"slices"
	"strconv"
	"strings"

	"calcnote/report/internal/pdf"
	"calcnote/report/internal/typeset"
)

// furniture returns what paints a page's header and footer. Long texts are cut,
// since the cover has them in full.
func (n *note) furniture(headings []heading, pages int) func(page *pdf.Page, index int) {
	const (
		distance = 5 * pdf.MM // from the text to the rules
		hair     = 0.4
		gap      = 3
		size     = 8 // whatever the body's, so that the fingerprint always fits
	)
	p, width := &n.record.Project, n.area.Width
	style := n.muted
	style.Size = size
	facts := with{"title": n.title(), "project": p.Project, "company": p.Company, "document": p.Document, "date": p.Date}
	clip := func(text string, share float64) typeset.Box {
		return style.Words(strings.Join(strings.Fields(text), " ")).Clip(share * width)
	}
	header, document := clip(n.wording.text("page.header", facts), 0.46), clip(n.wording.text("page.footer", facts), 0.3)
	if p.Revision != "" {
		if document.Width > 0 {
			document = typeset.Row(document, style.Text("\u00a0 · "), typeset.Space(style.Size/2))
		}
		document = typeset.Row(document, clip(n.wording.text("page.revision", with{"revision": p.Revision}), 0.16))
	}
	fingerprint := clip(n.wording.text("page.fingerprint", with{"fingerprint": n.record.ShortFingerprint()}), 0.28)
	centre := max(document.Width+style.Size, (width-fingerprint.Width)/2)
	rule := typeset.Rule(width, hair, n.colours.Rule.Colour)
	chapters := slices.DeleteFunc(slices.Clone(headings), func(h heading) bool { return h.level != chapterLevel })
	return func(page *pdf.Page, index int) {
		if index > 0 || n.outline.Note[0] != coverPart {
			running := clip(runningTitle(chapters, index, n.area.Y), 0.5).Within(width, typeset.Right)
			at := pdf.Point{X: n.area.X, Y: n.area.Y - distance}
			rule.Paint(page, at)
			at.Y -= gap + header.Descent
			header.Paint(page, at)
			running.Paint(page, at)
		}
		number := clip(n.wording.text("page.number", with{"page": strconv.Itoa(index + 1), "pages": strconv.Itoa(pages)}), 0.2)
		at := pdf.Point{X: n.area.X, Y: n.area.Y + n.area.Height + distance}
		rule.Paint(page, at)
		at.Y += gap + style.Size
		document.Paint(page, at)
		fingerprint.Shift(centre, 0).Paint(page, at)
		number.Within(width, typeset.Right).Paint(page, at)
	}
}

// runningTitle names the part that the top of a page belongs to.
func runningTitle(chapters []heading, page int, top float64) (title string) {
	for _, h := range chapters {
		if h.place.Page < page || h.place.Page == page && h.place.Y <= top {
			title = h.number + " " + h.title
		}
	}
	return title
}
