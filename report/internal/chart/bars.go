package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// Bars is a chart of upright bars, side by side if it has several series.
type Bars struct {
	X, Y   string
	Labels []string
	Series []Series

	Pale     int // how many of the first bars are drawn pale, as they are not the whole of it
	PaleName string
}

// Series is one value for each label.
type Series struct {
	Name   string // empty if it is the only one
	Values []float64
}

func (b *Bars) build(p *plot.Plot) (legend []key, err error) {
	p.X.Label.Text, p.Y.Label.Text = b.X, b.Y
	p.Add(grid(false))
	width := min(34, vg.Length(0.55*Width)/vg.Length(len(b.Labels)*len(b.Series)))
	for i, s := range b.Series {
		bars, err := plotter.NewBarChart(plotter.Values(s.Values), width)
		if err != nil {
			return nil, errNotFinite
		}
		bars.Color, bars.LineStyle.Width = palette[i], 0
		bars.Offset = width * (vg.Length(i) - vg.Length(len(b.Series)-1)/2)
		p.Add(bars)
		if s.Name != "" {
			legend = append(legend, key{s.Name, swatch{palette[i]}})
		}
		if b.Pale > 0 {
			pale := *bars
			pale.Values, pale.Color = bars.Values[:b.Pale], color.RGBA{0xb5, 0xcd, 0xe3, 0xff}
			p.Add(&pale)
			legend = append(legend, key{b.PaleName, swatch{pale.Color}})
		}
	}
	p.X.Tick.Marker, p.X.Tick.Color = named(b.Labels), rule
	if len(b.Labels) > 6 {
		p.X.Tick.Label.Font.Size = 7.5
	}
	p.X.Min, p.X.Max = -0.5, float64(len(b.Labels))-0.5
	below := 0.0
	if p.Y.Min < 0 {
		below = 0.06
	}
	pad(&p.Y, below, 0.06)
	return legend, nil
}

// named labels the positions 0, 1, 2 and so on.
func named(labels []string) (marks plot.ConstantTicks) {
	for i, label := range labels {
		marks = append(marks, plot.Tick{Value: float64(i), Label: label})
	}
	return marks
}
