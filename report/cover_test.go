package report

import (
	"slices"
	"strings"
	"testing"

	"calcnote/calc"
	"calcnote/report/internal/pdftest"
)

func TestSignaturesStayWithTheVerdict(t *testing.T) {
	for revisions, page := range map[int]int{10: 0, 40: 1} {
		job := beam()
		job.Project.Title, job.Project.Purpose = strings.Repeat("A long title ", 6), "To be signed."
		job.Project.Revisions = slices.Repeat([]calc.Revision{{Revision: "A", Description: "Reissued"}}, revisions)
		note, _ := write(t, compute(t, job), Options{})
		pages := strings.Split(pdftest.Text(t, note), "\f")
		wantAll(t, pages[0], "The design fails.", "To be signed.", "Signature")
		if got := strings.Count(pages[page], "Reissued"); got != revisions {
			t.Errorf("page %d has %d of %d revisions", page+1, got, revisions)
		}
	}
}
