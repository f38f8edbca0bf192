package templates

import (
	_ "embed" // for workbook.toml
	"fmt"

	"github.com/BurntSushi/toml"
)

//go:embed workbook.toml
var workbookTOML string

// Workbook is the look of the sheets that calcnote writes. Colours are RRGGBB.
type Workbook struct {
	Font                 string
	Size                 float64
	Palette              []string // of a chart's results, in order
	Guide, Mark, Passing string
	Tabs                 struct{ Input, Result, Data string }
	Widths               struct{ Key, Description, Formula, Range, Source, Short, Value, Table float64 }
	Styles               map[string]CellStyle
}

// CellStyle is the look of one kind of cell.
type CellStyle struct {
	Size                    float64 // zero for the workbook's
	Bold, Italic, Underline bool
	Colour, Fill            string
	Rule                    string // the colour of a line beneath
	Edge                    string // and of one to the left
	Align                   string
	Wrap, Shrink            bool
	Indent                  bool // from the right, where it is aligned so
}

// LoadWorkbook returns the built-in look.
func LoadWorkbook() (*Workbook, error) {
	var look Workbook
	if _, err := toml.Decode(workbookTOML, &look); err != nil {
		return nil, fmt.Errorf("workbook.toml: %w", err)
	}
	return &look, nil
}
