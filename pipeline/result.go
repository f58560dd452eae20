package pipeline

import (
	"cmp"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// Result is a night that ended well.
type Result struct {
	// Folder is the run folder. It is empty after a dry run, or if nothing was due.
	Folder string
	// Summary says what happened, for people.
	Summary string
	// Details give the Result its Actions, Counts and Warnings. They are a pointer
	// so that a Result can be compared, and are nil only beside an error.
	*Details
}

// Details are a night as values.
type Details struct {
	Actions []Action
	Counts  Counts
	// Warnings are the first 10,000. For a night that was already done they have no place.
	Warnings []Warning
	// SetAside are the ids of the due actions that KeepGoing left undone.
	SetAside []string
}

// Action is an action that was applied.
type Action struct {
	ID string
	// R is zero for a method without a factor.
	R        decimal.Decimal
	Products []Product
}

// Product is what became of a product that an action names.
type Product struct {
	Code string
	// Status is as in products.csv, such as "adjusted" or "no_open_interest".
	Status string
}

// Counts are the night in numbers, as in run.json.
type Counts struct {
	Series, SeriesAdjusted        int
	Positions, PositionsAdjusted  int
	Products, ProductsAdjusted    int
	NewSeries, OrdersDeleted      int
	Warnings                      int
	SeriesClosed, PositionsClosed int
}

// Warning is worth a look, but did not stop the night.
type Warning struct {
	// Code names its kind, and is the same in every release.
	Code string
	// File, Line and Column are its place. In an action file, Column is the key.
	File   string
	Line   int
	Column string
	Text   string
	// Accepted says that it passes Strict.
	Accepted bool
}

func detailsOf(m folder.Manifest, products []folder.Product, warnings []warning.Warning) *Details {
	byAction := map[string][]Product{}
	for _, p := range products {
		byAction[p.Action] = append(byAction[p.Action], Product{Code: p.Product, Status: p.Status})
	}
	c := m.Counts
	d := &Details{Counts: Counts{
		Series: c.Series, SeriesAdjusted: c.SeriesAdjusted, Positions: c.Positions, PositionsAdjusted: c.PositionsAdjusted,
		Products: c.Products, ProductsAdjusted: c.ProductsAdjusted, NewSeries: c.NewSeries, OrdersDeleted: c.OrdersDeleted, Warnings: c.Warnings,
		SeriesClosed: c.SeriesClosed, PositionsClosed: c.PositionsClosed,
	}}
	for _, a := range m.Actions {
		d.Actions = append(d.Actions, Action{ID: a.ID, R: value.Decimal(a.RFactor), Products: byAction[a.ID]})
	}
	for _, w := range m.SetAside {
		d.SetAside = append(d.SetAside, w.ID)
	}
	for _, w := range warnings {
		at := w.Place
		d.Warnings = append(d.Warnings, Warning{Code: string(w.Code), File: at.File.Path, Line: at.Line, Column: cmp.Or(at.Column, at.Key), Text: w.Text, Accepted: w.Accepted})
	}
	return d
}
