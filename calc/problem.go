package calc

import (
	"slices"
	"strings"
)

// Problem is a fault or a doubt in the user's input, and where it lies.
type Problem struct {
	Sheet   string `json:"sheet,omitempty"`
	Cell    string `json:"cell,omitempty"`
	Case    string `json:"case,omitempty"`
	Key     string `json:"key,omitempty"`
	Message string `json:"message"` // what was found, and what is expected
}

// Error returns the problem as in "Front axle!D7: static_load: found …".
func (p Problem) Error() string {
	place := p.Sheet
	if p.Cell != "" {
		place += "!" + p.Cell
	}
	if p.Case != "" {
		place += " (" + p.Case + ")"
	}
	parts := slices.DeleteFunc([]string{place, p.Key, p.Message}, func(s string) bool { return s == "" })
	return strings.Join(parts, ": ")
}

// Problems is all that is wrong with a job. As an error it is never empty.
type Problems []Problem

// Error returns one problem a line.
func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, p := range ps {
		lines[i] = p.Error()
	}
	return strings.Join(lines, "\n")
}

// distinct drops what a later case repeats of an earlier one's problems.
func (ps Problems) distinct() Problems {
	seen := map[Problem]bool{}
	return slices.DeleteFunc(ps, func(p Problem) bool {
		p.Case = ""
		repeated := seen[p]
		seen[p] = true
		return repeated
	})
}
