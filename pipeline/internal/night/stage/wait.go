package stage

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"time"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// lookEvery is the pause between two looks at the exports.
const lookEvery = 250 * time.Millisecond

// Patience says how long a night waits for its exports.
type Patience struct {
	// Wait is the limit. With zero the exports are taken as they are.
	Wait time.Duration
	// Settle is how long an export must have been left alone.
	Settle time.Duration
}

// Check refuses a negative time.
func (p Patience) Check() error {
	var problems problem.List
	check := func(flag string, d time.Duration) {
		if d < 0 {
			problems.Add(problem.In(flag).With(d.String()).Problem("negative", "give a time such as 30m or 10s"))
		}
	}
	check("--wait", p.Wait)
	check("--settle", p.Settle)
	return problems.Err()
}

// Wait returns once every export is there and has settled, all at the same look:
// a file that is still being written can end on a whole line. Running out of time
// is a failure of the system, since the same command may work later.
func Wait(ctx context.Context, log Log, exports []Export, p Patience) error {
	if p.Wait == 0 {
		return nil
	}
	done := log.Start("wait")
	deadline := time.Now().Add(p.Wait)
	watches := watchAll(exports)
	late := lateAmong(watches, p.Settle)
	if late != "" {
		log.Zap().Info("waiting for exports", zap.String("late", late), zap.Duration("limit", p.Wait))
	}
	for late != "" {
		left := time.Until(deadline)
		if left <= 0 {
			return fmt.Errorf("waited %s (--wait), and %s; run again once the exports have finished", p.Wait, late)
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("stopped while waiting, as %s: %w", late, context.Cause(ctx))
		case <-time.After(min(left, lookEvery)):
		}
		late = lateAmong(watches, p.Settle)
	}
	done(zap.Int("files", len(watches)))
	return nil
}

// watch follows one export from look to look.
type watch struct {
	path    string
	seen    fs.FileInfo
	changed time.Time
}

func watchAll(exports []Export) (watches []*watch) {
	for _, e := range exports {
		if e.Path != source.Stdin {
			watches = append(watches, &watch{path: e.Path})
		}
	}
	return watches
}

// lateAmong says which exports are not ready, and why. It is empty if all are.
func lateAmong(watches []*watch, settle time.Duration) string {
	var late []string
	for _, w := range watches {
		if why := w.whyLate(settle); why != "" {
			late = append(late, problem.Printable(w.path)+" "+why)
		}
	}
	return strings.Join(late, ", and ")
}

func (w *watch) whyLate(settle time.Duration) string {
	info, err := os.Stat(w.path)
	if errors.Is(err, fs.ErrNotExist) {
		return "is missing"
	}
	if err != nil || !info.Mode().IsRegular() {
		return "" // A pipe ends when its writer does, and Snapshot names any fault.
	}
	w.note(info)
	if time.Since(w.changed) < settle {
		return fmt.Sprintf("has changed in the last %s (--settle)", settle)
	}
	return ""
}

// note believes a file's own time only at first sight, and never one in the
// future: a file server's clock need not be ours.
func (w *watch) note(info fs.FileInfo) {
	now := time.Now()
	switch {
	case w.seen == nil && info.ModTime().Before(now):
		w.changed = info.ModTime()
	case w.seen == nil || source.Changed(w.seen, info):
		w.changed = now
	}
	w.seen = info
}
