package report

import (
	"slices"
	"strings"
	"testing"

	"calcnote/calc"
	"calcnote/report/internal/pdf"
	"calcnote/report/internal/pdftest"
)

func TestChangesAreListed(t *testing.T) {
	t.Parallel()
	job := spring()
	job.Project.Revision = "A"
	before := archived(t, compute(t, job))
	wantAll(t, textOf(t, job, Options{Since: before}), "Changes since revision A", "No input, result or check has changed.")

	set(job, "niche_length", func(g *calc.Given) { g.Value = 0.55 })
	set(job, "nipple_length", func(g *calc.Given) { g.Value = 0.02001 })
	job.Sheets[0].Cases[1].Name = "Case heavy"
	wantAll(t, textOf(t, job, Options{Since: before}), "900 mm 550 mm", "20 mm 20.01 mm", "0.67 pass 1.10 FAIL",
		"Case heavy is new.", "Case laden has been removed.", "+0.00165 %")
}

func TestOnlyChangedStepsAreMarked(t *testing.T) {
	t.Parallel()
	job := spring()
	before := archived(t, compute(t, job))
	set(job, "spline_stress", func(g *calc.Given) { g.Value *= 1.1 })
	n, err := newNote(compute(t, job), Options{Since: before, Template: template(t, "outline.note = ['sheets']\noutline.sheet = ['inputs', 'steps', 'cases']")})
	if err != nil {
		t.Fatal(err)
	}
	note, err := n.paint(n.paginate(n.compose())).Bytes(pdf.Metadata{})
	if err != nil {
		t.Fatal(err)
	}
	style := template(t, "").page
	x := int(style.Left*pdf.MM - markOffset*style.FontSize + 1)
	var marked []string
	seen := map[string]bool{}
	for i, page := range pdftest.Pages(t, note) {
		picture := pdftest.Picture(t, note, i)
		for _, w := range page.Words {
			if !strings.HasPrefix(w.Text, "(1.") || w.Left > style.Left*pdf.MM+1 || seen[w.Text] {
				continue
			}
			seen[w.Text] = true
			if red, _, _, _ := picture.At(x, int(w.Top+w.Bottom)/2).RGBA(); red < 0x8000 {
				marked = append(marked, w.Text)
			}
		}
	}
	var want []string
	for _, k := range []string{"spline_length", checkKey("spline_fits"), "overall_length", checkKey("fits_length")} {
		want = append(want, n.chapters[0].worked[0].steps[k].number)
	}
	if !slices.Equal(marked, want) {
		t.Errorf("marked %s, want %s", marked, want)
	}
}

func TestCurvesAreMarkedThroughTheirOperands(t *testing.T) {
	job := spring()
	before := compute(t, job)
	set(job, "polytropic_index", func(g *calc.Given) { g.Value = 1.3 })
	n, err := newNote(compute(t, job), Options{Since: before})
	if err != nil {
		t.Fatal(err)
	}
	marks := n.chapters[0].worked[0].changes
	for key, want := range map[string]bool{"polytropic_index": true, "wheel_load": true, "gravity": false, "piston_area": false} {
		if marks.has(key) != want {
			t.Errorf("%s: marked is %v", key, !want)
		}
	}
}
