package archive

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pdfcpu/pdfcpu/pkg/api"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/model"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"

	"calcnote/report/internal/pdf"
	"calcnote/report/internal/pdftest"
)

const (
	recordName = "record.json"
	record     = `{"format":1,"load":12500}`
)

func attachments() []pdf.Attachment {
	book := make([]byte, 5000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(book)
	return []pdf.Attachment{
		{Name: recordName, MediaType: "application/json", Content: []byte(record)},
		{Name: "Книга (1) 🚀.xlsx", MediaType: "application/zip", Content: append(book, "\nendstream\nendobj\n"...)},
		{Name: "empty.txt", MediaType: "text/plain"},
	}
}

func note(t testing.TB, files ...pdf.Attachment) []byte {
	t.Helper()
	d := pdf.New(pdf.NewFonts(), pdf.A4)
	d.AddPage().Text(pdf.Point{X: 72, Y: 72}, "Note", pdf.TextStyle{Font: pdf.Font{Size: 10}})
	d.Bookmark("Note", 0, pdf.Target{})
	data, err := d.Bytes(pdf.Metadata{Title: "Note"}, files...)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func resave(t testing.TB, data []byte, options ...string) []byte {
	t.Helper()
	return pdftest.Run(t, "qpdf", slices.Concat([]string{pdftest.File(t, data)}, options, []string{"-"})...)
}

func wantAll(t *testing.T, data []byte) {
	t.Helper()
	for _, want := range attachments() {
		if got, err := Attachment(data, want.Name); err != nil || !bytes.Equal(got, want.Content) {
			t.Errorf("%s: got %d bytes and error %v, want the %d attached", want.Name, len(got), err, len(want.Content))
		}
	}
}

func wantError(t *testing.T, data []byte, want Error) {
	t.Helper()
	if got, err := Attachment(data, recordName); !errors.Is(err, want) || got != nil {
		t.Errorf("got %q and error %v, want the error %q", got, err, want)
	}
}

func TestReadsWithoutTouchingTheHomeFolder(t *testing.T) {
	home := t.TempDir()
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "AppData", "USERPROFILE", "TMPDIR"} {
		t.Setenv(variable, home)
	}
	wantAll(t, note(t, attachments()...))
	if litter, err := os.ReadDir(home); err != nil || len(litter) > 0 {
		t.Errorf("the home folder holds %v (error %v)", litter, err)
	}
}

func TestReadsAfterQpdf(t *testing.T) {
	original := note(t, attachments()...)
	for name, options := range map[string][]string{
		"saved again":        nil,
		"linearised":         {"--linearize"},
		"object streams":     {"--object-streams=generate"},
		"both":               {"--linearize", "--object-streams=generate"},
		"QDF":                {"--qdf"},
		"uncompressed":       {"--stream-data=uncompress"},
		"recompressed":       {"--recompress-flate", "--compression-level=9"},
		"PDF 2.0":            {"--force-version=2.0"},
		"overlaid":           {"--overlay", pdftest.File(t, note(t)), "--"},
		"pages added":        {"--pages", ".", pdftest.File(t, note(t)), "--"},
		"copies attached":    {"--copy-attachments-from", pdftest.File(t, original), "--prefix=other", "--"},
		"locked, AES-256":    {"--encrypt", "", "owner", "256", "--modify=none", "--extract=n", "--"},
		"locked, AES-128":    {"--object-streams=generate", "--encrypt", "", "owner", "128", "--use-aes=y", "--"},
		"note inside a note": {"--add-attachment", pdftest.File(t, resave(t, original, "--qdf")), "--", "--compress-streams=n"},
	} {
		t.Run(name, func(t *testing.T) {
			data := resave(t, original, options...)
			wantAll(t, data)
			if pdf.IsOwn(data) {
				t.Error("the file still counts as unchanged")
			}
		})
	}
}

func TestReadsAfterAStamp(t *testing.T) {
	config := model.NewStatelessConfiguration()
	stamp, err := api.TextWatermark(t.Context(), "Approved", "", true, false, types.POINTS, config)
	if err != nil {
		t.Fatal(err)
	}
	var stamped bytes.Buffer
	if err := api.AddWatermarks(t.Context(), bytes.NewReader(note(t, attachments()...)), &stamped, nil, stamp, config); err != nil {
		t.Fatal(err)
	}
	wantAll(t, stamped.Bytes())
}

// update appends new versions of the catalogue and other objects, as a signing program does.
func update(t *testing.T, data []byte, names string, objects ...string) []byte {
	t.Helper()
	var size, root, previous int
	_, err1 := fmt.Sscanf(string(data[bytes.LastIndex(data, []byte("/Size ")):]), "/Size %d/Root %d", &size, &root)
	_, err2 := fmt.Sscanf(string(data[bytes.LastIndex(data, []byte("startxref")):]), "startxref\n%d", &previous)
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	const first = 100
	table := fmt.Sprintf("xref\n%d 1\n%010d 00000 n \n%d %d\n", root, len(data), first, len(objects))
	data = fmt.Appendf(bytes.Clone(data), "%d 0 obj\n<</Type/Catalog/Pages 1 0 R/Names<</EmbeddedFiles %s>>>>\nendobj\n", root, names)
	for i, object := range objects {
		table += fmt.Sprintf("%010d 00000 n \n", len(data))
		data = fmt.Appendf(data, "%d 0 obj\n%s\nendobj\n", first+i, object)
	}
	return fmt.Appendf(data, "%strailer\n<</Size %d/Root %d 0 R/Prev %d>>\nstartxref\n%d\n%%%%EOF\n",
		table, first+len(objects), root, previous, len(data))
}

func TestReadsTheLatestVersionFromADeepTree(t *testing.T) {
	data := update(t, note(t, attachments()...), "<</Kids[100 0 R]>>",
		"<</Kids[101 0 R]>>",
		"<</Names[(a) 7 (b) <</F(record.json)/EF<</F 102 0 R>>>>]>>",
		"<</Filter/ASCIIHexDecode/Length 7>>\nstream\n6E6577>\nendstream")
	if got, err := Attachment(data, recordName); err != nil || string(got) != "new" {
		t.Errorf("got %q and error %v", got, err)
	}
}

func TestErrors(t *testing.T) {
	good := note(t, attachments()[0])
	for name, c := range map[string]struct {
		data []byte
		want Error
	}{
		"empty":              {nil, ErrNotPDF},
		"workbook":           {[]byte("PK\x03\x04"), ErrNotPDF},
		"only a header":      {[]byte("%PDF-1.7\n"), ErrDamaged},
		"cut short":          {good[:len(good)/2], ErrDamaged},
		"tree in a loop":     {update(t, good, "100 0 R", "<</Kids[100 0 R 100 0 R]>>"), ErrDamaged},
		"content lost":       {update(t, good, "100 0 R", "<</Names[(a)<</F(record.json)>>]>>"), ErrDamaged},
		"nothing attached":   {note(t), ErrNoAttachment},
		"others attached":    {note(t, attachments()[1:]...), ErrNoAttachment},
		"attachment dropped": {update(t, good, "100 0 R", "<</Names[]>>"), ErrNoAttachment},
	} {
		t.Run(name, func(t *testing.T) { wantError(t, c.data, c.want) })
	}
}

func TestErrorsAfterQpdf(t *testing.T) {
	good := note(t, attachments()...)
	other := filepath.Join(t.TempDir(), recordName)
	if err := os.WriteFile(other, []byte("{}"), 0o600); err != nil {
		t.Fatal(err)
	}
	wantError(t, resave(t, good, "--encrypt", "user", "owner", "256", "--"), ErrEncrypted)
	wantError(t, resave(t, good, "--object-streams=generate", "--encrypt", "user", "owner", "128", "--use-aes=y", "--"), ErrEncrypted)
	wantError(t, resave(t, good, "--allow-weak-crypto", "--encrypt", "user", "owner", "40", "--"), ErrEncrypted)
	wantError(t, resave(t, good, "--remove-attachment="+recordName), ErrNoAttachment)
	wantError(t, resave(t, good, "--add-attachment", other, "--key=second", "--"), ErrAmbiguous)
}

func TestSizeIsBounded(t *testing.T) {
	const size = 1 << 20
	data := note(t, pdf.Attachment{Name: recordName, MediaType: "text/plain", Content: make([]byte, size)})
	for limit, want := range map[int64]error{size: nil, size - 1: ErrTooLarge, int64(len(data) - 1): ErrTooLarge} {
		if _, err := attachment(data, recordName, limit); !errors.Is(err, want) {
			t.Errorf("limit %d: got error %v, want %v", limit, err, want)
		}
	}
}

func TestDecayOfTheContentIsNeverPassedOn(t *testing.T) {
	good := note(t, attachments()[0])
	end := bytes.LastIndex(good, []byte("\nendstream"))
	start := bytes.LastIndex(good[:end], []byte("stream\n")) + len("stream\n")
	for bit := 8 * start; bit < 8*end; bit++ {
		data := bytes.Clone(good)
		data[bit/8] ^= 1 << (bit % 8)
		if got, err := Attachment(data, recordName); !errors.Is(err, ErrDamaged) && string(got) != record {
			t.Errorf("flipping bit %d gave %q and error %v", bit-8*start, got, err)
		}
	}
}

func FuzzAttachment(f *testing.F) {
	f.Add([]byte("%PDF-1.7\n1 0 obj\n<</Type/Catalog/Pages 1 0 R/Names<</EmbeddedFiles<</Names[(a)<</F(record.json)" +
		"/EF<</F 2 0 R>>>>]>>>>>>\nendobj\n2 0 obj\n<</Length 2>>\nstream\n{}\nendstream\nendobj\n" +
		"xref\n0 1\n0000000000 65535 f \ntrailer\n<</Size 3/Root 1 0 R>>\nstartxref\n0\n%%EOF\n"))
	f.Add(note(f, attachments()[0]))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, err := attachment(data, recordName, 1<<20)
		if _, known := errors.AsType[Error](err); err != nil && !known {
			t.Errorf("an error of no known kind: %v", err)
		}
	})
}
