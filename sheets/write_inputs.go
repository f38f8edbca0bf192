package sheets

import (
	"io"

	"calcnote/calc"
	"calcnote/sheets/internal/form"
)

// WriteInputs writes a new workbook that [Open] reads back as the job: a Project sheet, an input sheet for each of
// the job's, and a Studies sheet. A sheet whose name is taken or is not legal gets the nearest one that is. The same
// job gives the same bytes.
func WriteInputs(w io.Writer, job calc.Job) error { return form.Write(w, job) }
