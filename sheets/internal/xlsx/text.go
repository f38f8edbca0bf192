package xlsx

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"calcnote/sheets/internal/xlsx/markup"
)

const escapeLength = len("_x000D_")

// readRichText reads the rest of an <si> or <is> element: its runs, without the phonetic ones.
// Raised digits stay raised, or 10⁷ would read as 107.
func readRichText(r *markup.Reader) (string, error) {
	var text strings.Builder
	var raised bool
	var visit func(xml.StartElement) error
	visit = func(start xml.StartElement) error {
		switch start.Name.Local {
		case "r":
			raised = false
			return r.Children(visit)
		case "rPr":
			return r.Children(visit)
		case "vertAlign":
			raised = slices.ContainsFunc(start.Attr, func(a xml.Attr) bool { return a.Value == "superscript" })
		case "t":
			run, err := r.Text()
			if run = unescape(run); raised {
				run = strings.Map(superscript, run)
			}
			text.WriteString(run)
			return err
		}
		return nil
	}
	err := r.Children(visit)
	return text.String(), err
}

func superscript(r rune) rune {
	if i := slices.Index([]rune("0123456789+-−–"), r); i >= 0 {
		return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")[i]
	}
	return r
}

// unescape decodes _xHHHH_, by which a workbook holds the characters that XML cannot.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	var out strings.Builder
	for text != "" {
		r, ok := escapedRune(text)
		if !ok {
			out.WriteByte(text[0])
			text = text[1:]
			continue
		}
		text = text[escapeLength:]
		if low, _ := escapedRune(text); utf16.DecodeRune(r, low) != unicode.ReplacementChar {
			r, text = utf16.DecodeRune(r, low), text[escapeLength:]
		}
		out.WriteRune(r)
	}
	return out.String()
}

// escapedRune decodes the escape with which text begins.
func escapedRune(text string) (rune, bool) {
	if len(text) < escapeLength || !strings.HasPrefix(text, "_x") || text[escapeLength-1] != '_' {
		return 0, false
	}
	unit, err := strconv.ParseUint(text[len("_x"):escapeLength-1], 16, 16)
	return rune(unit), err == nil
}

// escape is the reverse of [unescape].
func escape(text string) string {
	var out strings.Builder
	for i, r := range text {
		// What follows the digits may itself be escaped, and so come to begin with "_".
		_, looksEscaped := escapedRune(text[i:min(len(text), i+escapeLength-1)] + "_")
		if looksEscaped || r < ' ' || r == 0xFFFE || r == 0xFFFF {
			fmt.Fprintf(&out, "_x%04X_", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
