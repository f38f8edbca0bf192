package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"calcnote/sheets/internal/xlsx/markup"
	"calcnote/sheets/internal/xlsx/schema"
)

// A stamp is the half of a [Mark] that is within the sheet. It is a checksum of the sheet as it was rendered, so that
// a copy of earlier results has another. It is kept in a conditional format that never applies, as those outlast a
// save by other programs, on a cell that is seldom copied or deleted.
const (
	stampText   = "calcnote replaces this sheet on each run: "
	stampLength = 8
	stampCell   = "Z1000"
)

func stampOf(rendered []byte) string {
	return fmt.Sprintf("%0*x", stampLength, crc32.ChecksumIEEE(rendered))
}

func addStamp(sheet *markup.Node, stamp string) {
	priority := 0
	for _, rule := range sheet.All("cfRule") {
		priority = max(priority, rule.Int("priority"))
	}
	rule := sheet.AddInOrder("conditionalFormatting", schema.Worksheet).Set("sqref", stampCell).Add("cfRule")
	rule.Set("type", "expression").SetInt("priority", priority+1)
	rule.Add("formula").SetText(`LEN("` + stampText + stamp + `")=0`)
}

// readStamp enters the stamp of the sheet at a position in stamps, unless it is there already.
func (b *Book) readStamp(index int, stamps map[int]string) error {
	if _, ok := stamps[index]; ok {
		return nil
	}
	return b.pkg.Scan(b.Sheets[index].link.Part, func(r io.Reader) (err error) {
		stamps[index], err = findStamp(r)
		return err
	})
}

// findStamp returns a sheet's stamp, or "". It searches the bytes, which is many times faster than parsing them.
func findStamp(r io.Reader) (string, error) {
	window := make([]byte, 64<<10)
	for kept := 0; ; {
		n, err := r.Read(window[kept:])
		seen := window[:kept+n]
		switch _, after, _ := bytes.Cut(seen, []byte(stampText)); {
		case len(after) >= stampLength:
			return string(after[:stampLength]), nil
		case errors.Is(err, io.EOF):
			return "", nil
		case err != nil:
			return "", err
		}
		kept = copy(window, seen[max(0, len(seen)-len(stampText)-stampLength):])
	}
}
