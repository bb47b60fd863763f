package chart

import (
	"bytes"
	"fmt"
	"html"
	"regexp"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// SVG returns the chart as an <svg> element.
func SVG(title string, f Figure) ([]byte, error) {
	canvas := vgsvg.New(Width, Height)
	if err := paint(title, f, canvas); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		return nil, err
	}
	_, body, _ := bytes.Cut(out.Bytes(), []byte("<g "))
	return fmt.Appendf(nil, `<svg viewBox="0 0 %d %d" role="img" aria-label="%s"><g %s`, Width, Height, title, label.ReplaceAllFunc(body, withWidth)), nil
}

var label = regexp.MustCompile(`<text([^>]*font-size:([\d.]+)px[^>]*)>([^<]+)</text>`)

// withWidth holds a label to the width that it was laid out for. A browser that lacks
// the font may use a wider one, in which labels would overlap.
func withWidth(element []byte) []byte {
	parts := label.FindSubmatch(element)
	size, _ := strconv.ParseFloat(string(parts[2]), 64) // the library wrote it
	words := bytes.TrimSpace(parts[3])
	width := style(vg.Length(size), ink).Width(html.UnescapeString(string(words)))
	return fmt.Appendf(nil, `<text textLength="%.1f" lengthAdjust="spacingAndGlyphs"%s>%s</text>`, width, parts[1], words)
}
