package result

import (
	"slices"

	"calcnote/calc"
	"calcnote/calc/expr"
	"calcnote/calc/figure"
	"calcnote/calc/work"
	"calcnote/sheets/internal/grid"
)

// The columns of a result sheet.
const (
	keyColumn = iota + 1
	titleColumn
	formulaColumn
	originColumn
	unitColumn
	firstCase
)

// Its first rows.
const (
	headerRow = iota + 3
	verdictRow
	stateRow
	utilisationRow
	governingRow
)

// line is a row of a result sheet.
type line struct {
	figure.Term
	row      int
	used     bool // by some case
	solved   bool // it is a constant in some case
	headline bool
	margin   bool // it is a check with a utilisation worth showing
	wordings []wording
	origins  []string
}

// wording is a line's formula as text, and the cases that use it.
type wording struct {
	text  string
	cases []string
}

// inputLine is the row of an input.
type inputLine struct {
	calc.Input
	row  int
	used bool
}

// layout gives a row to everything that any case of a method can have, so that rows keep their places from run to
// run. Those that no case uses are hidden.
type layout struct {
	headings        []heading
	inputRows       []*inputLine
	results, checks map[string]*line // by key
	steps, tests    [2]int           // the first and last rows of the results, and of the checks
	driftRow        int
}

type heading struct {
	row   int
	title string
}

func newLayout(m *calc.Method, definitions []calc.Result) layout {
	l := layout{results: map[string]*line{}, checks: map[string]*line{}}
	row := governingRow
	under := func(title string) int {
		if n := len(l.headings); n == 0 || l.headings[n-1].title != title {
			row++
			l.headings = append(l.headings, heading{row, title})
		}
		row++
		return row
	}
	for _, in := range m.Inputs() {
		l.inputRows = append(l.inputRows, &inputLine{Input: in, row: under(list(": ", "Inputs", in.Group))})
	}
	l.steps[0] = row + 1
	for _, r := range definitions {
		if !r.IsCheck && l.results[r.Key] == nil {
			l.results[r.Key] = &line{Term: r.Term, row: under(sectionTitle(r.Section))}
		}
	}
	l.steps[1], l.tests[0] = max(row, l.steps[0]), row+1
	for _, r := range definitions {
		if r.IsCheck && l.checks[r.Key] == nil {
			l.checks[r.Key] = &line{Term: r.Term, row: under("Checks")}
			row++ // for its utilisation
		}
	}
	l.tests[1] = max(row, l.tests[0])
	l.driftRow = max(l.steps[1], l.tests[1]) + 1
	return l
}

// sectionTitle keeps a copy of the sheet from being taken for an input sheet.
func sectionTitle(title string) string {
	if title == "Mechanism" {
		return "The mechanism"
	}
	return title
}

// chooseUnits shows each input in the unit of the first case that has it.
func (l *layout) chooseUnits(cases []calc.Calculation) {
	for _, r := range l.inputRows {
		for _, c := range cases {
			if in, ok := c.Inputs[r.Key]; ok && !in.Ignored {
				r.Unit = in.TypedUnit
				break
			}
		}
	}
}

// use notes that a case has the line. The first to do so gives it its title and unit.
func (l *line) use(t figure.Term, caseName, formula string, origin work.Origin) {
	if !l.used {
		l.Term, l.used = t, true
	}
	i := slices.IndexFunc(l.wordings, func(w wording) bool { return w.text == formula })
	if i < 0 {
		i, l.wordings = len(l.wordings), append(l.wordings, wording{text: formula})
	}
	l.wordings[i].cases = append(l.wordings[i].cases, caseName)
	added := ""
	if origin.Added {
		added = "added"
	}
	for _, mark := range []string{origin.Ref, origin.Departure, added} {
		if !slices.Contains(l.origins, mark) {
			l.origins = append(l.origins, mark)
		}
	}
}

// formulas returns the line's formula or, where its cases differ, each with those that use it.
func (l *line) formulas() string {
	const mostNames = 3
	if len(l.wordings) == 1 {
		return l.wordings[0].text
	}
	var texts []string
	for _, w := range l.wordings {
		names := list(", ", w.cases[:min(len(w.cases), mostNames)]...)
		if len(w.cases) > mostNames {
			names += ", …"
		}
		texts = append(texts, w.text+"   ["+clip(names)+"]")
	}
	return list("\n", texts...)
}

// equation returns "left = right = …" as text, without the sides that are nil.
func (b *book) equation(sides ...expr.Node) string {
	var texts []string
	for _, side := range sides {
		texts = append(texts, expr.Text(side, b.record.Project.Decimal))
	}
	return list(" = ", texts...)
}

// labels fills the columns to the left of the cases, and hides the rows that no case uses.
func (t *table) labels() {
	shown := map[int]bool{}
	label := func(row int, used bool, key, title, formula string, origin grid.Cell, u string) {
		t.sheet.Set(row, keyColumn, grid.Text(key, grid.Muted), grid.Text(title, grid.Plain), grid.Text(formula, grid.Plain), origin, grid.Text(u, grid.Plain))
		if shown[row] = used; !used {
			t.sheet.Hide(row)
		}
	}
	for _, r := range t.inputRows {
		label(r.row, r.used, r.Key, t.plain(r.Title), symbol(r.Term), grid.Text("input", grid.Muted), string(r.Unit))
	}
	for _, l := range t.results {
		label(l.row, l.used, l.Key, t.plain(l.Title), l.formulas(), t.origin(l), string(l.Unit))
	}
	for _, l := range t.checks {
		label(l.row, l.used, l.Key, t.plain(l.Title), l.formulas(), t.origin(l), "")
		label(l.row+1, l.margin, "", "", "", grid.Text("", grid.Muted), "")
		t.sheet.Set(l.row+1, titleColumn, grid.Text("    utilisation", grid.Muted))
	}
	end := t.driftRow
	for _, h := range slices.Backward(t.headings) {
		t.sheet.Band(h.row, keyColumn, t.lastColumn(), grid.Text("", grid.Heading))
		t.sheet.Set(h.row, titleColumn, grid.Text(h.title, grid.Heading))
		needed := false
		for row := h.row + 1; row < end; row++ {
			needed = needed || shown[row]
		}
		if end = h.row; !needed {
			t.sheet.Hide(h.row)
		}
	}
}

func (t *table) origin(l *line) grid.Cell {
	text := list(", ", l.origins...)
	if !l.solved {
		return grid.Text(text, grid.Muted)
	}
	text = list(", ", text, "solved")
	return grid.Text(text, grid.Muted).By(either("MAX("+t.across(t.driftRow)+")>0", grid.Quote("solved, "+stale), grid.Quote(text)))
}
