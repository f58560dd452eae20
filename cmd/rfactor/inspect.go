package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline/inspect"
)

func newInspect() *cobra.Command {
	var o inspect.Options
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a file is read, or propose a layout for it",
		Long: `Show how run reads a file: its encoding and conventions, what each column is
taken for, the first rows, its faults, and the flags for what is still open.

It exits 0 even for a file that run would refuse, unless it finds no table there.

With --save-layout it writes the layout that it proposes instead, with FILL_IN
where it is in doubt. With --layout it shows how that layout reads the file.`,
		Example: "  rfactor inspect positions.csv\n  rfactor inspect export.csv --series series.csv --save-layout book.yaml\n  rfactor inspect export.csv --layout book.yaml",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return inspect.File(cmd.Context(), cmd.OutOrStdout(), args[0], o)
		},
	}
	choiceFlag(cmd, &o.As, "as", "the kind of file, if its header misleads", "series", "positions", "prices", "orders", "delivery", "fair-values", "exercises")
	fileFlag(cmd, &o.SaveLayout, "save-layout", "a new file for the layout that is proposed, or - to print it")
	fileFlag(cmd, &o.Series, "series", "with --save-layout, a series file, whose codes show which column is the product")
	hintFlags(cmd, &o.Hints)
	configFlag(cmd)
	return cmd
}
