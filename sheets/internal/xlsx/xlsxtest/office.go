package xlsxtest

import (
	"context"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// Office is LibreOffice with a profile of its own. Its first use takes some seconds, and later ones less.
type Office struct {
	t       testing.TB
	program string
	profile string
}

// LibreOffice finds soffice. Without it the test is skipped, or fails under CI=true.
func LibreOffice(t testing.TB) *Office {
	t.Helper()
	program, err := exec.LookPath("soffice")
	if err != nil && os.Getenv("CI") != "true" {
		t.Skip("LibreOffice (soffice) is not installed")
	}
	must(t, err)
	return &Office{t, program, t.TempDir()}
}

// Resave opens a workbook and saves it again. Cached values are kept.
func (o *Office) Resave(book []byte) []byte {
	o.t.Helper()
	return o.Convert(book, "xlsx")
}

// Recalculate opens a workbook, computes every formula anew whatever is cached, and saves it.
func (o *Office) Recalculate(book []byte) []byte {
	o.t.Helper()
	const always = "0"
	return o.convert(book, "xlsx", always)
}

// Convert opens a workbook, and saves it in the format with an extension such as "pdf", "ods" or "xls".
func (o *Office) Convert(book []byte, extension string) []byte {
	o.t.Helper()
	const never = "1"
	return o.convert(book, extension, never)
}

func (o *Office) convert(book []byte, extension, recalculate string) []byte {
	t := o.t
	t.Helper()
	settings := `<oor:items xmlns:oor="http://openoffice.org/2001/registry">` +
		`<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode" oor:op="fuse">` +
		`<value>` + recalculate + `</value></prop></item></oor:items>`
	must(t, os.MkdirAll(filepath.Join(o.profile, "user"), 0o700))
	must(t, os.WriteFile(filepath.Join(o.profile, "user", "registrymodifications.xcu"), []byte(settings), 0o600))
	from, to := filepath.Join(t.TempDir(), "book.xlsx"), t.TempDir()
	must(t, os.WriteFile(from, book, 0o600))

	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(o.profile), "/")}
	output, runErr := exec.CommandContext(ctx, o.program, "-env:UserInstallation="+profile.String(),
		"--headless", "--convert-to", extension, "--outdir", to, from).CombinedOutput()
	converted, err := os.ReadFile(filepath.Join(to, "book."+extension))
	if err != nil || runErr != nil {
		t.Fatalf("LibreOffice did not convert the workbook (%v): %s", runErr, output)
	}
	return converted
}
