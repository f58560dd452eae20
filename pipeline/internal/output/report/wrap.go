package report

import (
	"html/template"
	"regexp"
	"strings"
	"unicode/utf8"

	"rfactor/pipeline/internal/problem"
)

// maxWord is as many characters as fit on a line of a phone.
const maxWord = 24

var dateOrDecimal = regexp.MustCompile(`\d{4}-\d\d-\d\d|\d{1,12}\.\d{1,10}`)

// wrap escapes a text, and marks where its lines may break. A browser breaks at
// any hyphen, so a date, a code or a negative number is kept whole. A word too
// long for a line, such as a path, may break anywhere but in a date or a decimal.
func wrap(text string) template.HTML {
	words := strings.Split(problem.Printable(text), " ")
	for i, word := range words {
		escaped := template.HTMLEscapeString(word)
		switch {
		case utf8.RuneCountInString(word) > maxWord:
			words[i] = span("long", dateOrDecimal.ReplaceAllString(escaped, span("keep", "$0")))
		case len(word) > 1 && strings.Contains(word, "-"):
			words[i] = span("keep", escaped)
		default:
			words[i] = escaped
		}
	}
	return template.HTML(strings.Join(words, " "))
}

func span(class, markup string) string { return `<span class="` + class + `">` + markup + `</span>` }
