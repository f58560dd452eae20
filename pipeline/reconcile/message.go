package reconcile

import (
	"regexp"
	"slices"
	"strings"
)

// subject is what a claim is about.
type subject string

const (
	closingPrice subject = "closing_price"
	rFactor      subject = "r_factor"
	strike       subject = "strike"
	size         subject = "contract_size"
	price        subject = "settlement_price"
	equalization subject = "equalization"
	unadjusted   subject = "no_adjustment"
)

// class narrows a claim that names no product.
type class int

const (
	anyClass class = iota
	options
	futures
)

// claim is one figure or statement of a message. Numbers are as Eurex typed
// them, and whatever the message leaves out is empty.
type claim struct {
	subject  subject
	where    string // file and line
	line     string
	products []string
	class    class

	old, new               string
	oldVersion, newVersion string
	lepo                   bool
	month, callPut, strike string
	currency               string
}

// unread is a line with figures that no rule took.
type unread struct{ where, line string }

// parser reads messages line by line. Its state runs on from one file to the
// next, since later parts have no heading.
type parser struct {
	claims []claim
	unread []unread

	// section is set by a line like "Option: EXA", and heading by one like
	// "adjusted contract size EXA".
	class            class
	section, heading []string
	topic            subject
}

var (
	arrows    = regexp.MustCompile(`(?:[-–—]+ ?>|=>|→)(?: ?:)?`)
	openEnd   = regexp.MustCompile(`(?:[,/]|\b(?:and|in|for|of|to))$`)
	newMatter = regexp.MustCompile(`(?i)adjusted|closing|fa[ck]tor|equali[sz]ation`)
	// noise has digits and no figure: a part's number, a date, a time or a link.
	noise = regexp.MustCompile(`(?i)\b(?:part|teil|page) ?\d+(?: ?(?:/|of|von) ?\d+)?|^\(?\d ?/ ?\d\)?$` +
		`|\b\d\d? \pL{3,9}\.? \d{4}\b|\b\pL{3,9} \d\d?, \d{4}\b|\b\d{4}-\d\d-\d\d\b|\b\d\d[./]\d\d[./]\d{4}\b` +
		`|\b\d\d?:\d\d(?::\d\d)?(?: |$)|https?://\S+`)
	prose       = regexp.MustCompile(`(?i)\bhas announced\b|^XEUR\b.*adjustment|^adjustment results?\b`)
	figure      = regexp.MustCompile(`(?:^|[^\pL\d&])\d+(?:[^\pL\d&]|$)|\d[.,]\d`)
	sectionLine = regexp.MustCompile(`(?i)^(?:(?:single|stock|equity|dividend|total|return|tracking|flex\w*) )*(option|future)s?\b ?(:|$)`)
	topics      = []struct {
		words *regexp.Regexp
		topic subject
	}{
		{regexp.MustCompile(`(?i)contract ?sizes?|trading ?units?`), size},
		{regexp.MustCompile(`(?i)settlement ?prices?`), price},
		{regexp.MustCompile(`(?i)exercise ?prices?|strikes?(?: prices?)?|series`), strike},
		{regexp.MustCompile(`(?i)equali[sz]ation`), equalization},
	}
)

func (p *parser) read(file, text string) {
	lines := strings.Split(text, "\n")
	for i := 0; i < len(lines); i++ {
		where, line := place(file, i+1), lines[i]
		for first := i; i+1 < len(lines) && i < first+maxWraps && goesOn(line, lines[i+1]); {
			i++
			line += " " + lines[i]
		}
		p.readLine(claim{where: where, line: strings.Join(strings.Fields(line), " ")})
	}
}

// A sentence may wrap over this many lines, and a line name this many products.
const maxWraps, maxCodes = 5, 100

// goesOn reports whether a sentence on unadjusted products runs into the next line.
func goesOn(line, next string) bool {
	line, next = strings.TrimSpace(line), strings.TrimSpace(next)
	if !noAdjustment.MatchString(line) || next == "" || arrows.MatchString(next) || sectionLine.MatchString(next) {
		return false
	}
	return openEnd.MatchString(line) || !strings.HasSuffix(line, ".") && !forLack.MatchString(line) && !newMatter.MatchString(next)
}

func (p *parser) readLine(c claim) {
	rest := strings.Join(strings.Fields(arrows.ReplaceAllString(strings.Map(plain, c.line), " → ")), " ")
	if rest == "" || prose.MatchString(rest) && !strings.Contains(rest, "→") && !factorLine.MatchString(rest) && !closeWords.MatchString(rest) {
		return
	}
	if len(codesIn(rest)) > maxCodes && !equalLine.MatchString(rest) {
		p.unread = append(p.unread, unread{c.where, c.line})
		return
	}
	rest = p.takeUnadjusted(c, rest)
	rest = p.takeFactor(c, rest)
	rest = p.takeClose(c, rest)
	rest = p.takeEqualizations(c, rest)
	rest, own := p.takeHeadings(rest)
	c.class, c.products = p.class, firstOf(own, p.heading, p.section)
	rest = p.takeStrikes(c, rest, own)
	rest = p.takeSizesAndPrices(c, rest)
	if figure.MatchString(noise.ReplaceAllString(rest, " ")) || strings.Contains(rest, "→") && strings.ContainsAny(rest, "0123456789") {
		p.unread = append(p.unread, unread{c.where, c.line})
	}
}

func plain(r rune) rune {
	switch r {
	case '−':
		return '-'
	case '*', '|', '\u200b', '\ufeff':
		return ' '
	}
	return r
}

// takeHeadings moves the state on, and returns the codes that the line names.
func (p *parser) takeHeadings(line string) (rest string, own []string) {
	if m := sectionLine.FindStringSubmatch(line); m != nil {
		p.class, p.section, p.heading, p.topic = options, codesIn(line[len(m[0]):]), nil, ""
		if strings.EqualFold(m[1], "future") {
			p.class = futures
		}
		line = line[len(m[0]):]
	}
	for _, t := range topics {
		if t.words.MatchString(line) {
			line = t.words.ReplaceAllString(line, " ")
			// "current Version 0 contract size 100" goes on under its heading.
			if codes := codesIn(line); len(codes) > 0 || !versionWord.MatchString(line) {
				p.heading = codes
			}
			p.topic = t.topic
			break
		}
	}
	own = codesIn(line)
	if len(own) > 0 && strings.Trim(dropCodes(line), " :/,") == "" {
		p.heading = own // Codes alone on a line head what follows.
	}
	return dropCodes(line), own
}

func firstOf(lists ...[]string) []string {
	if i := slices.IndexFunc(lists, func(list []string) bool { return len(list) > 0 }); i >= 0 {
		return lists[i]
	}
	return nil
}
