package pipeline

import (
	"context"
	"fmt"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/method"
	"rfactor/pipeline/internal/output/report"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/format"
	"rfactor/pipeline/internal/value"
)

// Factor returns an action's R alone on the first line, then its working. A
// closingPrice, if given, takes the place of the file's own, so that one can
// see what another close would give.
func Factor(ctx context.Context, actionFile, closingPrice string) (string, error) {
	priced, err := priceAt(ctx, actionFile, closingPrice)
	if err != nil {
		return "", forCaller(err)
	}
	return report.Factor(priced), nil
}

func priceAt(ctx context.Context, actionFile, closingPrice string) (*night.Priced, error) {
	a, err := action.LoadFile(ctx, actionFile)
	if err != nil {
		return nil, err
	}
	priced := &night.Priced{Action: a, Close: a.ClosingPrice, CloseSource: string(folder.ActionRole)}
	if closingPrice != "" {
		price, err := value.Positive(closingPrice)
		if err != nil {
			return nil, problem.In("--closing-price").With(closingPrice).Because(err)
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
