package pipeline

import (
	"context"

	"go.uber.org/zap"
)

// seal publishes the folder.
func (r *run) seal(ctx context.Context) ([]zap.Field, error) {
	for _, src := range r.inputs {
		src.Close() // Windows renames no folder with an open file in it.
	}
	return []zap.Field{zap.Int("files", len(r.manifest.Files()))}, r.draft.Publish(ctx)
}
