package notice

import (
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
)

// productLabels may hold codes in their middle, where a narrow PDF column wraps them.
var productLabels = []struct {
	label func() *regexp.Regexp
	kind  action.ProductType
}{
	{pattern(`(?i:Futures?-? ?Kontrakte? auf) <CODES>(?i:Aktien-? ?dividenden)` +
		`|(?i:Futures? contracts? on) <CODES>(?i:dividends) <CODES>(?i:of) <CODES>(?i:stocks?|shares)\b`), action.DividendFuture},
	{pattern(`(?i:Options?-? ?kontrakte? auf) <CODES>(?i:Aktien)\b|(?i:Options? contracts? on) <CODES>(?i:stocks?|shares)\b`), action.Option},
	{pattern(`(?i:Futures?-? ?Kontrakte? auf) <CODES>(?i:Aktien)\b|(?i:Futures? contracts? on) <CODES>(?i:stocks?|shares)\b`), action.Future},
	{pattern(`(?i:Equity Total Return) <CODES>(?i:Futures?)\b`), action.TotalReturnFuture},
	{pattern(`(?i:Stock Tracking) <CODES>(?i:Futures?)\b`), action.TrackingFuture},
}

type productLine struct {
	start, end int
	kind       action.ProductType
	inner      string
}

// readProductLines reads a head's product lines, and returns the offset at which they end.
func (n *notice) readProductLines(text string) (end int) {
	head := text
	if at := firstVerb().FindStringIndex(text); at != nil {
		head = text[:at[0]]
	}
	lines := findProductLines(head)
	for i, line := range lines {
		var codes []string
		if i+1 < len(lines) {
			codes = n.allCodes(head[line.end:lines[i+1].start])
		} else {
			codes, end = n.leadingCodes(text, line.end)
		}
		n.addProducts(line.kind, append(splitCodes(line.inner), codes...))
	}
	if after := bulletin.Mentions(head[min(end, len(head)):]).Sentences(); len(lines) > 0 && len(after) > 0 {
		at := after[0].Index(bulletin.CueClasses)
		if at >= 0 && slices.ContainsFunc(after[0][at:], bulletin.Mention.IsCode) {
			n.doubt(words{text: after[0].String()}, "a product line of a kind that is not known")
		}
	}
	return end
}

func findProductLines(head string) []productLine {
	var lines []productLine
	for _, p := range productLabels {
		for _, at := range p.label().FindAllStringSubmatchIndex(head, maxProducts) {
			line := productLine{start: at[0], end: at[1], kind: p.kind}
			for group := range slices.Chunk(at[2:], 2) {
				if group[0] >= 0 {
					line.inner += head[group[0]:group[1]]
				}
			}
			if !slices.ContainsFunc(lines, func(l productLine) bool { return l.start < line.end && line.start < l.end }) {
				lines = append(lines, line)
			}
		}
	}
	slices.SortFunc(lines, func(a, b productLine) int { return a.start - b.start })
	return lines
}

func splitCodes(text string) []string {
	text = strings.ReplaceAll(strings.ReplaceAll(flat(text), "n/a", ""), "N/A", "")
	parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" /,;:", r) })
	return slices.DeleteFunc(parts, func(w string) bool { return w == "-" || w == "und" || w == "and" })
}

var codeShape = pattern(`^[A-Z0-9]{2,6}$`)

// isCode is wider than what passes for a code in prose, since here a label vouches for it.
func isCode(word string) bool {
	return codeShape().MatchString(word) && strings.Trim(word, "0123456789") != ""
}

func areCodes(all []string) bool {
	return !slices.ContainsFunc(all, func(w string) bool { return !isCode(w) })
}

func (n *notice) allCodes(text string) []string {
	codes := splitCodes(text)
	if !areCodes(codes) {
		n.doubt(words{text: flat(text)}, "cannot read these product codes")
		return nil
	}
	return codes
}

// leadingCodes reads the last product line. Prose follows it, and may start
// with a name in capitals, so a further line counts only if it is all codes.
func (n *notice) leadingCodes(text string, start int) (codes []string, end int) {
	end = start
	for line := range strings.Lines(text[start:]) {
		more := splitCodes(line)
		if !areCodes(more) {
			break
		}
		codes = append(codes, more...)
		end += len(line)
	}
	if len(codes) > 0 && !strings.HasSuffix(strings.TrimSpace(text[start:end]), "/") {
		return codes, end
	}
	more, length := n.codesBeforeProse(text[end:])
	return append(codes, more...), end + length
}

var joinedCodes = pattern(`^[\s:]*([A-Z0-9]{2,6}\b(?:(?: ?[/,] ?| and | und )[A-Z0-9]{2,6}\b)*)`)

// codesBeforeProse reads the last product line where prose goes on without a line break.
func (n *notice) codesBeforeProse(text string) (codes []string, length int) {
	m := joinedCodes().FindStringSubmatch(text)
	if m == nil {
		return nil, 0
	}
	next := bulletin.Mentions(text[len(m[0]):]).At(0)
	isName := next.Cue.Has(bulletin.CueLegalForm|bulletin.CueVerb) || strings.HasPrefix(strings.ToUpper(n.head.company), m[1]+" "+strings.ToUpper(next.Text))
	if isName || !areCodes(splitCodes(m[1])) {
		return nil, 0
	}
	return splitCodes(m[1]), len(m[0])
}

func (n *notice) addProducts(kind action.ProductType, codes []string) {
	for _, code := range codes {
		if n.product(code) != nil {
			n.doubt(words{text: code}, "the product is named twice")
		}
		n.addProduct(code).kind = kind
	}
}
