package pipeline

import (
	"context"
	"fmt"

	"rfactor/pipeline/internal/action"
	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/report"
	"rfactor/pipeline/internal/value"
)

// Factor returns an action's R alone on the first line, then its working. A
// closingPrice, if given, takes the place of the file's own, so that one can
// see what another close would give.
func Factor(ctx context.Context, actionFile, closingPrice string) (string, error) {
	read, err := action.LoadFile(ctx, actionFile)
	if err != nil {
		return "", err
	}
	a := &book.Action{Action: read, Close: read.ClosingPrice, CloseSource: string(folder.ActionRole)}
	if closingPrice != "" {
		price, err := value.Positive(closingPrice)
		if err != nil {
			return "", problem.In("--closing-price").With(closingPrice).Because(err)
		}
		a.Close, a.CloseSource = value.Written(price), "--closing-price"
		if read.ClosingPrice != "" && value.Compare(read.ClosingPrice, a.Close) != 0 {
			a.CloseSource += fmt.Sprintf(" (the file has %s)", read.ClosingPrice)
		}
	}
	if a.R, err = a.Factor(value.Decimal(a.Close)); err != nil {
		return "", err
	}
	return report.Factor(a), nil
}
