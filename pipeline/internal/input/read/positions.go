package read

import (
	"context"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/warning"
)

// Positions reads a position file.
func (p *Pass) Positions(ctx context.Context, r *intake.Table) (File[night.Position], error) {
	defer p.warnOfTitleDay(r) // A footer shows only after the rows.
	if lacking := layout.LackingQuantity(r.Has); lacking != field.Unknown {
		fault := r.Missing(lacking)
		fault.What += " (positions need long and short, or a signed quantity)"
		p.notes.Problems.Add(fault)
		return File[night.Position]{}, nil
	}
	file, err := scan(ctx, p, r, &positionReader{book: p.Book})
	if err != nil {
		return file, err
	}
	for _, positions := range file.byProduct {
		for i, position := range positions {
			position.Number = int32(i)
		}
	}
	p.checkTotalAccounts(file)
	p.warnOfCurrency(file)
	if err := p.warnOfDoubledFile(ctx, r, file); err != nil {
		return file, err
	}
	return file, p.Review(ctx, r, file.rows(positionFacts))
}

type positionReader struct {
	book    string
	classes night.Classes
	// long and short are those of the row that was checked last.
	long, short int64
}

func (r *positionReader) check(row *table.Row, l night.Listing) {
	terms.CheckKeyButVersion(row, l.Product)
	terms.CheckFlex(row, l)
	if l.Product.IsOption() && row.Header.Keeps(field.SettlementPrice) { // Only a future's moves.
		row.Forgive(field.SettlementPrice)
	}
	if !row.Header.CountsShares() { // That waits for the series.
		r.long, r.short = terms.Contracts(row)
	}
}

func (r *positionReader) item(row *table.Row, l night.Listing, from night.Origin) night.Position {
	contract := terms.Contract(row, l)
	if contract.Key.IsOption() && row.Get(field.Version) == "" && !row.Header.Layout.EmptyVersionIsZero {
		contract.Key.Version = night.AnyVersion
	}
	position := r.classes.Position(contract)
	position.Origin = from
	position.Account = row.Get(field.Account)
	position.Book = r.book
	position.Long, position.Short = r.long, r.short
	return position
}

// warnOfCurrency only warns, since a position's currency may be its account's.
func (p *Pass) warnOfCurrency(file File[night.Position]) {
	if !file.Header.Has(field.Currency) {
		return
	}
	var row table.Row
	for _, named := range file.Named {
		named.Into(&row)
		if fault, found := terms.OtherCurrency(&row, named.Item.Product()); found {
			p.notes.Warnings.Add(warning.New(warning.UnreadColumn, fault))
			return
		}
	}
}
