package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Lines is a chart of curves.
type Lines struct {
	X, Y   string
	Curves []Curve // those with one name share a colour and a key

	FromZero bool   // the y axis takes in zero
	XTicks   []Tick // round numbers if nil

	Band      [2]float64 // a stretch of x to shade
	BandName  string     // empty for none
	Point     plotter.XY
	PointName string // empty for none
}

// Tick is a mark on an axis. One with no label is smaller.
type Tick = plot.Tick

// Curve is one unbroken line, or some dots.
type Curve struct {
	Name   string
	Points plotter.XYs
	Dashed bool
	Dots   bool
}

// drawing is a curve as the plot and its legend draw it.
type drawing interface {
	plot.Plotter
	plot.Thumbnailer
}

func (c *Curve) drawing(colour color.Color) (drawing, error) {
	if c.Dots {
		dots, err := plotter.NewScatter(c.Points)
		if err != nil {
			return nil, errNotFinite
		}
		dots.GlyphStyle = draw.GlyphStyle{Color: colour, Radius: 2.2, Shape: draw.CircleGlyph{}}
		return dots, nil
	}
	line, err := plotter.NewLine(c.Points)
	if err != nil {
		return nil, errNotFinite
	}
	line.Color = colour
	line.Width = 1.5
	if c.Dashed {
		line.Dashes = []vg.Length{4, 2.5}
		line.Width = 1.1
	}
	return line, nil
}

func (l *Lines) build(p *plot.Plot) (legend []key, err error) {
	p.X.Label.Text, p.Y.Label.Text = l.X, l.Y
	if l.BandName != "" {
		p.Add(band(l.Band))
	}
	if l.XTicks != nil {
		p.X.Tick.Marker = plot.ConstantTicks(l.XTicks)
	}
	p.Add(grid(false))
	for _, curve := range l.Curves {
		i := slices.IndexFunc(legend, func(k key) bool { return k.label == curve.Name })
		if i < 0 {
			i = len(legend)
			legend = append(legend, key{label: curve.Name})
		}
		drawn, err := curve.drawing(palette[i%len(palette)])
		if err != nil {
			return nil, err
		}
		legend[i].thumb = drawn
		p.Add(drawn)
	}
	if l.PointName != "" {
		dot, err := plotter.NewScatter(plotter.XYs{l.Point})
		if err != nil {
			return nil, errNotFinite
		}
		dot.GlyphStyle = draw.GlyphStyle{Color: ink, Radius: 3.2, Shape: draw.CircleGlyph{}}
		p.Add(dot)
		legend = append(legend, key{l.PointName, dot})
	}
	if l.BandName != "" {
		legend = append(legend, key{l.BandName, swatch{shade}})
	}
	if l.FromZero && p.Y.Min >= 0 {
		p.Y.Min = 0
		pad(&p.Y, 0, 0.06)
	} else {
		pad(&p.Y, 0.06, 0.06)
	}
	pad(&p.X, 0, 0.01)
	return legend, nil
}

// band shades a stretch of the x axis.
type band [2]float64

func (b band) Plot(c draw.Canvas, p *plot.Plot) {
	x, _ := p.Transforms(&c)
	from, to := x(max(b[0], p.X.Min)), x(min(b[1], p.X.Max))
	fill(&c, shade, vg.Point{X: from - 0.5, Y: c.Min.Y}, vg.Point{X: max(from, to) + 0.5, Y: c.Max.Y})
}
