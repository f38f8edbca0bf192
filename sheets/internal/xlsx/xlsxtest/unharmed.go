package xlsxtest

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"calcnote/sheets/internal/xlsx"
	"calcnote/sheets/internal/xlsx/markup"
	"calcnote/sheets/internal/xlsx/opc"
)

// Unharmed fails the test unless after is [Valid] and has no [Changes] to what is the team's.
func Unharmed(t testing.TB, before, after []byte) {
	t.Helper()
	Valid(t, before, after)
	for _, change := range Changes(before, after) {
		t.Errorf("the team's workbook has changed: %s", change)
	}
}

// Changes lists what differs between two workbooks, other than our sheets and the styles appended for them. The
// team's parts must be the same byte for byte, and their entries in the spliced parts the same and in the same order.
func Changes(before, after []byte) []string {
	a, err := theirShare(before)
	if err != nil {
		return []string{"before: " + err.Error()}
	}
	b, err := theirShare(after)
	if err != nil {
		return []string{"after: " + err.Error()}
	}
	var changes faultList
	for _, key := range slices.Sorted(maps.Keys(a.parts)) {
		data, there := b.parts[key]
		changes.unless(there && bytes.Equal(data, a.parts[key]), "%s differs or is gone", key)
	}
	for _, key := range slices.Sorted(maps.Keys(b.parts)) {
		_, there := a.parts[key]
		changes.unless(there, "%s is new, and is not ours", key)
	}
	for _, list := range slices.Sorted(maps.Keys(a.lists)) {
		was, is := a.lists[list], b.lists[list]
		if strings.HasPrefix(list, "styles ") {
			is = is[:min(len(is), len(was))]
		}
		changes.unless(slices.Equal(was, is), "%s: %.600s became %.600s", list, fmt.Sprint(was), fmt.Sprint(is))
	}
	if a.active != "" {
		changes.unless(a.active == b.active, "the active sheet is no longer %q", a.active)
	}
	return changes.faults
}

// share is what belongs to the team in a workbook.
type share struct {
	parts  map[string][]byte   // those that are never spliced
	lists  map[string][]string // the entries of those that are
	active string              // the active sheet, if it is theirs
}

func theirShare(data []byte) (*share, error) {
	book, err := xlsx.Open(data)
	if err != nil {
		return nil, err
	}
	w, err := load(data)
	if err != nil {
		return nil, err
	}
	ours, err := ourParts(book, w)
	if err != nil {
		return nil, err
	}
	// The styles and the chain may come and go with our sheets.
	styles, chain := opc.Key(w.links.OfKind("styles").Part), opc.Key(w.links.OfKind("calcChain").Part)
	theirs := func(part string) bool {
		key := opc.Key(part)
		return key == "" || !ours[key] && key != styles && key != chain
	}
	s := &share{parts: map[string][]byte{}, lists: map[string][]string{"names": nil, "calculation chain": nil}}
	s.addOutline(book, w)
	spliced := map[string]func(*markup.Node){
		opc.Key(w.part): func(*markup.Node) {},
		opc.Key(opc.LinksPart(w.part)): func(root *markup.Node) {
			s.addEach("relationships", root, func(n *markup.Node) bool { return theirs(opc.LinkOf(w.part, n).Part) })
		},
		opc.Key(opc.TypesPart): func(root *markup.Node) {
			s.addEach("content types", root, func(n *markup.Node) bool { return theirs(n.Get("PartName")) })
		},
		styles: s.addStyles,
		chain:  func(root *markup.Node) { s.addChain(root, book, w) },
	}
	for _, file := range w.pkg.Files() {
		key := opc.Key(file.Name)
		if add := spliced[key]; add != nil {
			var root *markup.Node
			root, err = w.pkg.Tree(key)
			add(root)
		} else if !ours[key] {
			s.parts[key], err = w.pkg.Bytes(key)
		}
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

// ourParts returns the keys of the parts that can be reached only through our sheets.
func ourParts(book *xlsx.Book, w workbook) (map[string]bool, error) {
	sheets := map[string]bool{}
	for i, sheet := range book.Sheets {
		if sheet.Ours() {
			sheets[opc.Key(w.linkOf(w.tabs[i]).Part)] = true
		}
	}
	parts, err := w.pkg.Reach(opc.Root, nil)
	if err != nil {
		return nil, err
	}
	theirs, err := w.pkg.Reach(opc.Root, sheets)
	for key := range theirs {
		delete(parts, key)
	}
	return parts, err
}

func (s *share) add(list, entry string) { s.lists[list] = append(s.lists[list], entry) }

func (s *share) addEach(list string, parent *markup.Node, theirs func(*markup.Node) bool) {
	for _, node := range parent.Children() {
		if theirs(node) {
			s.add(list, node.Canonical())
		}
	}
}

// addOutline takes in the workbook part. What it gives by a sheet's position is compared by the sheet's name.
func (s *share) addOutline(book *xlsx.Book, w workbook) {
	for i, sheet := range book.Sheets {
		if !sheet.Ours() {
			s.add("sheets", w.tabs[i].Canonical())
			if i == w.root.Child("bookViews").Child("workbookView").Int("activeTab") {
				s.active = sheet.Name
			}
		}
	}
	for _, name := range book.Names {
		if !isOurName(book, name) {
			s.add("names", fmt.Sprintf("%+v", name))
		}
	}
	for _, view := range slices.Concat(w.root.All("workbookView"), w.root.All("customWorkbookView")) {
		for _, attr := range []string{"activeTab", "firstSheet", "activeSheetId"} {
			view.Unset(attr)
		}
	}
	s.addEach("workbook", w.root, func(n *markup.Node) bool { return n.Name.Local != "sheets" && n.Name.Local != "definedNames" })
	s.add("workbook", fmt.Sprint(w.root.StartElement))
}

// isOurName is true of our marks, and of the names within our sheets or that set up their printing.
func isOurName(book *xlsx.Book, name xlsx.Name) bool {
	if name.Scope == "" {
		return strings.HasPrefix(name.Name, "_calcnote_")
	}
	return slices.ContainsFunc(book.Sheets, func(sheet xlsx.Sheet) bool {
		prints := strings.HasPrefix(name.Name, "_xlnm.") && strings.HasPrefix(name.Formula, xlsx.QuoteSheet(sheet.Name)+"!")
		return sheet.Ours() && (name.Scope == sheet.Name || prints)
	})
}

func (s *share) addStyles(root *markup.Node) {
	for _, list := range root.Children() {
		s.addEach("styles "+list.Name.Local, list, func(*markup.Node) bool { return true })
	}
}

func (s *share) addChain(root *markup.Node, book *xlsx.Book, w workbook) {
	ours, id := map[int]bool{}, 0
	for i, sheet := range book.Sheets {
		ours[w.tabs[i].Int("sheetId")] = sheet.Ours()
	}
	for _, entry := range root.All("c") {
		if id = cmp.Or(entry.Int("i"), id); !ours[id] {
			s.add("calculation chain", fmt.Sprint(id, entry.Get("r")))
		}
	}
}
