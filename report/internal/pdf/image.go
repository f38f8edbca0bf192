package pdf

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"image"
	_ "image/gif" // the formats that DecodeImage reads
	_ "image/jpeg"
	_ "image/png"

	"golang.org/x/image/draw"
)

const (
	maxPixels = 16 << 20 // of an image that we decode
	maxSide   = 1600     // pixels kept on the longer side; half of it is 300 to the inch over 67 mm
)

// Image is a picture that is ready to be painted, on any pages of any documents.
// A document holds it once, however often it is painted.
type Image struct {
	width, height int
	name          string // in the pages' resources, made from the pixels
	object        []byte
}

// DecodeImage reads a PNG, JPEG or GIF file of up to 16 megapixels. The picture is
// laid over white, and reduced to at most 1600 pixels a side.
func DecodeImage(data []byte) (*Image, error) {
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if format != "png" && format != "jpeg" && format != "gif" { // other packages register more
		return nil, errors.New("the picture is not a PNG, JPEG or GIF file; save it as PNG")
	}
	if err == nil && int64(config.Width)*int64(config.Height) > maxPixels {
		return nil, fmt.Errorf("the picture has %d × %d pixels; reduce it to %d megapixels or fewer",
			config.Width, config.Height, maxPixels>>20)
	}
	var source image.Image
	if err == nil {
		source, _, err = image.Decode(bytes.NewReader(data))
	}
	if err != nil {
		return nil, fmt.Errorf("the picture cannot be read (%w); save it again as PNG", err)
	}
	if source.Bounds().Empty() {
		return nil, errors.New("the picture has no pixels; replace it")
	}
	return newImage(reduce(flatten(source))), nil
}

func flatten(source image.Image) *image.RGBA {
	size := source.Bounds().Size()
	flat := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(flat, flat.Rect, source, source.Bounds().Min, draw.Over)
	return flat
}

// reduce halves a picture until it is small enough. Each halving averages four
// pixels, so thin lines survive, and needs no memory beyond its result.
func reduce(img *image.RGBA) *image.RGBA {
	for max(img.Rect.Dx(), img.Rect.Dy()) > maxSide {
		half := image.NewRGBA(image.Rect(0, 0, (img.Rect.Dx()+1)/2, (img.Rect.Dy()+1)/2))
		draw.ApproxBiLinear.Scale(half, half.Rect, img, img.Rect, draw.Src, nil)
		img = half
	}
	return img
}

func newImage(flat *image.RGBA) *Image {
	rgb := make([]byte, 0, len(flat.Pix)/4*3)
	for i := 0; i < len(flat.Pix); i += 4 {
		rgb = append(rgb, flat.Pix[i:i+3]...)
	}
	img := &Image{width: flat.Rect.Dx(), height: flat.Rect.Dy()}
	img.object = newCompressor().stream(fmt.Sprintf(
		"/Type/XObject/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceRGB/BitsPerComponent 8",
		img.width, img.height), rgb)
	digest := sha256.Sum256(img.object)
	img.name = fmt.Sprintf("/I%X", digest[:8])
	return img
}

// Aspect gives the picture's width over its height.
func (img *Image) Aspect() float64 { return float64(img.width) / float64(img.height) }

// Image paints a picture, stretched to fill the rectangle.
func (p *Page) Image(img *Image, r Rect) {
	p.images = append(p.images, img)
	p.Save()
	for _, v := range []float64{r.Width, 0, 0, r.Height} {
		p.putLength(v)
	}
	p.putPoint(Point{r.X, r.Y + r.Height})
	p.put("cm" + img.name + " Do\n")
	p.Restore()
}
