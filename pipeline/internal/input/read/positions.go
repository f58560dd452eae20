package read

import (
	"context"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
)

// Positions reads a position file.
func (p *Pass) Positions(ctx context.Context, r *table.Reader) (File[night.Position], error) {
	p.warnOfTitleDay(r)
	if err := checkQuantityColumns(r.Layout); err != nil {
		return File[night.Position]{}, p.notes.Problems.Collect(err)
	}
	reader := &positionReader{}
	file, err := scan(ctx, p, r, reader)
	if reader.sawLevels {
		p.checkLevels(file)
	}
	p.warnOfCurrency(file)
	for _, positions := range file.byProduct {
		for i, position := range positions {
			position.Number = int32(i)
		}
	}
	return file, err
}

func checkQuantityColumns(l *table.Layout) error {
	if l.IsTwoSided() || l.Has(table.Quantity) && !l.Has(table.Long) && !l.Has(table.Short) {
		return nil
	}
	missing := table.Long
	if l.Has(table.Long) {
		missing = table.Short
	}
	fault := l.Missing(missing)
	fault.What += " (positions need long and short, or a signed quantity)"
	return fault
}

type positionReader struct {
	classes night.Classes
	// long and short are those of the row that was checked last.
	long, short int64
	levels      levelWatch
	sawLevels   bool
}

func (r *positionReader) check(row *table.Row, l night.Listing) {
	checkKeyButVersion(row, l.Product)
	checkFlex(row, l)
	r.sawLevels = r.sawLevels || r.levels.seenIn(row)
	r.long, r.short = Contracts(row)
}

func (r *positionReader) item(row *table.Row, l night.Listing, from night.Origin) night.Position {
	contract := Contract(row, l)
	if contract.Key.IsOption() && row.Get(table.Version) == "" && !row.Layout.EmptyVersionIsZero() {
		contract.Key.Version = night.AnyVersion
	}
	position := r.classes.Position(contract)
	position.Origin = from
	position.Account = row.Get(table.Account)
	position.Long, position.Short = r.long, r.short
	return position
}
