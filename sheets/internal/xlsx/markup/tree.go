package markup

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

const maxElements = 2_000_000

// Declaration opens a new document.
const Declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"

// Node is an element together with the bytes that it was read from. The methods that only read accept a nil Node,
// as an element with nothing in it.
type Node struct {
	xml.StartElement
	parent   *Node
	children []*Node
	text     string

	lead  string // between the previous tag and this element
	open  Tag
	tail  string // between the last child and the end tag
	close string
}

// Parse reads a document, and returns its root element.
func Parse(data []byte) (*Node, error) {
	source, reader := string(data), NewReader(bytes.NewReader(data))
	document := &Node{}
	at, tagEnd := document, int64(0)
	for elements := 0; elements <= maxElements; {
		from := reader.decoder.InputOffset()
		token, err := reader.Token()
		if errors.Is(err, io.EOF) {
			document.tail = source[tagEnd:]
			return document.children[0], nil
		}
		if err != nil {
			return nil, err
		}
		to := reader.decoder.InputOffset()
		switch token := token.(type) {
		case xml.StartElement:
			child := &Node{StartElement: token, parent: at, lead: source[tagEnd:from], open: Tag(source[from:to])}
			at.children = append(at.children, child)
			at, tagEnd = child, to
			elements++
		case xml.EndElement:
			at.tail, at.close = source[tagEnd:from], source[from:to]
			at, tagEnd = at.parent, to
		case xml.CharData:
			if len(at.children) == 0 {
				at.text += string(token)
			}
		}
	}
	return nil, errors.New("it has too many elements")
}

// Children returns the child elements in order, as they are now.
func (n *Node) Children() []*Node {
	if n == nil {
		return nil
	}
	return slices.Clone(n.children)
}

// Child returns the first child with a local name, or nil.
func (n *Node) Child(name string) *Node {
	if n == nil {
		return nil
	}
	for _, child := range n.children {
		if child.Name.Local == name {
			return child
		}
	}
	return nil
}

// All returns the descendants with a local name, in document order.
func (n *Node) All(name string) []*Node {
	var found []*Node
	for _, child := range n.Children() {
		if child.Name.Local == name {
			found = append(found, child)
		}
		found = append(found, child.All(name)...)
	}
	return found
}

// Text returns the text before any child.
func (n *Node) Text() string {
	if n == nil {
		return ""
	}
	return n.text
}

// Get returns the value of an attribute that has no prefix, or "".
func (n *Node) Get(name string) string { return n.GetIn("", name) }

// GetIn returns the value of an attribute in a namespace, or "".
func (n *Node) GetIn(space, name string) string {
	if n == nil {
		return ""
	}
	for _, attr := range n.Attr {
		if attr.Name == (xml.Name{Space: space, Local: name}) {
			return attr.Value
		}
	}
	return ""
}

// Int returns the value of a whole-number attribute, or 0.
func (n *Node) Int(name string) int {
	if n == nil {
		return 0
	}
	return Int(n.StartElement, name)
}

// Canonical spells an element so that prefixes, spaces and the order of attributes make no difference.
func (n *Node) Canonical() string {
	var attrs []string
	for _, attr := range n.Attr {
		if !isDeclaration(attr) {
			attrs = append(attrs, attr.Name.Local+"="+strconv.Quote(attr.Value))
		}
	}
	slices.Sort(attrs)
	words := append([]string{n.Name.Local}, attrs...)
	if text := strings.TrimSpace(n.text); text != "" {
		words = append(words, strconv.Quote(text))
	}
	for _, child := range n.children {
		words = append(words, child.Canonical())
	}
	return "(" + strings.Join(words, " ") + ")"
}

func isDeclaration(attr xml.Attr) bool {
	return attr.Name.Space == "xmlns" || attr.Name == xml.Name{Local: "xmlns"}
}

// Document returns the whole document whose root is n, with its edits.
func (n *Node) Document() []byte {
	var out bytes.Buffer
	n.write(&out)
	out.WriteString(n.parent.tail)
	return out.Bytes()
}

// Inner returns what stands between the element's tags, as it is written.
func (n *Node) Inner() string {
	var out bytes.Buffer
	for _, child := range n.children {
		child.write(&out)
	}
	return out.String() + n.tail
}

func (n *Node) write(out *bytes.Buffer) {
	out.WriteString(n.lead)
	out.WriteString(string(n.open))
	for _, child := range n.children {
		child.write(out)
	}
	out.WriteString(n.tail)
	out.WriteString(n.close)
}
