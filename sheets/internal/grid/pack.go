package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"

	"github.com/xuri/excelize/v2"
)

// parts takes the place of excelize's zip writer, whose order is not the same from run to run.
type parts map[string]*bytes.Buffer

func (p parts) Create(name string) (io.Writer, error) {
	p[name] = &bytes.Buffer{}
	return p[name], nil
}

func (parts) AddFS(fs.FS) error { return errors.ErrUnsupported }

func (parts) Close() error { return nil }

func (w *writer) pack(out io.Writer, compression Compression) error {
	all := parts{}
	w.file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return all })
	if err := w.file.Write(io.Discard); err != nil {
		return fmt.Errorf("writing a workbook: %w", err)
	}
	for i, rows := range w.rows {
		const start = "<sheetData>"
		name := fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)
		before, after, _ := bytes.Cut(all[name].Bytes(), []byte(start))
		all[name] = bytes.NewBuffer(slices.Concat(before, []byte(start), rows, after))
	}
	for i, chart := range w.charts {
		all[fmt.Sprintf("xl/charts/chart%d.xml", i+1)] = bytes.NewBuffer(chart)
	}
	method := zip.Store
	if compression == Deflated {
		method = zip.Deflate
	}
	archive := zip.NewWriter(out)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		const firstDay = 1<<5 | 1                                                                              // 1 January 1980, where the dates of a zip file begin
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: method, ModifiedDate: firstDay}) //nolint:staticcheck // Modified would add an extra field.
		if err == nil {
			_, err = part.Write(all[name].Bytes())
		}
		if err != nil {
			return fmt.Errorf("writing a workbook: %w", err)
		}
	}
	return archive.Close()
}
