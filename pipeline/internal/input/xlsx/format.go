package xlsx

import (
	"regexp"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/markup"
)

// meaning is what a number format makes of a number.
type meaning uint8

const (
	plain meaning = iota
	percent
	day
	month
	clock
)

// format is what counts of a number format. It may add zeros, but never rounds.
type format struct {
	meaning          meaning
	digits, decimals uint8
}

// maxZeros bounds the zeros that a format adds.
const maxZeros = 15

var (
	// decoration is quoted text, an escaped or padding character, and a colour, condition or locale.
	decoration = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|am/pm|a/p`)
	elapsed    = regexp.MustCompile(`\[(?:h+|m+|s+)\]`)
	splitTime  = regexp.MustCompile(`s\.0+`)
	zeros      = regexp.MustCompile(`^[^0.]*(0*)(?:\.(0*))?[^0]*$`)
)

func (b *Book) readStyles(w *markup.Walker) {
	custom := map[string]format{}
	var ids []string
	for list := range w.Inside(markup.Document) {
		switch list.Name {
		case "numFmts":
			for e := range w.Inside(list) {
				custom[e.Attribute("numFmtId")] = parseFormat(e.Attribute("formatCode"))
			}
		case "cellXfs":
			for e := range w.Inside(list) {
				if e.Name == "xf" {
					ids = append(ids, e.Attribute("numFmtId"))
				}
			}
		}
	}
	for _, id := range ids {
		f, isCustom := custom[id]
		if !isCustom {
			f = builtIn(id)
		}
		b.formats = append(b.formats, f)
	}
}

// builtIn knows the formats that a workbook names by number alone. Those from 27
// on are East Asian and Thai.
func builtIn(id string) format {
	n, _ := strconv.Atoi(id) // No number is General.
	between := func(first, last int) bool { return first <= n && n <= last }
	switch {
	case n == 2, n == 4, between(7, 8), between(39, 40), between(43, 44):
		return format{decimals: 2}
	case between(9, 10):
		return format{meaning: percent}
	case n == 17:
		return format{meaning: month}
	case between(18, 21), between(32, 33), n == 45, n == 47:
		return format{meaning: clock}
	case between(14, 22), between(27, 36), between(50, 58), between(71, 74), n == 77, n == 81:
		return format{meaning: day}
	}
	return format{}
}

// parseFormat goes by a format's first section, which is that of positive numbers.
func parseFormat(code string) format {
	code = strings.ToLower(code)
	if elapsed.MatchString(code) {
		return format{}
	}
	code, _, _ = strings.Cut(decoration.ReplaceAllString(code, ""), ";")
	code = splitTime.ReplaceAllString(code, "s")
	has := func(letters string) bool { return strings.ContainsAny(code, letters) }
	switch {
	case has("%"):
		return format{meaning: percent}
	case has("0#?"):
		return numberFormat(code)
	case code == "standard": // General, as LibreOffice has it in German.
		return format{}
	case has("d"):
		return format{meaning: day}
	case has("hs"):
		return format{meaning: clock}
	case has("my"):
		return format{meaning: month}
	}
	return format{}
}

func numberFormat(code string) format {
	match := zeros.FindStringSubmatch(code)
	if match == nil {
		return format{}
	}
	return format{digits: uint8(min(len(match[1]), maxZeros)), decimals: uint8(min(len(match[2]), maxZeros))}
}
