package grid

import (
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
		if unicode.IsControl(r) || !fitsXML(r) {
			return ' '
		}
		return r
	}, text)
}

// Literal spells a number for a formula, exactly.
func Literal(v float64) string { return strconv.FormatFloat(v, 'G', -1, 64) }

// Fits reports whether a formula is within Excel's limits of length and depth, with some levels to spare for
// whatever it is put in. Every bracket counts as a level.
func Fits(formula string, spare int) bool {
	const longest, deepest, levelLength = 8192, 64, 100
	if len(formula) > longest-spare*levelLength {
		return false
	}
	if strings.Count(formula, "(") <= deepest-spare {
		return true
	}
	depth, quote := spare, rune(0)
	for _, r := range formula {
		switch {
		case r == quote:
			quote = 0
		case quote != 0:
		case r == '"' || r == '\'':
			quote = r
		case r == ')':
			depth--
		case r == '(':
			if depth++; depth > deepest {
				return false
			}
		}
	}
	return true
}
