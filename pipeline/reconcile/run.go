package reconcile

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// applied is an action of the run, with its products.
type applied struct {
	folder.Action
	products []*product
	// addressed says that some message is about it.
	addressed bool
	// isCloseCompared says that a message gives its close, and comparedFactors are its Rs that one gives.
	isCloseCompared bool
	comparedFactors []string
	// closed are a close-out's series with positions. A message may give their values, and the share's price.
	closed          []closedSeries
	comparedValues  map[closedSeries]bool
	isPriceCompared bool
}

type product struct {
	folder.Product
	series []*series
	// strayStrikes are the rows of strike tables that may be its own, and match none of its series.
	strayStrikes []claim
	// isNamed says that a row names it, and hasOwnBlock that a block with its own R does.
	isNamed, hasOwnBlock bool
}

type series struct {
	folder.Adjustment
	// covered says that a message gives its strike or price, and sized its size.
	covered, sized bool
}

func (p *product) isOption() bool { return p.Type == string(action.Option) }

// isOnSideOf asks only whether option and future are mixed up.
func (p *product) isOnSideOf(kind action.ProductType) bool {
	return kind == "" || p.isOption() == (kind == action.Option)
}

// isOf narrows a claim that names no product.
func (p *product) isOf(kind action.ProductType) bool {
	isVague := kind == "" || kind == bulletin.SomeFuture
	return p.Type == string(kind) || (isVague && p.isOnSideOf(kind))
}

func (p *product) isAdjusted() bool { return p.Status == string(night.Adjusted) }

// strikeOf puts back the decimal point that a strike table leaves out.
func (p *product) strikeOf(typed bulletin.Number) bulletin.Number {
	if strings.ContainsAny(string(typed), ".,") {
		return typed
	}
	decimals, _ := strconv.Atoi(p.StrikeDecimals)
	return bulletin.Number(value.Written(value.Decimal(typed.Likeliest()).Shift(-int32(decimals))))
}

func (s *series) isFlex() bool { return s.Flex == "Y" }
func (s *series) isLEPO() bool { return s.LEPO == "Y" }

// loadRun reads the results as the folder holds them. Series that stand under a
// flex code are left out: Eurex's messages do not list them.
func loadRun(ctx context.Context, f *folder.Folder) ([]*applied, error) {
	named, err := folder.Rows[folder.Product](ctx, f, folder.ProductsFile)
	if err != nil {
		return nil, err
	}
	adjustments, err := folder.Rows[folder.Adjustment](ctx, f, folder.AdjustmentsFile)
	if err != nil {
		return nil, err
	}
	byCode := map[string][]*series{}
	for _, row := range adjustments {
		byCode[row.Product] = append(byCode[row.Product], &series{Adjustment: row})
	}
	var run []*applied
	for _, a := range f.Manifest.Actions {
		one := &applied{Action: a, comparedValues: map[closedSeries]bool{}}
		for _, row := range named {
			if row.Action == a.ID {
				one.products = append(one.products, &product{Product: row, series: byCode[row.Product]})
			}
		}
		run = append(run, one)
	}
	return run, loadCloseOuts(ctx, f, run)
}

// find returns the first item that fits, or the zero value.
func find[T any](items []T, fits func(T) bool) (found T) {
	if i := slices.IndexFunc(items, fits); i >= 0 {
		return items[i]
	}
	return found
}

// actionOf returns the action that names a product, or nil.
func actionOf(run []*applied, code string) *applied {
	return find(run, func(a *applied) bool { return a.product(code) != nil })
}

func (a *applied) product(code string) *product {
	return find(a.products, func(p *product) bool { return p.Product.Product == code || p.NewCode == code })
}

func (a *applied) namesAny(codes []string) bool {
	return slices.ContainsFunc(codes, func(code string) bool { return a.product(code) != nil })
}

// codesOf returns the products of a kind, but for those with a block of their own.
func (a *applied) codesOf(kind action.ProductType) []string {
	return a.codes(func(p *product) bool { return p.isOf(kind) && !p.hasOwnBlock })
}

func (a *applied) codes(fits func(*product) bool) (codes []string) {
	for _, p := range a.products {
		if fits(p) {
			codes = append(codes, p.Product.Product)
		}
	}
	return codes
}
