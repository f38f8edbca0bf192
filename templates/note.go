package templates

import _ "embed" // for the note's template

//go:embed note.toml
var note string

// Note returns the built-in template of the note, as TOML.
func Note() string { return note }
