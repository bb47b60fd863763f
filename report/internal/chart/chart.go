// Package chart draws a report's charts, as PNG for sheets and as SVG for pages.
// A chart is plain data until then. Its text is the project's own, or
// checked to be plain, because the font lacks many scripts.
package chart

import (
	"errors"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"lotwise/report/internal/figure"
)

// The size of every chart, in points.
const (
	Width  = 320
	Height = 210
)

// Figure is a chart of any kind.
type Figure interface {
	// build adds the chart's data to a plot, and returns its legend.
	build(p *plot.Plot) ([]key, error)
}

// key is one entry of a legend.
type key struct {
	label string
	thumb plot.Thumbnailer
}

// The palette stays distinct for the commonest kinds of colour blindness.
var (
	ink     = color.RGBA{0x1f, 0x29, 0x33, 0xff}
	grey    = color.RGBA{0x6b, 0x75, 0x80, 0xff}
	rule    = color.RGBA{0xe0, 0xe4, 0xe8, 0xff}
	shade   = color.RGBA{0xe6, 0xf2, 0xe8, 0xff}
	palette = []color.Color{
		color.RGBA{0x1f, 0x5f, 0x99, 0xff}, color.RGBA{0xe0, 0x8a, 0x1e, 0xff},
		color.RGBA{0x2a, 0x9d, 0x8f, 0xff}, color.RGBA{0xa8, 0x4f, 0x93, 0xff}, grey,
	}
)

var errNotFinite = errors.New("chart: a figure is not a finite number")

func style(size vg.Length, c color.Color) text.Style {
	return text.Style{Color: c, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

// paint draws a titled figure, with its legend in a strip below, where it cannot
// cover the data.
func paint(title string, f Figure, canvas vg.CanvasSizer) error {
	p := plot.New()
	p.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		label, tick := style(9, grey), style(9, ink)
		axis.Label.TextStyle.Font, axis.Label.TextStyle.Color = label.Font, label.Color
		axis.Tick.Label.Font, axis.Tick.Label.Color = tick.Font, tick.Color
		axis.Color, axis.Tick.Color, axis.Tick.Length, axis.Padding = grey, grey, 3, 0
		axis.Label.Padding, axis.Tick.Marker = 3, plot.TickerFunc(ticks)
	}
	legend, err := f.build(p)
	if err != nil {
		return err
	}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		if math.IsNaN(axis.Max-axis.Min) || math.IsInf(axis.Max-axis.Min, 0) {
			return errNotFinite
		}
	}
	const margin = 6
	c := draw.Crop(draw.New(canvas), margin, -2*margin, margin, -margin)
	heading := style(11, ink)
	heading.YAlign = draw.YTop
	c.FillText(heading, vg.Point{X: c.Min.X, Y: c.Max.Y}, title)
	p.Draw(draw.Crop(c, 0, 0, paintLegend(c, legend), -22))
	return nil
}

// paintLegend returns the height that the legend takes.
func paintLegend(c draw.Canvas, legend []key) vg.Length {
	const thumb, line = 14, 12
	label := style(8.5, ink)
	label.YAlign = draw.YCenter
	places := make([]vg.Point, len(legend))
	var at vg.Point
	for i, k := range legend {
		width := thumb + 4 + label.Width(k.label)
		if at.X > 0 && at.X+width > c.Size().X {
			at = vg.Point{Y: at.Y + line}
		}
		places[i], at.X = at, at.X+width+10
	}
	for i, k := range legend {
		corner := vg.Point{X: c.Min.X + places[i].X, Y: c.Min.Y + at.Y - places[i].Y}
		k.thumb.Thumbnail(&draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: thumb, Y: 8})}})
		c.FillText(label, corner.Add(vg.Point{X: thumb + 4, Y: 5}), k.label)
	}
	if len(legend) == 0 {
		return 0
	}
	return at.Y + line + 3
}

// ticks returns three to six round numbers, fewer if they are long.
func ticks(lo, hi float64) (marks []plot.Tick) {
	most := 6.0
	if max(-lo, hi) >= 1e6 {
		most = 4
	}
	step := math.Pow10(int(math.Floor(math.Log10((hi - lo) / most))))
	for _, factor := range []float64{2, 2.5, 2} {
		if (hi-lo)/step > most {
			step *= factor
		}
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	for n := math.Ceil(lo / step); n*step <= hi && len(marks) < 8; n++ {
		const longest = 20 // a longer label would leave the plot no room
		label := figure.Fixed(n*step, decimals)
		if len(label) > longest {
			label = strconv.FormatFloat(n*step, 'g', 9, 64)
		}
		marks = append(marks, plot.Tick{Value: n * step, Label: label})
	}
	return marks
}

// pad leaves a little room beyond the data, and some range where it has none.
func pad(axis *plot.Axis, below, above float64) {
	span := max(axis.Max-axis.Min, 1e-7*math.Abs(axis.Max), 1e-9)
	axis.Min, axis.Max = axis.Min-below*span, max(axis.Max, axis.Min+span)+above*span
}

func grid(vertical bool) *plotter.Grid {
	g := &plotter.Grid{Horizontal: draw.LineStyle{Color: rule, Width: 0.5}}
	if vertical {
		g.Vertical, g.Horizontal = g.Horizontal, g.Vertical
	}
	return g
}

// swatch is the legend's mark for a filled area.
type swatch struct{ color color.Color }

func (s swatch) Thumbnail(c *draw.Canvas) { fill(c, s.color, c.Min, c.Max) }

func fill(c *draw.Canvas, with color.Color, a, b vg.Point) {
	c.FillPolygon(with, []vg.Point{a, {X: a.X, Y: b.Y}, b, {X: b.X, Y: a.Y}})
}
