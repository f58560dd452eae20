package symbol

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"rfactor/pipeline/internal/problem"
)

// UsualName stands for the usual spellings in a list of patterns.
const UsualName = "usual"

// EurexOption is the one usual spelling that has a version, as a pattern.
const EurexOption = "{product} SI {yyyy}{mm}{dd} {word} {word} {call_put} {strike} {version}"

const maxPatternBytes = 200

// Pattern is one way to spell a series. A space in it stands for any gap, and case makes no difference.
type Pattern struct {
	regexp *regexp.Regexp
	hasGap bool
	// impliedDecimals are those of a strike that is written without its mark.
	impliedDecimals int32
	// A strike with up to trimsUpTo decimals and no zero at its end shows that the spelling drops such zeros.
	trimsUpTo int
}

// Patterns are tried in their order.
type Patterns []*Pattern

// The parts of a series, as groups of a regular expression.
const (
	codePart    = "product"
	callPutPart = "call_put"
	strikePart  = "strike"
	versionPart = "version"
	yearPart    = "year"
	monthPart   = "month"
	dayPart     = "day"
)

// placeholder is what may stand in a pattern's braces. One without a part is passed over.
type placeholder struct {
	name, part, expression string
	impliedDecimals        int32
}

var placeholders = []placeholder{
	{name: "product", part: codePart, expression: `[a-z0-9][a-z0-9._&-]{0,11}?`},
	{name: "call_put", part: callPutPart, expression: `call|put|[cp]`},
	{name: "strike", part: strikePart, expression: `\d{1,9}(?:\.\d{1,9}|,\d\d?|,\d{4})?`}, // 1,000 has two readings.
	{name: "strike*100", part: strikePart, expression: `\d{1,12}`, impliedDecimals: 2},
	{name: "strike*1000", part: strikePart, expression: `\d{1,12}`, impliedDecimals: 3},
	{name: "version", part: versionPart, expression: `\d{1,3}`},
	{name: "yyyy", part: yearPart, expression: `\d{4}`},
	{name: "yy", part: yearPart, expression: `\d\d`},
	{name: "mm", part: monthPart, expression: `\d\d?`},
	{name: "mon", part: monthPart, expression: `[a-zä]{3}`},
	{name: "dd", part: dayPart, expression: `\d\d?`},
	{name: "word", expression: `[^ \x{a0}]+`},
	{name: "any", expression: `.*`},
}

// usualPlaceholders add the letters that the usual spellings have.
var usualPlaceholders = append([]placeholder{
	{name: "call_put", part: callPutPart, expression: `[cp]`},
	{name: "cycle", expression: `[a-z]`},
	{name: "settlement", expression: `[pc]s`},
	{name: "style", expression: `am|eu`},
}, placeholders...)

// Usual returns the spellings that are known without a pattern.
var Usual = sync.OnceValue(func() (all Patterns) {
	const always, never = 9, 0
	for _, spelling := range []struct {
		text      string
		trimsUpTo int
	}{
		// DEGIRO.
		{"{product} {call_put}{strike} {dd}{mon}{yy}", never},
		// Interactive Brokers' Symbol and Description. The cycle is a letter such as M for monthly.
		{"{call_put} {product} {yyyy}{mm}{dd} {strike} {cycle}", always},
		{"{product} {dd}{mon}{yy} {strike} {call_put}", always},
		// Eurex: a simple instrument, settled physically or in cash, American or European.
		{"{product} SI {yyyy}{mm}{dd} {settlement} {style} {call_put} {strike} {version}", never},
		// Their futures.
		{"{product} {dd}{mon}{yy}", never},
		{"{product} {mon}{yy}", never},
		{"{product} {mon} {yy}", never},
		{"{product} {yyyy}{mm}{dd} {cycle}", never},
		{"{product} SI {yyyy}{mm}{dd} {settlement}", never},
	} {
		p, _ := compile(spelling.text, usualPlaceholders) // A test reads a cell of each.
		p.trimsUpTo = spelling.trimsUpTo
		all = append(all, p)
	}
	return all
})

// Compile returns a layout's patterns. With none, the spellings are the usual ones.
func Compile(texts ...string) (all Patterns, err error) {
	if len(texts) == 0 {
		return Usual(), nil
	}
	for _, text := range texts {
		if strings.EqualFold(text, UsualName) {
			all = append(all, Usual()...)
			continue
		}
		p, err := compile(strings.TrimSpace(text), placeholders)
		if err != nil {
			return nil, err
		}
		all = append(all, p)
	}
	return all, nil
}

// HasVersion reports whether one of the patterns has a version.
func HasVersion(texts []string) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(strings.ToLower(text), "{version}") })
}

var (
	piece = regexp.MustCompile(`\{[^{}]*\}|[ \x{a0}]+|[^{} \x{a0}]+|[{}]`)
	// datePiece touches another where a date has no separators, and then each needs all its digits.
	datePiece = regexp.MustCompile(`(?i)^\{(yyyy|yy|mm|dd|strike.*|version)\}$`)
	// openEnded finds a number that follows a part which may end in digits.
	openEnded = regexp.MustCompile(`(?i)\{(any|word|version|strike[^{}]*)\}\{(version|strike[^{}]*)\}`)
)

func compile(text string, known []placeholder) (*Pattern, error) {
	if len(text) > maxPatternBytes {
		return nil, problem.New(fmt.Sprintf("a pattern of more than %d characters", maxPatternBytes), "shorten it with {any}")
	}
	if touching := openEnded.FindString(text); touching != "" {
		return nil, problem.New("nothing shows where one part of "+touching+" ends", "put the text that parts them between the two")
	}
	p := &Pattern{trimsUpTo: 1}
	var expression strings.Builder
	var parts []string
	pieces := piece.FindAllString(text, -1)
	for i, piece := range pieces {
		switch {
		case strings.TrimSpace(piece) == "":
			p.hasGap = true
			expression.WriteString(`[ \x{a0}]+`)
			continue
		case !strings.ContainsAny(piece, "{}"):
			expression.WriteString(regexp.QuoteMeta(piece))
			continue
		}
		at := slices.IndexFunc(known, func(k placeholder) bool { return strings.EqualFold("{"+k.name+"}", piece) })
		if at < 0 {
			return nil, problem.New(problem.Clip(piece)+" is no placeholder", "use "+placeholderNames())
		}
		expression.WriteString(known[at].group(touchesDigits(pieces, i)))
		p.impliedDecimals = max(p.impliedDecimals, known[at].impliedDecimals)
		if known[at].part != "" {
			parts = append(parts, known[at].part)
		}
	}
	if err := checkParts(parts); err != nil {
		return nil, err
	}
	var err error
	p.regexp, err = regexp.Compile(`(?i)^` + expression.String() + `$`)
	if err != nil {
		return nil, problem.New("the pattern has characters that are no text", "type it again")
	}
	return p, nil
}

func touchesDigits(pieces []string, i int) bool {
	followsDigits := i > 0 && datePiece.MatchString(pieces[i-1])
	precedesDigits := i+1 < len(pieces) && datePiece.MatchString(pieces[i+1])
	return followsDigits || precedesDigits
}

func (p placeholder) group(needsAllDigits bool) string {
	expression := p.expression
	if needsAllDigits && expression == `\d\d?` {
		expression = `\d\d`
	}
	if p.part == "" {
		return "(?:" + expression + ")"
	}
	return "(?P<" + p.part + ">" + expression + ")"
}

func checkParts(parts []string) error {
	has := func(part string) bool { return slices.Contains(parts, part) }
	for i, part := range parts {
		if slices.Index(parts, part) < i {
			return problem.New("the pattern has the "+problem.Spoken(part)+" twice", "write {word} in place of one")
		}
	}
	hasSomeDate := has(yearPart) || has(monthPart) || has(dayPart)
	switch {
	case hasSomeDate && (!has(yearPart) || !has(monthPart)):
		return problem.New("the pattern's date lacks its year or its month", "add {yyyy} or {yy}, and {mm} or {mon}")
	case len(parts) == 0:
		return problem.New("the pattern has no part of a series", `write it like "{product} {call_put}{strike} {dd}{mon}{yy}"`)
	}
	return nil
}

func placeholderNames() string {
	var names []string
	for _, p := range placeholders {
		names = append(names, "{"+p.name+"}")
	}
	return strings.Join(names, " ")
}
