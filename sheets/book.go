// Package sheets reads a job from a team's workbook, and writes result sheets into it.
package sheets

import (
	"strings"

	"calcnote/calc"
	"calcnote/calc/unit"
	"calcnote/sheets/internal/xlsx"
)

// Book is a workbook whose inputs have been read. It is not safe for concurrent use.
type Book struct {
	file  *xlsx.Book
	job   calc.Job
	links map[inputID]link
}

// Job returns all that the workbook asks for.
func (b *Book) Job() calc.Job { return b.job }

// Open reads the bytes of a workbook.
func Open(data []byte, methods calc.Catalogue) (*Book, error) {
	file, err := xlsx.Open(data)
	if err != nil {
		return nil, err
	}
	b := &Book{file: file, links: map[inputID]link{}}
	for _, tab := range file.Sheets {
		grid, err := file.Read(tab.Name, xlsx.Ref{Row: 1000, Col: 100})
		if err != nil {
			return nil, err
		}
		id, columns, header := tab.Name, map[string]int{}, 0
		for _, c := range grid.Cells {
			if header == 0 && c.Text == "Mechanism" {
				id = grid.At(xlsx.Ref{Row: c.Ref.Row, Col: c.Ref.Col + 1}).Text
			}
			if header == 0 && c.Text == "Key" {
				header = c.Ref.Row
			}
		}
		m, ok := methods.Find(id)
		if !ok || tab.Ours() {
			continue
		}
		sheet := calc.Sheet{Name: tab.Name, Method: m}
		for _, c := range grid.Row(header) {
			columns[c.Text] = c.Ref.Col
			if c.Text == "Value" || strings.HasPrefix(c.Text, "Case ") {
				sheet.Cases = append(sheet.Cases, calc.Case{Name: c.Text, Inputs: map[string]calc.Given{}})
			}
		}
		for row := header + 1; row < 1000; row++ {
			at := func(column string) xlsx.Cell { return grid.At(xlsx.Ref{Row: row, Col: columns[column]}) }
			in, ok := m.Input(at("Key").Text)
			if !ok {
				continue
			}
			for _, k := range sheet.Cases {
				own, c := at(k.Name), at(k.Name)
				if c.Kind == xlsx.Empty {
					c = at("Value")
				}
				l := link{own: address{tab.Name, own.Ref.String()}, source: address{tab.Name, c.Ref.String()}}
				g := calc.Given{Cell: c.Ref.String(), Source: at("Source").Text, Typed: c.Text}
				switch {
				case c.Kind == xlsx.Empty:
					g.Status = calc.Blank
				case in.Options != nil:
					g.Choice, l.content, l.text = c.Text, holdsText, c.Text
				default:
					g.Typed = strings.TrimSpace(c.Text + " " + at("Unit").Text)
					q, err := unit.ParseQuantity(g.Typed, unit.Point)
					if err != nil {
						return nil, err
					}
					g.Value, g.Unit, l.unit, l.content = q.SI(), q.Unit, q.Unit, holdsNumber
					l.unitCell, l.unitText = address{tab.Name, at("Unit").Ref.String()}, at("Unit").Text
				}
				k.Inputs[in.Key], b.links[inputID{tab.Name, m.ID, k.Name, in.Key}] = g, l
			}
		}
		b.job.Sheets = append(b.job.Sheets, sheet)
	}
	if problems := b.job.Validate(); len(problems) > 0 {
		return nil, problems
	}
	return b, nil
}
