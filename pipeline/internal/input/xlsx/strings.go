package xlsx

import (
	"regexp"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/markup"
)

// maxTextBytes is more than the 32,767 characters of a cell can take.
const maxTextBytes = 1 << 20

// sharedStrings are the texts that cells name by number, kept end to end.
type sharedStrings struct {
	text string
	ends []uint32
}

func (s *sharedStrings) read(w *markup.Walker) {
	var text strings.Builder
	for e := range w.Inside(markup.Document) {
		if e.Name == "si" {
			text.WriteString(readRichText(w, e))
			s.ends = append(s.ends, uint32(text.Len()))
		}
	}
	s.text = text.String()
}

func (s *sharedStrings) at(index string) (text string, found bool) {
	i, err := strconv.Atoi(index)
	if err != nil || i < 0 || i >= len(s.ends) {
		return "", false
	}
	if i == 0 {
		return s.text[:s.ends[0]], true
	}
	return s.text[s.ends[i-1]:s.ends[i]], true
}

// readRichText joins the runs of a text, without their phonetic readings. It
// stops gathering once the text is too long for any row.
func readRichText(w *markup.Walker, parent markup.Element) string {
	var text strings.Builder
	for e := range w.Inside(parent) {
		switch {
		case e.Name == "rPh":
			w.Text(e)
		case e.Name == "t" && text.Len() <= maxTextBytes:
			text.WriteString(unescape(w.Text(e)))
		}
	}
	return text.String()
}

// escaped is how a workbook spells a character that XML cannot hold.
var escaped = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16) // The pattern has checked the digits.
		return string(rune(r))
	})
}
