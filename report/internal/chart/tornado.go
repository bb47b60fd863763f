package chart

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"lotwise/report/internal/figure"
)

// Tornado shows what is lost when each input falls and rises.
type Tornado struct {
	X             string
	Lower, Higher string // what the two bars of an input mean
	Swings        []Swing
}

// Swing is the losses for one input.
type Swing struct {
	Input         string
	Lower, Higher float64
}

func (t *Tornado) build(p *plot.Plot) ([]key, error) {
	var labels []string
	reach := 0.0
	for _, s := range slices.Backward(t.Swings) {
		labels = append(labels, s.Input+" ")
		reach = max(reach, s.Lower, s.Higher)
	}
	if math.IsNaN(reach) {
		return nil, errNotFinite
	}
	p.X.Label.Text = t.X
	p.X.Min, p.X.Max = 0, cmp.Or(reach, 1)
	pad(&p.X, 0, 0.04)
	p.X.Tick.Marker = plot.TickerFunc(func(lo, hi float64) []plot.Tick { // the labels leave little room
		marks := ticks(lo, hi)
		if len(marks) > 3 && reach >= 1e4 {
			return slices.DeleteFunc(slices.Clone(marks), func(t plot.Tick) bool { return slices.Index(marks, t)%2 == 1 })
		}
		return marks
	})
	p.Y.Tick.Marker, p.Y.Tick.Length, p.Y.Width = named(labels), 0, 0
	p.Y.Min, p.Y.Max = -0.6, float64(len(labels))-0.4
	p.Add(grid(true), t)
	return []key{{t.Lower, swatch{palette[1]}}, {t.Higher, swatch{palette[0]}}}, nil
}

// Plot draws the two bars of an input one above the other.
func (t *Tornado) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	label := style(7.5, grey)
	label.YAlign = draw.YCenter
	for i, s := range t.Swings {
		middle := float64(len(t.Swings) - 1 - i)
		fill(&c, palette[1], vg.Point{X: x(0), Y: y(middle)}, vg.Point{X: x(s.Lower), Y: y(middle + 0.36)})
		fill(&c, palette[0], vg.Point{X: x(0), Y: y(middle)}, vg.Point{X: x(s.Higher), Y: y(middle - 0.36)})
		if size := max(s.Lower, s.Higher); size < 0.25*p.X.Max { // too short to read off the axis
			c.FillText(label, vg.Point{X: x(size) + 3, Y: y(middle) + 1}, figure.Short(math.Round(100*size)/100))
		}
	}
	c.StrokeLine2(draw.LineStyle{Color: grey, Width: 0.5}, x(0), c.Min.Y, x(0), c.Max.Y)
}
