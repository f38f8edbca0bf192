package xlsx

import (
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Role is what one of our sheets is for. It is spelt in the letters a to z.
type Role string

// Mark is what one of our sheets is known by from run to run, whatever it is called by then.
//
// A sheet is ours only if two things agree, both of which outlast a save by another program:
//
//   - Hidden names of the whole workbook point at the sheet and at its source. They follow a rename, and do not pass
//     to a copy of the sheet. They cover all cells, so that cutting and pasting cells cannot move them.
//   - The sheet holds the stamp that those names cite. Scripts rename and delete sheets without minding the names,
//     which may then come to point at a sheet of the team's.
//
// Some scripts drop one of the two altogether. A sheet that has kept its name is then still ours: if it has lost its
// stamp, by its [Notice]; and if the workbook has lost all such names, by any stamp.
type Mark struct {
	Role   Role
	Tag    string // tells apart sheets of one role and source; at most 100 bytes
	Source string // the present name of the team's sheet that it belongs to; "" if none, or if that is gone
}

// Notice is what each of our sheets says in its cell A2, among other words.
const Notice = "Each run of calcnote replaces this sheet."

const (
	markPrefix = "_calcnote_"
	wholeSheet = "!$1:$1048576"
	maxTagSize = 100
)

func (m Mark) check() error {
	if m.Role == "" || len(m.Role) > 20 || strings.Trim(string(m.Role), "abcdefghijklmnopqrstuvwxyz") != "" {
		return fmt.Errorf("the role %q is not 1 to 20 letters from a to z", m.Role)
	}
	if len(m.Tag) > maxTagSize {
		return fmt.Errorf("the tag %q has more than %d bytes", m.Tag, maxTagSize)
	}
	return nil
}

// names returns the defined names that put the mark on a sheet.
func (m Mark) names(sheet string, sheetID int, stamp string) []Name {
	name := fmt.Sprintf("%s%d_%s_%s_%x", markPrefix, sheetID, stamp, m.Role, m.Tag)
	names := []Name{{Name: name, Hidden: true, Formula: QuoteSheet(sheet) + wholeSheet}}
	if m.Source != "" {
		names = append(names, Name{Name: name + "_source", Hidden: true, Formula: QuoteSheet(m.Source) + wholeSheet})
	}
	return names
}

// markPattern matches the names of a mark, and picks out the sheet's id, the stamp, the role, the tag and "_source".
func markPattern() *regexp.Regexp {
	return regexp.MustCompile(`^` + markPrefix + `(\d+)_([0-9a-f]{8})_([a-z]{1,20})_((?:[0-9a-f]{2}){0,100})(_source)?$`)
}

// claim is what the defined names say of one of our sheets.
type claim struct {
	mark  Mark
	sheet string
	id    int // when it was written
	stamp string
}

// claims leaves out the sheets that were deleted in a spreadsheet program, whose names then read #REF!.
func (b *Book) claims() []claim {
	pattern, pointsAt := markPattern(), map[string]string{}
	var matches [][]string
	for _, name := range b.Names {
		if match := pattern.FindStringSubmatch(name.Name); match != nil && name.Scope == "" {
			pointsAt[name.Name], _ = cutSheet(name.Formula)
			if match[5] == "" && pointsAt[name.Name] != "" {
				matches = append(matches, match)
			}
		}
	}
	var claims []claim
	for _, match := range matches {
		id, _ := strconv.Atoi(match[1])
		tag, _ := hex.DecodeString(match[4])
		source, _ := b.Sheet(pointsAt[match[0]+"_source"])
		claims = append(claims, claim{Mark{Role(match[3]), string(tag), source.Name}, pointsAt[match[0]], id, match[2]})
	}
	return claims
}

// readMarks finds our sheets: by name, and then those that a script has renamed.
//
// A renamed sheet keeps its id, unless the sheets have been numbered anew; then the stamp alone must do. Where they
// have not, a sheet with the stamp and another id is the team's copy of one that was deleted.
func (b *Book) readMarks() error {
	renumbered := !slices.ContainsFunc(b.Sheets, func(s Sheet) bool { return s.id > len(b.Sheets) })
	claims, stamps := b.claims(), map[int]string{}
	for _, fits := range []func(claim, Sheet) bool{
		func(c claim, s Sheet) bool { return strings.EqualFold(s.Name, c.sheet) },
		func(c claim, s Sheet) bool { return s.id == c.id },
		func(claim, Sheet) bool { return renumbered },
	} {
		var unsettled []claim
		for _, c := range claims {
			var found []*Sheet
			for i, sheet := range b.Sheets {
				if sheet.Kind != Worksheet || sheet.Ours() || !fits(c, sheet) {
					continue
				}
				if err := b.readStamp(i, stamps); err != nil {
					return err
				}
				if stamps[i] == c.stamp {
					found = append(found, &b.Sheets[i])
				}
			}
			if len(found) == 1 {
				found[0].Mark, found[0].stamp = c.mark, c.stamp
			} else {
				unsettled = append(unsettled, c)
			}
		}
		claims = unsettled
	}
	return b.readNotices(claims, stamps)
}

// readNotices settles the claims on sheets whose conditional formats have been dropped.
func (b *Book) readNotices(claims []claim, stamps map[int]string) error {
	for _, c := range claims {
		i := b.indexOf(c.sheet)
		if i < 0 || b.Sheets[i].Ours() || stamps[i] != "" {
			continue
		}
		cells, err := b.Cells(c.sheet, Ref{Row: 2, Col: 1})
		if err != nil {
			return err
		}
		if strings.Contains(cells[0].Text, Notice) {
			b.Sheets[i].Mark, b.Sheets[i].stamp = c.mark, c.stamp
		}
	}
	return nil
}

// adopt gives a mark to the sheet at a position, if that has a stamp and the workbook has lost the names of all marks.
func (b *Book) adopt(index int, mark Mark) bool {
	sheet, stamps := &b.Sheets[index], map[int]string{}
	if sheet.Kind != Worksheet || sheet.Ours() || slices.ContainsFunc(b.Names, func(n Name) bool { return strings.HasPrefix(n.Name, markPrefix) }) {
		return false
	}
	if b.readStamp(index, stamps) != nil || stamps[index] == "" {
		return false // What cannot be read is left alone.
	}
	sheet.Mark, sheet.stamp = mark, stamps[index]
	return true
}
