// Package xmledit reads a small XML part as a tree and changes it by splicing
// at byte offsets, so that everything it does not touch stays as it was.
package xmledit

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// Node is an element. Its methods accept a nil Node, as one with no content.
type Node struct {
	Name     string // without its prefix
	Text     string
	Children []*Node

	prefix string // with its colon, or empty
	attrs  []xml.Attr

	start, openEnd, closeStart, end int // offsets of the two tags; the last three are equal for <a/>

	set      []xml.Attr // attributes to change
	before   string
	appended string
	removed  bool
	emptied  bool // of its text
}

// Doc is a parsed part.
type Doc struct {
	Root *Node
	data []byte
}

// Parse reads a part whose encoding is UTF-8 or agrees with it on ASCII.
func Parse(data []byte) (*Doc, error) {
	const deepest = 200
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	stack := []*Node{{}}
	for {
		start := int(decoder.InputOffset())
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(stack) == 1 && len(stack[0].Children) == 1 {
			return &Doc{stack[0].Children[0], data}, nil
		}
		if err != nil {
			return nil, errors.New("its XML is not well-formed")
		}
		top, end := stack[len(stack)-1], int(decoder.InputOffset())
		switch t := token.(type) {
		case xml.StartElement:
			n := &Node{Name: t.Name.Local, prefix: prefixOf(t.Name), attrs: t.Attr, start: start, openEnd: end}
			top.Children = append(top.Children, n)
			stack = append(stack, n)
			if len(stack) > deepest {
				return nil, errors.New("its XML is nested too deeply")
			}
		case xml.EndElement:
			if t.Name.Local != top.Name || prefixOf(t.Name) != top.prefix {
				return nil, errors.New("its XML is not well-formed")
			}
			top.closeStart, top.end = start, end
			stack = stack[:len(stack)-1]
		case xml.CharData:
			if len(top.Children) == 0 {
				top.Text += string(t)
			}
		}
	}
}

func prefixOf(name xml.Name) string {
	if name.Space == "" {
		return ""
	}
	return name.Space + ":"
}

// Child returns the first child with the given name, or nil.
func (n *Node) Child(name string) *Node {
	if found := n.All(name); len(found) > 0 {
		return found[0]
	}
	return nil
}

// All returns the children with the given name.
func (n *Node) All(name string) (found []*Node) {
	if n == nil {
		return nil
	}
	for _, c := range n.Children {
		if c.Name == name {
			found = append(found, c)
		}
	}
	return found
}

// Attr returns the value of an attribute, whatever its prefix.
func (n *Node) Attr(name string) string {
	if n == nil {
		return ""
	}
	for _, a := range n.attrs {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return a.Value
		}
	}
	return ""
}

// PrefixFor returns the prefix that the element declares for a namespace.
func (n *Node) PrefixFor(namespace string) (string, bool) {
	for _, a := range n.attrs {
		if a.Name.Space == "xmlns" && a.Value == namespace {
			return a.Name.Local, true
		}
	}
	return "", false
}

// Walk visits the element and all that are inside it, parents first.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, c := range n.Children {
		c.Walk(visit)
	}
}

// Canonical returns a string that is equal for elements that say the same.
func (n *Node) Canonical() string {
	parts := make([]string, 0, len(n.attrs)+len(n.Children))
	for _, a := range n.attrs {
		parts = append(parts, a.Name.Local+"="+a.Value)
	}
	slices.Sort(parts)
	for _, c := range n.Children {
		parts = append(parts, c.Canonical())
	}
	return n.Name + "(" + strings.Join(parts, " ") + ")"
}

// Set gives an attribute a value.
func (n *Node) Set(name, value string) {
	n.set = append(n.set, xml.Attr{Name: xml.Name{Local: name}, Value: value})
}

// Remove takes the element out.
func (n *Node) Remove() { n.removed = true }

// Replace puts XML in the element's place.
func (n *Node) Replace(fragment string) {
	n.before += n.prefixed(fragment)
	n.removed = true
}

// SetText replaces the text of an element that has no children.
func (n *Node) SetText(text string) {
	n.emptied = true
	n.appended = Escape(text)
}

// Append adds XML after the element's children. The XML is written without
// prefixes, and takes that of the element.
func (n *Node) Append(fragment string) { n.appended += n.prefixed(fragment) }

// Insert adds XML as a child, before the first child whose name is in later.
func (n *Node) Insert(fragment string, later ...string) {
	for _, c := range n.Children {
		if slices.Contains(later, c.Name) {
			c.before += n.prefixed(fragment)
			return
		}
	}
	n.Append(fragment)
}

var tagStart = regexp.MustCompile(`</?`)

func (n *Node) prefixed(fragment string) string {
	if n.prefix == "" {
		return fragment
	}
	return tagStart.ReplaceAllStringFunc(fragment, func(s string) string { return s + n.prefix })
}

// Bytes returns the part with the changes made.
func (d *Doc) Bytes() []byte {
	var out bytes.Buffer
	out.Write(d.data[:d.Root.start])
	d.write(&out, d.Root)
	out.Write(d.data[d.Root.end:])
	return out.Bytes()
}

// XML returns some of the part's elements, with the changes made.
func (d *Doc) XML(nodes ...*Node) string {
	var out bytes.Buffer
	for _, n := range nodes {
		d.write(&out, n)
	}
	return out.String()
}

func (d *Doc) write(out *bytes.Buffer, n *Node) {
	out.WriteString(n.before)
	if n.removed {
		return
	}
	open := string(d.data[n.start:n.openEnd])
	for _, a := range n.set {
		open = withAttr(open, a.Name.Local, a.Value)
	}
	closing := string(d.data[n.closeStart:n.end])
	if closing == "" && n.appended != "" {
		open, closing = strings.TrimSuffix(open, "/>")+">", "</"+n.prefix+n.Name+">"
	}
	out.WriteString(open)
	at := n.openEnd
	for _, c := range n.Children {
		out.Write(d.data[at:c.start])
		d.write(out, c)
		at = c.end
	}
	if !n.emptied {
		out.Write(d.data[at:n.closeStart])
	}
	out.WriteString(n.appended + closing)
}

var attribute = regexp.MustCompile(`([^\s=<"']+)\s*=\s*("[^"]*"|'[^']*')`)

func withAttr(tag, name, value string) string {
	pair := name + `="` + Escape(value) + `"`
	for _, m := range attribute.FindAllStringSubmatchIndex(tag, -1) {
		if tag[m[2]:m[3]] == name {
			return tag[:m[0]] + pair + tag[m[1]:]
		}
	}
	body := strings.TrimSuffix(strings.TrimSuffix(tag, ">"), "/")
	return body + " " + pair + tag[len(body):]
}

// Escape makes text safe as content or as an attribute value.
func Escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}

// True reports whether an attribute's value is XML's true.
func True(value string) bool { return value == "1" || strings.EqualFold(value, "true") }

// Header starts a new part.
const Header = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
