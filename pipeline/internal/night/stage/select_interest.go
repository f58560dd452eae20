package stage

import (
	"strconv"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/warning"
)

// tally is the open interest that one source shows.
type tally struct {
	contracts int64
	last      calendar.Expiry
}

func (t *tally) add(contracts int64, expiry calendar.Expiry) {
	if contracts > 0 {
		t.contracts += contracts
		t.last = max(t.last, expiry)
	}
}

func (t tally) String() string { return strconv.FormatInt(t.contracts, 10) }

// evidence is what the files show of a product's open interest. Expired rows are none.
type evidence struct {
	series, positions tally
	stated, blank     int // series with and without an open_interest
}

func gatherEvidence(s *night.Selection) (e evidence) {
	for _, series := range s.Series {
		switch {
		case series.OpenInterest >= 0:
			e.stated++
		case !series.Expired:
			e.blank++
		}
		if !series.Expired {
			e.series.add(series.OpenInterest, series.Key.Expiry)
		}
	}
	for i, p := range s.Positions {
		if s.IsLive(p) {
			e.positions.add(p.Contracts(), s.Matches[i].LastExpiry(p.Contract().Key))
		}
	}
	return e
}

// decideInterest goes by the first source that says whether there is open interest.
func decideInterest(s *night.Selection, hasPositions bool, notes *night.Notes) night.Interest {
	e := gatherEvidence(s)
	verdict := func(status night.Status, source folder.Role, contracts, why string) night.Interest {
		return night.Interest{Status: status, Source: string(source), Contracts: contracts, Why: why, LastExpiry: max(e.series.last, e.positions.last)}
	}
	switch {
	case len(s.Series) == 0 && s.SeriesFromPositions:
		return verdict(night.NotListed, "", "", "the book holds no position in it")
	case len(s.Series) == 0:
		notes.WarnOf(s.Product, warning.NotListed, "named by "+s.Action.ID+", but not in the series file", "nothing is adjusted for it")
		refuseLivePositions(s, "the series file lacks "+s.Code, "add its series to the export", notes)
		return verdict(night.NotListed, "", "", "the series file has no series of it")
	case !s.Action.NeedsOpenInterest():
		return verdict(night.Adjusted, "", "", "with or without open interest")
	case s.OpenInterest == "Y":
		return verdict(night.Adjusted, folder.ActionRole, "", "the action says that it has open interest")
	case s.OpenInterest == "N":
		refuseLivePositions(s, "the action says open_interest: false for "+s.Code, "correct the action or the position", notes)
		if e.series.contracts > 0 {
			notes.WarnOf(s.Product, warning.OpenInterestConflict,
				"not adjusted, as the action says, though the series file shows an open interest of "+e.series.String(), "check open_interest: false")
		}
		return verdict(night.NoOpenInterest, folder.ActionRole, "", "the action says that it has no open interest")
	case e.series.contracts > 0:
		return verdict(night.Adjusted, folder.SeriesRole, e.series.String(), "open interest of "+e.series.String()+" in the series file")
	case e.positions.contracts > 0:
		if e.stated > 0 {
			notes.WarnOf(s.Product, warning.OpenInterestConflict,
				"the series file shows no open interest, but there are positions", "it is adjusted; check the series file")
		}
		return verdict(night.Adjusted, folder.PositionsRole, e.positions.String(), "open interest of "+e.positions.String()+" in the positions")
	case e.stated > 0:
		if e.blank > 0 {
			notes.WarnOf(s.Product, warning.OpenInterestBlank,
				"not adjusted, though open_interest is empty for "+problem.Count(e.blank, "series"), "fill it in, or set open_interest in the action")
		}
		return verdict(night.NoOpenInterest, folder.SeriesRole, "0", "the series file shows no open interest in a live series")
	case hasPositions && s.SeriesFromPositions:
		return verdict(night.NoOpenInterest, folder.PositionsRole, "0", "the firm holds no live position in it")
	case hasPositions:
		notes.WarnOf(s.Product, warning.OwnBookOnly,
			"left out on the firm's own positions alone, but Eurex adjusts if the whole market has open interest",
			"set open_interest in the action, or add an open_interest column to the series file")
		return verdict(night.NoOpenInterest, folder.PositionsRole, "0", "the firm holds no live position in it")
	}
	notes.Refuse(s.Place, "nothing says whether "+s.Code+" has open interest",
		"set open_interest: true or false for it, add an open_interest column to the series file, or pass --positions")
	return night.Interest{}
}

func refuseLivePositions(s *night.Selection, because, remedy string, notes *night.Notes) {
	for _, p := range s.Positions {
		if s.IsLive(p) {
			notes.Refuse(p.Place(night.ProductFact), "a live position would stay unadjusted, since "+because, remedy)
		}
	}
}
