package markup

import (
	"encoding/xml"
	"strings"
)

// Tag is a well-formed start tag as it is written, from its "<" to its ">".
type Tag string

// Name returns the tag's name with its prefix.
func (t Tag) Name() string {
	end := 1
	for t[end] > ' ' && t[end] != '/' && t[end] != '>' {
		end++
	}
	return string(t[1:end])
}

// Raw returns an attribute's value, still escaped, or "". The name includes any prefix.
func (t Tag) Raw(name string) string {
	_, from, to := t.find(name)
	return string(t[from:to])
}

// With returns the tag with an attribute set.
func (t Tag) With(name, value string) Tag {
	if start, from, to := t.find(name); start > 0 {
		return t[:from] + Tag(Escape(value)) + t[to:]
	}
	end := len(t) - len(">")
	if t.isEmpty() {
		end = len(t) - len("/>")
	}
	return t[:end] + Tag(" "+name+`="`+Escape(value)+`"`) + t[end:]
}

// Without returns the tag without an attribute.
func (t Tag) Without(name string) Tag {
	if start, _, to := t.find(name); start > 0 {
		return t[:start] + t[to+1:]
	}
	return t
}

func (t Tag) isEmpty() bool { return strings.HasSuffix(string(t), "/>") }

// find returns the offsets of the space before an attribute and of both ends of its value, or zeros.
func (t Tag) find(name string) (start, from, to int) {
	s := string(t)
	for start = 1 + len(t.Name()); ; start = to + 1 {
		equals := strings.IndexByte(s[start:], '=')
		if equals < 0 {
			return 0, 0, 0
		}
		for from = start + equals + 1; s[from-1] != '"' && s[from-1] != '\''; {
			from++
		}
		to = from + strings.IndexByte(s[from:], s[from-1])
		if strings.TrimSpace(s[start:start+equals]) == name {
			return start, from, to
		}
	}
}

// Escape makes text fit for an attribute or for the content of an element.
func Escape(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`<>&"'`, r) }) {
		return text
	}
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // A Builder cannot fail.
	return escaped.String()
}
