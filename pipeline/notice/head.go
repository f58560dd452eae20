package notice

import (
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/value"
)

// pattern lets a space stand for any white space, since lines wrap anywhere.
func pattern(text string) *regexp.Regexp {
	text = strings.NewReplacer(" ?", `\s*`, " ", `\s+`).Replace(text)
	return regexp.MustCompile(strings.NewReplacer(
		"<DATE>", `(\d\d?(?:st|nd|rd|th|\.)?\s*\pL{3,9}\.?,?\s+\d{4}|\pL{3,9}\.?\s+\d\d?(?:st|nd|rd|th)?,\s*\d{4}|\d+[-./]\d+[-./]\d+)`,
		"<ISIN>", `([A-Z]{2}[A-Z0-9]{9}\d)`,
		"<CODES>", `((?:[A-Z0-9]{2,6}[\s/,]+)*)`,
		"<COUNT>", countPattern,
		"<MONEY>", moneyPattern,
	).Replace(text))
}

var (
	issueDate     = pattern(`(?i:Ausstel+ungs?datum|Issue Date) ?:? ?<DATE>`)
	effectiveDate = pattern(`(?i:Wirk\pL*datum|Effective Date|Ex-?(?:Tag|Datum|date|day)) ?:? ?<DATE>`)
	kindLabel     = pattern(`(?im)^[\s#]*(?:Kapitalma(?:ß|ss)nahme|Corporate Action)(?: ?:)?(?: (Information)\b| )`)
	companyLabel  = pattern(`(?i)\b(?:Gesellschaft|Unternehmen|Company)\b ?:?`)
	isinLabel     = pattern(`\bISIN ?:? ?([A-Z0-9]{10,14})\b`)
	germanLabel   = pattern(`(?i)Kapitalma(?:ß|ss)nahme`)
	firstVerb     = pattern(`\b(?:hat|has|have|haben|announced|will|wird)\b`)
	procedure     = pattern(`(?m)^[\s#\d.]*(?:Pro[zc]edere|Procedure|R-? ?Fa[ck]tor[\s-][Mm]ethod)`)
	codeShape     = pattern(`^[A-Z0-9]{2,6}$`)
	labelledCodes = pattern(`(?m)^.*(?:[Oo]ption|[Ff]uture)[^\n.]*?[\t\x20][A-Z0-9]*[A-Z][A-Z0-9/]*[\t\x20]*$`)
)

// readHead reads the labelled lines at the top, and reports whether there are any.
func (n *notice) readHead() bool {
	labels := kindLabel.FindAllStringSubmatchIndex(n.text, -1)
	i := slices.IndexFunc(labels, func(at []int) bool { return at[2] < 0 })
	if i < 0 {
		n.refuse("", `not a Eurex notice: there is no line "Kapitalmaßnahme" or "Corporate Action"`, "copy the whole notice, with its head")
		return false
	}
	n.german = germanLabel.MatchString(n.text[labels[i][0]:labels[i][1]])
	n.issued, n.exDate = n.date(issueDate), n.date(effectiveDate)
	if n.exDate == "" {
		n.refuse("", "cannot read the ex-day (Wirksamkeitsdatum, Effective Date)", byHand)
	}
	rest := n.text[labels[i][1]:]
	company, isin := companyLabel.FindStringIndex(rest), isinLabel.FindStringSubmatchIndex(rest)
	if company == nil || isin == nil || isin[0] < company[1] || strings.Count(strings.TrimSpace(rest[:isin[0]]), "\n") > 12 {
		n.refuse("", "cannot read the lines with the company and its ISIN", byHand)
		return false
	}
	n.kind, n.company, n.isin = rest[:company[0]], flat(rest[company[1]:isin[0]]), n.checkedISIN(rest[isin[2]:isin[3]])
	if n.company == "" || len(n.company) > 200 {
		n.refuse(n.company, "cannot read the company", byHand)
	}
	n.announcement = n.readProducts(rest[isin[1]:])
	if at := procedure.FindStringIndex(n.announcement); at != nil {
		n.announcement, n.procedure = n.announcement[:at[0]], n.announcement[at[0]:]
	}
	return true
}

func (n *notice) date(label *regexp.Regexp) calendar.Day {
	m := label.FindStringSubmatch(n.text)
	if m == nil {
		return ""
	}
	day, _ := value.Day(flat(m[1]), 0)
	return day
}

func (n *notice) checkedISIN(text string) string {
	isin, err := value.ISIN(text)
	if err != nil {
		n.refuse(text, "not an ISIN, or its check digit is wrong", "compare it with the notice")
	}
	return isin
}
