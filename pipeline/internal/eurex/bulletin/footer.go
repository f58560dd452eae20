package bulletin

import (
	"rfactor/pipeline/internal/eurex/scan"
	"rfactor/pipeline/internal/lazy"
)

// footerStart opens the site's footer, and footerStop is its last word in both languages.
var (
	footerStart = lazy.Regexp(`(?i)(?:market\s+status|marktstatus)[\s\W]*(?:i\s+)?XEUR|the\s+market\s+status\s+window\s+is|das\s+markt-\s*statusfenster\s+gibt`)
	footerStop  = lazy.Regexp(`(?i)browsers?\b[^.\n]{0,60}\.`)
)

// FooterStart returns the offset of the footer on the market status, or the text's length.
func FooterStart(text string) int {
	at := footerStart().FindStringIndex(text)
	if at == nil {
		return len(text)
	}
	return at[0]
}

// blankFooter takes the footer out of the prose. Where more was read after it, as
// when two pages are pasted, it is taken out only if its end can be seen.
func (p *part) blankFooter() {
	const maxFooter = 2000
	start := FooterStart(p.text)
	stop := footerStop().FindStringIndex(p.text[start:min(start+maxFooter, len(p.text))])
	switch {
	case stop != nil:
		scan.Blank(p.blanked[start : start+stop[1]])
	case p.lastRead <= start:
		scan.Blank(p.blanked[start:])
	}
}
