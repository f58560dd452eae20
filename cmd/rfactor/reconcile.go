package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline/reconcile"
)

func newReconcile() *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:   "reconcile DIR MESSAGE...",
		Short: "Check a run against the result that Eurex posts",
		Long: `Check a run against Eurex's adjustment result, pasted into text files.
Give the parts of a long message in their order.`,
		Example: "  rfactor reconcile archive/2021-10-07 part1.txt part2.txt",
		Args:    cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return exitIfFound(reconcile.Check(cmd.Context(), cmd.OutOrStdout(), args[0], args[1:], format))
		},
	}
	formatFlag(cmd, &format)
	return cmd
}
