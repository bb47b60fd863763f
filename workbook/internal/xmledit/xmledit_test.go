package xmledit

import (
	"strings"
	"testing"
)

func parse(t *testing.T, text string) *Doc {
	t.Helper()
	doc, err := Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func TestAnEditLeavesAllElseAsItWas(t *testing.T) {
	const before = "<?xml version='1.0'?><!-- c --><x:r  k='v'>\n<x:a/><x:b n = '1'>&#65;</x:b></x:r>\n"
	for name, c := range map[string]struct {
		edit     func(root *Node)
		from, to string
	}{
		"nothing":       {func(*Node) {}, "", ""},
		"set":           {func(r *Node) { r.Child("b").Set("n", `"<`) }, "n = '1'", `n="&#34;&lt;"`},
		"add":           {func(r *Node) { r.Child("a").Set("n", "2") }, "<x:a/>", `<x:a n="2"/>`},
		"remove":        {func(r *Node) { r.Child("a").Remove() }, "<x:a/>", ""},
		"replace":       {func(r *Node) { r.Child("a").Replace("<c/>") }, "<x:a/>", "<x:c/>"},
		"text":          {func(r *Node) { r.Child("b").SetText("1<2") }, "&#65;", "1&lt;2"},
		"append":        {func(r *Node) { r.Child("a").Append("<c></c>") }, "<x:a/>", "<x:a><x:c></x:c></x:a>"},
		"insert":        {func(r *Node) { r.Insert("<c/>", "z", "b") }, "<x:a/>", "<x:a/><x:c/>"},
		"insert at end": {func(r *Node) { r.Insert("<c/>", "z") }, "</x:r>", "<x:c/></x:r>"},
	} {
		doc := parse(t, before)
		c.edit(doc.Root)
		if got, want := string(doc.Bytes()), strings.Replace(before, c.from, c.to, 1); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, want)
		}
	}
}

func TestBrokenXMLIsRefused(t *testing.T) {
	for _, text := range []string{"", "<a>", "<a></b>", "<a/><b/>", "</a>", strings.Repeat("<a>", 300) + strings.Repeat("</a>", 300)} {
		if _, err := Parse([]byte(text)); err == nil {
			t.Errorf("%.20q was read", text)
		}
	}
}

func TestCanonicalIgnoresSpellingOnly(t *testing.T) {
	form := func(text string) string { return parse(t, text).Root.Canonical() }
	want := form(`<f a="1" b="2"><c/></f>`)
	if form(`<x:f b='2' a='1'> <x:c></x:c></x:f>`) != want || form(`<f a="2" b="1"><c/></f>`) == want {
		t.Error("order, quotes and prefixes must not count, and values must")
	}
}
