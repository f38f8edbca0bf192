package opc

import (
	"fmt"
	"path"
	"strconv"
	"strings"

	"calcnote/sheets/internal/xlsx/markup"
)

const linksType = "application/vnd.openxmlformats-package.relationships+xml"

// Edit is a set of changes to a package. It keeps the content types in step with the parts.
type Edit struct {
	base    *Package
	types   *markup.Node
	trees   map[string]*markup.Node // by key: the parts of base that may have been edited
	changed map[string][]byte       // by key: the new content of parts of base
	removed map[string]bool
	added   []addition
	taken   map[string]bool // the keys of added
}

type addition struct {
	name string
	data []byte
	root *markup.Node // instead of data
}

// Edit starts a set of changes.
func (p *Package) Edit() (*Edit, error) {
	e := &Edit{base: p, trees: map[string]*markup.Node{}, changed: map[string][]byte{},
		removed: map[string]bool{}, taken: map[string]bool{}}
	var err error
	e.types, err = e.Tree(TypesPart)
	return e, err
}

// Tree returns the root of a part of the original package. Edits to it are written.
func (e *Edit) Tree(name string) (*markup.Node, error) {
	if root := e.trees[Key(name)]; root != nil {
		return root, nil
	}
	root, err := e.base.Tree(name)
	if err == nil {
		e.trees[Key(name)] = root
	}
	return root, err
}

// Replace gives new content to a part of the original package.
func (e *Edit) Replace(name string, data []byte) { e.changed[Key(name)] = data }

// Remove removes the parts whose keys are given.
func (e *Edit) Remove(keys map[string]bool) {
	for key := range keys {
		e.removed[key] = true
	}
	e.types.RemoveIf(func(entry *markup.Node) bool {
		return entry.Name.Local == "Override" && keys[Key(entry.Get("PartName"))]
	})
}

// FreeName reserves a name for a new part: like, but with its number replaced by a tag and the lowest free number.
// Other programs number their parts by counting, and so never come upon such a name.
func (e *Edit) FreeName(like, tag string) string {
	extension := path.Ext(like)
	stem := strings.TrimRight(strings.TrimSuffix(like, extension), "0123456789")
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s%s%d%s", stem, tag, n, extension)
		if !e.Has(name) && !e.Has(LinksPart(name)) {
			e.taken[Key(name)] = true
			return name
		}
	}
}

// Has reports whether a name is in use.
func (e *Edit) Has(name string) bool {
	return e.taken[Key(name)] || e.base.Has(name) && !e.removed[Key(name)]
}

// Add adds a part under a name that is not in use.
func (e *Edit) Add(name, contentType string, data []byte) {
	e.add(addition{name: name, data: data}, contentType)
}

// AddTree is [Edit.Add] for a document that may still be edited.
func (e *Edit) AddTree(name, contentType string, root *markup.Node) {
	e.add(addition{name: name, root: root}, contentType)
}

// AddLinks adds the relationships of a new part.
func (e *Edit) AddLinks(source string, root *markup.Node) {
	e.AddTree(LinksPart(source), linksType, root)
}

func (e *Edit) add(part addition, contentType string) {
	e.added = append(e.added, part)
	e.taken[Key(part.name)] = true
	if ContentType(e.types, part.name) == contentType {
		return
	}
	e.types.RemoveIf(func(entry *markup.Node) bool { return Key(entry.Get("PartName")) == Key(part.name) })
	e.types.Add("Override").Set("PartName", "/"+part.name).Set("ContentType", contentType)
}

// AddLink adds a relationship to links, which are those of source, and returns its id: the lowest that is free.
func AddLink(links *markup.Node, source, kind, part string) string {
	used := map[string]bool{}
	for _, link := range links.Children() {
		used[link.Get("Id")] = true
	}
	id := "rId1"
	for n := 2; used[id]; n++ {
		id = "rId" + strconv.Itoa(n)
	}
	links.Add("Relationship").Set("Id", id).Set("Type", LinkSpace+"/"+kind).Set("Target", Target(source, part))
	return id
}

// Target spells a part's name relative to source, as Excel does and as some scripts expect.
func Target(source, part string) string {
	up := ""
	for folder := path.Dir(source); folder != "."; folder = path.Dir(folder) {
		if rest, ok := strings.CutPrefix(part, folder+"/"); ok {
			return up + rest
		}
		up += "../"
	}
	return up + part
}
