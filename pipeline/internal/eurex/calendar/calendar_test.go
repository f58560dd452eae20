package calendar

import (
	"testing"
	"time"
)

func TestLastCum(t *testing.T) {
	for exDay, want := range map[Day]Day{
		"2021-10-08": "2021-10-07",
		"2023-12-18": "2023-12-15", // a weekend
		"2024-04-02": "2024-03-28", // Easter
		"2023-05-02": "2023-04-28", // 1 May
		"2024-12-27": "2024-12-23", // Christmas, from its eve
		"2025-01-02": "2024-12-30", // New Year, from its eve
		"2022-12-28": "2022-12-27", // a holiday on a Sunday is not made up for
		"2018-05-11": "2018-05-10", // Eurex trades on Ascension Day
	} {
		if got := exDay.LastCum(); got != want {
			t.Errorf("%s: got %s, want %s", exDay, got, want)
		}
	}
}

func TestThirdFriday(t *testing.T) {
	for month, want := range map[Expiry]Day{"2023-12": "2023-12-15", "2022-01": "2022-01-21", "2021-12": "2021-12-17"} {
		if got := month.LastDay(); got != want || month.EndsBefore(want) {
			t.Errorf("%s: got %s, want %s", month, got, want)
		}
	}
}

func TestFrankfurtMidnight(t *testing.T) {
	for instant, want := range map[string]Day{
		"2026-07-01T21:59:59Z": "2026-07-01", "2026-07-01T22:00:00Z": "2026-07-02",
		"2026-01-01T22:30:00Z": "2026-01-01", "2026-01-01T15:00:00-08:00": "2026-01-02",
	} {
		now, _ := time.Parse(time.RFC3339, instant)
		if got, err := InFrankfurt(now); err != nil || got != want {
			t.Errorf("%s: got %s, %v; want %s", instant, got, err, want)
		}
	}
}

func TestAMonthEndsBeforeGoodFriday(t *testing.T) {
	for month, want := range map[Expiry]Day{"2025-04": "2025-04-17", "2022-04": "2022-04-14", "2026-04": "2026-04-17"} {
		if got := month.LastDay(); got != want {
			t.Errorf("%s ends on %s, want %s", month, got, want)
		}
	}
}
