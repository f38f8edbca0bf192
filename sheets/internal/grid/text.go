package grid

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Quote spells a text for a formula. Excel takes at most 255 UTF-16 units between quotes, and no control character.
func Quote(text string) string {
	const longest = 127
	var parts []string
	for piece := range slices.Chunk([]rune(Printable(text)), longest) {
		parts = append(parts, `"`+strings.ReplaceAll(string(piece), `"`, `""`)+`"`)
	}
	if parts == nil {
		return `""`
	}
	return strings.Join(parts, "&")
}

// Printable returns text with a space for each character that XML cannot hold, or that breaks a line.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || needsEscape(r) {
			return ' '
		}
		return r
	}, text)
}

// Literal spells a number for a formula, exactly.
func Literal(v float64) string { return strconv.FormatFloat(v, 'G', -1, 64) }

// A workbook spells what XML cannot hold as _xHHHH_. Excelize never writes that, and escapes it if it is given,
// so until it is done this noncharacter stands in for the first underscore.
const standIn = '\uFDD0'

func needsEscape(r rune) bool {
	return r < ' ' && r != '\n' && r != '\t' || r == standIn || r == 0xFFFE || r == 0xFFFF
}

func escape(text string) string {
	if !strings.ContainsFunc(text, needsEscape) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if needsEscape(r) || r == '_' {
			fmt.Fprintf(&out, "%cx%04X_", standIn, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func finishEscapes(part []byte) []byte {
	if mark := []byte(string(standIn) + "x"); bytes.Contains(part, mark) {
		return bytes.ReplaceAll(part, mark, []byte("_x"))
	}
	return part
}
