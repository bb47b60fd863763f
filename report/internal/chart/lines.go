package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Lines is a chart of curves.
type Lines struct {
	X, Y   string
	Curves []Curve // those with one name share a colour, and a key unless it is empty

	FromZero bool   // the y axis takes in zero
	XTicks   []Tick // round numbers if nil

	Band     [2]float64 // a stretch of x to shade
	BandName string     // empty for none
	Marks    []Mark
}

// Mark is a point that the legend names.
type Mark struct {
	Name   string
	At     plotter.XY
	Hollow bool // it is for comparison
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
	legend = slices.DeleteFunc(legend, func(k key) bool { return k.label == "" })
	for _, mark := range l.Marks {
		dot, err := plotter.NewScatter(plotter.XYs{mark.At})
		if err != nil {
			return nil, errNotFinite
		}
		dot.GlyphStyle = draw.GlyphStyle{Color: ink, Radius: 3.2, Shape: draw.CircleGlyph{}}
		if mark.Hollow {
			dot.GlyphStyle = draw.GlyphStyle{Color: ink, Radius: 4.4, Shape: ring{}}
		}
		p.Add(dot)
		legend = append(legend, key{mark.Name, dot})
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

// ring is a bolder circle than the library's.
type ring struct{}

func (ring) DrawGlyph(c *draw.Canvas, s draw.GlyphStyle, at vg.Point) {
	c.SetLineStyle(draw.LineStyle{Color: s.Color, Width: 1.4})
	var circle vg.Path
	circle.Move(vg.Point{X: at.X + s.Radius, Y: at.Y})
	circle.Arc(at, s.Radius, 0, 2*math.Pi)
	circle.Close()
	c.Stroke(circle)
}

// band shades a stretch of the x axis.
type band [2]float64

func (b band) Plot(c draw.Canvas, p *plot.Plot) {
	x, _ := p.Transforms(&c)
	from, to := x(max(b[0], p.X.Min)), x(min(b[1], p.X.Max))
	fill(&c, shade, vg.Point{X: from - 0.5, Y: c.Min.Y}, vg.Point{X: max(from, to) + 0.5, Y: c.Max.Y})
}

// AddUpright adds a dashed line at some x, as tall as all that the chart has so far.
func (l *Lines) AddUpright(name string, x float64) {
	var points plotter.XYs
	for _, c := range l.Curves {
		points = append(points, c.Points...)
	}
	for _, m := range l.Marks {
		points = append(points, m.At)
	}
	_, _, low, high := plotter.XYRange(points)
	l.Curves = append(l.Curves, Curve{Name: name, Dashed: true, Points: plotter.XYs{{X: x, Y: low}, {X: x, Y: high}}})
}
