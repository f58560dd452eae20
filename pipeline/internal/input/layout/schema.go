package layout

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/value"
)

// Schema says which fields a kind of table has, and how our results show them.
type Schema struct {
	// Kind is what a layout's key for calls it, and the name of its flag. It is empty where no layout serves.
	Kind string
	// Fields are written under our names, in this order and before the carried columns.
	Fields []field.Field
	// Required must be in the table.
	Required []field.Field
	// Filled are written in their place, empty if the table lacks them. Appended are then written last.
	Filled, Appended []field.Field
	// InPlace are among Fields, yet keep the header and the place that they have in the table.
	InPlace []field.Field
	// Kept are read, and their columns are carried as they came.
	Kept []field.Field
	// KeepsOrder writes the columns in the table's order.
	KeepsOrder bool
	// HasLongRows lets a row have more cells than the header.
	HasLongRows bool
}

// aboutSeries are the fields that any table of series may have beside their key.
var aboutSeries = []field.Field{field.ExpiryDay, field.ExpiryWeek, field.AssetClass, field.Name, field.UnderlyingCode}

func withAboutSeries(more ...field.Field) []field.Field { return slices.Concat(aboutSeries, more) }

// The schemas of the input files.
var (
	Series = Schema{
		Kind: "series",
		Fields: []field.Field{
			field.Product, field.Expiry, field.CallPut, field.Strike, field.Version, field.ContractSize, field.SettlementPrice,
			field.Flex, field.FlexProduct, field.LEPO, field.OpenInterest, field.Status, field.ExerciseStyle, field.SettlementType,
			field.InstrumentType, field.UnderlyingISIN, field.ProductISIN, field.AdjustedFor, field.BusinessDate,
		},
		Required: []field.Field{field.Product, field.Expiry, field.ContractSize, field.SettlementPrice},
		Filled:   []field.Field{field.CallPut, field.Strike, field.Version},
		Appended: []field.Field{field.LEPO, field.AdjustedFor},
		Kept:     withAboutSeries(field.ReportDate, field.Currency),
	}
	Positions = Schema{
		Kind: "positions",
		Fields: []field.Field{
			field.Account, field.Product, field.Expiry, field.CallPut, field.Strike, field.Version, field.Long, field.Short,
			field.Quantity, field.Side, field.Flex, field.LEPO, field.ExerciseStyle, field.SettlementType, field.InstrumentType,
			field.ContractSize, field.UnderlyingISIN, field.ProductISIN, field.BusinessDate, field.TradePrice,
		},
		Required: []field.Field{field.Product, field.Expiry},
		Filled:   []field.Field{field.CallPut, field.Strike, field.Version},
		InPlace:  []field.Field{field.TradePrice},
		Kept:     withAboutSeries(field.ReportDate, field.Currency, field.SettlementPrice),
	}
	// OwnBook is Positions on a night without a series file.
	OwnBook = Positions.withInPlace(field.SettlementPrice)
	Prices  = Schema{
		Kind:     "prices",
		Fields:   []field.Field{field.ISIN, field.Date, field.ClosingPrice, field.Currency},
		Required: []field.Field{field.ISIN, field.Date, field.ClosingPrice},
	}
	Orders = Schema{
		Kind: "orders",
		Fields: []field.Field{
			field.Product, field.Account, field.Expiry, field.CallPut, field.Strike, field.Version, field.Flex,
			field.OrderQuantity, field.OrderPrice, field.BusinessDate,
		},
		Required:   []field.Field{field.Product},
		Kept:       withAboutSeries(field.ReportDate, field.ContractSize),
		KeepsOrder: true,
	}
	Delivery = Schema{
		Kind:     "delivery",
		Fields:   []field.Field{field.Product, field.Version, field.DeliverableShares, field.LEPO},
		Required: []field.Field{field.Product, field.Version, field.DeliverableShares},
		Kept:     []field.Field{field.ReportDate},
	}
	FairValues = Schema{
		Kind: "fair-values",
		Fields: []field.Field{
			field.Product, field.Expiry, field.CallPut, field.Strike, field.Version, field.Flex, field.LEPO,
			field.ExerciseStyle, field.SettlementType, field.InstrumentType, field.FairValue,
		},
		Required: []field.Field{field.Product, field.Expiry, field.FairValue},
		Kept:     withAboutSeries(field.ReportDate),
	}
	Exercises = Schema{
		Kind: "exercises",
		Fields: []field.Field{
			field.Product, field.Account, field.Expiry, field.CallPut, field.Strike, field.Version, field.Contracts, field.Side,
			field.Flex, field.LEPO, field.ExerciseStyle, field.SettlementType, field.InstrumentType,
		},
		Required:   []field.Field{field.Product, field.Expiry, field.CallPut, field.Strike, field.Version, field.Contracts},
		Kept:       withAboutSeries(field.ContractSize),
		KeepsOrder: true,
	}
	// Products reads Eurex's product lists, for which no layout is taken.
	Products = Schema{
		Kind:        "products",
		Fields:      []field.Field{field.Product, field.AssetClass, field.Currency, field.ProductISIN, field.UnderlyingISIN, field.ISIN, field.ContractSize},
		Required:    []field.Field{field.Product, field.AssetClass},
		HasLongRows: true,
	}
	// Anything reads a table whose kind is not known.
	Anything = Schema{Fields: unmistakableFields(), Kept: aboutSeries, KeepsOrder: true}
	// Report reads a report of a run folder.
	Report = Schema{Fields: append(unmistakableFields(), field.Weight, field.Value, field.Amount, field.TradePrice), KeepsOrder: true}
)

// Kinds are the schemas that a layout can be for.
var Kinds = []Schema{Positions, Series, Prices, Orders, Delivery, FairValues, Exercises}

// KindNamed returns the schema of a kind, however its name is spelled.
func KindNamed(name string) (schema Schema, found bool) {
	for _, s := range Kinds {
		if value.Name(s.Kind) == value.Name(name) {
			return s, true
		}
	}
	return Schema{}, false
}

// KindNames lists the kinds, for a remedy.
func KindNames() string {
	var names []string
	for _, s := range Kinds {
		names = append(names, s.Kind)
	}
	return strings.Join(names, ", ")
}

// unmistakableFields leaves out the fields whose headers mean another field in most tables.
func unmistakableFields() (fields []field.Field) {
	others := []field.Field{field.OrderQuantity, field.OrderPrice, field.Contracts, field.FairValue, field.TradePrice, field.Weight, field.Value}
	for f := field.Unknown + 1; f < field.Amount; f++ {
		if !slices.Contains(others, f) {
			fields = append(fields, f)
		}
	}
	return fields
}

func (s Schema) withInPlace(f field.Field) Schema {
	s.Fields = append(slices.Clip(s.Fields), f)
	s.InPlace = append(slices.Clip(s.InPlace), f)
	s.Kept = slices.DeleteFunc(slices.Clone(s.Kept), func(kept field.Field) bool { return kept == f })
	return s
}

// Has reports whether the kind has the field.
func (s Schema) Has(f field.Field) bool { return slices.Contains(s.Fields, f) || s.Keeps(f) }

// Keeps reports whether the field's column is always carried as it came.
func (s Schema) Keeps(f field.Field) bool { return slices.Contains(s.Kept, f) }

// Requires reports whether a table of the kind must have the field.
func (s Schema) Requires(f field.Field) bool { return slices.Contains(s.Required, f) }

// NamesSeries reports whether the rows are about series, in a table that a firm may have laid out.
func (s Schema) NamesSeries() bool { return s.Keeps(field.Name) }

// FieldNamed returns the kind's field with this name, or field.Unknown.
func (s Schema) FieldNamed(name string) field.Field {
	for _, f := range slices.Concat(s.Fields, s.Kept) {
		if value.Name(f.String()) == value.Name(name) {
			return f
		}
	}
	return field.Unknown
}
