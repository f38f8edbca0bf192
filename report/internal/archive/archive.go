// Package archive reads attachments back from a PDF, whichever program saved it last.
//
// It uses only pdfcpu's reader, with a configuration of its own, so it touches no
// file, home folder or network.
package archive

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/pdfcpu/pdfcpu/pkg/filter"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/model"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// MaxSize bounds both a PDF and an unpacked attachment, in bytes.
const MaxSize = 256 << 20

const (
	maxObjects = 1_000_000   // a note of 100 pages has under 1,000
	patience   = time.Minute // with a file whose repair would never end
)

// Error is a reason why an attachment cannot be had. Test for one with [errors.Is].
type Error string

func (e Error) Error() string { return string(e) }

// Every error of [Attachment] is one of these.
const (
	ErrNotPDF       Error = "the file is not a PDF"
	ErrDamaged      Error = "the PDF is damaged or cut short"
	ErrEncrypted    Error = "the PDF is encrypted; save a copy without the password"
	ErrTooLarge     Error = "the PDF or its attachment is larger than 256 MiB"
	ErrNoAttachment Error = "the PDF has no such attachment"
	ErrAmbiguous    Error = "the PDF has different attachments of one name"
)

// Attachment gives the content of the attachment with the given file name. A PDF
// that is encrypted, but opens without a password, is read like any other.
func Attachment(pdf []byte, name string) ([]byte, error) {
	return attachment(pdf, name, MaxSize)
}

// Described gives the name and content of the first attachment that has the given
// description. Its errors are those of [Attachment].
func Described(pdf []byte, description string) (name string, content []byte, err error) {
	content, err = read(pdf, MaxSize, func(r reader) ([]byte, error) {
		specs, err := r.fileSpecs(func(spec types.Dict) bool { return r.text(spec["Desc"]) == description })
		if err != nil || len(specs) == 0 {
			return nil, cmp.Or(err, error(ErrNoAttachment))
		}
		name = r.text(preferUnicode(specs[0]))
		return r.embedded(specs[0])
	})
	return name, content, err
}

func attachment(pdf []byte, name string, limit int64) ([]byte, error) {
	return read(pdf, limit, func(r reader) ([]byte, error) { return r.content(name) })
}

func read(pdf []byte, limit int64, take func(reader) ([]byte, error)) (content []byte, err error) {
	const headerWindow = 1024 // readers allow this much before the header
	switch {
	case !bytes.Contains(pdf[:min(len(pdf), headerWindow)], []byte("%PDF-")):
		return nil, ErrNotPDF
	case int64(len(pdf)) > limit:
		return nil, ErrTooLarge
	}
	defer func() {
		if fault := recover(); fault != nil { // pdfcpu panics on some faults, by design
			content, err = nil, fmt.Errorf("%w: %v", ErrDamaged, fault)
		}
	}()
	r, err := open(pdf, limit)
	if err == nil {
		content, err = take(r)
	}
	if err != nil {
		return nil, classify(err)
	}
	return content, nil
}

func classify(err error) error {
	_, classified := errors.AsType[Error](err)
	switch {
	case classified:
		return err
	case errors.Is(err, pdfcpu.ErrWrongPassword), errors.Is(err, pdfcpu.ErrUnsupportedEncryptionFeature),
		errors.Is(err, pdfcpu.ErrMalformedEncryption):
		return ErrEncrypted
	case errors.Is(err, filter.ErrDecodeLimitExceeded):
		return ErrTooLarge
	default:
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
}

// reader is a parsed PDF. It is not validated: a fault in a stamp or a signature
// should not keep anyone from the attachments.
type reader struct {
	objects *model.XRefTable
	limit   int64
}

func open(pdf []byte, limit int64) (reader, error) {
	config := model.NewStatelessConfiguration()
	config.Offline = true
	config.Limits.MaxDecodeBytes = limit
	config.Limits.MaxObjectCount, config.Limits.MaxXRefEntries = maxObjects, maxObjects
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	parsed, err := pdfcpu.Read(ctx, bytes.NewReader(pdf), config)
	if err != nil {
		return reader{}, err
	}
	return reader{parsed.XRefTable, limit}, nil
}

func (r reader) content(name string) ([]byte, error) {
	specs, err := r.fileSpecs(func(spec types.Dict) bool { return r.text(preferUnicode(spec)) == name })
	if err != nil {
		return nil, err
	}
	if len(specs) == 0 {
		return nil, fmt.Errorf("%w: %s", ErrNoAttachment, name)
	}
	var content []byte
	for i, spec := range specs {
		next, err := r.embedded(spec)
		if err != nil {
			return nil, err
		}
		if i > 0 && !bytes.Equal(next, content) {
			return nil, fmt.Errorf("%w: %s", ErrAmbiguous, name)
		}
		content = next
	}
	return content, nil
}

// embedded gives the file that a file specification holds.
func (r reader) embedded(spec types.Dict) ([]byte, error) {
	files, err := r.objects.DereferenceDict(spec["EF"])
	if err != nil {
		return nil, err
	}
	stream, _, err := r.objects.DereferenceStreamDict(preferUnicode(files))
	if err != nil {
		return nil, err
	}
	if stream == nil {
		return nil, errors.New("the attachment has lost its content")
	}
	if stream.HasSoleFilterNamed(filter.Flate) && stream.FilterPipeline[0].DecodeParms == nil {
		return r.inflate(stream.Raw)
	}
	if err := stream.DecodeWithLimit(r.limit); err != nil {
		return nil, err
	}
	return stream.Content, nil
}

// inflate insists on the checksum. pdfcpu forgives a bad one, and would hand a
// decayed attachment on as sound.
func (r reader) inflate(packed []byte) ([]byte, error) {
	if len(packed) == 0 {
		return nil, nil // how qpdf packs an empty file
	}
	unpacker, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(io.LimitReader(unpacker, r.limit+1))
	if int64(len(content)) > r.limit {
		return nil, ErrTooLarge
	}
	return content, err
}
