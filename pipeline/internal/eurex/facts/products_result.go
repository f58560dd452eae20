package facts

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/prose"
)

func (r *register) readResult(t prose.Text) {
	isRow := func(c bulletin.Claim) bool { return c.Subject == bulletin.Size || c.Subject == bulletin.Strike }
	// A notice without a result only says what would happen to a product with no open interest.
	statesOnlyRule := t.Head != nil && !slices.ContainsFunc(t.Result.Claims, isRow)
	var closeLabels []string
	for _, c := range t.Result.Claims {
		closeLabels = append(closeLabels, prose.NameKeys(c.Label)...)
		for _, code := range c.Products {
			p := r.product(code, c.Place)
			if c.Overruled == nil {
				p.shows(c.Type)
			}
			switch c.Subject {
			case bulletin.Close, bulletin.RFactor, bulletin.ExchangeRate:
			case bulletin.Unadjusted:
				if !statesOnlyRule {
					p.NoInterest = c.Place
				}
			default:
				p.Rows = append(p.Rows, c)
			}
		}
	}
	for _, line := range t.ResultLines {
		r.readHeadings(line, closeLabels)
	}
}

// readHeadings finds the codes in a result that have no row under them.
func (r *register) readHeadings(s prose.Sentence, closeLabels []string) {
	for at := 0; at < len(s); at++ {
		codes, end := s.CodeList(at)
		label := s.Span(at-2, at)
		isSection := label.At(1).Text == ":" && label.At(0).Is(prose.Product)
		for _, code := range codes {
			switch words := s.Span(at-4, end).Place(); {
			case r.byCode[code] != nil:
			case isSection:
				r.product(code, words).shows(typesIn(label)...)
			case !slices.Contains(closeLabels, strings.ToLower(code)):
				isName := s.At(at - 1).IsWord("on auf")
				r.others = append(r.others, OtherCode{Place: words, Code: code, MayBeProduct: true, isName: isName})
			}
		}
		at = max(at, end-1)
	}
}
