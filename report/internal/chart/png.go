package chart

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"sync"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// pixelsPerPoint keeps a picture sharp on paper and on dense screens.
const pixelsPerPoint = 2

// easel is the memory that drawing a picture takes, kept for the next one.
type easel struct {
	full    *image.RGBA
	indexed *image.Paletted
	nearest [1 << 18]uint8 // for six bits of each channel, 1 + the index of the tint, or 0
	buffer  *png.EncoderBuffer
}

func (e *easel) Get() *png.EncoderBuffer  { return e.buffer }
func (e *easel) Put(b *png.EncoderBuffer) { e.buffer = b }

var easels = sync.Pool{New: func() any {
	bounds := image.Rect(0, 0, pixelsPerPoint*Width, pixelsPerPoint*Height)
	return &easel{full: image.NewRGBA(bounds), indexed: image.NewPaletted(bounds, tints)}
}}

// tints are the charts' colours, each in steps from white as smoothed edges
// need. With a palette, a picture is a third of the size and much quicker to pack.
var tints = func() color.Palette {
	const steps = 30
	all := color.Palette{color.White, shade, rule}
	for _, c := range append([]color.Color{ink, grey}, palette...) {
		r, g, b, _ := c.RGBA()
		for step := uint32(1); step <= steps; step++ {
			mix := func(v uint32) uint8 { return uint8(255 - (255-v>>8)*step/steps) }
			all = append(all, color.RGBA{mix(r), mix(g), mix(b), 0xff})
		}
	}
	return all
}()

// PNG returns the chart as a picture.
func PNG(title string, f Figure) ([]byte, error) {
	e := easels.Get().(*easel)
	defer easels.Put(e)
	context := gg.NewContextForRGBA(e.full)
	context.SetLineCapButt()
	context.InvertY()
	context.SetInterpolator(draw.NearestNeighbor) // letters stand on whole pixels, and are smoothed already
	if err := paint(title, f, vgimg.NewWith(vgimg.UseImageWithContext(e.full, context), vgimg.UseDPI(72*pixelsPerPoint))); err != nil {
		return nil, err
	}
	for i := range e.indexed.Pix {
		rgb := e.full.Pix[4*i : 4*i+3]
		slot := &e.nearest[int(rgb[0]>>2)<<12|int(rgb[1]>>2)<<6|int(rgb[2]>>2)]
		if *slot == 0 {
			*slot = 1 + uint8(tints.Index(color.RGBA{rgb[0] | 3, rgb[1] | 3, rgb[2] | 3, 0xff}))
		}
		e.indexed.Pix[i] = *slot - 1
	}
	var out bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: e}).Encode(&out, e.indexed)
	return out.Bytes(), err
}
