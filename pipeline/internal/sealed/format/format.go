// Package format says what each format of the run folder did differently, so that a night is replayed by its own rules.
package format

// Current rises when a folder's files change their meaning. Every earlier format must go on opening.
const Current = 3

// Rules are those of an earlier format. The zero Rules are today's.
type Rules struct {
	// RoundsEqualizationPerContract rounds equalization for one contract, and not once for the position.
	RoundsEqualizationPerContract bool
	// ReadsKeyColumnsOnly carries a series in one cell beside the key, and a broker's account column, as any other text.
	ReadsKeyColumnsOnly bool
	// HasNoControls says that the folder lacks controls.csv.
	HasNoControls bool
	// HasNoLayouts says that the folder sealed none, so that a replay has them proposed. Nobody could then
	// settle a doubt about a column, so it is a note and does not stop the replay.
	HasNoLayouts bool
	// LeavesPositionPrices leaves a position's settlement price as it is on a night with a series file.
	LeavesPositionPrices bool
	// RoundsEachLot rounds the cash of each row, and not once for all that an account holds in a series.
	RoundsEachLot bool
	// HasNoCashFile says that the folder lacks cash.csv.
	HasNoCashFile bool
	// EstimatesOnAnyDate marks a split from version 2 on as estimated, also where Eurex's could no longer differ.
	EstimatesOnAnyDate bool
	// RoundsCloseOutsOnce rounds a close-out amount once, also where Eurex still rounded it for one contract.
	RoundsCloseOutsOnce bool
}

// Of returns the rules of a format.
func Of(version int) Rules {
	isFirst, isBeforeLayouts := version < 2, version < 3
	return Rules{
		RoundsEqualizationPerContract: isFirst, ReadsKeyColumnsOnly: isFirst, HasNoControls: isFirst,
		HasNoLayouts: isBeforeLayouts, LeavesPositionPrices: isBeforeLayouts,
		RoundsEachLot: isBeforeLayouts, HasNoCashFile: isBeforeLayouts,
		EstimatesOnAnyDate: isBeforeLayouts, RoundsCloseOutsOnce: isBeforeLayouts,
	}
}
