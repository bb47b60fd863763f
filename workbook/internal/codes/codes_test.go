package codes

import (
	"slices"
	"testing"
)

func TestFind(t *testing.T) {
	x := Index{Items: []Item{
		{"A-17", "Bolt", "North"}, {"A-17", "Bolt", "South"}, {"ab", "", ""}, {"AB", "", ""}, {"0042", "A-17", ""}, {"[Z] Zip", "", ""},
	}}
	for text, want := range map[string][]int{
		"A-17": {0, 1}, "a-17": {0, 1}, "[A-17] Bolt, zinc": {0, 1}, "bolt": {0, 1}, "ab": {2}, "Ab": nil, "42": nil, "z": {5}, "": nil,
	} {
		if got := x.Find(text); !slices.Equal(got, want) {
			t.Errorf("%q finds %v, want %v", text, got, want)
		}
	}
	if got := x.At(x.Find("A-17"), "SOUTH"); !slices.Equal(got, []int{1}) || x.Like("42") != "0042" || x.Like("43") != "" {
		t.Errorf("the south has %v, and 42 is like %q", got, x.Like("42"))
	}
}
