package scan

import (
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"rfactor/pipeline/internal/lazy"
)

var (
	copyMarks = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer(
			"\r\n", "\n", "\r", " ", "\f", " ", "\v", " ", "\t", " ", "\u0085", " ", "\u2028", " ", "\u2029", " ",
			"\u00ad\n", "-\n", "\u00ad", "", "\u200b", "", "\u200c", "", "\u200d", "", "\u200e", "", "\u200f", "", "\u2060", "", "\ufeff", "",
			"\u2010", "-", "\u2011", "-", "\u2012", "-", "\u2013", "-", "\u2014", "-", "\u2212", "-", "•", "-", "\uf0b7", "-",
			"’", "'", "‘", "'", "`", "'", "\uf0e0", "→", "⟶", "→", "⇒", "→", "➔", "→",
			"$$", " ", "**", "", "__", "", `\-`, "-", `\>`, ">", `\*`, "*", `\.`, ".", `\_`, "_", `\|`, "|",
			"&gt;", ">", "&lt;", "<", "&amp;", "&", "&nbsp;", " ", "<br>", " ", "<br/>", " ", "<br />", " ",
		)
	})
	colourCode      = lazy.Regexp(`\x1b\[[\d;]*m`)
	markdownHeading = lazy.Regexp(`(?m)^ *#{1,6} `)
	markdownLink    = lazy.Regexp(`\[([^\[\]\n]*)\]\((?:https?://|mailto:|/)[^\s()\[\]]*\)`)
	brokenWord      = lazy.Regexp(`(\p{Ll})- *\n *(\p{Ll}\S*)`)
	brokenCompound  = lazy.Regexp(`([\pL\d]-) *\n *(\S+)`)
)

// Tidy undoes what copying from a PDF or a web page does: ligatures, odd spaces
// and dashes, markdown and its formula marks, a terminal's colours, and words broken at a line's end.
// It keeps the number of lines, and the pipes of a table.
func Tidy(text string) string {
	text = copyMarks().Replace(norm.NFKC.String(text))
	text = colourCode().ReplaceAllString(text, "")
	text = markdownHeading().ReplaceAllString(text, "")
	text = markdownLink().ReplaceAllString(text, "$1")
	text = brokenWord().ReplaceAllString(text, "$1$2\n")
	return brokenCompound().ReplaceAllString(text, "$1$2\n")
}

// Blank overwrites a text with spaces. Its line breaks stay, so that what follows keeps its offset and its line.
func Blank(text []byte) {
	for i := range text {
		if text[i] != '\n' {
			text[i] = ' '
		}
	}
}
