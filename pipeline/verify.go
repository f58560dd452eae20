package pipeline

import (
	"context"

	"rfactor/pipeline/internal/sealed/replay"
)

// Verdict is what Verify found.
type Verdict struct {
	// Findings are the faults. A sound folder has none.
	Findings []string
	// Notes name columns that this release writes and the folder lacks, as one
	// from an earlier release may. They could not be compared. Notes also give the
	// corrected equalization of a folder that release 1.0.0 wrote.
	Notes []string
}

// Verify checks a run folder's checksums and its list of files, then replays
// the night from its inputs and compares the results by value. It writes nothing there.
func Verify(ctx context.Context, dir string) (Verdict, error) {
	verdict, err := replay.Verify(ctx, dir, Version)
	return Verdict(verdict), forCaller(err)
}
