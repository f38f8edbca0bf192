package sheets

import "calcnote/calc/unit"

// address is a cell of the team's.
type address struct {
	sheet string
	cell  string // such as "D7"
}

// inputID names one input of one case.
type inputID struct{ sheet, mechanism, caseName, key string }

// link says where an input came from, so that a result sheet can follow it.
// There is one for each input that has a cell, even an empty one.
type link struct {
	// own is the case's own cell, and source the one that gave the value. They
	// differ when an empty cell of a further case takes that under Value.
	own, source address
	content     content
	text        string    // of the source, exactly as stored, when it holds text
	unit        unit.Unit // that a stored number is in; One for a per-cent format
	// unitCell gives the unit of a plain number, and held unitText exactly. It
	// is zero when the row has no such cell, or when that cell does not count.
	unitCell address
	unitText string
}

// content is what the source cell of a link holds.
type content int

const (
	holdsNothing content = iota
	holdsNumber
	holdsText
	holdsBoolean
)
