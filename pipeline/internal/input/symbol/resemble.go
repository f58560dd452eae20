package symbol

import (
	"strings"

	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
)

var (
	contractWord = lazy.Regexp(`\b(CALL|PUT|OPT|OPTION|FUT|FUTURE|[CP])\b`)
	// figures are a strike or a date, as against the 1 of a name like "KILN AG EO 1".
	figures = lazy.Regexp(`\d\d|\d[.,]\d|\b[CP]\d|[FGHJKMNQUVXZ]\d\b`)
)

// Resembles reports whether a text that is in none of the spellings may yet be a series.
func Resembles(text string) bool {
	text = value.Code(text)
	return !strings.Contains(text, "%") && (figures().MatchString(text) || contractWord().MatchString(text))
}

// Mentions reports whether a text may be a series of the product with this code, in whatever spelling:
// "KLN 30 Call" and "KLN210618C30" do, and "KLN AG", "KLN 2.5% 2031" and "KLNX C30" do not.
func Mentions(text, code string) bool {
	text = colours().ReplaceAllString(value.Code(text), " ")
	for from := 0; code != ""; {
		found := strings.Index(text[from:], code)
		if found < 0 {
			break
		}
		before, after := text[:from+found], text[from+found+len(code):]
		if !endsInWord().MatchString(before) && startsApart().MatchString(after) && Resembles(before+" "+after) {
			return true
		}
		from += found + 1
	}
	return false
}

var (
	colours    = lazy.Regexp(`\x1b\[[\d;]*M`)
	endsInWord = lazy.Regexp(`[\pL\d]$`)
	// startsApart lets a strike, a date or a month's letter follow the code without a gap.
	startsApart = lazy.Regexp(`^($|[^\pL\d]|\d\d|[CP]\d|[FGHJKMNQUVXZ]\d)`)
)
