package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline/archive"
)

func newStatus() *cobra.Command {
	var o archive.Options
	cmd := &cobra.Command{
		Use:     "status --action DIR --archive PATTERN",
		Short:   "List each action as upcoming, due, done, cancelled, missed, changed or broken",
		Example: "  rfactor status --action actions --archive 'archive/{date}'",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return exitIfFound(archive.Status(cmd.Context(), cmd.OutOrStdout(), o))
		},
	}
	actionFlag(cmd, &o.Actions)
	archiveFlag(cmd, &o.Archive)
	cmd.Flags().StringVar(&o.Date, "date", "today", "the day `D` to judge from: a date, today or yesterday")
	productsFlag(cmd, &o.Products)
	formatFlag(cmd, &o.Format)
	configFlag(cmd)
	_ = cmd.Flags().SetAnnotation("date", notFromConfig, []string{"true"}) // The flag exists.
	require(cmd, "archive")
	return cmd
}

func archiveFlag(cmd *cobra.Command, pattern *string) {
	cmd.Flags().StringVar(pattern, "archive", "", "where the run folders are: a `PATTERN` like that of --out, which may also hold *, or the folder above them")
}
