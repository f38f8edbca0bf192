package pdf

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"calcnote/report/internal/pdftest"
)

// parsed is a PDF as qpdf understands it.
type parsed map[string]struct {
	Value  any
	Stream *struct {
		Dict any
		Data []byte
	}
}

// node is an object of a parsed PDF, with references followed.
type node struct {
	pdf   parsed
	value any
	data  []byte // of a stream, unpacked
}

// inspect gives a PDF's trailer.
func inspect(t *testing.T, data []byte) node {
	t.Helper()
	var out struct{ Qpdf [2]json.RawMessage }
	var objects parsed
	dump := pdftest.Run(t, "qpdf", "--json=2", "--json-key=qpdf", "--json-stream-data=inline", pdftest.File(t, data))
	if err := json.Unmarshal(dump, &out); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out.Qpdf[1], &objects); err != nil {
		t.Fatal(err)
	}
	return objects.node(objects["trailer"].Value)
}

func (p parsed) node(value any) node {
	name, _ := value.(string)
	object, isReference := p["obj:"+name]
	switch {
	case !isReference:
		return node{p, value, nil}
	case object.Stream != nil:
		return node{p, object.Stream.Dict, object.Stream.Data}
	default:
		return node{p, object.Value, nil}
	}
}

// at follows keys and indices, such as "Root/AF/0".
func (n node) at(path string) node {
	for step := range strings.SplitSeq(path, "/") {
		var next any
		switch v := n.value.(type) {
		case map[string]any:
			next = v["/"+step]
		case []any:
			if i, err := strconv.Atoi(step); err == nil && i < len(v) {
				next = v[i]
			}
		}
		n = n.pdf.node(next)
	}
	return n
}

const absent = "<nil>"

func (n node) String() string { return strings.TrimPrefix(fmt.Sprint(n.value), "u:") }

func (n node) want(t *testing.T, facts map[string]string) {
	t.Helper()
	for path, want := range facts {
		if got := n.at(path).String(); got != want {
			t.Errorf("%s is %q, want %q", path, got, want)
		}
	}
}
