package doubt

import (
	"context"
	"slices"
	"strconv"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/value"
)

// OtherSheets warns of each further sheet of a workbook that holds contracts in a named product, and is no table of another kind.
func OtherSheets(ctx context.Context, grid *cells.Grid, kind string, day calendar.Day, isNamed func(code string) bool) (doubts []Doubt, err error) {
	for _, sheet := range grid.OtherSheets {
		if isOfOtherKind(sheet.Headers, kind) {
			continue
		}
		found := func(rec *cells.Record) bool {
			column, holds := contractIn(rec, day, isNamed)
			if holds {
				place := sheet.Source.Place(rec.Line).With(rec.Text(column))
				place.File.Archived = ""
				place.File.Path = "the sheet " + strconv.Quote(sheet.Source.Sheet().Name)
				doubts = append(doubts, Doubt{Key: "sheet", Problem: place.Problem("a named product stands on a sheet that is not read",
					"put all "+kind+" on one sheet, or name the one that counts as a layout's sheet")})
			}
			return holds
		}
		if slices.ContainsFunc(append(slices.Clone(sheet.Above), cells.Record{Cells: sheet.Headers, Line: sheet.HeaderLine}), func(rec cells.Record) bool { return found(&rec) }) {
			continue
		}
		if err := sheet.Peek(ctx, func(rec *cells.Record) bool { return !found(rec) }); err != nil {
			return nil, err
		}
	}
	return doubts, nil
}

func isOfOtherKind(headers []string, kind string) bool {
	isSurely := func(s layout.Schema) bool {
		_, isSure := header.NewMatcher(s, header.Flags{}).Score(headers)
		return isSure
	}
	if kind == layout.Series.Kind {
		return isSurely(layout.Positions) && !isSurely(layout.Series)
	}
	return isSurely(layout.Series) || isSurely(layout.FairValues) || isSurely(layout.Prices)
}

// contractIn returns the cell with a named product's series, or with its code in a row that has an expiry after the day.
func contractIn(rec *cells.Record, day calendar.Day, isNamed func(code string) bool) (column int, holds bool) {
	isExpiry := func(text string) bool {
		if days := value.DaysIn(cells.Trim(text)); days != nil {
			return slices.Max(days) > day && !slices.Contains(days, day)
		}
		expiry, err := value.Expiry(value.WithoutTime(cells.Trim(text)), value.DayFirst)
		return err == nil && expiry.LastDay() > day
	}
	for i := range rec.Cells {
		s, isSeries := symbol.Parse(rec.Text(i))
		spellsNamedSeries := isSeries && isNamed(s.Code)
		isDatedNamedRow := isNamed(value.Code(rec.Text(i))) && slices.ContainsFunc(rec.Cells, isExpiry)
		if spellsNamedSeries || isDatedNamedRow {
			return i, true
		}
	}
	return 0, false
}
