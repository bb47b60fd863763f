package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// grid is the form of a pin: lines of cells, with tabs between them.
type grid [][]string

func parseGrid(text string) (g grid) {
	for line := range strings.Lines(text) {
		g = append(g, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return g
}

func (g grid) String() string {
	var text strings.Builder
	for _, row := range g {
		text.WriteString(strings.TrimRight(strings.Join(row, "\t"), "\t"))
		text.WriteByte('\n')
	}
	return text.String()
}

func (g grid) row(i int) []string {
	if i >= len(g) {
		return nil
	}
	return g[i]
}

func (g grid) cell(row, column int) string {
	if column >= len(g.row(row)) {
		return ""
	}
	return g[row][column]
}

// asWideAs leaves out the columns to the right of a pin's. An empty pin takes all.
func (g grid) asWideAs(pin grid) (cut grid) {
	if len(pin) == 0 {
		return g
	}
	for _, row := range g {
		cut = append(cut, row[:min(len(row), len(pin[0]))])
	}
	return cut
}

// spelledLike takes the pin's last digits wherever a figure has not moved.
func (g grid) spelledLike(pin grid) grid {
	for r, row := range g {
		for c, cell := range row {
			if sameCell(cell, pin.cell(r, c)) {
				row[c] = pin.cell(r, c)
			}
		}
	}
	return g
}

// cellsUnlike lists the cells that are not the pin's.
func (g grid) cellsUnlike(pin grid) (differences []string) {
	if len(g) != len(pin) {
		differences = append(differences, fmt.Sprintf("%d lines, pinned %d", len(g), len(pin)))
	}
	for r := range min(len(g), len(pin)) {
		for c := range max(len(g[r]), len(pin[r])) {
			got, want := g.cell(r, c), pin.cell(r, c)
			if !sameCell(got, want) {
				differences = append(differences, fmt.Sprintf("line %d (%s), %s: %q, pinned %q", r+1, pin[r][0], pin.cell(0, c), got, want))
			}
		}
	}
	return differences
}

// linesLacking lists the pin's lines that are nowhere in the grid.
func (g grid) linesLacking(pin grid) (differences []string) {
	for _, want := range pin {
		found := slices.ContainsFunc(g, func(got []string) bool { return slices.EqualFunc(got, want, sameCell) })
		if !found {
			differences = append(differences, fmt.Sprintf("no %q", want))
		}
	}
	return differences
}

// sameCell lets figures differ in the ninth digit, as processors round differently.
func sameCell(got, want string) bool {
	const tolerance = 2e-9
	if got == want {
		return true
	}
	x, errX := strconv.ParseFloat(got, 64)
	y, errY := strconv.ParseFloat(want, 64)
	return errX == nil && errY == nil && math.Abs(x-y) <= tolerance*max(1, math.Abs(y))
}

func figureCell(v float64) string {
	return strconv.FormatFloat(v, 'g', 10, 64)
}

func isFigure(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	return err == nil
}

// textCell marks text that looks like a figure as Excel does, with an apostrophe.
func textCell(text string) string {
	if isFigure(text) {
		return "'" + text
	}
	return strings.NewReplacer("\t", " ", "\n", " ").Replace(text)
}
