package draft

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

var one = decimal.NewFromInt(1)

// shares is a number of shares before, and the total that they become.
type shares struct {
	before, after decimal.Decimal
	quote         string
}

func (s shares) sameRatio(other shares) bool {
	return s.before.Mul(other.after).Equal(s.after.Mul(other.before))
}

func (s shares) String() string { return fmt.Sprintf("%s shares become %s", s.before, s.after) }

// addsShares reports whether the type's new shares come on top of those held.
func addsShares(actionType string) bool {
	return actionType == action.RightsIssueType || actionType == action.BonusIssueType || actionType == action.SpinOffType
}

// fits reports whether the shares change in the direction that the type has.
func (s shares) fits(actionType string) bool {
	switch actionType {
	case action.MergerType:
		return true
	case action.ConsolidationType, action.RepaymentType:
		return s.after.LessThan(s.before)
	}
	return s.after.GreaterThan(s.before)
}

func (s shares) terms(actionType string) []term {
	before := entry{value: s.before.String(), quote: s.quote}
	if addsShares(actionType) {
		return []term{{"held", before}, {"new", entry{value: s.after.Sub(s.before).String(), quote: s.quote}}}
	}
	return []term{{"old_shares", before}, {"new_shares", entry{value: s.after.String(), quote: s.quote}}}
}

// statedShares returns the two terms that count shares, as the words alone give them.
func statedShares(f facts.Facts, actionType string) []term {
	only, whyNot := onlyShares(f, actionType)
	terms := only.terms(actionType)
	if whyNot != "" {
		terms[0].entry = open(whyNot, placesOfShares(f)...)
		terms[1].entry = open(whyNot)
	}
	return terms
}

func placesOfShares(f facts.Facts) []bulletin.Place {
	return slices.Concat([]bulletin.Place{f.Shares.Table.Place}, placesOf(f.Shares.Exchanges), placesOf(f.Shares.Ratios), placesOf(strayCounts(f)))
}

// strayCounts returns the counts of several shares that are no part of an exchange. One of them may supersede it.
func strayCounts(f facts.Facts) []facts.Count {
	return slices.DeleteFunc(slices.Clone(f.Shares.Counts), func(c facts.Count) bool {
		hasNumber := func(given facts.Count) bool { return given.Number.Equal(c.Number) }
		return c.Number.Equal(one) || slices.ContainsFunc(f.Shares.Exchanges, func(e facts.Exchange) bool {
			return e.Held.Equal(c.Number) || slices.ContainsFunc(e.Given, hasNumber)
		})
	})
}

// onlyShares trusts the table and the sentences if they all agree. It takes a bare ratio only where the adjusted figures settle it.
func onlyShares(f facts.Facts, actionType string) (only shares, whyNot string) {
	stated := inTable(f)
	for _, e := range f.Shares.Exchanges {
		if len(e.Given) > 1 || isOfAnotherCompany(f, e, actionType) {
			return only, quoted(e.Quote) + " may count another company's shares"
		}
		isConverted := actionType == action.BonusIssueType && e.IsInstead
		if addsShares(actionType) && e.MayBeTotal && !isConverted {
			return only, quoted(e.Quote) + " may count the new shares, or the total"
		}
		stated = append(stated, sharesOf(e, actionType))
	}
	if len(stated) == 0 {
		stated = settledByFigures(f, actionType)
	}
	switch {
	case len(stated) == 0 && len(f.Shares.Ratios) > 0:
		return only, "only a bare ratio is given, and no table of share counts or printed R settles its direction"
	case len(stated) == 0:
		return only, "no sentence or table says how many new shares there are for how many old ones"
	}
	only = stated[0]
	contradicts := func(r facts.Ratio) bool { return !slices.ContainsFunc(readingsOf(r), only.sameRatio) }
	switch other := slices.IndexFunc(stated, func(s shares) bool { return !s.sameRatio(only) }); {
	case other >= 0:
		return only, fmt.Sprintf("one place says that %s, and another that %s", only, stated[other])
	case slices.ContainsFunc(f.Shares.Ratios, contradicts), len(strayCounts(f)) > 0 && !f.Shares.Table.Found():
		return only, fmt.Sprintf("one place says that %s, and the text has other numbers of shares too", only)
	case !only.fits(actionType):
		return only, fmt.Sprintf("%s, which does not fit a %s", only, problem.Spoken(actionType))
	}
	return only, ""
}

// inTable takes "Anzahl Aktien neu" as the total after the action.
func inTable(f facts.Facts) []shares {
	table := f.Shares.Table
	if !table.Found() {
		return nil
	}
	return []shares{{table.First, table.Second, table.Quote}}
}

// sharesOf takes the shares given for new ones on top, or for the total, as the sentence says or else as the type has it.
func sharesOf(e facts.Exchange, actionType string) shares {
	isOnTop := (e.IsOnTop && actionType != action.MergerType) || addsShares(actionType)
	if actionType == action.BonusIssueType && e.IsInstead {
		isOnTop = e.IsOnTop
	}
	s := shares{e.Held, e.Given[0].Number, e.Quote}
	if isOnTop {
		s.after = s.after.Add(s.before)
	}
	return s
}

// isOfAnotherCompany goes by the names beside the counts.
func isOfAnotherCompany(f facts.Facts, e facts.Exchange, actionType string) bool {
	isOther := func(name string) bool { return name != "" && !facts.SameCompany(name, f.Company.Text) }
	givesOtherShares := actionType == action.MergerType || actionType == action.SpinOffType
	return isOther(e.HeldName) || (isOther(e.Given[0].Name) && !givesOtherShares)
}

// readingsOf returns the four things that two numbers can mean.
func readingsOf(r facts.Ratio) []shares {
	sum := r.First.Add(r.Second)
	return []shares{{r.First, r.Second, r.Quote}, {r.Second, r.First, r.Quote}, {r.First, sum, r.Quote}, {r.Second, sum, r.Quote}}
}

// possibleShares returns every way to read the counts and ratios, for printed figures to choose from.
func possibleShares(f facts.Facts, actionType string) (all []shares) {
	const most = 24
	pairs := slices.Clone(f.Shares.Ratios)
	for _, e := range f.Shares.Exchanges {
		pairs = append(pairs, facts.Ratio{Place: e.Place, First: e.Held, Second: e.Given[0].Number})
	}
	for i, c := range f.Shares.Counts {
		for _, earlier := range f.Shares.Counts[:i] {
			pairs = append(pairs, facts.Ratio{Place: bulletin.Place{Quote: earlier.Quote + " ... " + c.Quote}, First: earlier.Number, Second: c.Number})
		}
	}
	found := inTable(f)
	for _, pair := range pairs {
		readings := readingsOf(pair)
		if actionType == action.MergerType { // The old shares go, so no new ones come on top of them.
			readings = readings[:2]
		}
		found = append(found, readings...)
	}
	for _, s := range found {
		if s.fits(actionType) && len(all) < most && !slices.ContainsFunc(all, s.sameRatio) {
			all = append(all, s)
		}
	}
	return all
}

// settledByFigures returns the reading that the adjusted strikes, sizes or prices fit, if there is just one.
func settledByFigures(f facts.Facts, actionType string) []shares {
	if len(changesIn(f.Result.Rows)) == 0 {
		return nil
	}
	fitting := slices.DeleteFunc(possibleShares(f, actionType), func(s shares) bool {
		r := factorOf(actionType, s.terms(actionType), "")
		return r == "" || !rowsFit(f.Result.Rows, value.Decimal(r))
	})
	if len(fitting) != 1 {
		return nil
	}
	return fitting
}
