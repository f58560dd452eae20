package draft

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/value"
)

const factorDecimals = 8

func printedFactor(r bulletin.Claim) entry {
	return entry{value: value.Pad(value.Trim(r.New.Likeliest()), factorDecimals), quote: r.Quote}
}

// forAllProducts returns the figures that are not some products' own.
func forAllProducts(figures []bulletin.Claim) []bulletin.Claim {
	return slices.DeleteFunc(slices.Clone(figures), func(f bulletin.Claim) bool { return len(f.Products) > 0 })
}

// mainFactor returns the last R that is printed for all products, or else the first R.
func mainFactor(f facts.Facts) bulletin.Claim {
	if general := forAllProducts(f.Result.Factors); len(general) > 0 {
		return general[len(general)-1]
	}
	return f.Result.Factors[0]
}

// isShort reports whether an R is printed with fewer decimals than it has.
func isShort(r bulletin.Claim) bool { return value.Decimals(r.New.Likeliest()) < factorDecimals }

func numberOf(typed bulletin.Number) decimal.Decimal { return value.Decimal(typed.Likeliest()) }

// changesIn returns the strikes, sizes and prices that are printed both old and new. A LEPO's do not follow R alone.
func changesIn(rows []bulletin.Claim) []bulletin.Claim {
	return slices.DeleteFunc(slices.Clone(rows), func(c bulletin.Claim) bool { return c.Old == "" || c.New == "" || c.LEPO })
}

// rowsFit reports whether R turns some printed strike, size or price into its new value, or none is printed.
func rowsFit(rows []bulletin.Claim, r decimal.Decimal) bool {
	changes := changesIn(rows)
	return len(changes) == 0 || slices.ContainsFunc(changes, func(c bulletin.Claim) bool {
		printed := value.Decimal(value.Trim(c.New.Likeliest()))
		if c.Subject == bulletin.Size {
			size, err := adjust.Adjustment{R: r}.FutureSize(numberOf(c.Old))
			return err == nil && size.Decimal().Round(-printed.Exponent()).Equal(printed)
		}
		return numberOf(c.Old).Mul(r).Round(-printed.Exponent()).Equal(printed) && !numberOf(c.Old).Equal(printed)
	})
}

// statedClose returns the close that the words give to the share, if it has one reading. Where two
// companies take part, its name must show that it is not the other's.
func statedClose(f facts.Facts, s share) entry {
	closes := forAllProducts(f.Result.Closes)
	isAlone := len(closes) == 1 && !f.Events.HasTwoParties()
	var own []entry
	for _, c := range closes {
		mayBeAcquirers := c.Label != "" && len(f.Events.Announced()) == 0
		isOwn := facts.SameCompany(c.Label, f.Company.Text) || (isAlone && !mayBeAcquirers)
		if !isOwn || isCutOff(f, c.Place) {
			continue
		}
		for _, reading := range closeReadings(c, s) {
			own = appendDistinct(own, entry{value: reading, quote: c.Quote})
		}
	}
	return onlyEntry(own)
}

// closeReadings returns what a close can be in the share's currency. Eurex writes GBP for pence too.
func closeReadings(c bulletin.Claim, s share) []string {
	readings := c.New.Readings()
	if c.Currency == "GBP" && s.currency == "GBX" {
		for _, pounds := range c.New.Readings() {
			readings = append(readings, inPence(pounds))
		}
	}
	return readings
}

// isCutOff reports whether the text breaks off in these words.
func isCutOff(f facts.Facts, words bulletin.Place) bool {
	return f.Result.CutOff.Found() && strings.HasSuffix(words.Quote, f.Result.CutOff.Quote)
}
