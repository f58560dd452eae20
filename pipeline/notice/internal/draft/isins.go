package draft

import (
	"slices"

	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/night/action"
)

// shareISINs returns the share's ISIN, and the one from the ex-day on. Each is empty where the text has none, or several.
func shareISINs(f facts.Facts, actionType string, list *action.List) (old, next entry) {
	// A takeover's page may still show an earlier move to the tendered shares, which is an action of its own.
	if actionType == action.CloseOutType && len(f.ISINRows) > 0 {
		return entry{}, entry{}
	}
	olds, news := statedISINs(f, actionType)
	next = onlyEntry(news)
	old = onlyEntry(olds)
	listed := commonValue(f.Products, func(p facts.Product) string { return inList(list, p.Code).ShareISIN })
	if len(olds) == 0 && listed != "" && listed != next.value {
		old = entry{value: listed, note: "From Eurex's product list."}
	}
	needsNew := slices.Contains([]string{action.BasketType, action.ISINChangeType}, actionType) || f.Events.Has(action.ISINChangeType)
	switch {
	case next.value != "", actionType == action.CloseOutType:
	case needsNew:
		next = open("cannot find the new ISIN", placesOf(f.ISINs)...)
	case actionType == action.MergerType:
		next.note = "REVIEW: the notice does not give the ISIN of the new underlying. Without new_isin the results keep the old one."
	}
	return old, next
}

// statedISINs returns the distinct ISINs that the text gives as the share's, before and after. Only a table gives a new one.
func statedISINs(f facts.Facts, actionType string) (olds, news []entry) {
	add := func(list []entry, isin, quote string) []entry {
		if isin == "" || slices.ContainsFunc(list, func(e entry) bool { return e.value == isin }) {
			return list
		}
		return append(list, entry{value: isin, quote: quote})
	}
	for _, row := range f.ISINRows {
		olds = add(olds, row.OldUnderlying, "")
		news = add(news, row.NewUnderlying, "")
	}
	for _, isin := range f.ISINs {
		switch {
		case isin.IsInHead:
			olds = add(olds, isin.Value, "")
		case !f.Events.HasTwoParties() && facts.SameCompany(isin.Owner, f.Company.Text),
			actionType == action.CloseOutType && facts.SameName(isin.Owner, f.Company.Text):
			olds = add(olds, isin.Value, isin.Quote)
		}
	}
	return olds, news
}
