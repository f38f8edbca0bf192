// Package draft draws engineering drawings to scale, with their dimensions and labels.
package draft

import (
	"math"
	"slices"

	"calcnote/calc/figure"
	"calcnote/report/internal/picture/sketch"
	"calcnote/report/internal/typeset"
)

// Lengths in ems.
const (
	panelGap = 2
	titleGap = 0.7
)

// speck and vast bound the sizes, in metres, for which a scale can be computed.
const speck, vast = 1e-100, 1e100

// sheet is the drawings of one figure, with their lettering set.
type sheet struct {
	style         typeset.Style
	views         []*view
	width, height float64
}

// Draw fits drawings, with all their lettering, into a width and a height.
// Dimensions have the given number of significant digits.
func Draw(style typeset.Style, digits int, drawings []figure.Drawing, width, height float64) *sketch.Sketch {
	const tallest = 0.5 // of the width, for one drawing: a higher one shows no more
	modest := min(height, tallest*width*math.Sqrt(float64(len(drawings))))
	var best attempt
	// Where lettering leaves the drawings no room, take all the height, and then letter smaller.
	for _, try := range []struct{ height, size float64 }{{modest, 1}, {height, 1}, {height, 0.87}, {height, 0.75}} {
		s := sheet{style: style.Scaled(try.size), width: width, height: try.height}
		for _, d := range drawings {
			s.views = append(s.views, newView(s.style, digits, d, width))
		}
		s.shareScale()
		if best = s.arrange(); best.fits {
			break
		}
	}
	return best.Sketch
}

// shareScale gives each view its size relative to the others: one scale for all
// that are to scale, and a like height on paper for each schematic.
func (s *sheet) shareScale() {
	const landscape = 1.5
	size := func(v *view) float64 { return max(v.extent.Height(), v.extent.Width()/landscape) }
	var shared float64
	for _, v := range s.views {
		if !v.Schematic {
			shared = max(shared, size(v))
		}
	}
	for _, v := range s.views {
		if v.unit = shared; v.Schematic {
			v.unit = size(v)
		}
		if v.unit < speck {
			v.unit = 1
		}
	}
}

// attempt is the sheet as drawn at one zoom: the length on paper of a view's unit.
type attempt struct {
	*sketch.Sketch
	zoom float64
	fits bool
}

// arrange sets the views side by side, unless more rows make them much larger.
func (s *sheet) arrange() attempt {
	const muchLarger = 1.3
	var best attempt
	for rows, tried := 1, 0; rows <= len(s.views); rows++ {
		columns := (len(s.views) + rows - 1) / rows
		if columns == tried || best.fits && s.bareZoom(columns) < muchLarger*best.zoom {
			continue
		}
		tried = columns
		if a := s.fit(columns); best.Sketch == nil || a.fits && (!best.fits || a.zoom > muchLarger*best.zoom) {
			best = a
		}
	}
	return best
}

// bare returns the size of the views without lettering, at a zoom of one.
func (s *sheet) bare(columns int) (width, height float64) {
	for row := range slices.Chunk(s.views, columns) {
		var across, down float64
		for _, v := range row {
			across, down = across+v.extent.Width()/v.unit, max(down, v.extent.Height()/v.unit)
		}
		width, height = max(width, across), height+down
	}
	return width, height
}

func (s *sheet) bareZoom(columns int) float64 {
	width, height := s.bare(columns)
	return min(s.width/width, max(s.height, 1)/height, 2*s.width)
}

// fit shrinks the views until their lettering fits too. Lettering keeps its size
// but moves with the zoom, so each guess is checked by drawing it.
func (s *sheet) fit(columns int) attempt {
	const tries, smallest, spare = 14, 0.2, 0.25
	width, height := s.bare(columns)
	zoom := s.bareZoom(columns)
	floor := smallest * zoom
	var a attempt
	for try := range tries {
		a = attempt{Sketch: s.compose(columns, zoom), zoom: zoom}
		e := a.Bounds()
		if a.fits = e.Width() <= s.width && e.Height() <= s.height; a.fits || zoom == floor {
			break
		}
		var less float64
		if e.Width() > s.width {
			less = (e.Width() - s.width + spare) / width
		}
		if e.Height() > s.height {
			less = max(less, (e.Height()-s.height+spare)/height)
		}
		// Lettering that does not stand at the ends gains less than was hoped: go faster each time.
		const impatience = 0.001
		zoom = max(min(zoom-less, zoom*(1-impatience*math.Pow(1.7, float64(try)))), 0.75*zoom, floor)
	}
	return a
}

func (s *sheet) compose(columns int, zoom float64) *sketch.Sketch {
	all := new(sketch.Sketch)
	for row := range slices.Chunk(s.views, columns) {
		all.Append(s.row(row, zoom), 0, panelGap*s.style.Size/2)
	}
	if i := slices.IndexFunc(s.views, (*view).toScale); i >= 0 && !s.mixed() {
		all.Append(scaleBar(s.style, zoom/s.views[i].unit, s.width, s.lengthUnit()), 0, s.style.Size)
	}
	return all
}

// mixed reports whether some view is a schematic, to which a common scale bar would seem to apply.
func (s *sheet) mixed() bool {
	return slices.ContainsFunc(s.views, func(v *view) bool { return v.Schematic })
}

// row sets views side by side, with their titles on one line below.
func (s *sheet) row(views []*view, zoom float64) *sketch.Sketch {
	const mostLines = 3
	gap := panelGap * s.style.Size
	level := level(views)
	row, titles := new(sketch.Sketch), new(sketch.Sketch)
	var x float64
	for _, v := range views {
		drawn := v.draw(zoom / v.unit)
		if s.mixed() && v.toScale() {
			bar := scaleBar(s.style, zoom/v.unit, s.width/float64(len(views)), s.lengthUnit())
			drawn.Append(bar, v.extent.Width()*zoom/v.unit/2, s.style.Size)
		}
		e := drawn.Bounds()
		if e.Empty() {
			e = sketch.Extent{}
		}
		room := max(e.Width(), (s.width+gap)/float64(len(views))-gap-1)
		title := sketch.Paragraph(s.style, s.style.Sentence(v.Title), room, mostLines, typeset.Centre)
		width := max(e.Width(), title.Width)
		y := -(e.Min.Y + e.Max.Y) / 2
		if level {
			y = (views[0].extent.Max.Y - v.extent.Max.Y) * zoom / v.unit
		}
		row.Place(drawn, sketch.XY(x+(width-e.Min.X-e.Max.X)/2, y))
		titles.Letter(title, sketch.XY(x+(width-title.Width)/2, 0))
		x += width + gap
	}
	if e := titles.Bounds(); !e.Empty() {
		row.Append(titles, (e.Min.X+e.Max.X)/2, titleGap*s.style.Size)
	}
	return row
}

// level reports whether views are to scale and at like heights, so that they can
// keep those heights on paper and be compared.
func level(views []*view) bool {
	const like = 1.3
	all, tallest := sketch.Around(), 0.0
	for _, v := range views {
		if v.Schematic {
			return false
		}
		all, tallest = all.Union(v.extent), max(tallest, v.extent.Height())
	}
	return all.Height() <= like*tallest
}
