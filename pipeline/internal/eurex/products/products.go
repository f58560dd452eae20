// Package products reads Eurex's two product lists: productlist.csv of its product search,
// and the list of its reference data API, which does not say what share a product is on.
package products

import (
	"bytes"
	"context"
	"reflect"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// lists are the columns of the two. A list may lack any that the schema does not require.
var lists = [][]layout.Column{
	{
		layout.Under(field.Product, "PRODUCT_ID"), layout.Under(field.AssetClass, "PRODUCT_GROUP"), layout.Under(field.Currency, "CURRENCY"),
		layout.Under(field.ProductISIN, "PRODUCT_ISIN"), layout.Under(field.UnderlyingISIN, "UNDERLYING_ISIN"), layout.Under(field.ISIN, "SHARE_ISIN"),
		layout.Under(field.ContractSize, "CONTRACT_SIZE"),
	},
	{layout.Under(field.Product, "Product"), layout.Under(field.AssetClass, "ProductType"), layout.Under(field.ProductISIN, "ProductISIN")},
}

var typeOfGroup = map[string]action.ProductType{
	"single stock options":          action.Option,
	"single stock futures":          action.Future,
	"single stock dividend futures": action.DividendFuture,
	"equity total return futures":   action.TotalReturnFuture,
	"extf-options":                  action.Option,
	"extf-futures":                  action.Future,
}

// Load reads the list at a path. Without a path there is no list.
func Load(ctx context.Context, path string) (list *action.List, err error) {
	if path == "" {
		return list, nil
	}
	stream, err := source.OpenStream(ctx, path)
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	var data bytes.Buffer
	if err := stream.CopyTo(&data); err != nil {
		return nil, err
	}
	return Read(ctx, problem.File{Path: source.Name(path)}, data.Bytes(), stream.Extension())
}

// Read reads a list from its file's bytes. The extension is the one for its copy in a run folder.
func Read(ctx context.Context, file problem.File, data []byte, extension string) (*action.List, error) {
	src := source.FromBytes(file, data)
	l, err := layoutOf(ctx, src)
	if err != nil {
		return nil, err
	}
	t, err := intake.Guide{Layouts: []*layout.Layout{l}}.Open(ctx, src, layout.Products)
	if err != nil {
		return nil, err
	}
	list := &action.List{File: file, Bytes: data, Extension: extension, Products: map[string]action.Listed{}}
	var problems problem.List
	err = t.Each(ctx, &problems, func(row *table.Row) error {
		add(list, listedIn(row))
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(list.Products) == 0 {
		problems.Add(src.Place(0).Problem("the product list has no products", "download it again"))
	}
	if problems.Count() > 0 {
		return nil, problems.Err()
	}
	return list, nil
}

func layoutOf(ctx context.Context, src *source.Source) (*layout.Layout, error) {
	for _, columns := range lists {
		l := &layout.Layout{For: layout.Products.Kind, Columns: slices.Clone(columns)}
		grid, err := table.Find(ctx, src, l)
		if err != nil {
			return nil, err
		}
		l.Columns = slices.DeleteFunc(l.Columns, func(c layout.Column) bool { return !layout.Has(grid.Headers, c.Header) })
		if l.Gives(field.Product) && l.Gives(field.AssetClass) {
			return l, nil
		}
	}
	return nil, src.Place(0).Problem("not one of Eurex's product lists: the header has neither PRODUCT_ID and PRODUCT_GROUP, nor Product and ProductType",
		"give --products the list as Eurex publishes it")
}

func listedIn(row *table.Row) action.Listed {
	cell := func(f field.Field) string { return strings.Clone(row.Get(f)) }
	p := action.Listed{Code: cell(field.Product), Group: cell(field.AssetClass)}
	if len(row.Faults) > 0 {
		fault := row.Faults[0].Problem
		p.Fault = problem.Place{Line: fault.Line, Column: fault.Column, Value: strings.Clone(fault.Value)}.Problem(fault.What, "")
		p.OnISINs = isinsAmong(row.Values()) // Its cells may have slipped.
		return p
	}
	p.Type = typeOfGroup[layout.Fold(p.Group)]
	p.Currency = strings.ToUpper(cell(field.Currency))
	p.ProductISIN = cell(field.ProductISIN)
	p.OnISINs = isinsAmong([]string{cell(field.ISIN), cell(field.UnderlyingISIN)})
	p.ShareISIN = cell(field.ISIN)
	if p.ShareISIN == "" && p.Type != action.DividendFuture { // That one's underlying is the share's dividends.
		p.ShareISIN = cell(field.UnderlyingISIN)
	}
	if size := cell(field.ContractSize); size != "" && value.IsPositive(size) {
		p.StandardSize = value.Trim(size)
	}
	return p
}

func isinsAmong(cells []string) (isins []string) {
	for _, cell := range cells {
		if isin, err := value.ISIN(strings.Clone(cell)); err == nil && isin != "" {
			isins = append(isins, isin)
		}
	}
	return isins
}

// add trusts neither of two rows that differ under one code.
func add(list *action.List, p action.Listed) {
	if p.Code == "" && len(p.OnISINs) == 0 {
		return
	}
	if p.Code == "" && p.Fault == nil {
		p.Fault = problem.New("a row on this share has no product code", "")
	}
	if first, isTwice := list.Products[p.Code]; isTwice && !reflect.DeepEqual(first, p) {
		p = action.Listed{Code: p.Code, OnISINs: slices.Concat(first.OnISINs, p.OnISINs), Fault: problem.New("the code has two rows that differ", "")}
	}
	list.Products[p.Code] = p
}
