package table

import (
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// spareDates are the columns that may give an expiry which the row leaves empty.
type spareDates struct {
	whole []int
	// contract is Eurex's Contract Year and Contract Month.
	contract    dateParts
	hasContract bool
}

func contractParts(headers []string) (parts dateParts, found bool) {
	find := func(name string) int {
		return slices.IndexFunc(headers, func(h string) bool { return value.Name(h) == name })
	}
	parts = dateParts{find("contractyear"), find("contractmonth"), -1}
	return parts, parts.year >= 0 && parts.month >= 0
}

func (l *Layout) findSpareDates(matches []match) {
	if !l.Has(Expiry) {
		return
	}
	s := &l.spareDates
	s.contract, s.hasContract = contractParts(l.headers)
	for _, c := range l.Columns {
		if c.Field == Unknown && c.from >= 0 && matches[c.from].field == Expiry && (!s.hasContract || c.from != s.contract.month) {
			s.whole = append(s.whole, c.from)
		}
	}
}

func (s spareDates) exist() bool { return s.hasContract || len(s.whole) > 0 }

// in returns the dates that a record has in them.
func (s spareDates) in(cells []string) (dates []string) {
	for _, from := range s.whole {
		dates = append(dates, trim(cells[from]))
	}
	if s.hasContract {
		dates = append(dates, s.contract.join(cells))
	}
	return slices.DeleteFunc(dates, func(date string) bool { return date == "" })
}

func (l *Layout) statesExpiry(cells []string) bool {
	from := l.Columns[l.index[Expiry]-1].from
	return from >= 0 && trim(cells[from]) != "" || from == fromParts && l.parts.join(cells) != ""
}

// fillSpareDate gives a row without an expiry the one on which its other date columns agree.
func (r *Reader) fillSpareDate(row *Row, rec *record) {
	at := r.index[Expiry] - 1
	for _, date := range r.spareDates.in(rec.cells) {
		read, err := r.cells[at].read(date)
		known := calendar.Expiry(row.Cells[at])
		if err == nil && known != "" && !known.Fits(calendar.Expiry(read)) {
			err = problem.New("another date column has the expiry "+string(known), "fill in only one, or name it with --column expiry=HEADER")
		}
		if err != nil {
			row.put(Expiry, date)
			r.addFault(row, at, err)
			return
		}
		row.put(Expiry, max(string(known), read)) // A day sorts after its month.
	}
}

// preferFilledDate lets the one filled column win among several that mean the expiry.
func (l *Layout) preferFilledDate(matches []match, rows rowScanner) {
	rivals, best := rivalsFor(Expiry, matches)
	if _, inParts := findDateParts(l.headers); len(rivals) < 2 || inParts && best < byName {
		return
	}
	if contract, found := contractParts(l.headers); found {
		rivals = slices.DeleteFunc(rivals, func(i int) bool { return i == contract.month })
	}
	if len(rivals) > 1 {
		rivals = filledAmong(rivals, rows)
	}
	if len(rivals) == 1 {
		matches[rivals[0]].rank++
	}
}

// rivalsFor returns the columns that mean a field most surely.
func rivalsFor(f Field, matches []match) (rivals []int, best rank) {
	for i, found := range matches {
		switch {
		case found.field != f || found.rank < best:
		case found.rank > best:
			rivals, best = []int{i}, found.rank
		default:
			rivals = append(rivals, i)
		}
	}
	return rivals, best
}

// filledAmong returns the columns that have a value in some row, and stops at two.
func filledAmong(columns []int, rows rowScanner) (filled []int) {
	rows(func(cells []string) bool {
		for _, i := range columns {
			if trim(cells[i]) != "" && !slices.Contains(filled, i) {
				filled = append(filled, i)
			}
		}
		return len(filled) < 2
	})
	return filled
}
