package pdf

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
)

const (
	byteOrderMark = '\uFEFF'

	// maxStringLength, in characters of up to four bytes, keeps a string within
	// 32,767 bytes (ISO 19005-3, 6.1.13).
	maxStringLength = 8000
)

// cleanText makes users' text fit for both a PDF string and XML: breaks and tabs
// become spaces, what XML forbids becomes "�", and overlong text is cut.
func cleanText(s string) string {
	text := []rune(s)
	if len(text) > maxStringLength {
		text = append(text[:maxStringLength-1], '…')
	}
	for i, r := range text {
		switch {
		case unicode.IsControl(r) && unicode.IsSpace(r):
			text[i] = ' '
		case unicode.IsControl(r), r == byteOrderMark, r == 0xFFFE, r == 0xFFFF:
			text[i] = unicode.ReplacementChar
		}
	}
	return string(text)
}

// utf16Text gives the bytes of a text string (ISO 32000-1, 7.9.2.2).
func utf16Text(s string) []byte {
	b := binary.BigEndian.AppendUint16(nil, byteOrderMark)
	for _, unit := range utf16.Encode([]rune(cleanText(s))) {
		b = binary.BigEndian.AppendUint16(b, unit)
	}
	return b
}

// textString writes text in hexadecimal, where no character needs an escape.
func textString(s string) string { return fmt.Sprintf("<%X>", utf16Text(s)) }

// nameObject writes a name, such as /application#2Fjson.
func nameObject(s string) string {
	b := []byte{'/'}
	for _, c := range []byte(s) {
		if c <= ' ' || c > '~' || strings.IndexByte("#%()/<>[]{}", c) >= 0 {
			b = fmt.Appendf(b, "#%02X", c)
		} else {
			b = append(b, c)
		}
	}
	return string(b)
}

// plainStream makes a stream object with the given further entries in its dictionary.
func plainStream(entries string, data []byte) []byte {
	return slices.Concat(fmt.Appendf(nil, "<<%s/Length %d>>\nstream\n", entries, len(data)), data, []byte("\nendstream"))
}

// compressor makes compressed streams, one after another, with one set of tables.
type compressor struct {
	writer *zlib.Writer
	buffer bytes.Buffer
}

func newCompressor() *compressor {
	writer, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // fails only for an unknown level
	return &compressor{writer: writer}
}

func (c *compressor) stream(entries string, data []byte) []byte {
	c.buffer.Reset()
	c.writer.Reset(&c.buffer)
	_, _ = c.writer.Write(data) // writing to memory cannot fail
	_ = c.writer.Close()
	return plainStream(entries+"/Filter/FlateDecode", c.buffer.Bytes())
}
