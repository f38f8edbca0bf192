package expr

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Name returns the spelling that a tree gives to a symbol or curve.
func Name(text string) string { return norm.NFD.String(text) }

// scanner cuts a formula into tokens.
type scanner struct{ rest string }

// take consumes the first of the tokens that comes next, and returns it.
func (s *scanner) take(tokens ...string) string {
	s.rest = strings.TrimLeft(s.rest, " \t\n")
	for _, token := range tokens {
		if after, ok := strings.CutPrefix(s.rest, token); ok {
			s.rest = after
			return token
		}
	}
	return ""
}

func (s *scanner) takeWhile(belongs func(rune) bool) string {
	after := strings.TrimLeftFunc(s.rest, belongs)
	token := s.rest[:len(s.rest)-len(after)]
	s.rest = after
	return token
}

func (s *scanner) peek() rune {
	s.take()
	r, _ := utf8.DecodeRuneInString(s.rest)
	return r
}

func (s *scanner) name() string {
	return Name(s.takeWhile(func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsMark(r) || isDigit(r) || strings.ContainsRune("_.′″", r)
	}))
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }
