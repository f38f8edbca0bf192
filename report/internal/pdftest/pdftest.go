// Package pdftest lets tests look at a PDF through other people's programs: qpdf
// and Poppler. A test that needs a missing program is skipped, or fails when the
// environment has CI=true.
package pdftest

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Unavailable ends a test that needs something that is not installed.
func Unavailable(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

// Run runs a program and gives what it wrote to standard output. The test fails if
// the program does, or if it complains on standard error.
func Run(t testing.TB, program string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		Unavailable(t, program)
	}
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stderr = &complaints
	out, err := command.Output()
	const blankPage = "no word list\n" // from pdftotext, and no fault
	if err != nil || strings.ReplaceAll(complaints.String(), blankPage, "") != "" {
		t.Fatalf("%s %s: %v\n%s\n%.2000s", program, strings.Join(args, " "), err, &complaints, out)
	}
	return out
}

// File saves a PDF for the length of the test, and gives its path.
func File(t testing.TB, pdf []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "note.pdf")
	if err := os.WriteFile(path, pdf, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Check fails the test if qpdf finds an error in the PDF, or warns of anything.
func Check(t testing.TB, pdf []byte) {
	t.Helper()
	Run(t, "qpdf", "--check", File(t, pdf))
}
