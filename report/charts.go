package report

import (
	"context"
	"slices"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/parallel"
)

// The size of every chart, in points.
const (
	ChartWidth  = chart.Width
	ChartHeight = chart.Height
)

// Chart is one chart.
type Chart struct {
	Title  string
	PNG    []byte // nil until Report.DrawCharts
	figure chart.Figure
}

func newChart(title string, f chart.Figure) *Chart { return &Chart{Title: title, figure: f} }

// DrawCharts gives every chart of the report its picture, on all cores.
func (r *Report) DrawCharts(ctx context.Context) error {
	all := []*Chart{r.PaymentsChart}
	for _, panel := range slices.Concat(r.Summary.Rows...) {
		if panel.Chart != r.PaymentsChart {
			all = append(all, panel.Chart)
		}
	}
	for _, it := range slices.Concat(r.Charts.Items, r.WhatIfCharts.Items) {
		all = append(all, it.Charts...)
	}
	all = slices.DeleteFunc(all, func(c *Chart) bool { return c == nil || c.PNG != nil })
	return parallel.Try(ctx, len(all), func(i int) (err error) {
		all[i].PNG, err = chart.PNG(all[i].Title, all[i].figure)
		return err
	})
}

// ChartPage is the charts of the chosen items, or of the what-ifs.
type ChartPage struct {
	Name, Title, About string
	Items              []ItemCharts
}

// ItemCharts is the charts of one item, or of one what-if.
type ItemCharts struct {
	Item, Description, Advice string
	Charts                    []*Chart
	Grids                     []Grid // which have the same rows
}

// Grid is one kind of figure, with one thing changing down and another across.
type Grid struct {
	Title   string
	Corner  string // what changes down
	Down    []Cell
	Across  []Cell
	Cells   [][]Cell // by row
	Shading Shading
}

// Shading says how a grid's figures are coloured: the deeper, the further from zero.
type Shading uint8

// The shadings.
const (
	Unshaded Shading = iota
	MoreIsWorse
	MoreIsBetter
)

// Reach returns how far from zero the furthest figure is.
func (g *Grid) Reach() (reach float64) {
	for _, c := range slices.Concat(g.Cells...) {
		reach = max(reach, c.Number, -c.Number)
	}
	return reach
}
