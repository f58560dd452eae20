package read

import (
	"fmt"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// countContracts gives each position of a book that is kept in shares its contracts, by the size of its series.
func countContracts(agenda *night.Agenda, series File[night.Series], positions File[night.Position], notes *night.Notes) {
	if positions.Header == nil || !positions.Header.CountsShares() {
		return
	}
	indexes := map[*night.Product]night.Index{}
	for _, b := range Books(agenda, series, positions) {
		indexes[b.Product] = b.Index()
	}
	for _, named := range positions.Named {
		p := &named.Item
		index, isSound := indexes[p.Product()]
		if !isSound {
			continue
		}
		row := named.Row()
		match := index.FindHeld(p.Contract())
		size, err := sizeOf(p, match)
		switch {
		case err == nil:
			row.CountContracts(size)
			p.Long, p.Short = terms.Contracts(row)
		case !match.Expired && row.HoldsAny():
			row.Refuse(field.Product, err)
		}
		named.Held = row.Hold()
		if !row.Report(&notes.Problems) {
			positions.refused[p.Product()] = true
		}
	}
}

// sizeOf returns the size of a position's series, or else the one that the position states.
func sizeOf(p *night.Position, match *night.Match) (string, error) {
	sameSize := func(a, b *night.Series) bool { return value.Trim(a.Size) == value.Trim(b.Size) }
	if len(match.Series) > 0 && night.Agree(match.Series, sameSize) {
		return match.Series[0].Size, nil
	}
	if size := p.Contract().Size; len(match.Series) == 0 && value.IsPositive(size) {
		return size, nil
	}
	return "", problem.New(fmt.Sprintf("the quantity is in shares, and no one series gives %s %s a contract size", p.Product().Code, p.Contract().Key),
		"check its expiry, strike and version, or give the position its contract_size")
}
