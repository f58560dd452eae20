package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline/confirm"
)

func newConfirm() *cobra.Command {
	var o confirm.Options
	cmd := &cobra.Command{
		Use:   "confirm --before FILE --after FILE",
		Short: "Check the nights against Eurex's next series, and find actions that nobody filed",
		Long: `Compare the series of two exchange days in a row, work out what Eurex did, and
hold that against the archive. Each product that Eurex or a night changed is
confirmed, differs, not_adjusted, missed or not_held.`,
		Example: `  rfactor confirm --before series-20211007.csv --after series-20211008.csv --date 2021-10-08 --archive archive
  rfactor confirm --config rfactor.yaml --date yesterday`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return exitIfFound(confirm.Check(cmd.Context(), cmd.OutOrStdout(), o))
		},
	}
	fileFlag(cmd, &o.Before, "before", "the series of the earlier day")
	fileFlag(cmd, &o.After, "after", "the series of the later day")
	fileFlag(cmd, &o.Series, "series", "the series of both days, as a path with {date} or {yyyymmdd}")
	fileFlag(cmd, &o.Positions, "positions", "the earlier day's positions; a missed product in which they have nothing is not_held")
	cmd.Flags().StringArrayVar(&o.Books, "book", nil, "one of several position files, as `NAME=FILE`; can be repeated")
	archiveFlag(cmd, &o.Archive)
	cmd.Flags().StringVar(&o.Date, "date", "", "the later day `D`, where the files have no date: a date, today or yesterday")
	formatFlag(cmd, &o.Format)
	hintFlags(cmd, &o.Hints)
	configFlag(cmd)
	_ = cmd.Flags().SetAnnotation("date", notFromConfig, []string{"true"}) // The flag exists.
	return cmd
}
