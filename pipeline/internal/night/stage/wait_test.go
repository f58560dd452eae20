package stage_test

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/testnight"
)

// exportAged writes late.csv, and dates it by the test's clock.
func exportAged(t *testing.T, text string, age time.Duration) {
	t.Helper()
	testnight.Write(t, "late.csv", text)
	testnight.Must(t, os.Chtimes("late.csv", time.Time{}, time.Now().Add(-age)))
}

// The clock is synctest's, so the times are exact and nothing really waits.
func TestWait(t *testing.T) {
	const offBeat = 100 * time.Millisecond // The next look is 150ms later.
	arrive := func(age time.Duration) func(*testing.T) {
		return func(t *testing.T) { exportAged(t, "a\n", age) }
	}
	grow := func(t *testing.T) { exportAged(t, "a\nb\n", time.Hour) }
	vanish := func(t *testing.T) { testnight.Must(t, os.Remove("late.csv")) }
	nothing := func(*testing.T) {}
	for name, c := range map[string]struct {
		path              string
		wait              time.Duration
		first, afterFiveS func(*testing.T)
		takes             time.Duration
		fails             string
	}{
		"no wait":            {"late.csv", 0, arrive(0), nothing, 0, ""},
		"settled":            {"late.csv", time.Minute, arrive(time.Hour), nothing, 0, ""},
		"fresh":              {"late.csv", time.Minute, arrive(3 * time.Second), nothing, 7 * time.Second, ""},
		"from the future":    {"late.csv", time.Minute, arrive(-time.Hour), nothing, 10 * time.Second, ""},
		"moved in whole":     {"late.csv", time.Minute, nothing, arrive(time.Hour), 5250 * time.Millisecond, ""},
		"grows, dated early": {"late.csv", time.Minute, arrive(0), grow, 15250 * time.Millisecond, ""},
		"ready at the limit": {"late.csv", 10 * time.Second, arrive(0), nothing, 10 * time.Second, ""},
		"never comes":        {"late.csv", time.Minute, nothing, nothing, time.Minute, "late.csv is missing"},
		"taken away":         {"late.csv", time.Minute, arrive(0), vanish, time.Minute, "late.csv is missing"},
		"never settles":      {"late.csv", 12 * time.Second, arrive(0), grow, 12 * time.Second, "late.csv has changed in the last 10s"},
		"standard input":     {"-", time.Minute, nothing, nothing, 0, ""},
		"no regular file":    {os.DevNull, time.Minute, nothing, nothing, 0, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			synctest.Test(t, func(t *testing.T) {
				c.first(t)
				later := time.AfterFunc(5*time.Second+offBeat, func() { c.afterFiveS(t) })
				defer later.Stop()
				start := time.Now()
				err := stage.Wait(t.Context(), stage.Log{}, []stage.Export{{Path: c.path}}, stage.Patience{Wait: c.wait, Settle: 10 * time.Second})
				if took := time.Since(start); took != c.takes {
					t.Errorf("took %s, want %s", took, c.takes)
				}
				if (err != nil) != (c.fails != "") || errors.Is(err, problem.ErrInput) || err != nil && !strings.Contains(err.Error(), c.fails) {
					t.Errorf("got %v, want %q", err, c.fails)
				}
			})
		})
	}
}

func TestASignalEndsTheWait(t *testing.T) {
	t.Chdir(t.TempDir())
	synctest.Test(t, func(t *testing.T) {
		ctx, stop := context.WithCancel(t.Context())
		time.AfterFunc(time.Second, stop)
		err := stage.Wait(ctx, stage.Log{}, []stage.Export{{Path: "late.csv"}}, stage.Patience{Wait: time.Hour})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want the cancellation", err)
		}
	})
}
