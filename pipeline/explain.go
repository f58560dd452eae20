package pipeline

import (
	"context"

	"rfactor/pipeline/internal/sealed/replay"
)

// Query picks what to explain. Product is required, and the others narrow it.
type Query struct {
	Product, Expiry string
	// Strike may be the strike before or after the adjustment.
	Strike string
	// Account shows that account's positions, and only their series.
	Account string
}

// Explain returns the working for a product's series and positions in a run
// folder, or says why the product was left alone.
func Explain(ctx context.Context, dir string, q Query) (string, error) {
	text, err := replay.Explain(ctx, dir, replay.Query(q))
	return text, forCaller(err)
}
