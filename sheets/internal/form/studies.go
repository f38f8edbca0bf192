package form

import (
	"slices"
	"strings"

	"calcnote/calc"
	"calcnote/calc/unit"
	"calcnote/sheets/internal/grid"
)

func (f *form) studies() {
	const spareRows = 4
	w := f.Look.Widths
	titles := []string{"Study", "Sheet", "Input", "From", "To", "Unit", "Steps", "Result", "Target"}
	s := f.start(studiesSheet, "Design studies", w.Short, w.Key, w.Key, w.Short, w.Short, w.Short, w.Short, w.Description, w.Value, w.Key)
	if slices.ContainsFunc(f.job.Studies, func(st calc.Study) bool { return st.Case != "" }) {
		titles = append(titles, "Case")
	}
	s.Add(grid.Text("A sweep tabulates results while one input runs over a range. A seek finds the input at which one result meets its target.", grid.Remark))
	header(s, headers(titles...)...)
	first := s.Rows() + 1
	for _, st := range f.job.Studies {
		s.Add(f.study(st)[:len(titles)]...)
	}
	for range spareRows {
		s.Band(s.Rows()+1, 1, len(titles), grid.Text("", grid.EntryText))
	}
	s.DropDowns = append(s.DropDowns, grid.DropDown{Cells: grid.Area(first, 1, s.Rows(), 1), Options: []string{string(calc.Sweep), string(calc.Seek)}})
}

func (f *form) study(st calc.Study) []grid.Cell {
	text := func(t string) grid.Cell { return grid.Text(t, grid.EntryText) }
	number := func(v float64) grid.Cell { return grid.Number(v, grid.EntryText) }
	var resultUnit unit.Unit
	if i := f.sheetOf(st); i >= 0 {
		m := f.job.Sheets[i].Method
		if in, _ := m.Input(st.Input); in.Unit.Dimension() != st.Unit.Dimension() {
			st.Unit = in.Unit
		}
		if len(st.Results) > 0 {
			result, _ := m.Result(st.Results[0])
			resultUnit = result.Unit
		}
		st.Sheet = f.names[i]
	}
	steps, target := text(""), text("")
	if st.Steps != 0 {
		steps = number(float64(st.Steps))
	}
	if st.Kind == calc.Seek {
		if target = number(st.Target); resultUnit != unit.One {
			target = text(withUnit(st.Target, resultUnit, f.job.Project.Decimal))
		}
	}
	return []grid.Cell{
		text(string(st.Kind)), text(st.Sheet), text(st.Input), number(typed(st.From, st.Unit)), number(typed(st.To, st.Unit)),
		text(string(st.Unit)), steps, text(strings.Join(st.Results, ", ")), target, text(st.Case),
	}
}

// sheetOf finds the sheet of a study. Two mechanisms that are bound by defined names may share a sheet's name.
func (f *form) sheetOf(st calc.Study) int {
	return slices.IndexFunc(f.job.Sheets, func(sheet calc.Sheet) bool {
		_, ok := sheet.Method.Input(st.Input)
		return ok && sheet.Name == st.Sheet
	})
}
