package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"strings"
	"unicode"

	"calcnote/calc"
	"calcnote/report/internal/archive"
	"calcnote/report/internal/pdf"
)

// By these every release finds the attachments of every note. They never change.
const (
	recordFile          = "calcnote-record.json"
	workbookDescription = "The workbook of this calcnote note"
)

// Archive is what a note carries beside its pages.
type Archive struct {
	Record   []byte // for [calc.ParseRecord]
	Workbook []byte // nil unless it was attached
	// WorkbookName is a plain file name, which never leads out of a folder.
	WorkbookName string
}

// ReadArchive returns the record and the workbook that a note holds, even after
// another program has saved or stamped it.
func ReadArchive(pdf []byte) (Archive, error) {
	record, err := archive.Attachment(pdf, recordFile)
	if errors.Is(err, archive.ErrNoAttachment) {
		return Archive{}, errors.New("the PDF holds no calcnote record: it is not a note, or printing or converting it has dropped the attachment")
	}
	if err != nil {
		return Archive{}, err
	}
	name, workbook, err := archive.Described(pdf, workbookDescription)
	if errors.Is(err, archive.ErrNoAttachment) {
		return Archive{Record: record}, nil
	}
	if err != nil {
		return Archive{}, fmt.Errorf("reading the attached workbook: %w", err)
	}
	return Archive{record, workbook, workbookName(name)}, nil
}

// IsNote reports whether a file is a note exactly as it was written. One that has
// been signed, stamped or annotated since is not: replacing it would lose that.
func IsNote(data []byte) bool { return pdf.IsOwn(data) }

func attachments(r *calc.Record, o Options) ([]pdf.Attachment, error) {
	record, err := json.Marshal(r)
	if err != nil {
		return nil, fmt.Errorf("encoding the record: %w", err)
	}
	files := []pdf.Attachment{{
		Name: recordFile, MediaType: "application/json", Relationship: pdf.Data, Content: record,
		Description: "The inputs, results and checks of this note",
	}}
	if len(o.Workbook) == 0 {
		return files, nil
	}
	name, mediaType := workbookName(o.WorkbookName), "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	if strings.EqualFold(path.Ext(name), ".xlsm") {
		mediaType = "application/vnd.ms-excel.sheet.macroEnabled.12"
	}
	return append(files, pdf.Attachment{
		Name: name, MediaType: mediaType, Relationship: pdf.Source, Content: o.Workbook, Description: workbookDescription,
	}), nil
}

// workbookName drops the folder, as written on any system, and whatever some
// system forbids in a file name. The name always ends as a workbook's does.
func workbookName(name string) string {
	name = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r == unicode.ReplacementChar || strings.ContainsRune(`<>:"|?*`, r) {
			return '_'
		}
		return r
	}, name[strings.LastIndexAny(name, `/\`)+1:])
	name = strings.Join(strings.Fields(name), " ")
	switch extension := strings.ToLower(path.Ext(name)); {
	case strings.Trim(name, ".") == "":
		return "workbook.xlsx"
	case extension != ".xlsx" && extension != ".xlsm" && extension != ".xltx" && extension != ".xltm":
		return name + ".xlsx"
	}
	return name
}
