package grid

import (
	"bytes"
	"fmt"
	"image"
	_ "image/gif"  // for a logo
	_ "image/jpeg" // for a logo
	_ "image/png"  // for a logo

	"github.com/xuri/excelize/v2"
)

func (w *writer) picture(s *Sheet) {
	if s.Picture.Data == nil {
		return
	}
	size, format, err := image.DecodeConfig(bytes.NewReader(s.Picture.Data))
	if err != nil {
		w.must(fmt.Errorf("reading its picture: %w", err))
		return
	}
	const widest, highest = 240.0, 100.0 // pixels
	scale := min(1, widest/float64(size.Width), highest/float64(size.Height))
	w.must(w.file.AddPictureFromBytes(s.Name, s.Picture.At.String(), &excelize.Picture{
		Extension: "." + format, File: s.Picture.Data, Format: &excelize.GraphicOptions{ScaleX: scale, ScaleY: scale, OffsetX: 12},
	}))
}
