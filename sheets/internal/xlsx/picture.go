package xlsx

import (
	"fmt"

	"calcnote/sheets/internal/xlsx/opc"
)

// Picture is an image that is placed over the cells of a sheet.
type Picture struct {
	Type string // as the workbook gives it, such as "image/png"
	Data []byte
}

// Pictures returns the pictures on a sheet, from the back to the front, each once. Those that are only linked to,
// or are the value of a cell, are left out.
func (b *Book) Pictures(sheet string) ([]Picture, error) {
	found, ok := b.Sheet(sheet)
	if !ok {
		return nil, fmt.Errorf("there is no sheet %q", sheet)
	}
	links, err := b.pkg.Links(found.link.Part)
	drawing := links.OfKind("drawing").Part
	if err != nil || drawing == "" {
		return nil, damaged(err)
	}
	pictures, err := b.picturesIn(drawing)
	return pictures, damaged(err)
}

func (b *Book) picturesIn(drawing string) ([]Picture, error) {
	root, err := b.pkg.Tree(drawing)
	if err != nil {
		return nil, err
	}
	links, err := b.pkg.Links(drawing)
	if err != nil {
		return nil, err
	}
	types, err := b.pkg.Tree(opc.TypesPart)
	if err != nil {
		return nil, err
	}
	var pictures []Picture
	seen := map[string]bool{}
	for _, picture := range root.All("pic") {
		part := links.WithID(picture.Child("blipFill").Child("blip").GetIn(opc.LinkSpace, "embed")).Part
		if seen[part] || !b.pkg.Has(part) {
			continue
		}
		seen[part] = true
		data, err := b.pkg.Bytes(part)
		if err != nil {
			return nil, err
		}
		pictures = append(pictures, Picture{opc.ContentType(types, part), data})
	}
	return pictures, nil
}
