package chart

import (
	"bytes"
	"image/png"

	"gonum.org/v1/plot/vg/vgimg"
)

// PNG returns the chart as a picture, at twice the pixels of its size in points.
func PNG(title string, f Figure) ([]byte, error) {
	canvas := vgimg.NewWith(vgimg.UseWH(Width, Height), vgimg.UseDPI(144))
	if err := paint(title, f, canvas); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&out, canvas.Image())
	return out.Bytes(), err
}
