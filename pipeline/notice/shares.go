package notice

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// shares is a number of shares before, and the total that they become.
type shares struct {
	before, after decimal.Decimal
	quote         string
	// missing says why the numbers are not known.
	missing string
}

func (s shares) sameRatio(other shares) bool {
	return s.missing == "" && other.missing == "" && s.before.Mul(other.after).Equal(s.after.Mul(other.before))
}

func (s shares) String() string { return fmt.Sprintf("%s shares become %s", s.before, s.after) }

// addsShares reports whether the type's new shares come on top of those held.
func addsShares(actionType string) bool {
	return actionType == rightsIssue || actionType == bonusIssue || actionType == spinOff
}

// fits reports whether the shares change in the direction that the type has.
func (s shares) fits(actionType string) bool {
	switch actionType {
	case merger:
		return true
	case consolidation, repayment:
		return s.after.LessThan(s.before)
	}
	return s.after.GreaterThan(s.before)
}

func (s shares) terms(actionType string) []term {
	names, second := []string{"old_shares", "new_shares"}, s.after
	if addsShares(actionType) {
		names, second = []string{"held", "new"}, s.after.Sub(s.before)
	}
	if s.missing != "" {
		return []term{{names[0], open(s.missing)}, {names[1], open(s.missing)}}
	}
	return []term{{names[0], entry{value: s.before.String(), quote: s.quote}}, {names[1], entry{value: second.String(), quote: s.quote}}}
}

// statedShares trusts the table of share counts and a sentence, and a bare ratio only where the adjusted figures settle it.
func (n *notice) statedShares(actionType string) shares {
	stated := n.sharesInTable()
	for _, e := range n.exchanges {
		switch readings := e.readings(); {
		case len(readings) == 0:
		case n.isOfAnotherCompany(e, actionType):
			return shares{missing: quoted(e.words.text) + " may count another company's shares"}
		case actionType == bonusIssue && e.isInstead && !e.isOnTop:
			stated = append(stated, readings[0])
		case addsShares(actionType), e.isOnTop && actionType != merger:
			stated = append(stated, readings[1])
		default:
			stated = append(stated, readings[0])
		}
	}
	if len(stated) == 0 {
		stated = n.sharesByFigures(actionType)
	}
	switch {
	case len(stated) == 0 && len(n.ratios) > 0:
		return shares{missing: "only a bare ratio is given, " + quoted(n.ratios[0].words.text) + ", and no table of share counts or printed R settles its direction"}
	case len(stated) == 0:
		return shares{missing: "cannot find the terms: how many new shares there are for how many old ones"}
	}
	if i := slices.IndexFunc(stated, func(s shares) bool { return !s.sameRatio(stated[0]) }); i >= 0 {
		return shares{missing: fmt.Sprintf("one place says that %s, and another that %s", stated[0], stated[i])}
	}
	if !stated[0].fits(actionType) {
		return shares{missing: fmt.Sprintf("%s, which does not fit a %s", stated[0], problem.Spoken(actionType))}
	}
	return stated[0]
}

// sharesByFigures returns the reading of a bare ratio that the adjusted figures fit, if there is just one.
func (n *notice) sharesByFigures(actionType string) []shares {
	if len(n.result.changes()) == 0 || len(n.result.factors()) > 0 {
		return nil
	}
	fitting := slices.DeleteFunc(n.possibleShares(actionType), func(s shares) bool {
		r := reading{actionType: actionType}.withShares(s).factor("")
		return r == "" || !n.result.figuresFit(value.Decimal(r))
	})
	if len(fitting) != 1 {
		return nil
	}
	return fitting
}

// isOfAnotherCompany goes by the names beside the counts. A German noun is a name only with a legal form.
func (n *notice) isOfAnotherCompany(e exchange, actionType string) bool {
	isOther := func(name string) bool {
		isName := len(nameKeys(name)) > 0 && (!n.german || bulletin.Mentions(name).Has(bulletin.CueLegalForm))
		return isName && !shareAName(n.company.value, name) && !shareAName(name, n.company.value)
	}
	return isOther(e.heldName) || actionType != merger && actionType != spinOff && isOther(e.given[0].name)
}

// possibleShares returns every way to read the counts and ratios, for a printed R to choose from.
func (n *notice) possibleShares(actionType string) (all []shares) {
	const most = 12
	found := n.sharesInTable()
	for _, e := range n.exchanges {
		found = append(found, e.readings()...)
	}
	for _, r := range n.ratios {
		found = append(found, r.readings()...)
	}
	for _, s := range found {
		if s.fits(actionType) && len(all) < most && !slices.ContainsFunc(all, s.sameRatio) {
			all = append(all, s)
		}
	}
	return all
}

// readings returns the shares given in place of those held, then on top of them.
func (e exchange) readings() []shares {
	differs := func(c count) bool { return !c.number.Equal(e.given[0].number) || c.name != e.given[0].name }
	if !e.held.IsPositive() || slices.ContainsFunc(e.given, differs) {
		return nil
	}
	given := e.given[0].number
	return []shares{{before: e.held, after: given, quote: e.words.text}, {before: e.held, after: e.held.Add(given), quote: e.words.text}}
}

func (r ratio) readings() (all []shares) {
	sum := r.first.Add(r.second)
	for _, pair := range [][2]decimal.Decimal{{r.first, r.second}, {r.second, r.first}, {r.first, sum}, {r.second, sum}} {
		all = append(all, shares{before: pair[0], after: pair[1], quote: r.words.text})
	}
	return all
}

// sharesInTable takes "Anzahl Aktien neu" as the total after the action.
func (n *notice) sharesInTable() []shares {
	before, oldQuote := n.countInTable(bulletin.CueOldCount)
	after, newQuote := n.countInTable(bulletin.CueNewCount)
	if !before.IsPositive() || !after.IsPositive() {
		return nil
	}
	return []shares{{before: before, after: after, quote: oldQuote + ", " + newQuote}}
}

func (n *notice) countInTable(label bulletin.Cue) (number decimal.Decimal, quote string) {
	for _, s := range n.prose() {
		for at := range s {
			if !s[at].Cue.Has(label) {
				continue
			}
			end := at + 1
			for slices.Contains([]string{":", "=", "|"}, s.At(end).Text) {
				end++
			}
			typed := ""
			for s.At(end).Is == bulletin.MentionNumber && (typed == "" || len(s[end].Text) == len("000") && s[end].Line == s[end-1].Line) {
				typed += s[end].Value
				end++
			}
			if typed != "" {
				return n.numberOf(typed), s[at:end].String()
			}
		}
	}
	return decimal.Zero, ""
}
