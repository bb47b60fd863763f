package cells

import (
	"bytes"
	"errors"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// scanner walks the tags of a large XML part without allocating. It knows
// nothing of namespaces but that a prefix ends in a colon. encoding/xml takes
// several times as long, which for a large sheet is most of a run.
type scanner struct {
	r    io.Reader
	buf  []byte // the unread bytes, within store
	err  error
	read int // bytes so far

	store []byte
	text  []byte // the text collected since it was last cleared, still escaped

	// The current tag. The slices are valid until the next one is read.
	name, attrs   []byte
	closes, empty bool // </a>, <a/>
	depth         int
}

const (
	blockSize   = 256 << 10
	longestTag  = 4 << 20
	longestText = 1 << 20 // a cell holds 32,767 characters; more is dropped
)

var errCutShort = errors.New("it ends too soon")

func newScanner(r io.Reader) *scanner { return &scanner{r: r, store: make([]byte, 2*blockSize)} }

// fill reads more, keeping the unread bytes.
func (s *scanner) fill() bool {
	if s.err != nil {
		return false
	}
	if len(s.buf) > len(s.store)/2 {
		if len(s.buf) > longestTag {
			s.err = errors.New("a tag is too long")
			return false
		}
		s.store = make([]byte, 2*len(s.store))
	}
	kept := copy(s.store, s.buf)
	n, err := io.ReadFull(s.r, s.store[kept:kept+max(blockSize, kept)])
	if errors.Is(err, io.ErrUnexpectedEOF) && n > 0 {
		err = nil // a short last block; a truncated stream fails again on the next read
	}
	s.buf, s.err, s.read = s.store[:kept+n], err, s.read+n
	return n > 0
}

// finish reports why the scan stopped, or nil if it reached a proper end.
func (s *scanner) finish() error {
	switch {
	case !errors.Is(s.err, io.EOF):
		return s.err
	case s.depth != 0 || s.name == nil || len(s.buf) > 0:
		return errCutShort
	}
	return nil
}

// next moves to the next tag. With collect, text on the way is added to s.text.
func (s *scanner) next(collect bool) bool {
	for {
		if len(s.buf) == 0 || s.buf[0] != '<' {
			open := bytes.IndexByte(s.buf, '<')
			if open < 0 {
				open = len(s.buf)
			}
			if collect && len(s.text) < longestText {
				s.text = append(s.text, s.buf[:open]...)
			}
			s.buf = s.buf[open:]
		}
		end := tagEnd(s.buf)
		if end < 0 {
			if !s.fill() {
				return false
			}
			continue
		}
		tag := s.buf[1:end]
		s.buf = s.buf[end+1:]
		if len(tag) > 0 && tag[0] != '!' && tag[0] != '?' {
			s.split(tag)
			return true
		}
		data, ok := bytes.CutPrefix(tag, []byte("![CDATA["))
		if ok && collect && len(s.text) < longestText {
			s.text = append(s.text, html.EscapeString(string(bytes.TrimSuffix(data, []byte("]]"))))...)
		}
	}
}

// tagEnd returns the index of the > that ends the tag at the start of b, or -1.
func tagEnd(b []byte) int {
	if len(b) > 2 && b[1] == '!' && (b[2] == '-' || b[2] == '[') {
		closer := "-->"
		if b[2] == '[' {
			closer = "]]>"
		}
		if i := bytes.Index(b, []byte(closer)); i >= 0 {
			return i + 2
		}
		return -1
	}
	for i := 1; i < len(b); i++ {
		switch c := b[i]; c {
		case '>':
			return i
		case '"', '\'':
			for i++; i < len(b) && b[i] != c; {
				i++
			}
		}
	}
	return -1
}

func (s *scanner) split(tag []byte) {
	s.closes, s.empty = tag[0] == '/', len(tag) > 1 && tag[len(tag)-1] == '/'
	start := 0
	switch {
	case s.closes:
		start, s.empty = 1, false
		s.depth--
	case s.empty:
		tag = tag[:len(tag)-1]
	default:
		s.depth++
	}
	end := start
	for ; end < len(tag) && tag[end] > ' '; end++ {
		if tag[end] == ':' {
			start = end + 1
		}
	}
	s.name, s.attrs = tag[start:end], tag[end:]
}

// attr returns the current tag's next attribute, or a nil name after the last.
func (s *scanner) attr() (name, value []byte) {
	a, i := s.attrs, 0
	for i < len(a) && a[i] <= ' ' {
		i++
	}
	start := i
	for i < len(a) && a[i] != '=' && a[i] > ' ' {
		i++
	}
	name = a[start:i]
	for i < len(a) && a[i] != '"' && a[i] != '\'' {
		i++
	}
	for end := i + 1; end < len(a); end++ {
		if a[end] == a[i] {
			s.attrs = a[end+1:]
			return name, a[i+1 : end]
		}
	}
	return nil, nil
}

// collectRuns adds to s.text the text of the string element that has just
// opened: its runs, without phonetic guides.
func (s *scanner) collectRuns() {
	if s.empty {
		return
	}
	inText, phonetic := false, false
	for outside := s.depth - 1; s.next(inText) && s.depth > outside; {
		opens := !s.closes && !s.empty
		if string(s.name) == "rPh" {
			phonetic = opens
		}
		inText = opens && !phonetic && string(s.name) == "t"
	}
}

var escapedUnit = regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`)

func decode(raw []byte) string { return Trim(unescape(raw)) }

// unescape undoes XML's escapes and then the format's own, _x000D_ and the like.
func unescape(raw []byte) string {
	text := string(raw)
	if strings.IndexByte(text, '&') >= 0 {
		text = html.UnescapeString(text)
	}
	if strings.Contains(text, "_x") {
		text = escapedUnit.ReplaceAllStringFunc(text, func(escape string) string {
			var units []uint16 // two of them may be one character
			for ; escape != ""; escape = escape[len("_x0000_"):] {
				unit, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern has checked it
				units = append(units, uint16(unit))
			}
			return string(utf16.Decode(units))
		})
	}
	return text
}

// Trim removes what cannot be seen from both ends of a text, and makes it valid UTF-8.
func Trim(text string) string {
	isPlain := func(b byte) bool { return b > ' ' && b < utf8.RuneSelf }
	if text == "" || isPlain(text[0]) && isPlain(text[len(text)-1]) && utf8.ValidString(text) {
		return text
	}
	return strings.TrimFunc(strings.ToValidUTF8(text, "\ufffd"), func(r rune) bool {
		return r <= ' ' || r > 0x7f && (unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b')
	})
}
