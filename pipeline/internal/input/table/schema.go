package table

import "slices"

// Schema says which fields a kind of file has.
type Schema struct {
	// Fields are the known columns, in the order in which they are written.
	Fields []Field
	// Required must be in the file.
	Required []Field
	// Filled are written in their place, empty if the file lacks them.
	Filled []Field
	// Wanted are optional, yet worth a vague header such as "position". The
	// required and filled fields are too; for any other it would be a guess.
	Wanted []Field
	// Appended are written last if the file lacks them.
	Appended []Field
	// InPlace are understood, yet keep the header and the place that they have in the file.
	InPlace []Field
	// ByHintOnly count only where --column names them.
	ByHintOnly []Field
	// KeepOrder writes the columns in the file's order.
	KeepOrder bool
	// OwnNames knows a field by its name alone.
	OwnNames bool
	// CarriesLayoutsAccount leaves unread an account that only a known layout's header gives, as format 1 did.
	CarriesLayoutsAccount bool
}

// The schemas of the input files.
var (
	Series = Schema{
		Fields: []Field{
			Product, Expiry, CallPut, Strike, Version, ContractSize, SettlementPrice, Flex, FlexProduct, LEPO, OpenInterest,
			Status, ExerciseStyle, SettlementType, InstrumentType, UnderlyingISIN, ProductISIN, AdjustedFor, BusinessDate,
		},
		Required: []Field{Product, Expiry, ContractSize, SettlementPrice},
		Filled:   []Field{CallPut, Strike, Version},
		Appended: []Field{LEPO, AdjustedFor},
	}
	Positions = Schema{
		Fields: []Field{
			Account, Product, Expiry, CallPut, Strike, Version, Long, Short, Quantity, Side, Flex, LEPO, ExerciseStyle,
			SettlementType, InstrumentType, ContractSize, UnderlyingISIN, ProductISIN, BusinessDate, TradePrice,
		},
		InPlace:    []Field{TradePrice},
		ByHintOnly: []Field{TradePrice},
		Required:   []Field{Product, Expiry},
		Wanted:     []Field{Account, Quantity},
		Filled:     []Field{CallPut, Strike, Version},
	}
	// OwnBook is Positions on a night without a series file.
	OwnBook = Positions.withInPlace(SettlementPrice)
	Prices  = Schema{
		Fields:   []Field{ISIN, Date, ClosingPrice, Currency},
		Required: []Field{ISIN, Date, ClosingPrice},
	}
	Orders = Schema{
		Fields:    []Field{Product, Account, Expiry, CallPut, Strike, Version, Flex, OrderQuantity, OrderPrice, BusinessDate},
		Required:  []Field{Product},
		KeepOrder: true,
	}
	Delivery = Schema{
		Fields:   []Field{Product, Version, DeliverableShares, LEPO},
		Required: []Field{Product, Version, DeliverableShares},
	}
	FairValues = Schema{
		Fields:   []Field{Product, Expiry, CallPut, Strike, Version, Flex, LEPO, ExerciseStyle, SettlementType, InstrumentType, FairValue},
		Required: []Field{Product, Expiry, FairValue},
	}
	Exercises = Schema{
		Fields: []Field{
			Product, Account, Expiry, CallPut, Strike, Version, Contracts, Side, Flex, LEPO, ExerciseStyle, SettlementType, InstrumentType,
		},
		Required:  []Field{Product, Expiry, CallPut, Strike, Version, Contracts},
		KeepOrder: true,
	}
	// Anything reads a file whose kind is not known.
	Anything = Schema{Fields: allFields(), Wanted: allFields(), KeepOrder: true}
	// Report reads a report of a run folder.
	Report = Schema{Fields: append(allFields(), Weight, Value, Amount, TradePrice), KeepOrder: true, OwnNames: true}
)

// allFields leaves out the fields whose headers mean another field in most files.
func allFields() []Field {
	var fields []Field
	for f := Unknown + 1; f < fieldCount; f++ {
		if !slices.Contains([]Field{OrderQuantity, OrderPrice, Contracts, FairValue, TradePrice, Weight, Value, Amount}, f) {
			fields = append(fields, f)
		}
	}
	return fields
}

func (s Schema) withInPlace(f Field) Schema {
	s.Fields = append(slices.Clip(s.Fields), f)
	s.InPlace = append(slices.Clip(s.InPlace), f)
	return s
}

func (s Schema) has(f Field) bool { return slices.Contains(s.Fields, f) }

// namesSeries reports whether the rows are about series, in a file that a firm may have laid out.
func (s Schema) namesSeries() bool { return s.has(Product) && s.has(Expiry) && !s.OwnNames }

func (s Schema) needs(f Field) bool {
	return slices.Contains(s.Required, f) || slices.Contains(s.Filled, f) || slices.Contains(s.Wanted, f)
}
