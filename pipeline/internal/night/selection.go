package night

import "rfactor/pipeline/internal/eurex/calendar"

// Status is what became of a named product.
type Status string

// The statuses.
const (
	Adjusted       Status = "adjusted"
	NoOpenInterest Status = "no_open_interest"
	NotListed      Status = "not_listed"
	ClosedOut      Status = "closed_out"
	Renamed        Status = "renamed"
)

// Selection is a book with what decides its treatment.
type Selection struct {
	*Book
	// Matches holds each position's series, by the position's Number.
	Matches  []*Match
	Interest Interest
	// OldUnderlyingISIN and OldProductISIN are the action's, or else the series'.
	OldUnderlyingISIN, OldProductISIN string
	// HasOwnUnderlying says that its rows name an underlying that is rightly not the share, and that keeps its ISIN.
	HasOwnUnderlying bool
}

// IsLive reports whether a position holds contracts into the ex-day.
func (s *Selection) IsLive(p *Position) bool {
	return !s.Matches[p.Number].Expired && p.Contracts() > 0
}

// VersionOf returns a position's version, which is its series' where it gives none and only one fits.
func (s *Selection) VersionOf(p *Position) int64 {
	match := s.Matches[p.Number]
	if len(match.Series) == 0 || match.HasVersions() {
		return p.class.Key.Version
	}
	return match.Series[0].Key.Version
}

// Interest is the verdict on a product's open interest, with its grounds.
type Interest struct {
	// Status is Adjusted if there is any, or if the action needs none.
	Status Status
	// Source is the input that decided, and Contracts is its count.
	Source, Contracts string
	Why               string
	// LastExpiry is the last expiry in which any is seen.
	LastExpiry calendar.Expiry
}
