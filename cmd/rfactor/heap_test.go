package main

import "testing"

func TestASmallHeapGrowsToTheFloorAndALargeOneDoubles(t *testing.T) {
	for mebibytes, want := range map[int]int{0: 900, 4: 900, 10: 300, 20: 100, 300: 100} {
		if got := growthPercent(mebibytes << 20); got != want {
			t.Errorf("%d MiB may grow by %d%%, want %d%%", mebibytes, got, want)
		}
	}
}
