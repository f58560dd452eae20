package facts

import (
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/night/action"
)

// StandardSize is the size of the new series or successors that a sentence announces.
type StandardSize struct {
	bulletin.Place
	// Size is empty where the words give no single whole number.
	Size string
	// Types are those of the products that are named in front of it.
	Types []action.ProductType
	// IsDeferred says that they do not start on the ex-day.
	IsDeferred bool
}

var wholeNumber = lazy.Regexp(`^[1-9]\d{0,8}$|^[1-9]\d{0,2}(?:[.,']\d{3}){1,2}$`)

func readSizes(t prose.Text) (all []StandardSize) {
	for _, s := range t.Sentences() {
		from := 0
		for at, p := range s {
			label := labelBefore(s, at)
			if !p.IsDigits() || !s.At(label).Is(prose.StandardSize) || len(all) == most {
				continue
			}
			typed, end := wholeNumberAt(s, at)
			size := StandardSize{Place: s[label:end].Place(), Types: typesOfSize(s[from:label])}
			hasSecond := s.At(end).Text == "(" || (s.At(end).IsWord("and und or oder bzw , /") && s.At(end+1).IsDigits())
			if wholeNumber().MatchString(typed) && !hasSecond {
				size.Size = strings.NewReplacer(".", "", ",", "", "'", "").Replace(typed)
			}
			size.IsDeferred = s.Span(s.Index(prose.Series)-2, len(s)).Has(prose.Not, prose.Later)
			all = append(all, size)
			from = end
		}
	}
	return all
}

// typesOfSize reads the products in front of a size, back to an earlier "with" that is theirs.
// It takes "new series" for options, and "a new contract" for some future.
func typesOfSize(lead prose.Sentence) []action.ProductType {
	start, isNamed := len(lead), false
	for start > 0 && (!isNamed || !lead[start-1].IsWord("with mit")) {
		start--
		isNamed = isNamed || lead[start].Is(prose.Product, prose.Series)
	}
	named := lead[start:]
	switch {
	case named.Has(prose.Series):
		return []action.ProductType{action.Option}
	case typesIn(named) == nil && named.Has(prose.Contract):
		return []action.ProductType{bulletin.SomeFuture}
	}
	return typesIn(named)
}
