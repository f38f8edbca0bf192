package xlsx

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf16"

	"calcnote/sheets/internal/xlsx/opc"
)

// The limits on a workbook. They are tested before anything is unpacked.
const (
	MaxFileSize     = 200 << 20
	MaxUnpackedSize = 2000 << 20
	MaxParts        = 20_000
)

const (
	zipMagic      = "PK"
	compoundMagic = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	saveAsXLSX    = `open it in Excel or LibreOffice and save it as "Excel Workbook (*.xlsx)"`
)

// CheckSize refuses a file that is past [MaxFileSize], so that a caller need not read it first.
func CheckSize(size int64) error {
	if size > MaxFileSize {
		return tooLarge(fmt.Sprintf("the file has more than %d MB", MaxFileSize>>20))
	}
	return nil
}

// openPackage opens data as a package within the limits, or says what it is instead.
func openPackage(data []byte) (*opc.Package, error) {
	if err := CheckSize(int64(len(data))); err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(data, []byte(zipMagic)) || len(data) > 4 && isText(data) {
		return nil, refuseOther(data)
	}
	pkg, err := opc.Open(data)
	if err != nil {
		return nil, err
	}
	files := pkg.Files()
	if len(files) > MaxParts {
		return nil, tooLarge(fmt.Sprintf("it has more than %d parts", MaxParts))
	}
	var unpacked uint64
	for _, file := range files {
		const encryptedFlag = 1
		if file.Flags&encryptedFlag != 0 {
			return nil, encrypted()
		}
		// The zip reader refuses to unpack more than an entry declares.
		if unpacked += min(file.UncompressedSize64, MaxUnpackedSize+1); unpacked > MaxUnpackedSize {
			return nil, tooLarge(fmt.Sprintf("it unpacks to more than %d MB", MaxUnpackedSize>>20))
		}
	}
	return pkg, nil
}

// refuseOther names a file that is not a zip.
func refuseOther(data []byte) error {
	compound := bytes.HasPrefix(data, []byte(compoundMagic))
	switch {
	case len(data) == 0:
		return &Error{EmptyFile, "the file is empty", "copy, download or save the workbook again"}
	case compound && hasStream(data, "EncryptedPackage"):
		return encrypted()
	case compound && (hasStream(data, "Workbook") || hasStream(data, "Book")):
		return &Error{Legacy, "the file is an Excel 97-2003 workbook (.xls)", saveAsXLSX}
	case compound:
		return notWorkbook("an Office file of the old kind, or a truncated .xls or encrypted workbook")
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return notWorkbook("a PDF")
	case isText(data) && bytes.HasPrefix(bytes.TrimLeft(data, "\ufeff \t\r\n"), []byte("<")):
		return &Error{PlainText, "the file is XML or HTML text, not an .xlsx workbook", saveAsXLSX}
	case isText(data):
		return &Error{PlainText, "the file is CSV or other plain text, not an .xlsx workbook", saveAsXLSX}
	}
	return notWorkbook("of an unknown kind, or damaged")
}

// hasStream looks for a name in the directory of a compound file, where it is UTF-16 and ends in a zero.
func hasStream(data []byte, name string) bool {
	var wide []byte
	for _, unit := range utf16.Encode([]rune(name + "\x00")) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	return bytes.Contains(data, wide)
}

func isText(data []byte) bool {
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		return true // UTF-16, as in Excel's "Unicode Text"
	}
	return !bytes.ContainsFunc(data[:min(len(data), 1024)], func(r rune) bool {
		return r < ' ' && !strings.ContainsRune("\t\r\n", r)
	})
}

// mainPart finds the workbook part of a package, or says what the package is instead.
func mainPart(pkg *opc.Package) (string, error) {
	if pkg.Has("mimetype") && pkg.Has("content.xml") {
		kind, err := pkg.Bytes("mimetype")
		if err == nil && !bytes.Contains(kind, []byte("spreadsheet")) {
			return "", notWorkbook("an OpenDocument file, but no spreadsheet")
		}
		return "", &Error{OpenDocument, "the file is an OpenDocument spreadsheet (.ods)", saveAsXLSX}
	}
	links, err := pkg.Links(opc.Root)
	part := links.OfKind("officeDocument").Part
	switch {
	case err != nil:
		return "", err
	case part == "":
		return "", notWorkbook("a zip archive with no workbook in it")
	case strings.HasSuffix(opc.Key(part), ".bin"):
		return "", &Error{Binary, "the file is an Excel binary workbook (.xlsb)", saveAsXLSX}
	}
	return part, nil
}

func encrypted() error {
	return &Error{Encrypted, "the workbook is encrypted with a password",
		"save a copy without it (in Excel: File > Info > Protect Workbook > Encrypt with Password, and clear it)"}
}

func notWorkbook(what string) error {
	return &Error{NotWorkbook, "the file is not a workbook: it is " + what, "give an .xlsx or .xlsm file"}
}
