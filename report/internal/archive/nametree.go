package archive

import (
	"errors"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
)

// fileSpecs finds the wanted attachments in the tree that viewers list
// (ISO 32000-1, 7.9.6). The tree's keys are no guide, as programs renumber them.
func (r reader) fileSpecs(wanted func(types.Dict) bool) ([]types.Dict, error) {
	catalogue, err := r.objects.Catalog()
	if err != nil {
		return nil, err
	}
	if catalogue["Pages"] == nil {
		return nil, errors.New("its catalogue is lost")
	}
	trees, err := r.objects.DereferenceDict(catalogue["Names"])
	if err != nil {
		return nil, err
	}
	var specs []types.Dict
	nodes := types.Array{trees["EmbeddedFiles"]}
	for i := 0; i < len(nodes); i++ {
		kids, pairs, err := r.node(nodes[i])
		if err != nil {
			return nil, err
		}
		const maxNodes = 10_000
		if nodes = append(nodes, kids...); len(nodes) > maxNodes {
			return nil, errors.New("its list of attachments has no end")
		}
		for value := 1; value < len(pairs); value += 2 {
			// An entry that cannot be read may be someone else's, and is passed over.
			if spec, err := r.objects.DereferenceDict(pairs[value]); err == nil && wanted(spec) {
				specs = append(specs, spec)
			}
		}
	}
	return specs, nil
}

// node gives a node's children, and its keys and values in turn.
func (r reader) node(object types.Object) (kids, pairs types.Array, err error) {
	node, err := r.objects.DereferenceDict(object)
	if err != nil {
		return nil, nil, err
	}
	if kids, err = r.objects.DereferenceArray(node["Kids"]); err != nil {
		return nil, nil, err
	}
	pairs, err = r.objects.DereferenceArray(node["Names"])
	return kids, pairs, err
}

// text is empty for what cannot be read.
func (r reader) text(object types.Object) string {
	text, _ := r.objects.DereferenceText(object)
	return text
}

// preferUnicode gives the entry UF, or else the older F.
func preferUnicode(d types.Dict) types.Object {
	if entry := d["UF"]; entry != nil {
		return entry
	}
	return d["F"]
}
