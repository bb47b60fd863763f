package cells

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding returns the encoding with a name such as windows-1250.
func Encoding(name string) (encoding.Encoding, error) {
	e, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("%q is not a known encoding. Try windows-1250, windows-1251, windows-1252, gbk, big5 or shift_jis", name)
	}
	return e, nil
}

// toUTF8 decodes a text file. If the file does not say what it is and named is
// empty, guessed is the code page that was taken.
func toUTF8(data []byte, named string) (text []byte, guessed string, err error) {
	e := marked(data)
	switch {
	case e != nil:
	case named != "":
		e, err = Encoding(named)
		if err != nil {
			return nil, "", err
		}
	case utf8.Valid(data):
		e = encoding.Nop
	case mostlyUTF8(data):
		return mendUTF8(data), "UTF-8 with some windows-1252", nil
	default:
		e = guessCodePage(data[:min(len(data), 1<<20)])
		guessed, _ = htmlindex.Name(e) // every guess has a name
	}
	text = data
	if e != encoding.Nop {
		text, err = e.NewDecoder().Bytes(data)
	}
	head := text[:min(len(text), 4096)]
	if err != nil || controls(head) > 2+len(head)/50 {
		return nil, "", errors.New("it is neither an Excel workbook nor a text file. Save it as .xlsx or .csv")
	}
	return bytes.TrimPrefix(text, []byte("\ufeff")), guessed, nil
}

func controls(text []byte) (n int) {
	for _, b := range text {
		if b < '\t' || b > '\r' && b < 0x1a {
			n++
		}
	}
	return n
}

// marked returns the encoding that a byte-order mark, or the zero bytes of
// UTF-16, give away.
func marked(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	var zeros [2]int
	head := data[:min(len(data), 400)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xef\xbb\xbf") && utf8.Valid(data):
		return encoding.Nop
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros[1] > len(head)/6+zeros[0]:
		return utf.UTF16(utf.LittleEndian, utf.UseBOM)
	case zeros[0] > len(head)/6+zeros[1]:
		return utf.UTF16(utf.BigEndian, utf.UseBOM)
	}
	return nil
}

func mostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			bad++
		} else if r >= utf8.RuneSelf {
			good++
		}
	}
	return good >= bad
}

// mendUTF8 reads the stray bytes of a UTF-8 file as Windows-1252.
func mendUTF8(data []byte) (text []byte) {
	for data = bytes.TrimPrefix(data, []byte("\ufeff")); len(data) > 0; {
		r, size := utf8.DecodeRune(data)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text
}

// guessCodePage tells the commonest code pages apart by their runs of bytes
// above ASCII: short in Latin text, a word long in Cyrillic, and in pairs in
// Chinese and Korean.
func guessCodePage(data []byte) encoding.Encoding {
	text, _ := japanese.ShiftJIS.NewDecoder().Bytes(data) // it replaces what it cannot read
	if !bytes.ContainsRune(text, utf8.RuneError) && kana.Match(text) {
		return japanese.ShiftJIS
	}
	var high, inLongRuns, oddRuns, belowCyrillic, pastHangul, run int
	for _, b := range append(slices.Clip(data), ' ') {
		if b < utf8.RuneSelf {
			if oddRuns += run % 2; run >= 4 {
				inLongRuns += run
			}
			run = 0
			continue
		}
		if b < 0xc0 {
			belowCyrillic++
		}
		if run%2 == 0 && b > 0xc8 {
			pastHangul++
		}
		high, run = high+1, run+1
	}
	paired := oddRuns*20 < high && belowCyrillic*10 > high
	switch {
	case inLongRuns*2 < high && centralEuropean(data):
		return charmap.Windows1250
	case inLongRuns*2 < high:
		return charmap.Windows1252
	case paired && pastHangul == 0:
		return korean.EUCKR
	case paired:
		return simplifiedchinese.GBK
	}
	return charmap.Windows1251
}

var kana = regexp.MustCompile(`[ぁ-ヶ]{2}`)

// centralEuropean looks within words for bytes that are symbols in Windows-1252
// but ł, ą, ź, ľ, Ł, Ą, Ź and ť in Windows-1250.
func centralEuropean(data []byte) bool {
	for i := 1; i < len(data); i++ {
		if data[i] >= 'a' && data[i] <= 'z' && strings.IndexByte("\xb3\xb9\x9f\xbe\xa3\xa5\x8f\x9d", data[i-1]) >= 0 {
			return true
		}
	}
	return false
}
