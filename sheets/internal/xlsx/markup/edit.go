package markup

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
)

// Set gives a value to an attribute that has no prefix, and returns n.
func (n *Node) Set(name, value string) *Node {
	return n.set(xml.Name{Local: name}, name, value)
}

// SetInt is [Node.Set] for a whole number.
func (n *Node) SetInt(name string, value int) *Node { return n.Set(name, strconv.Itoa(value)) }

// SetIn gives a value to an attribute in a namespace, which it declares if need be, and returns n.
func (n *Node) SetIn(space, name, value string) *Node {
	prefix := n.prefixOf(space, name)
	if prefix == "" {
		for prefix = "r"; n.spaceOf(prefix) != ""; {
			prefix += "r"
		}
		n.set(xml.Name{Space: "xmlns", Local: prefix}, "xmlns:"+prefix, space)
	}
	return n.set(xml.Name{Space: space, Local: name}, prefix+":"+name, value)
}

func (n *Node) set(name xml.Name, written, value string) *Node {
	i := slices.IndexFunc(n.Attr, func(attr xml.Attr) bool { return attr.Name == name })
	switch {
	case i < 0:
		n.Attr = append(n.Attr, xml.Attr{Name: name, Value: value})
	case n.Attr[i].Value == value:
		return n
	default:
		n.Attr[i].Value = value
	}
	n.open = n.open.With(written, value)
	return n
}

// prefixOf returns a prefix that stands for space here, or "". Of several, it takes the one that the attribute has.
func (n *Node) prefixOf(space, name string) string {
	prefix := ""
	for at := n; at != nil; at = at.parent {
		for _, attr := range at.Attr {
			fits := attr.Name.Space == "xmlns" && n.spaceOf(attr.Name.Local) == space
			if fits && (prefix == "" || n.open.Raw(attr.Name.Local+":"+name) != "") {
				prefix = attr.Name.Local
			}
		}
	}
	return prefix
}

func (n *Node) spaceOf(prefix string) string {
	for at := n; at != nil; at = at.parent {
		if space := at.GetIn("xmlns", prefix); space != "" {
			return space
		}
	}
	return ""
}

// Unset removes an attribute that has no prefix.
func (n *Node) Unset(name string) {
	n.Attr = slices.DeleteFunc(n.Attr, func(attr xml.Attr) bool { return attr.Name == xml.Name{Local: name} })
	n.open = n.open.Without(name)
}

// SetText gives its text to an element that has no children.
func (n *Node) SetText(text string) {
	n.unfold()
	n.text, n.tail = text, Escape(text)
}

// unfold turns <a/> into <a></a>.
func (n *Node) unfold() {
	if n.open.isEmpty() {
		n.open, n.close = n.open[:len(n.open)-len("/>")]+">", "</"+n.open.Name()+">"
	}
}

// Add appends a new child in n's namespace, and returns it.
func (n *Node) Add(name string) *Node { return n.insert(len(n.children), name) }

// AddInOrder adds a new child where a schema puts it: after the last child that order lists no later than name.
// Order is a list of local names with spaces between them.
func (n *Node) AddInOrder(name, order string) *Node {
	names := strings.Fields(order)
	earlier := names[:slices.Index(names, name)+1]
	at := 0
	for i, child := range n.children {
		if slices.Contains(earlier, child.Name.Local) || slices.ContainsFunc(earlier, child.wraps) {
			at = i + 1
		}
	}
	return n.insert(at, name)
}

// wraps reports whether n stands for an element by way of markup compatibility.
func (n *Node) wraps(name string) bool {
	return n.Name.Local == "AlternateContent" && n.Child("Choice").Child(name) != nil
}

// Ensure returns the child with a name, which it adds as [Node.AddInOrder] does if there is none.
func (n *Node) Ensure(name, order string) *Node {
	if child := n.Child(name); child != nil {
		return child
	}
	return n.AddInOrder(name, order)
}

func (n *Node) insert(at int, name string) *Node {
	prefix := strings.TrimSuffix(n.open.Name(), n.Name.Local)
	child := &Node{parent: n, open: Tag("<" + prefix + name + "/>")}
	child.Name = xml.Name{Space: n.Name.Space, Local: name}
	n.unfold()
	if len(n.children) == 0 {
		child.lead, n.tail = n.tail, "" // Any text stays first.
	}
	n.children = slices.Insert(n.children, at, child)
	return child
}

// AddCopy appends a copy of an element from another document, without what is foreign to its namespace.
func (n *Node) AddCopy(from *Node) {
	copied := n.Add(from.Name.Local)
	for _, attr := range from.Attr {
		if attr.Name.Space == "" && !isDeclaration(attr) {
			copied.Set(attr.Name.Local, attr.Value)
		}
	}
	for _, child := range from.children {
		if child.Name.Space == from.Name.Space {
			copied.AddCopy(child)
		}
	}
	if len(from.children) == 0 && from.text != "" {
		copied.SetText(from.text)
	}
}

// RemoveIf removes the children for which gone is true. The spaces and comments around them stay.
func (n *Node) RemoveIf(gone func(*Node) bool) {
	if n == nil {
		return
	}
	var left strings.Builder
	n.children = slices.DeleteFunc(n.children, func(child *Node) bool {
		if gone(child) {
			left.WriteString(child.lead)
			return true
		}
		child.lead = left.String() + child.lead
		left.Reset()
		return false
	})
	n.tail = left.String() + n.tail
}

// Remove takes n out of its parent.
func (n *Node) Remove() {
	n.parent.RemoveIf(func(child *Node) bool { return child == n })
}

// Filter returns a document with only those children of its root for which keep is true. It builds no tree, and so
// suits a long list.
func Filter(data []byte, keep func(xml.StartElement) bool) ([]byte, error) {
	r := NewReader(bytes.NewReader(data))
	kept, copied := make([]byte, 0, len(data)), 0
	err := r.Children(func(xml.StartElement) error {
		return r.Children(func(child xml.StartElement) error {
			if keep(child) {
				return nil
			}
			start := bytes.LastIndexByte(data[:r.decoder.InputOffset()], '<') // No attribute can hold one.
			_, err := r.Text()
			kept, copied = append(kept, data[copied:start]...), int(r.decoder.InputOffset())
			return err
		})
	})
	return append(kept, data[copied:]...), err
}
