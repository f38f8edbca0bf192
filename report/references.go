package report

import (
	"slices"
	"strconv"

	"calcnote/report/internal/flow"
)

func (n *note) citation(source string) string {
	return "[" + strconv.Itoa(slices.Index(n.sources, source)+1) + "]"
}

func (w *writer) references() {
	const indent = 2.2
	w.heading(chapterLevel, "", w.wording["references.title"])
	w.add(flow.Block{Before: w.em(aboveItem), Keep: true})
	for _, source := range w.sources {
		w.item(w.body.Text(w.citation(source)), w.body.Words(source), indent)
	}
	t := flow.Table{Columns: []flow.Column{{}, {Wraps: true}}}
	add := func(k key, text string) {
		t.Rows = append(t.Rows, flow.Row{Cells: cells(w.words(k), w.small.Words(text))})
	}
	if w.record.Program != "" {
		add("references.program", w.record.Program)
	}
	listed := map[string]bool{}
	for _, c := range w.chapters {
		if m := c.method; !listed[m.ID] {
			listed[m.ID] = true
			add("references.method", w.wording.text("references.method_revision", with{"method": m.Title, "id": m.ID, "revision": strconv.Itoa(m.Revision)}))
		}
	}
	add("references.fingerprint", w.record.Fingerprint)
	w.table(t)
	w.say("references.digits", with{"digits": strconv.Itoa(w.digits)})
	w.say("references.record", with{"file": recordFile})
	if len(w.options.Workbook) > 0 {
		w.say("references.workbook", with{"file": workbookName(w.options.WorkbookName)})
	}
	w.keepFrom(0)
}
