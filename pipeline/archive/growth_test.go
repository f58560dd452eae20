package archive_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rfactor/pipeline"
	"rfactor/pipeline/archive"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/testnight"
)

// sealNights makes a folder with actions/ and archive/. Each night splits a made-up product of its own: K0, K1 and so on.
func sealNights(tb testing.TB, nights int) (dir string) {
	dir = tb.TempDir()
	must := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	must(os.Mkdir(filepath.Join(dir, "actions"), 0o777))
	day := calendar.Day(exDay)
	for i := range nights {
		own := strings.NewReplacer("KLN", fmt.Sprint("K", i), exDay, string(day))
		write := func(name, text string) string {
			must(os.WriteFile(filepath.Join(dir, name), []byte(own.Replace(text)), 0o666))
			return filepath.Join(dir, name)
		}
		_, err := pipeline.Run(tb.Context(), pipeline.Options{
			Actions: []string{write(fmt.Sprintf("actions/k%d.yaml", i), testnight.Action)},
			Series:  write("series.csv", testnight.Series), Positions: write("positions.csv", testnight.Positions),
			Out: filepath.Join(dir, "archive", string(day.LastCum())),
		})
		must(err)
		day = day.LastCum()
	}
	return dir
}

var patterns = []string{"archive", "archive/*", "archive/{date}", "archive/*{date}*"}

func statusOfAll(tb testing.TB, dir, pattern string) {
	o := archive.Options{Actions: []string{filepath.Join(dir, "actions")}, Archive: filepath.Join(dir, pattern), Date: exDay}
	if missed, err := archive.Status(tb.Context(), io.Discard, o); missed || err != nil {
		tb.Fatal(missed, err)
	}
}

// Allocations stand in for time, which a test cannot rely on.
func TestStatusIsLinear(t *testing.T) {
	few, many := sealNights(t, 5), sealNights(t, 50)
	for _, pattern := range patterns {
		cost := func(dir string) int { return int(testing.AllocsPerRun(1, func() { statusOfAll(t, dir, pattern) })) }
		if small, large := cost(few), cost(many); large > 11*small {
			t.Errorf("%s: %d allocations for 5 nights, and %d for 50", pattern, small, large)
		}
	}
}

func BenchmarkStatus(b *testing.B) {
	for _, nights := range []int{100, 1000} {
		dir := sealNights(b, nights)
		for _, pattern := range patterns {
			b.Run(fmt.Sprint(nights, "/", pattern), func(b *testing.B) {
				for b.Loop() {
					statusOfAll(b, dir, pattern)
				}
			})
		}
	}
}
