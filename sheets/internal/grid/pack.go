package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"regexp"
	"slices"

	"github.com/xuri/excelize/v2"

	"calcnote/sheets/internal/xlsx/markup"
	"calcnote/sheets/internal/xlsx/opc"
)

// properties has the prefixes that Excel writes, and that some scripts insist on.
const properties = markup.Declaration +
	`<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" ` +
	`xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:creator>calcnote</dc:creator></cp:coreProperties>`

// parts takes the place of excelize's zip writer, whose order is not the same from run to run.
type parts map[string]*bytes.Buffer

func (p parts) Create(name string) (io.Writer, error) {
	p[name] = &bytes.Buffer{}
	return p[name], nil
}

func (parts) AddFS(fs.FS) error { return errors.ErrUnsupported }

func (parts) Close() error { return nil }

func (w *writer) pack(compression Compression) ([]byte, error) {
	written := parts{}
	w.file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return written })
	if err := w.file.Write(io.Discard); err != nil {
		return nil, err
	}
	pieces := map[string][][]byte{}
	for name, part := range written {
		pieces[name] = [][]byte{part.Bytes()}
	}
	for i, rows := range w.rows {
		name, start := fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), []byte("<sheetData>")
		before, after, _ := bytes.Cut(written[name].Bytes(), start)
		pieces[name] = [][]byte{before, start, rows, usualSpelling(after)}
	}
	for i, chart := range w.charts {
		pieces[fmt.Sprintf("xl/charts/chart%d.xml", i+1)] = [][]byte{chart}
	}
	pieces["docProps/core.xml"] = [][]byte{[]byte(properties)}
	pieces[opc.TypesPart] = [][]byte{sortDefaults(written[opc.TypesPart].Bytes())}
	return archive(pieces, compression)
}

// usualSpelling spells the end of a sheet as Excel does, since some scripts can read it in no other way.
func usualSpelling(end []byte) []byte {
	end = bytes.ReplaceAll(end, []byte(`xmlns:relationships="`+opc.LinkSpace+`" relationships:id=`), []byte("r:id="))
	return bytes.ReplaceAll(end, []byte("<colBreaks></colBreaks>"), nil)
}

// archive zips parts, each given in pieces, in the order of their names.
func archive(parts map[string][][]byte, compression Compression) ([]byte, error) {
	const overhead, firstDay = 300, 1<<5 | 1 // 1 January 1980, where the dates of a zip file begin
	size := 0
	for _, pieces := range parts {
		for _, piece := range pieces {
			size += overhead + len(piece)
		}
	}
	out := bytes.NewBuffer(make([]byte, 0, size))
	z := zip.NewWriter(out)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		header := &zip.FileHeader{Name: name, Method: uint16(compression), ModifiedDate: firstDay} //nolint:staticcheck // Modified would add an extra field.
		part, err := z.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		for _, piece := range parts[name] {
			if _, err := part.Write(piece); err != nil {
				return nil, err
			}
		}
	}
	err := z.Close()
	return out.Bytes(), err
}

// sortDefaults orders the types of picture files, which excelize lists as a map yields them.
func sortDefaults(types []byte) []byte {
	entry := regexp.MustCompile(`<Default [^>]*>`)
	sorted := entry.FindAll(types, -1)
	slices.SortFunc(sorted, bytes.Compare)
	return entry.ReplaceAllFunc(types, func([]byte) (next []byte) {
		next, sorted = sorted[0], sorted[1:]
		return next
	})
}
