// Package pipeline carries out a night's adjustments on a firm's exports.
//
// [Run] takes them through its stages, a file each:
//
//	plan.go      which actions are due
//	snapshot.go  copy and hash the inputs; all later stages read those copies
//	read.go      keep the rows of named products, and pass the others on
//	select.go    which products have open interest
//	adjust.go    apply R, by the rules of package adjust
//	write.go     the result files, report.html and run.json
//	seal.go      the checksums, and the rename that publishes the folder
//
// [Verify] and [Explain] replay the same stages from a run folder's inputs, and
// [Factor] shows the R that they use.
//
// The packages below this one are the other commands. In all of them an error
// that matches [ErrInput] needs someone to fix an input; any other is a failure
// of the system, where a retry may help.
package pipeline
