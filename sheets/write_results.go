package sheets

import (
	"bytes"
	"fmt"
	"io"

	"calcnote/calc"
	"calcnote/sheets/internal/grid"
	"calcnote/sheets/internal/result"
)

// WriteResults writes the team's workbook with the result sheets of r, which must have been computed from [Book.Job].
// They replace those of an earlier run, and nothing of the team's changes. The same workbook and record give the
// same bytes. What there is to say about the workbook, such as an old result sheet that had to stay, is on the summary.
func (b *Book) WriteResults(w io.Writer, r *calc.Record) error {
	if err := b.file.CheckWritable(); err != nil {
		return err
	}
	cells, err := b.linkedCells()
	if err != nil {
		return err
	}
	var out bytes.Buffer
	warnings, err := b.graftResults(&out, r, cells, nil)
	if err == nil && len(warnings) > 0 {
		out.Reset() // Only the graft finds them, so they take a second one.
		_, err = b.graftResults(&out, r, cells, warnings)
	}
	if err != nil {
		return err
	}
	if _, err := out.WriteTo(w); err != nil {
		return fmt.Errorf("writing the workbook: %w", err)
	}
	return nil
}

func (b *Book) graftResults(w io.Writer, r *calc.Record, links result.Links, warnings []string) ([]string, error) {
	plan := b.file.Plan()
	sheets, err := result.Render(r, plan, links, warnings)
	if err != nil {
		return nil, err
	}
	rendered, err := sheets.Bytes(grid.Stored)
	if err != nil {
		return nil, err
	}
	return plan.Graft(w, rendered)
}
