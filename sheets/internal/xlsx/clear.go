package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"

	"calcnote/sheets/internal/xlsx/markup"
	"calcnote/sheets/internal/xlsx/opc"
)

// outgoing returns the positions of our sheets whose parts go: those replaced and those removed.
func (g *graft) outgoing() []int {
	var positions []int
	for i, sheet := range g.book.Sheets {
		if sheet.Ours() && !slices.Contains(g.kept, i) {
			positions = append(positions, i)
		}
	}
	return positions
}

// outgoingParts returns the keys of the parts that only the outgoing sheets lead to.
func (g *graft) outgoingParts() (map[string]bool, error) {
	sheets, parts := map[string]bool{}, map[string]bool{}
	for _, i := range g.outgoing() {
		part := g.book.Sheets[i].link.Part
		reached, err := g.book.pkg.Reach(part, nil)
		if err != nil {
			return nil, err
		}
		sheets[opc.Key(part)] = true
		maps.Copy(parts, reached)
	}
	if len(parts) == 0 {
		return parts, nil
	}
	theirs, err := g.book.pkg.Reach(opc.Root, sheets)
	maps.DeleteFunc(parts, func(key string, _ bool) bool { return theirs[key] })
	return parts, err
}

// removeParts removes the outgoing sheets' parts and the relationships to them.
func (g *graft) removeParts() error {
	for _, i := range g.outgoing() {
		sheet := g.book.Sheets[i]
		links, err := g.book.pkg.Links(sheet.link.Part)
		if err != nil {
			return err
		}
		// Formulas, slicers and caches elsewhere would be left pointing at nothing.
		if slices.ContainsFunc(links, isBookWide) {
			return &Error{Protected, fmt.Sprintf("sheet %q is rewritten on each run, but has been given a table, "+
				"a pivot table or a slicer", sheet.Name), "move that to a sheet of your own"}
		}
	}
	parts, err := g.outgoingParts()
	g.remove(parts)
	return err
}

// removeOrphans removes the charts and drawings that a script left behind when it deleted a sheet of ours.
func (g *graft) removeOrphans() error {
	ours, orphans := regexp.MustCompile(`/(sheet|drawing|chart)`+partTag+`\d+\.xml(\.rels)?$`), map[string]bool{}
	for _, file := range g.book.pkg.Files() {
		if key := opc.Key(file.Name); ours.MatchString(key) {
			orphans[key] = true
		}
	}
	if len(orphans) == 0 {
		return nil
	}
	reached, err := g.book.pkg.Reach(opc.Root, nil)
	maps.DeleteFunc(orphans, func(key string, _ bool) bool { return reached[key] })
	g.remove(orphans)
	return err
}

func isBookWide(link opc.Link) bool {
	return slices.Contains([]string{"table", "pivotTable", "slicer", "timeline"}, link.Kind)
}

func (g *graft) remove(parts map[string]bool) {
	g.edit.Remove(parts)
	g.links.RemoveIf(func(link *markup.Node) bool { return parts[opc.Key(opc.LinkOf(g.book.part, link).Part)] })
}

// pruneChain takes the outgoing sheets out of the calculation chain, where Excel will have put them. It refuses an
// entry for a cell with no formula, and an empty chain, but makes up for entries that are missing.
func (g *graft) pruneChain() error {
	part, ids := g.book.links.OfKind("calcChain").Part, map[int]bool{}
	for _, i := range g.outgoing() {
		ids[g.book.Sheets[i].id] = true
	}
	if len(ids) == 0 || !g.book.pkg.Has(part) {
		return nil
	}
	data, err := g.book.pkg.Bytes(part)
	if err != nil {
		return err
	}
	id, left := 0, 0
	data, err = markup.Filter(data, func(entry xml.StartElement) bool {
		if entry.Name.Local != "c" {
			return true
		}
		// An entry with no sheet id is of the same sheet as the one before.
		if own := markup.Int(entry, "i"); own != 0 {
			id = own
		}
		if !ids[id] {
			left++
		}
		return !ids[id]
	})
	if err != nil {
		return fmt.Errorf("%s: %w", part, err)
	}
	g.edit.Replace(part, data)
	if left == 0 {
		g.remove(map[string]bool{opc.Key(part): true})
	}
	return nil
}

// position returns where a sheet stands once ours have been removed.
func (g *graft) position(index int) int {
	before, _ := slices.BinarySearch(g.gone, index)
	return index - before
}

// sheetState is what outlasts the replacement of a sheet.
type sheetState struct {
	codeName string // by which macros know it
	selected bool
}

func (b *Book) readState(sheet Sheet) (state sheetState, err error) {
	if sheet.Kind == OtherSheet {
		return state, nil
	}
	err = b.pkg.Scan(sheet.link.Part, func(part io.Reader) error {
		r := markup.NewReader(part)
		var visit func(xml.StartElement) error
		visit = func(start xml.StartElement) error {
			switch start.Name.Local {
			case "sheetPr":
				state.codeName = markup.Attr(start, "codeName")
			case "sheetView":
				state.selected = state.selected || markup.IsTrue(markup.Attr(start, "tabSelected"))
			case "sheetData":
				return markup.Stop{}
			}
			return r.Children(visit)
		}
		return r.Children(visit)
	})
	if errors.Is(err, markup.Stop{}) {
		err = nil
	}
	return state, err
}

// readStates notes the state of the sheets to be replaced. One of them stays selected only if it is the active one:
// what is typed into a group of selected sheets goes into all of them.
func (g *graft) readStates() error {
	active := g.root.Child("bookViews").Child("workbookView").Int("activeTab")
	g.states = map[int]sheetState{}
	for _, i := range g.outgoing() {
		state, err := g.book.readState(g.book.Sheets[i])
		if err != nil {
			return err
		}
		state.selected = state.selected && i == active
		g.states[i] = state
	}
	return nil
}

// moveViews keeps each view of the workbook on its sheet or, if that is removed, moves it to another.
func (g *graft) moveViews() error {
	if len(g.gone) == 0 {
		return nil
	}
	refuge, err := g.refuge()
	if err != nil {
		return err
	}
	for _, view := range g.root.Child("bookViews").Children() {
		active, first := view.Int("activeTab"), view.Int("firstSheet")
		moved := g.position(active)
		if slices.Contains(g.gone, active) {
			moved = g.position(refuge)
		}
		if moved != active {
			view.SetInt("activeTab", moved)
		}
		if moved := min(g.position(first), g.position(len(g.tabs))-1); moved != first {
			view.SetInt("firstSheet", moved)
		}
	}
	for _, view := range g.root.Child("customWorkbookViews").Children() {
		if slices.ContainsFunc(g.gone, func(i int) bool { return g.book.Sheets[i].id == view.Int("activeSheetId") }) {
			view.SetInt("activeSheetId", g.book.Sheets[refuge].id)
		}
	}
	return nil
}

// refuge returns a visible sheet that stays, or -1. It prefers one that is selected already, so as to make no group.
func (g *graft) refuge() (int, error) {
	refuge := -1
	for i, sheet := range g.book.Sheets {
		if sheet.Hidden || slices.Contains(g.gone, i) {
			continue
		}
		state, err := g.book.readState(sheet)
		if err != nil || state.selected && !g.replaces(i) {
			return i, err
		}
		if refuge < 0 {
			refuge = i
		}
	}
	return refuge, nil
}
