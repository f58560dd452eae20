package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline/diff"
)

func newDiff() *cobra.Command {
	var o diff.Options
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Compare two run folders, or two tables, by value",
		Example: `  rfactor diff archive/2021-10-07 archive/2021-10-07-correction
  rfactor diff night/series.csv backoffice.csv --tolerance settlement_price=0.01`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return exitIfFound(diff.Compare(cmd.Context(), cmd.OutOrStdout(), args[0], args[1], o))
		},
	}
	cmd.Flags().StringSliceVar(&o.Key, "key", nil, "the `COLUMNS` that match rows, in place of the series or position key")
	cmd.Flags().StringSliceVar(&o.Ignore, "ignore", nil, "`COLUMNS` that are not compared")
	cmd.Flags().StringArrayVar(&o.Tolerances, "tolerance", nil, "a gap that counts as none, as `COLUMN=X`; can be repeated")
	cmd.Flags().BoolVar(&o.Sum, "sum", false, "add up the contracts and amounts of the rows with one key, and compare the sums")
	formatFlag(cmd, &o.Format)
	hintFlags(cmd, &o.Hints)
	return cmd
}
