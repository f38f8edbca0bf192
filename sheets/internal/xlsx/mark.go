package xlsx

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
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
//   - The sheet itself holds a stamp. Scripts rename and delete sheets without minding the names, which may then
//     come to point at a sheet of the team's.
type Mark struct {
	Role   Role
	Tag    string // tells apart sheets of one role and source; at most 100 bytes
	Source string // the present name of the team's sheet that it belongs to; "" if none, or if that is gone
}

const (
	markPrefix = "_calcnote_"
	wholeSheet = "!$1:$1048576"
	maxTagSize = 100

	// The stamp is a conditional format that never applies, on a cell that nobody copies.
	stampText = "calcnote replaces this sheet on each run"
	stampCell = "ZZ1"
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
func (m Mark) names(sheet string, sheetID int) []Name {
	name := fmt.Sprintf("%s%d_%s_%x", markPrefix, sheetID, m.Role, m.Tag)
	names := []Name{{Name: name, Hidden: true, Formula: QuoteSheet(sheet) + wholeSheet}}
	if m.Source != "" {
		names = append(names, Name{Name: name + "_source", Hidden: true, Formula: QuoteSheet(m.Source) + wholeSheet})
	}
	return names
}

// markPattern matches the names of a mark, and picks out the sheet's id, the role, the tag and "_source".
func markPattern() *regexp.Regexp {
	return regexp.MustCompile(`^` + markPrefix + `(\d+)_([a-z]{1,20})_((?:[0-9a-f]{2}){0,100})(_source)?$`)
}

// readMarks finds our sheets.
func (b *Book) readMarks() error {
	pattern, pointsAt := markPattern(), map[string]string{}
	var marks [][]string
	for _, name := range b.Names {
		if match := pattern.FindStringSubmatch(name.Name); match != nil && name.Scope == "" {
			pointsAt[name.Name], _ = cutSheet(name.Formula)
			if match[4] == "" && pointsAt[name.Name] != "" {
				marks = append(marks, match)
			}
		}
	}
	for _, match := range marks {
		id, _ := strconv.Atoi(match[1])
		tag, _ := hex.DecodeString(match[3])
		source, _ := b.Sheet(pointsAt[match[0]+"_source"])
		// A script that renames a sheet leaves the name pointing at nothing, but keeps the sheet's id.
		byID := slices.IndexFunc(b.Sheets, func(s Sheet) bool { return s.id == id })
		if err := b.markFirst(Mark{Role(match[2]), string(tag), source.Name}, b.indexOf(pointsAt[match[0]]), byID); err != nil {
			return err
		}
	}
	return nil
}

// markFirst gives a mark to the first of the candidates that bears the stamp and has no mark yet.
func (b *Book) markFirst(mark Mark, candidates ...int) error {
	for _, i := range candidates {
		if i < 0 || b.Sheets[i].Kind != Worksheet || b.Sheets[i].Ours() {
			continue
		}
		stamped := false
		err := b.pkg.Scan(b.Sheets[i].link.Part, func(r io.Reader) (err error) {
			stamped, err = holds(r, []byte(stampText))
			return err
		})
		if err != nil {
			return err
		}
		if stamped {
			b.Sheets[i].Mark = mark
			return nil
		}
	}
	return nil
}

// holds searches a stream for a short text.
func holds(r io.Reader, text []byte) (bool, error) {
	window := make([]byte, 64<<10)
	for kept := 0; ; {
		n, err := r.Read(window[kept:])
		seen := window[:kept+n]
		switch {
		case bytes.Contains(seen, text):
			return true, nil
		case errors.Is(err, io.EOF):
			return false, nil
		case err != nil:
			return false, err
		}
		kept = copy(window, seen[max(0, len(seen)-len(text)):])
	}
}
