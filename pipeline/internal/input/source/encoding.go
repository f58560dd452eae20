package source

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"rfactor/pipeline/internal/problem"
)

var errEncoding = problem.New("the text is not UTF-8, UTF-16 or Windows-1252", "save the file as UTF-8")

// fromUTF16 decodes UTF-16, known by its byte order mark or by the zero bytes of
// its first characters. Anything else passes through.
func fromUTF16(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(4)
	if err != nil {
		return io.MultiReader(bytes.NewReader(head), errorReader{err})
	}
	switch utf16Order(head) {
	case binary.LittleEndian:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(buffered)
	case binary.BigEndian:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(buffered)
	}
	return buffered
}

// errorReader gives back the error that Peek has used up.
type errorReader struct{ err error }

func (f errorReader) Read([]byte) (int, error) { return 0, f.err }

// commonWestern are the characters that may stand three in a row in Windows-1252.
// A run of others is a word in another code page, such as Cyrillic or Chinese.
const commonWestern = "äöüÄÖÜßéèêàçñÉ€£§°„“”‘’–—«»…\u00a0"

// nonASCIIRun is the characters since the last ASCII one.
type nonASCIIRun struct {
	length       int
	hasStrayByte bool // one that is not UTF-8
	hasUncommon  bool
}

func (run *nonASCIIRun) add(r rune) {
	run.length++
	if !strings.ContainsRune(commonWestern, r) {
		run.hasUncommon = true
	}
}

func (run *nonASCIIRun) isOtherCodePage() bool {
	return run.length >= 3 && run.hasStrayByte && run.hasUncommon
}

// fromWindows1252 reads each byte that is not UTF-8 as Windows-1252. If the text
// seems to be neither, it returns the part before the doubt, and false.
func fromWindows1252(text string) (string, bool) {
	var out strings.Builder
	var run nonASCIIRun
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
			if r == utf8.RuneError {
				return out.String(), false
			}
			run.hasStrayByte = true
		}
		if r < utf8.RuneSelf {
			run = nonASCIIRun{}
		} else {
			run.add(r)
		}
		if run.isOtherCodePage() {
			return out.String(), false
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String(), true
}
