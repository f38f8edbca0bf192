package flow

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"calcnote/report/internal/pdf"
	"calcnote/report/internal/pdftest"
	"calcnote/report/internal/typeset"
)

// block is known on the page by its width.
func block(id int, height float64) Block {
	return Block{Box: typeset.Box{Width: float64(id), Ascent: height}}
}

func (b Block) with(change func(*Block)) Block {
	change(&b)
	return b
}

func keeps(b *Block) { b.Keep = true }

func ids(pages [][]Placed) [][]int {
	out := make([][]int, len(pages))
	for i, page := range pages {
		for _, b := range page {
			out[i] = append(out[i], int(b.Width))
		}
	}
	return out
}

func TestPaginate(t *testing.T) {
	head := block(9, 5).Box
	headed := func(b *Block) { b.Head = &head }
	opens := func(b *Block) { b.Opens = 0.25 }
	shrinks := func(b *Block) {
		b.Refit = func(height float64) typeset.Box { return block(8, height).Box }
	}
	for name, c := range map[string]struct {
		blocks []Block
		want   string
	}{
		"a heading goes with its text":       {[]Block{block(1, 85), block(2, 10).with(keeps), block(3, 10)}, "[[1] [2 3]]"},
		"nothing passes a figure":            {[]Block{block(1, 70), block(2, 60).with(shrinks), block(3, 30)}, "[[1] [2 3]]"},
		"a part needs room":                  {[]Block{block(1, 80), block(2, 5).with(opens)}, "[[1] [2]]"},
		"a figure shrinks a little":          {[]Block{block(1, 50), block(2, 60).with(shrinks)}, "[[1 8]]"},
		"but not much":                       {[]Block{block(1, 70), block(2, 60).with(shrinks)}, "[[1] [2]]"},
		"a table repeats its head":           {[]Block{block(1, 60), block(2, 30).with(headed), block(3, 30).with(headed)}, "[[1 2] [9 3]]"},
		"what no page can hold is let go of": {[]Block{block(1, 60).with(keeps), block(2, 60).with(keeps), block(3, 30)}, "[[1] [2 3]]"},
	} {
		if got := fmt.Sprint(ids(Paginate(c.blocks, 0, 100))); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestEveryBlockIsPlacedOnceInOrderWithinItsPage(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		blocks := make([]Block, 60)
		for i := range blocks {
			b := block(i, 1+30*r.Float64())
			b.Before, b.Anchor = 5*r.Float64(), new(pdf.Target)
			switch r.IntN(8) {
			case 0:
				b.Ascent *= 3
			case 1, 2:
				b.Keep = true
			case 3:
				b.Opens, b.Sinks = r.Float64(), r.IntN(2) == 0
			}
			blocks[i] = b
		}
		pages := Paginate(blocks, 20, 120)
		for number, page := range pages {
			y := 20.0
			for _, b := range page {
				if anchor := blocks[int(b.Width)].Anchor; b.Y-b.Ascent < y-1e-6 || b.Y > 120+1e-6 || anchor.Page != number {
					t.Fatalf("on page %d, %+v follows %v and is anchored at %+v", number, b, y, anchor)
				}
				y = b.Y
			}
		}
		all := slices.Concat(ids(pages)...)
		if !slices.IsSorted(all) || len(all) != len(blocks) || len(slices.Compact(all)) != len(blocks) {
			t.Fatalf("placed %v", all)
		}
	}
}

func TestParagraphLeavesNoLineAlone(t *testing.T) {
	for room := 10.0; room < 60; room += 10 {
		pages := Paginate(append([]Block{block(0, 100-room)}, Lines(slices.Repeat([]typeset.Box{block(1, 10).Box}, 6), 0)...), 0, 100)
		if len(pages[0]) == 2 || len(pages[1]) == 1 {
			t.Errorf("with room for %v: %v", room, ids(pages))
		}
	}
}

func render(t *testing.T, s typeset.Style, table Table) []pdftest.Page {
	t.Helper()
	d := pdf.New(s.Fonts, pdf.A4)
	for _, placed := range Paginate(table.Blocks(Look{Width: 300, Em: s.Size}), 50, 400) {
		page := d.AddPage()
		for _, b := range placed {
			b.Paint(page, pdf.Point{X: 50, Y: b.Y})
		}
	}
	out, err := d.Bytes(pdf.Metadata{})
	if err != nil {
		t.Fatal(err)
	}
	pages := pdftest.Pages(t, out)
	for i, page := range pages {
		if words := page.Outside(pdftest.Margins{Left: 50, Top: 50, Right: page.Width - 350, Bottom: page.Height - 400}); words != nil {
			t.Errorf("page %d runs over: %v", i+1, words)
		}
	}
	return pages
}

func TestWideTableIsCutAndLosesNoCell(t *testing.T) {
	s := typeset.Style{Fonts: pdf.NewFonts(), Size: 9}
	const rows, columns = 40, 23
	table := Table{Fixed: 1, Rows: make([]Row, rows)}
	for c := range columns {
		table.Columns = append(table.Columns, Column{Head: s.Words(fmt.Sprint("head", c))})
		for r := range rows {
			table.Rows[r].Cells = append(table.Rows[r].Cells, Cell{Text: s.Words(fmt.Sprintf("r%dc%d", r, c))})
		}
	}
	seen := map[string]bool{}
	for i, page := range render(t, s, table) {
		here := map[string]bool{}
		for _, w := range page.Words {
			here[w.Text], seen[w.Text] = true, true
		}
		for word := range here {
			if row, column, ok := strings.Cut(word, "c"); ok && (!here["head"+column] || !here[row+"c0"]) {
				t.Errorf("on page %d, %s lacks its head or its first column", i+1, word)
			}
		}
	}
	if len(seen) != (rows+1)*columns {
		t.Errorf("%d cells are shown, want %d", len(seen), (rows+1)*columns)
	}
}

func TestRowTallerThanAPageRunsOn(t *testing.T) {
	s := typeset.Style{Fonts: pdf.NewFonts(), Size: 9}
	long := Cell{Text: s.Words(strings.Repeat("word ", 500))}
	pages := render(t, s, Table{Columns: make([]Column, 4), Rows: []Row{{Cells: []Cell{long, long, long, long}}}})
	words := 0
	for _, page := range pages {
		words += len(page.Words)
	}
	if words != 2000 {
		t.Errorf("%d words are shown, want 2000", words)
	}
}

func TestNumbersAlignAtTheDecimalSign(t *testing.T) {
	s := typeset.Style{Fonts: pdf.NewFonts(), Size: 9}
	number := func(whole, fraction string) Row {
		return Row{Cells: []Cell{{Text: s.Words(whole + fraction), Point: s.Text(whole).Width}}}
	}
	words := render(t, s, Table{Columns: []Column{{Align: typeset.Centre}}, Rows: []Row{number("120", ""), number("1", ".125")}})[0].Words
	if d := words[0].Right - words[1].Left - s.Text("1").Width; d < -0.05 || d > 0.05 {
		t.Errorf("%v are out of line by %v", words, d)
	}
}
