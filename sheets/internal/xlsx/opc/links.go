package opc

import (
	"path"
	"slices"
	"strings"

	"calcnote/sheets/internal/xlsx/markup"
)

const (
	// LinkSpace is the namespace of the attributes by which a part cites a relationship, such as r:id.
	LinkSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	// Root stands for the package itself, as the source of relationships.
	Root = ""
	// TypesPart is the part that gives the content types.
	TypesPart = "[Content_Types].xml"
)

// Link is a relationship from a part.
type Link struct {
	ID   string
	Kind string // the last word of its type, such as "worksheet"
	Part string // the target; "" if that is outside the package
}

// Links are the relationships from one part.
type Links []Link

// OfKind returns the first link of a kind, or the zero Link.
func (links Links) OfKind(kind string) Link {
	return links.find(func(link Link) bool { return link.Kind == kind })
}

// WithID returns the link with an id, or the zero Link.
func (links Links) WithID(id string) Link {
	return links.find(func(link Link) bool { return link.ID == id })
}

func (links Links) find(match func(Link) bool) Link {
	if i := slices.IndexFunc(links, match); i >= 0 {
		return links[i]
	}
	return Link{}
}

// LinksPart names the part that holds the relationships from source.
func LinksPart(source string) string {
	folder, file := path.Split(source)
	return folder + "_rels/" + file + ".rels"
}

// Links returns the relationships from a part.
func (p *Package) Links(source string) (Links, error) {
	if !p.Has(LinksPart(source)) {
		return nil, nil
	}
	root, err := p.Tree(LinksPart(source))
	var links Links
	for _, node := range root.Children() {
		links = append(links, LinkOf(source, node))
	}
	return links, err
}

// LinkOf reads a Relationship element of source.
func LinkOf(source string, node *markup.Node) Link {
	link := Link{ID: node.Get("Id"), Kind: path.Base(node.Get("Type"))}
	target, _, _ := strings.Cut(strings.ReplaceAll(node.Get("Target"), `\`, "/"), "#")
	if target == "" || node.Get("TargetMode") == "External" {
		return link
	}
	if !path.IsAbs(target) {
		target = path.Join("/", path.Dir(source), target)
	}
	link.Part = path.Clean(target)[1:]
	return link
}

// Reach returns the keys of the parts that can be reached from a source, with the parts that hold their
// relationships, never passing through those whose keys are in barred.
func (p *Package) Reach(source string, barred map[string]bool) (map[string]bool, error) {
	reached := map[string]bool{}
	for queue := []string{source}; len(queue) > 0; queue = queue[1:] {
		part := queue[0]
		if reached[Key(part)] || barred[Key(part)] {
			continue
		}
		reached[Key(part)], reached[Key(LinksPart(part))] = true, true
		links, err := p.Links(part)
		if err != nil {
			return nil, err
		}
		for _, link := range links {
			if link.Part != "" {
				queue = append(queue, link.Part)
			}
		}
	}
	return reached, nil
}

// ContentType returns a part's type, or "", given the root of [TypesPart].
func ContentType(types *markup.Node, part string) string {
	key, byExtension := Key(part), ""
	for _, entry := range types.Children() {
		switch {
		case entry.Name.Local == "Override" && Key(entry.Get("PartName")) == key:
			return entry.Get("ContentType")
		case entry.Name.Local == "Default" && strings.EqualFold("."+entry.Get("Extension"), path.Ext(key)):
			byExtension = entry.Get("ContentType")
		}
	}
	return byExtension
}
