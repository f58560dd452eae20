package pipeline

import (
	"context"
	"fmt"

	"rfactor/pipeline/internal/eurex/products"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/method"
	"rfactor/pipeline/internal/output/report"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/format"
	"rfactor/pipeline/internal/value"
)

// FactorOptions are the flags of rfactor factor.
type FactorOptions struct {
	// ClosingPrice takes the place of the file's own, so that one can see what another close would give.
	ClosingPrice string
	// Products is Eurex's product list. With it the action may leave out its products, or their types.
	Products string
}

// Factor is [FactorWith] with a closing price alone, which may be empty.
func Factor(ctx context.Context, actionFile, closingPrice string) (string, error) {
	return FactorWith(ctx, actionFile, FactorOptions{ClosingPrice: closingPrice})
}

// FactorWith returns an action's R alone on the first line, then its working.
func FactorWith(ctx context.Context, actionFile string, o FactorOptions) (string, error) {
	priced, err := o.price(ctx, actionFile)
	if err != nil {
		return "", forCaller(err)
	}
	return report.Factor(priced), nil
}

func (o FactorOptions) price(ctx context.Context, actionFile string) (*night.Priced, error) {
	list, err := products.Load(ctx, o.Products)
	if err != nil {
		return nil, err
	}
	a, err := list.LoadFile(ctx, actionFile)
	if err != nil {
		return nil, err
	}
	priced := &night.Priced{Action: a, Close: a.ClosingPrice, CloseSource: string(folder.ActionRole)}
	if o.ClosingPrice != "" {
		price, err := value.Positive(o.ClosingPrice)
		if err != nil {
			return nil, problem.In("--closing-price").With(o.ClosingPrice).Because(err)
		}
		priced.Close = value.Written(price)
		priced.CloseSource = "--closing-price"
	}
	if a.ClosingPrice != "" && value.Compare(a.ClosingPrice, priced.Close) != 0 {
		priced.CloseSource += fmt.Sprintf(" (the file has %s)", a.ClosingPrice)
	}
	priced.Method, err = method.For(a, priced.Close, format.Rules{})
	return priced, err
}
