package chart

import (
	"cmp"
	"slices"

	"calcnote/report/internal/pdf"
	"calcnote/report/internal/picture/sketch"
)

// raiseFlags letters places above the frame, side by side, each with a stem to its place.
func (f *frame) raiseFlags() {
	em := f.style.Size
	gap, stem := 0.7*em, 0.6*em
	var flags []Flag
	room := f.width - f.left
	for _, flag := range f.Flags {
		if room -= flag.Text.Width + gap; room >= -gap {
			flags = append(flags, Flag{min(max(f.across(flag.X/f.xUnit), f.left), f.right), flag.Text})
		}
	}
	slices.SortStableFunc(flags, func(a, b Flag) int { return cmp.Compare(a.X, b.X) })
	for i, start := range spread(flags, gap, f.left, f.width) {
		text := flags[i].Text
		f.Line(pdf.Pen{Width: 0.4, Colour: frameInk}, sketch.XY(flags[i].X, 0),
			sketch.XY(min(max(flags[i].X, start), start+text.Width), -stem))
		f.Letter(text, sketch.XY(start, -stem-max(text.Descent, 0.25*em)))
	}
}

// spread returns where each flag starts: centred on its place, unless that is
// too near a neighbour or an end. A crowd is centred on its members' places.
func spread(flags []Flag, gap, from, to float64) []float64 {
	type crowd struct{ size, wishes, width float64 } // wishes sums where each member would have it start
	start := func(c crowd) float64 { return max(from, min(c.wishes/c.size, to+gap-c.width)) }
	var crowds []crowd
	for _, flag := range flags {
		c := crowd{1, flag.X - flag.Text.Width/2, flag.Text.Width + gap}
		for n := len(crowds) - 1; n >= 0 && start(crowds[n])+crowds[n].width > start(c); n-- {
			before := crowds[n]
			c = crowd{before.size + c.size, before.wishes + c.wishes - c.size*before.width, before.width + c.width}
			crowds = crowds[:n]
		}
		crowds = append(crowds, c)
	}
	starts := make([]float64, 0, len(flags))
	for _, c := range crowds {
		x := start(c)
		for range int(c.size) {
			starts = append(starts, x)
			x += flags[len(starts)-1].Text.Width + gap
		}
	}
	return starts
}
