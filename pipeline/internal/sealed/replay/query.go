package replay

import (
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Query picks series and positions. Product is required, and the others narrow it.
type Query struct{ Product, Expiry, Strike, Account string }

// Canonical checks the flags, and spells them as the run folder would.
func (q Query) Canonical() (Query, error) {
	var problems problem.List
	q.Product = value.Code(q.Product)
	if q.Product == "" {
		problems.Add(problem.In("--product").Because(value.ErrEmpty))
	}
	if q.Expiry != "" {
		expiry, err := value.Expiry(q.Expiry, 0)
		if err != nil {
			problems.Add(problem.In("--expiry").With(q.Expiry).Because(err))
		}
		q.Expiry = string(expiry)
	}
	if q.Strike != "" {
		strike, err := value.Positive(q.Strike)
		if err != nil {
			problems.Add(problem.In("--strike").With(q.Strike).Because(err))
		}
		q.Strike = strike.String()
	}
	return q, problems.Err()
}

// Fits reports whether a key has the expiry and the strike of a canonical query.
func (q Query) Fits(k night.Key) bool {
	expiryFits := q.Expiry == "" || k.Expiry.Fits(calendar.Expiry(q.Expiry))
	strikeFits := q.Strike == "" || value.Trim(k.Strike) == q.Strike
	return expiryFits && strikeFits
}

func (q Query) fits(k night.Key, flexOnly bool) bool { return q.Fits(k) && (k.Flex || !flexOnly) }

// pick returns the series and positions that the query asks for. With an account,
// those are only the series that it holds.
func (q Query) pick(o *night.Outcome, flexOnly bool) (series []*night.Revision, positions []*night.Position) {
	fits := func(r *night.Revision) bool { return q.fits(r.Key, flexOnly) || q.fits(r.NewKey(), flexOnly) }
	held := map[*night.Series]bool{}
	for i, p := range o.Positions {
		matched := o.Matches[i].Series
		switch {
		case q.Account != "" && !strings.EqualFold(p.Account, q.Account):
		case len(matched) > 0 && fits(&o.Revisions[matched[0].Number]):
			positions = append(positions, p)
			held[matched[0]] = true
		case len(matched) == 0 && q.fits(p.Contract().Key, flexOnly):
			positions = append(positions, p)
		}
	}
	for i := range o.Revisions {
		if r := &o.Revisions[i]; fits(r) && (q.Account == "" || held[r.Series]) {
			series = append(series, r)
		}
	}
	return series, positions
}
