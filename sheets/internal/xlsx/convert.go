package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"calcnote/sheets/internal/xlsx/markup"
	"calcnote/sheets/internal/xlsx/schema"
)

const (
	rowsStart = "<sheetData>"
	rowsEnd   = "</sheetData>"
)

// convertSheet returns a rendered sheet as it must be within the team's workbook, and its stamp.
//
// The rows are nearly all of a sheet and are not parsed: excelize writes no prefixes, comments or CDATA, and escapes
// every "<" and ">" that is not markup, so that its tags can be found by searching, many times faster.
func (s *scion) convertSheet(part string, styles *styleMerger, state sheetState) (out []byte, stamp string, err error) {
	data, err := s.pkg.Bytes(part)
	if err != nil {
		return nil, "", err
	}
	stamp = stampOf(data)
	var rows []byte
	if from, to := bytes.Index(data, []byte(rowsStart)), bytes.LastIndex(data, []byte(rowsEnd)); 0 <= from && from < to {
		from += len(rowsStart)
		rows, data = data[from:to], slices.Concat(data[:from], data[to:])
	}
	root, err := markup.Parse(data)
	if err != nil {
		return nil, "", err
	}
	if cells := root.Child("sheetData"); cells == nil || len(cells.Children()) > 0 {
		return nil, "", errors.New("it was not written by excelize")
	}
	if err := convertFrame(root, styles); err != nil {
		return nil, "", err
	}
	restoreState(root, state)
	// The team's formulas may point at our cells, and their cached values are then out of date. Asking here, not in
	// the workbook part, leaves their settings alone.
	root.Ensure("sheetCalcPr", schema.Worksheet).Set("fullCalcOnLoad", "1")
	addStamp(root, stamp)

	frame := root.Document()
	if len(rows) == 0 {
		return frame, stamp, nil
	}
	split := bytes.Index(frame, []byte(rowsEnd))
	out = append(make([]byte, 0, len(frame)+len(rows)*9/8), frame[:split]...)
	out, err = s.appendRows(out, string(rows), styles)
	return append(out, frame[split:]...), stamp, err
}

// convertFrame renumbers the styles in all of a sheet but its rows.
func convertFrame(root *markup.Node, styles *styleMerger) error {
	for _, use := range []struct{ element, attr, list string }{{"col", "style", "cellXfs"}, {"cfRule", "dxfId", "dxfs"}} {
		for _, node := range root.All(use.element) {
			if node.Get(use.attr) == "" {
				continue
			}
			index, err := styles.merge(use.list, node.Int(use.attr))
			if err != nil {
				return err
			}
			node.SetInt(use.attr, index)
		}
	}
	return nil
}

func restoreState(root *markup.Node, state sheetState) {
	for _, view := range root.Child("sheetViews").Children() {
		view.Unset("tabSelected")
	}
	if state.selected {
		views := root.Ensure("sheetViews", schema.Worksheet)
		views.Ensure("sheetView", "sheetView").Set("workbookViewId", "0").Set("tabSelected", "1")
	}
	if state.codeName != "" {
		root.Ensure("sheetPr", schema.Worksheet).Set("codeName", state.codeName)
	}
}

// appendRows appends rows with their styles renumbered, and their shared strings written out in the cells.
func (s *scion) appendRows(out []byte, rows string, styles *styleMerger) ([]byte, error) {
	renumbered := map[string]string{}
	for {
		before, tag, after := cutStyledTag(rows)
		out, rows = append(out, before...), after
		if tag == "" {
			return out, nil
		}
		// A cell with no style has our default one, which is not the team's.
		if ours := tag.Raw("s"); ours != "" || tag.Name() == "c" {
			if renumbered[ours] == "" {
				index, _ := strconv.Atoi(ours)
				index, err := styles.merge("cellXfs", index)
				if err != nil {
					return nil, err
				}
				renumbered[ours] = strconv.Itoa(index)
			}
			tag = tag.With("s", renumbered[ours])
		}
		if tag.Raw("t") != "s" {
			out = append(out, tag...)
			continue
		}
		value, after, _ := strings.Cut(rows, "</v>")
		index, err := strconv.Atoi(strings.TrimPrefix(value, "<v>"))
		if err != nil || index < 0 || index >= len(s.texts) {
			return nil, fmt.Errorf("cell %s cites no shared string", tag.Raw("r"))
		}
		out, rows = fmt.Appendf(out, "%s<is>%s</is>", tag.With("t", "inlineStr"), s.texts[index].Inner()), after
	}
}

// cutStyledTag cuts rows around the first start tag of a cell or a row. The tag is "" if there is none.
func cutStyledTag(rows string) (before string, tag markup.Tag, after string) {
	for from := 0; ; from++ {
		i := strings.IndexByte(rows[from:], '<')
		if i < 0 {
			return rows, "", ""
		}
		from += i
		if rest := rows[from:]; strings.HasPrefix(rest, "<c ") || strings.HasPrefix(rest, "<row ") {
			to := from + strings.IndexByte(rest, '>') + 1
			return rows[:from], markup.Tag(rows[from:to]), rows[to:]
		}
	}
}
