package header

import (
	"regexp"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/value"
)

var (
	bracket = regexp.MustCompile(`\s*[(\[]([^()\[\]]*)[)\]]\s*$`)

	// These match what stands in a header's bracket, in lower case.
	earlierWords = regexp.MustCompile(`\bprev|\bprior|preced|préc|yest|\byday|before|\blast (week|month|year|day)|\bvor(tag|her|ig|woche|monat|jahr)|\bvt\b|` +
		`gest(ern|rig)|veille|\bhier\b|anterior|\bayer\b|\bieri\b|gister|föreg|\b[tdjn] ?[-−–+] ?[1-9]|^ ?-[1-9]|\bt minus|\bsod\b|start of|\bago\b|\blag`)
	otherFigure = regexp.MustCompile(`%|\+/-|±|\b(new|neu|next|after|post|nach|nouveau|change|chg|diff|delta|veränderung|pending|target|` +
		`thousands?|tsd|000s?|avg|average|min|max)\b`)
	otherPrice = regexp.MustCompile(`\b(old|alt|bid|ask|geld|brief|high|low|open|opening|adj|adjusted|bereinigt|est|estimated?|indicative|` +
		`theo|theoretical|preliminary|provisional|vorläufig|intraday|underlying|basiswert|per contract)\b`)
	otherQuantity = regexp.MustCompile(`^ ?(in )?(shares|aktien|short|sold|sell|verkauf|traded|exercised|assigned|nominal|notional) ?$`)
)

// Qualifier returns what stands in the bracket at a header's end, such as the EUR of "Strike (EUR)".
func Qualifier(header string) string {
	if !strings.ContainsAny(header, ")]") {
		return ""
	}
	if found := bracket.FindStringSubmatch(header); found != nil {
		return found[1]
	}
	return ""
}

func isEarlier(header string) bool {
	return earlierWords.MatchString(strings.ToLower(Qualifier(header)))
}

// changesMeaning reports whether a header is another figure than the field that it is named like.
func changesMeaning(header string, f field.Field) bool {
	words := strings.ToLower(Qualifier(header))
	isPlusMinus := strings.Contains(header, "+/-") && f != field.Quantity
	isChange := strings.ContainsAny(header, "%±") || isPlusMinus
	other := isEarlier(header) || otherFigure.MatchString(words) || isChange
	switch f {
	case field.SettlementPrice, field.ClosingPrice:
		return other || otherPrice.MatchString(words)
	case field.Quantity, field.Contracts:
		isOtherFigure := other && words != "+/-"
		return isOtherFigure || otherQuantity.MatchString(words)
	case field.Long, field.Short:
		return other
	case field.Strike, field.Version, field.ContractSize, field.Expiry:
		return other && value.Name(words) != "before"
	default:
		return false
	}
}
