package main

import (
	"errors"

	"github.com/spf13/cobra"

	"rfactor/pipeline"
)

const setup = "Setting up"

// buildCommands serve make dist. A build tag adds them, so the shipped program has none.
var buildCommands []func() *cobra.Command

// The help lists each group's commands in the order of their use.
func init() { cobra.EnableCommandSorting = false }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "rfactor",
		Short: "Adjust Eurex options and futures for corporate actions",
		Long: `rfactor adjusts a firm's exports of series and positions for corporate actions,
as Eurex does overnight: by a factor R, a basket, a close-out or a new ISIN.
It reads CSV files and Excel workbooks, and seals each night in a run folder
that can be proved years later.

A flag can also come from a variable: --log-level from RFACTOR_LOG_LEVEL.
Those of a night can stand in a file, which --config names.

Exit codes:
  0  done, already done, nothing due, or no difference
  1  confirm, diff, reconcile, verify or status found something, or trace found
     nothing, or run --keep-going set an action aside
  2  bad usage or bad input: someone must fix it
  3  the system failed: a retry may help`,
		Example:           "  rfactor init example\n  rfactor run --help",
		Version:           pipeline.Version,
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: fillFlags,
		RunE:              needsCommand,
	}
	addGroup(root, "The night", newRun(), newNotice(), newFactor(), newStatus())
	addGroup(root, "The morning after", newReconcile(), newConfirm(), newDiff(), newExplain(), newExport(), newExercise(), newMargin())
	addGroup(root, "The archive", newVerify(), newTrace())
	addGroup(root, setup, newInit(), newInspect(), newCompletion())
	root.SetHelpCommandGroupID(setup)
	for _, newCommand := range buildCommands {
		root.AddCommand(newCommand())
	}
	return root
}

// addGroup adds commands that --help lists under one title, and gives their errors exit codes.
func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
	for _, cmd := range commands {
		cmd.GroupID = title
		cmd.RunE = withExitCode(cmd.RunE)
	}
	root.AddCommand(commands...)
}

func needsCommand(cmd *cobra.Command, _ []string) error {
	cmd.PrintErrln(cmd.UsageString())
	return errors.New("no command is given")
}
