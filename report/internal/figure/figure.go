// Package figure writes numbers for people to read.
package figure

import (
	"math"
	"strconv"
	"strings"
)

// Fixed returns a number with a fixed count of decimals and commas between thousands.
func Fixed(v float64, decimals int) string {
	var buffer [32]byte
	var digits []byte
	if whole := math.Round(math.Abs(v)); decimals == 0 && whole < 1e18 {
		digits = strconv.AppendInt(buffer[:0], int64(whole), 10)
	} else {
		digits = strconv.AppendFloat(buffer[:0], math.Abs(v), 'f', decimals, 64)
	}
	whole := len(digits)
	if decimals > 0 {
		whole -= decimals + 1
	}
	out := make([]byte, 0, 40)
	if v < 0 && strings.Trim(string(digits), "0.") != "" {
		out = append(out, '-')
	}
	for i, d := range digits {
		if i > 0 && i < whole && (whole-i)%3 == 0 {
			out = append(out, ',')
		}
		out = append(out, d)
	}
	return string(out)
}

// Short returns a number to about three digits, or whole, without trailing zeros.
func Short(v float64) string {
	decimals := 0
	for size := math.Abs(v); size < 100 && size > 0 && decimals < 8 && v != math.Round(v); size *= 10 {
		decimals++
	}
	return trimmed(v, decimals)
}

func trimmed(v float64, decimals int) string {
	if decimals == 0 {
		return Fixed(v, 0)
	}
	return strings.TrimSuffix(strings.TrimRight(Fixed(v, decimals), "0"), ".")
}

// Percent returns a share as a percentage, such as 37.2% or 2%.
func Percent(share float64) string {
	if math.Abs(share) < 0.01 {
		return Short(100*share) + "%"
	}
	return trimmed(100*share, 1) + "%"
}

// Count returns a count with its noun, such as "1 item" or "1,200 items".
func Count(n int, noun string) string { return withNoun(Fixed(float64(n), 0), noun) }

func withNoun(number, noun string) string {
	if number == "1" {
		return "1 " + noun
	}
	return number + " " + noun + "s"
}

// Span returns a time in years in the unit that suits it, such as "18 days".
func Span(years float64) string {
	switch days := 365 * years; {
	case days > 730.5:
		return withNoun(trimmed(years, 1), "year")
	case days >= 10:
		return withNoun(Fixed(days, 0), "day")
	case days >= 0.95:
		return withNoun(trimmed(days, 1), "day")
	case days >= 0.1:
		return withNoun(Fixed(24*days, 0), "hour")
	default:
		return withNoun(Short(24*days), "hour")
	}
}

// Round returns a number to twelve significant digits, which drops the noise
// of its last bits: 1000, not 999.9999999999999.
func Round(v float64) float64 {
	if v == math.Trunc(v) {
		if v == 0 {
			return 0 // not −0
		}
		return v
	}
	_, exponent := math.Frexp(v)
	decimals := 11 - int(math.Floor(float64(exponent-1)*math.Ln2/math.Ln10))
	if decimals < 0 || decimals > 22 {
		return v
	}
	scale := math.Pow10(decimals)
	if math.Abs(v*scale) >= 1e12 && decimals > 0 {
		scale /= 10
	}
	return math.Round(v*scale) / scale
}
