package stage

import (
	"context"
	"slices"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/control"
	"rfactor/pipeline/internal/sealed/folder"
)

// Computed is a night, with the exports that its results are written into.
type Computed struct {
	Night   *night.Night
	Exports *read.Exports
}

// Compute runs the stages that a run, a dry run and a replay share. It ends with
// every fault of the night known, and refuses if there is one.
func Compute(ctx context.Context, log Log, agenda *night.Agenda, in read.Inputs, notes *night.Notes) (Computed, error) {
	done := log.Start("read")
	in.Progress = log.progressOf("read")
	exports, err := read.All(ctx, agenda, in, notes)
	if err != nil {
		return Computed{}, err
	}
	log.tables(exports.Tables)
	if !exports.Whole {
		return Computed{}, withPriceFaults(agenda, in, notes)
	}
	extents := exports.Extents()
	surveys := exports.Surveys()
	checkNewCodes(agenda.Products, exports.Codes, surveys, notes)
	priced := Price(agenda.Actions, exports.Closes, in.Guide.Rules, notes)
	done(extentFields(extents)...)

	done = log.Start("select")
	books := slices.DeleteFunc(slices.Clone(exports.Books), func(b *night.Book) bool { return priced[b.Action] == nil })
	selections, err := Select(ctx, books, extents.Positions.Given, notes)
	if err != nil {
		return Computed{}, err
	}
	log.selections(selections)
	done(zap.Int("products", len(agenda.Products)), zap.Int("with_open_interest", withOpenInterest(selections)))

	done = log.Start("adjust")
	outcomes, err := Adjust(ctx, priced, selections, in.Guide.Rules, notes)
	if err != nil {
		return Computed{}, err
	}
	if err := exports.ReviewPositions(ctx, outcomes, notes); err != nil {
		return Computed{}, err
	}
	if notes.Refused() {
		return Computed{}, notes.Problems.Err()
	}
	n := assemble(agenda, priced, outcomes, extents)
	counts := n.Counts()
	done(zap.Int("series", counts.SeriesAdjusted), zap.Int("positions", counts.PositionsAdjusted), zap.Int("warnings", notes.Warnings.Count))

	done = log.Start("control")
	n.Controls, err = control.Check(n.Actions, surveys, agenda.Baskets, notes)
	if err != nil {
		return Computed{}, err
	}
	n.Warnings = notes.Warnings.Kept
	done(zap.Int("controls", len(n.Controls)), zap.Int("warnings", notes.Warnings.Count))
	return Computed{Night: n, Exports: exports}, nil
}

// withPriceFaults adds what is wrong with R to the faults of the exports, unless
// that would only echo a fault of the price file.
func withPriceFaults(agenda *night.Agenda, in read.Inputs, notes *night.Notes) error {
	if _, given := in.Sources[folder.PricesRole]; !given {
		Price(agenda.Actions, nil, in.Guide.Rules, notes)
	}
	return notes.Problems.Err()
}

// assemble takes an outcome for each of the agenda's products.
func assemble(agenda *night.Agenda, priced Prices, outcomes []*night.Outcome, extents night.Exports) *night.Night {
	n := &night.Night{Date: agenda.Date, ExDay: agenda.ExDay, Outcomes: outcomes, Exports: extents}
	for _, a := range agenda.Actions {
		n.Actions = append(n.Actions, &night.Applied{Priced: priced[a], Outcomes: outcomes[:len(a.Products)]})
		outcomes = outcomes[len(a.Products):]
	}
	return n
}
