package pdf

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// header ends in four bytes above 127, which mark the file as binary (ISO 19005-3, 6.1.2).
const header = "%PDF-1.7\n%\xE2\xE3\xCF\xD3\n"

// ref is the number of an object. It prints as a reference.
type ref int

func (r ref) String() string { return strconv.Itoa(int(r)) + " 0 R" }

// file is a PDF taken apart into its objects, for the finishing pass. Should fpdf's
// output ever differ from what the pass expects, err says so.
type file struct {
	objects    [][]byte // by number, without "obj" and "endobj"; number 0 is unused
	root, info ref
	compressor *compressor
	err        error
}

// parseFile takes fpdf's output apart by its cross-reference table. It is no
// reader of PDF in general.
func parseFile(data []byte) (*file, error) {
	const entrySize, offsetDigits = 20, 10
	errLayout := errors.New("fpdf's cross-reference table is not as expected")
	table := bytes.LastIndex(data, []byte("\nxref\n0 ")) + 1
	count, entries, _ := bytes.Cut(data[table+len("xref\n0 "):], []byte("\n"))
	size, err := strconv.Atoi(string(count))
	if err != nil || len(entries) < size*entrySize {
		return nil, errLayout
	}
	offsets := make([]int, size)
	for n := range offsets {
		if offsets[n], err = strconv.Atoi(string(entries[n*entrySize:][:offsetDigits])); err != nil {
			return nil, errLayout
		}
	}
	bounds := append(slices.Sorted(slices.Values(offsets)), table)
	f := &file{objects: make([][]byte, size), root: ref(size - 1), info: ref(size - 2), compressor: newCompressor()}
	for n := 1; n < size; n++ {
		i, _ := slices.BinarySearch(bounds, offsets[n])
		body, opens := bytes.CutPrefix(data[bounds[i]:bounds[i+1]], fmt.Appendf(nil, "%d 0 obj\n", n))
		body, closes := bytes.CutSuffix(body, []byte("\nendobj\n"))
		if !opens || !closes {
			return nil, errLayout
		}
		f.objects[n] = body
	}
	return f, nil
}

func (f *file) get(r ref) []byte { return f.objects[r] }

func (f *file) set(r ref, body []byte) { f.objects[r] = body }

func (f *file) add(body []byte) ref {
	f.objects = append(f.objects, body)
	return ref(len(f.objects) - 1)
}

// find gives the first object that starts with the prefix.
func (f *file) find(prefix string) ref {
	n := slices.IndexFunc(f.objects, func(body []byte) bool { return bytes.HasPrefix(body, []byte(prefix)) })
	if n < 0 {
		f.err = cmp.Or(f.err, fmt.Errorf("fpdf wrote no object that starts with %q", prefix))
		return 0
	}
	return ref(n)
}

// replace changes the last occurrence of old in an object; users' text comes earlier.
func (f *file) replace(r ref, old, replacement string) {
	if f.err != nil {
		return
	}
	body := f.get(r)
	i := bytes.LastIndex(body, []byte(old))
	if i < 0 {
		f.err = fmt.Errorf("fpdf wrote no %q in object %d", old, r)
		return
	}
	f.set(r, slices.Concat(body[:i], []byte(replacement), body[i+len(old):]))
}

// bytes puts the file together.
func (f *file) bytes() []byte {
	const overhead = 48 // for each object: its number, keywords and table entry
	size := 256
	for _, body := range f.objects {
		size += len(body) + overhead
	}
	b := append(make([]byte, 0, size), header...)
	table := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(f.objects))
	for n := 1; n < len(f.objects); n++ {
		table = fmt.Appendf(table, "%010d 00000 n \n", len(b))
		b = fmt.Appendf(b, "%d 0 obj\n", n)
		b = append(append(b, f.objects[n]...), "\nendobj\n"...)
	}
	tableOffset := len(b)
	b = fmt.Appendf(append(b, table...), "trailer\n<</Size %d/Root %v/Info %v", len(f.objects), f.root, f.info)
	return append(b, ending(b, tableOffset)...)
}

// ending is the last of the file: its identifier (ISO 19005-3, 6.1.3), which is a
// digest of all before it, and the place of its cross-reference table.
func ending(before []byte, tableOffset int) []byte {
	digest := sha256.Sum256(before)
	return fmt.Appendf(nil, "/ID[<%X><%[1]X>]>>\nstartxref\n%d\n%%%%EOF\n", digest[:16], tableOffset)
}

// IsOwn reports whether data is a file that this package wrote, unchanged since, so
// that to replace it loses nobody's work. A note that has been signed, annotated,
// stamped or saved again is not. It costs one SHA-256 at most.
func IsOwn(data []byte) bool {
	if !bytes.HasPrefix(data, []byte(header)) {
		return false
	}
	id := bytes.LastIndex(data, []byte("/ID["))
	tableOffset := bytes.LastIndex(data, []byte("\nxref\n")) + 1
	return id >= 0 && bytes.Equal(data[id:], ending(data[:id], tableOffset))
}
