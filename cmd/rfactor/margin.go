package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline"
	"rfactor/pipeline/exday"
)

func newMargin() *cobra.Command {
	var series string
	var hints pipeline.Hints
	cmd := &cobra.Command{
		Use:     "margin DIR --series FILE",
		Short:   "Work out the ex-day's variation margin of the adjusted futures",
		Example: "  rfactor margin archive/2021-10-07 --series series-20211008.csv",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			warnings, err := exday.DayMargin(cmd.Context(), cmd.OutOrStdout(), args[0], series, hints)
			printWarnings(cmd, warnings)
			return err
		},
	}
	fileFlag(cmd, &series, "series", "the ex-day's series, with that day's settlement prices")
	hintFlags(cmd, &hints)
	require(cmd, "series")
	return cmd
}
