package reconcile

import (
	"fmt"

	"rfactor/pipeline/internal/night"
)

func (a *applied) hasFactor() bool { return a.RFactor != "" }

// noFigures says why an action without an R leaves little to compare.
func (a *applied) noFigures() string {
	byEye := "products.csv"
	switch traits := a.Traits(); {
	case traits.DeliversBasket:
		byEye = "deliverables.csv"
	case traits.EndsContracts:
		byEye = "close_outs.csv"
	}
	return fmt.Sprintf("the action %s is of type %s, which has no R and changes no strike, size or price; check %s by eye", a.ID, a.Type, byEye)
}

// keepsFigures reports whether the product's method leaves no adjustments to compare.
func (p *product) keepsFigures() bool {
	return p.Status == string(night.Renamed) || p.Status == string(night.ClosedOut)
}

// checkKept finds a difference only where Eurex changes a figure.
func (t *tally) checkKept(a *applied, p *product, c claim) {
	f := finding{Status: notCovered, Figure: "status", Product: p.Product.Product, Ours: p.Status, Note: a.noFigures()}
	if c.Old != "" && !c.Old.Says(c.New.Likeliest()) {
		f.Status = differs
		f.Eurex = "adjusted"
	}
	t.add(f)
}
