package chart

import (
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

	FromZero bool // the y axis takes in zero

	Band      [2]float64 // a stretch of x to shade
	BandName  string     // empty for none
	Point     plotter.XY
	PointName string // empty for none
}

// Curve is one unbroken line.
type Curve struct {
	Name   string
	Points plotter.XYs
	Dashed bool
}

func (l *Lines) build(p *plot.Plot) (legend []key, err error) {
	p.X.Label.Text, p.Y.Label.Text = l.X, l.Y
	if l.BandName != "" {
		p.Add(band(l.Band))
	}
	p.Add(grid(false))
	for _, curve := range l.Curves {
		line, err := plotter.NewLine(curve.Points)
		if err != nil {
			return nil, errNotFinite
		}
		i := slices.IndexFunc(legend, func(k key) bool { return k.label == curve.Name })
		if i < 0 {
			i, legend = len(legend), append(legend, key{curve.Name, line})
		}
		line.Color, line.Width = palette[i%len(palette)], 1.5
		if curve.Dashed {
			line.Dashes, line.Width = []vg.Length{4, 2.5}, 1.1
		}
		p.Add(line)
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
